"""A season's review at one lead, as tidy frames. Winds are in knots."""

from dataclasses import dataclass

import pandas as pd

from ladar.storms.identity import BASINS
from ladar.verification.report import JsonReport, basins_of

USUAL_CHANCE = 30  # percent; at this chance or more, rapid intensification counts as called
ISO_TIME = "%Y-%m-%dT%H:%M:%SZ"

LADAR, OFFICIAL = "ladar", "official"
CAUGHT, MISSED, FALSE = "caught", "missed", "false"


@dataclass(frozen=True, eq=False, kw_only=True)
class Review(JsonReport):
    """docs/reference/review.md lists the columns of each frame.

    Attributes:
        basin: A key of BASIN_CHOICES.
        version: That of the map which judges the season.
        marks: Any of "provisional", "calibration" and "simulated".
        warnings: What those marks mean, and any other reason why this is no fair test.
        rapid_label: The event that counts as rapid intensification at this lead.
        rapid_chance: The chance (%) from which it counts as called.
        total: The whole season, in one row.
        storms: A row for each storm, even one with no case.
        aids: Each aid beside the official forecast, on the cases that it has.
        misses: The official forecast's worst.
        rapid_counts: How each forecast did at rapid intensification.
        rapid_events: Its events, and LADaR's false calls.
    """

    season: int
    basin: str
    lead: int
    version: str
    marks: tuple[str, ...]
    warnings: tuple[str, ...]
    rapid_label: str
    rapid_chance: float
    total: pd.DataFrame
    storms: pd.DataFrame
    aids: pd.DataFrame
    misses: pd.DataFrame
    rapid_counts: pd.DataFrame
    rapid_events: pd.DataFrame
    landfalls: pd.DataFrame

    @property
    def is_fair(self) -> bool:
        """Whether it warns of nothing, but that it is provisional."""
        return len(self.warnings) == self.marks.count("provisional")

    @property
    def title(self) -> str:
        """Such as "Atlantic 2026 at 24 h (provisional)"."""
        names = " and ".join(BASINS[basin] for basin in basins_of(self.basin))
        marks = f" ({', '.join(self.marks)})" if self.marks else ""
        return f"{names} {self.season} at {self.lead} h{marks}"
