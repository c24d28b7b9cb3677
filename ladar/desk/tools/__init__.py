"""What the drawer's tools work out: why, like cases, and a region's outcomes."""
