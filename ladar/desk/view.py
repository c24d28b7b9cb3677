"""A view: every choice that decides what the page shows, and so what an export shows."""

from dataclasses import dataclass, field

import pandas as pd

from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.what_if import Scenario
from ladar.geography.towns import Place
from ladar.storms.predictors import LAGS, PREDICTORS
from ladar.storms.units import UNITS, Unit
from ladar.verification.modes.quantities import OF_FORECAST, Quantity

TINTS = {"lds": "Size", "sign": "Sign", "miss": "Observed miss"}


Axis = Quantity

AXIS_CODES = {code: each.label for code, each in PREDICTORS.items()} | OF_FORECAST
AXIS_TIMES = {str(lag): Axis("", lag) for lag in LAGS} | {"change": Axis("", is_change=True)}
"""What the address may give as `x` or `y`, and as `xlag` or `ylag`."""

USUAL_AXES = Axis("SHDC", 0), Axis("WIND", 0)
PAPERS_AXES = Axis("U200", 12), Axis("U200", 0)

ADAPTING = ("x", "p1", "p2", "p3", "p4")
"""The keys of the address whose usual predictor gives way to another where the data lack it."""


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
    x: Axis = USUAL_AXES[0]
    y: Axis = USUAL_AXES[1]
    tint: str = "lds"  # what colours the scatter and the timeline
    whole_life: bool = False  # on the time axis, and not the days around `time`
    filters: Filters = Filters()
    predictors: tuple[str, ...] = ("SHDC", "RHMD", "RSST", "DTL")
    named: frozenset[str] = frozenset()  # of `ADAPTING`, those that the user chose
    hide_outcome: bool = False
    arrows: bool = False
    threshold: float | None = None  # kt
    scenario: Scenario = field(default_factory=Scenario)
    draft: Draft | None = None  # at `time`, or without one at the storm's latest
    pin: tuple[str, pd.Timestamp] | None = None
    place: Place | None = None  # whose odds of being passed are shown
