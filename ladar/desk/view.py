"""A view: every choice that decides what the page shows, and so what an export shows."""

from dataclasses import dataclass, field

import pandas as pd

from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.what_if import Scenario
from ladar.geography.towns import Place
from ladar.storms.predictors import PREDICTORS, column
from ladar.storms.units import UNITS, Unit

TINTS = {"lds": "Size of the fault", "sign": "Sign of the correction"}


@dataclass(frozen=True)
class Axis:
    """A predictor at t − `lag` hours."""

    code: str
    lag: int

    @property
    def column(self) -> str:
        return column(self.code, self.lag)

    @property
    def when(self) -> str:
        return f"t−{self.lag} h" if self.lag else "t"

    def title(self, unit: Unit) -> str:
        return f"{PREDICTORS[self.code].label} at {self.when} ({unit.of(self.code)})"


PAPERS_AXES = Axis("U200", 12), Axis("U200", 0)


@dataclass(frozen=True)
class Filters:
    """Which cases the scatter holds. The choices are in `ladar.desk.panels.cloud`."""

    basin: str = "all"
    seasons: str = "test"
    category: str = "all"
    change: str = "all"


@dataclass(frozen=True)
class View:
    """`storm` and `time` may be None, for the catalog to choose."""

    storm: str | None = None
    time: pd.Timestamp | None = None
    lead: int = 24
    outcome: Outcome = WIND
    unit: Unit = UNITS["kt"]
    x: Axis = Axis("SHDC", 0)
    y: Axis = Axis("WIND", 0)
    tint: str = "lds"  # what colours the scatter and the timeline
    whole_life: bool = False  # on the time axis, and not the days around `time`
    filters: Filters = Filters()
    predictors: tuple[str, ...] = ("SHDC", "RHMD", "RSST", "DTL")
    hide_outcome: bool = False
    arrows: bool = False
    threshold: float | None = None  # kt
    scenario: Scenario = field(default_factory=Scenario)
    draft: Draft | None = None  # at `time`, or without one at the storm's latest
    pin: tuple[str, pd.Timestamp] | None = None
    place: Place | None = None  # whose odds of being passed are shown
