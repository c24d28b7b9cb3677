"""The verification of the odds of landfall, at every lead. Winds are in knots."""

from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from ladar.forecast.storm_maps.storm_map import span
from ladar.storms.identity import BASINS
from ladar.verification.report import BOTH, JsonReport, basins_of

ANY_COAST, COASTS, ISLANDS = "any", "coasts", "islands"
KINDS = {ANY_COAST: "Any landfall", COASTS: "Single coasts", ISLANDS: "Island groups"}

CHANCE_EDGES = (0.01, 0.05, 0.2, 0.5, 0.8)  # between the bins of a reliability diagram
FORESEEN = 0.1  # the time and the wind are scored where an arrival was given this chance

LIMITS = (
    "A case is a time at which the storm was at sea, tropical or subtropical, over 34 kt, and had "
    "an official track. One landfall is the outcome of many cases, so misses come by the storm.",
    "A landfall after the official track's end counts against the odds, though they say that "
    "they stop there. It counts against the official line too.",
    "The odds of passing a place are not scored. They are made as those of an island are.",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class LandfallReport(JsonReport):
    """Every frame has the columns basin and lead. A report on "both" has rows for each basin too.

    Intervals are 95% ones, from resampling whole storms, and NaN where the storms are too few.

    Attributes:
        version: That of the wind's maps and the track errors together.
        warnings: Reasons why this is no fair test.
        brier: Of "a landfall by then": cases, storms, happened (a count), the score of the
            `official` line's yes or no, and an estimate of the odds' own, as `Report` has it.
        reliability: kind (a key of KINDS), and for a bin of chances from start to end: cases,
            storms, their mean chance, and the frequency of arrivals from low to high.
        unlisted: kind, how many arrivals `happened`, and how many of them were given under 1%.
        arrivals: Of those that came and were `FORESEEN`: kind, measure, cases, storms, and a value
            from low to high. The measures are the shares in_window, under_5, over_95 and over_99,
            and bias: the mean of the observed wind minus the median.
        cone: cases, storms, and the share inside, as a value from low to high. Lead 0 is all leads.
    """

    version: str
    basin: str
    seasons: tuple[int, int]
    simulated: bool
    warnings: tuple[str, ...]
    brier: pd.DataFrame
    reliability: pd.DataFrame
    unlisted: pd.DataFrame
    arrivals: pd.DataFrame
    cone: pd.DataFrame

    def rows(self, frame: pd.DataFrame, **keys: object) -> pd.DataFrame:
        """Those of one of its frames that have these values; of its own basin, unless one is."""
        if frame.empty:
            return frame
        keys = {"basin": self.basin} | keys
        return frame[np.all([frame[name].to_numpy() == key for name, key in keys.items()], axis=0)]

    def of(self, basin: str) -> Self:
        """The part of a report on both basins that is about a key of BASIN_CHOICES."""
        if basin == BOTH:
            return self
        frames: dict[str, Any] = {
            field.name: self.rows(getattr(self, field.name), basin=basin).reset_index(drop=True)
            for field in fields(self)
            if field.type is pd.DataFrame
        }
        return replace(self, basin=basin, **frames)

    def describe(self) -> str:
        """The sample, in a sentence."""
        names = " and ".join(BASINS[basin] for basin in basins_of(self.basin))
        cases, storms = self.rows(self.brier)[["cases", "storms"]].iloc[0]
        return (
            f"Scored on {'simulated ' * self.simulated}{names} {span(self.seasons)}, "
            f"{cases:,} cases of {storms} storm{'s' * int(storms != 1)}."
        )
