"""A mode of storms: its rule, and how the official forecast fared in it."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ladar.forecast.cases import WEAKEST_SCORED_WIND
from ladar.maps.arrays import Floats
from ladar.storms.arrays import Flags
from ladar.storms.units import Unit
from ladar.verification.modes.limits import Limit, describe, nickname
from ladar.verification.modes.quantities import CaseColumns
from ladar.verification.region import Interval, RegionScores

LEVELS = np.linspace(0, 1, 41)  # of the PIT-CDFs
COMPOSITE_HOURS = tuple(range(-24, 25, 6))
COMPOSITE_CODES = ("WIND", "SHDC", "RHMD")


@dataclass(frozen=True)
class Period:
    """A mode's scored cases in some seasons.

    Attributes:
        reading: The base model's fault on them, in the words of `ladar.find_modes`.
        miss: The official forecast's mean absolute error (kt).
        spread: How widely the errors scatter about their mean, in σ of the base model.
        tails: The shares of outcomes under and over the base model's central 95%.
    """

    cases: int
    storms: int
    reading: str
    miss: float
    spread: Interval
    tails: tuple[float, float]
    scores: RegionScores


@dataclass(frozen=True)
class Visit:
    """A storm's stay in a mode: its first case there, how many it had, and their mean error."""

    storm: str
    title: str
    time: str  # a stamp
    cases: int
    error: float  # observed less official (kt)


@dataclass(frozen=True, eq=False)
class Mode:
    """Found on the calibration seasons (`then`), and tested on later ones (`since`).

    Attributes:
        fault: The measure that was tested: "bias", "spread", "lower_tail" or "upper_tail".
        confirmed: Whether that showed again, allowing for all the modes of the lead.
        has_shrunk: Whether it is smaller since, by more than noise.
        since: None if the later seasons have no case.
        composite: By predictor, its quartiles at `COMPOSITE_HOURS`, as (3, hours).
        visits: Its storms, those of later seasons first, and then by their cases.
    """

    lead: int
    letter: str
    limits: tuple[Limit, ...]
    fault: str
    confirmed: bool
    has_shrunk: bool
    then: Period
    since: Period | None
    composite: dict[str, Floats]
    visits: tuple[Visit, ...]

    @property
    def standing(self) -> Literal["held", "faded", "unconfirmed"]:
        return "faded" if self.has_shrunk else "held" if self.confirmed else "unconfirmed"

    @property
    def name(self) -> str:
        """A few words without numbers, such as "Major hurricane, near land"."""
        return nickname(self.limits)

    @property
    def title(self) -> str:
        return f"{self.letter}: {self.name}"

    def describe(self, unit: Unit) -> str:
        """The rule in a forecaster's words."""
        return describe(self.limits, unit)

    def holds(self, cases: CaseColumns) -> Flags:
        """Which of a table of cases of the wind are in the mode."""
        is_in = is_eligible(cases) & (np.asarray(cases["lead"]) == self.lead)
        for limit in self.limits:
            is_in &= limit.holds(cases)
        return is_in


@dataclass(frozen=True, eq=False)
class ModeSet:
    """The modes of every lead, which do not overlap within one.

    Attributes:
        found_on: The first and the last calibration season, and `tested_on` of the later ones.
        versions: By lead, that of the map whose curves the modes hold.
        usual: By lead and predictor, its median at `COMPOSITE_HOURS` over all cases.
    """

    modes: tuple[Mode, ...]
    found_on: tuple[int, int]
    tested_on: tuple[int, int]
    simulated: bool
    versions: dict[int, str]
    usual: dict[int, dict[str, Floats]]

    def at(self, lead: int) -> tuple[Mode, ...]:
        return tuple(mode for mode in self.modes if mode.lead == lead)


def is_eligible(cases: CaseColumns) -> Flags:
    """Depressions are in no mode. Those that are scored are the ones that proved stronger."""
    return np.asarray(cases["WIND_0"], float) >= WEAKEST_SCORED_WIND
