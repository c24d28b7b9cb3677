"""Which of a record's cases a verification scores."""

import pandas as pd

from ladar.errors import LadarError
from ladar.forecast.storm_maps.storm_map import span
from ladar.storms.identity import BASINS

TEST_SEASONS = (2016, 2022)


class NothingToScoreError(LadarError):
    """The data hold no case with a verified outcome, of those that were asked for."""


def verifiable(cases: pd.DataFrame) -> pd.DataFrame:
    """The `scored` cases, and in a basin's seasons that have none, the `verified` ones."""
    has_scored = cases.groupby(["basin", "season"])["scored"].transform("any")
    return cases[cases["scored"] | (cases["verified"] & ~has_scored)]


def choose_seasons(
    cases: pd.DataFrame, *, basin: str, lead: int, seasons: tuple[int, int] | None, after: int
) -> tuple[int, int]:
    """The seasons to score, of `verifiable` cases: by default those `after` one, else all."""
    if basin not in BASINS:
        raise LadarError(f"The basin must be {' or '.join(BASINS)}, not {basin[:20]!r}.")
    held, lacking = cases.loc[cases["basin"] == basin, "season"], f"scored {BASINS[basin]} case"
    if held.empty:
        raise NothingToScoreError(
            f"The data have no {lacking} at {lead} h: that takes official forecasts and HURDAT2 "
            "for the same storms."
        )
    if seasons is None:
        return season_span(held[held > after] if held.max() > after else held)
    if not held.between(*seasons).any():
        raise NothingToScoreError(
            f"The data have no {lacking} in {span(seasons)}, only in {span(season_span(held))}."
        )
    return seasons


def season_span(seasons: pd.Series) -> tuple[int, int]:
    """The first and the last."""
    return int(seasons.min()), int(seasons.max())
