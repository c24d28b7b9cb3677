"""Downloads the public archives, and current storms. Nothing here runs unless the user asks."""
