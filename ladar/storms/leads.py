"""The leads of NHC's forecasts."""

LEADS = (12, 24, 36, 48, 60, 72, 96, 120)
"""Hours ahead for which NHC issues an official forecast."""

ADDED_LEAD, ADDED_IN = 60, 2019
"""The lead that NHC added, and the first season in which it verified it."""
