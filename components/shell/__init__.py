"""What every page has: the header, the drawer, and the frame around the panels."""
