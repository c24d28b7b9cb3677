"""What an ATCF id, such as AL202019, says about a storm."""

BASINS = {"AL": "Atlantic", "EP": "East Pacific"}

ID_PATTERN = r"(?:AL|EP|CP)\d{6}"

INVEST_NUMBERS = range(90, 100)
"""Disturbances under watch. The numbers recur within a season, and have no official forecast."""

EXERCISE_NUMBERS = range(80, 90)
"""Made-up storms of NHC's drills, whose files lie among the real ones."""

SIMULATED_NUMBERS = range(50, 80)
"""No real storm has had such a number: the busiest season ended at 31."""

SIMULATED_PREFIX = "SIM-"
"""Starts every simulated name. Its four characters fit even the name field of lsdiag."""


def basin_of(storm: str) -> str:
    """Give an id's basin. Central Pacific storms count with the East Pacific."""
    return storm[:2].replace("CP", "EP")


def number_of(storm: str) -> int:
    """Give an id's number within its season."""
    return int(storm[2:4])


def is_exercise(storm: str) -> bool:
    """Tell whether an id is that of a drill."""
    return number_of(storm) in EXERCISE_NUMBERS


def season_of(storm: str) -> int:
    """Give an id's season, which holds even for a storm that lasts into January."""
    return int(storm[4:])
