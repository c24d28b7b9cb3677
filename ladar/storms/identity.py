"""What an ATCF id, such as AL202019, says about a storm."""

import pandas as pd

BASINS = {"AL": "Atlantic", "EP": "East Pacific"}

ID_PATTERN = r"(?:AL|EP|CP)\d{6}"

INVEST_NUMBERS = range(90, 100)
"""Disturbances under watch. The numbers recur within a season, and have no official forecast."""

SIMULATED_NUMBERS = range(50, 90)
"""No real storm has had such a number: the busiest season ended at 31."""

SIMULATED_PREFIX = "SIM-"
"""Starts every simulated name. Its four characters fit even the name field of lsdiag."""


def basin_of(storms: pd.Series) -> pd.Series:
    """Give the basin of each id. Central Pacific storms count with the East Pacific."""
    return storms.str[:2].replace("CP", "EP")


def number_of(storms: pd.Series) -> pd.Series:
    """Give the number of each id within its season."""
    return storms.str[2:4].astype(int)


def season_of(storms: pd.Series) -> pd.Series:
    """Give the season of each id, which holds even for a storm that lasts into January."""
    return storms.str[4:].astype(int)
