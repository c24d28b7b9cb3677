"""The ways to learn a PIT-CDF from cases, and what they share."""
