"""What the Today page shows: the storms under way, a card for each, and how old their data are."""
