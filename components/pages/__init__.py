"""The pages beside the Desk."""
