"""The Desk's panels."""
