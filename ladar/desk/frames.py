"""Frames: all that is shown for one storm at each time. Every speed is in the view's unit."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.errors import LadarError
from ladar.maps.readings import UNKNOWN
from ladar.storms.times import spoken, stamp
from ladar.storms.units import Unit

Array = NDArray[np.float64]

# Where PIT-CDFs are drawn: closer together near the ends, where they are steepest.
ALPHAS = (1 - np.cos(np.linspace(0, np.pi, 41))) / 2

CREDIT = "Data: NOAA NHC and CIRA/RAMMB. Coastlines: Natural Earth."
DISCLAIMER = "Not an official forecast"
CONDITION = "Probabilities assume that the storm is still tropical or subtropical."


@dataclass(frozen=True)
class Storm:
    """`role` is "test", "calibration", "past" (neither of those), "live" or "simulated"."""

    id: str
    name: str
    season: int
    role: str

    @property
    def title(self) -> str:
        return f"{self.name} {self.season}"

    @property
    def caution(self) -> str:
        """What a reader must know before trusting this storm's frames, if anything."""
        return {
            "calibration": "Calibration storm: the map was fitted on it",
            "live": "Live storm: outcomes are provisional",
            "simulated": "Simulated storm: not real data",
        }.get(self.role, "")


@dataclass(frozen=True)
class Range:
    """The official wind and quantiles of the reshaped wind, clipped at 0, at one lead."""

    lead: int
    official: float
    q05: float
    q25: float
    q50: float
    q75: float
    q95: float


@dataclass(frozen=True)
class Odds:
    """One event's chances. `guidance` pairs the bulletin's models with their own chances."""

    key: str
    label: str
    base: float
    reshaped: float
    guidance: tuple[tuple[str, float], ...] = ()


@dataclass(frozen=True)
class Forecast:
    """What the map makes of one case. Nothing in it comes from after the case's time."""

    current: float  # the wind that the map was given
    range: Range
    lds: float
    reading: str
    summary: str
    note: str
    pit: Array  # on ALPHAS, as are the two edges of its band
    pit_low: Array
    pit_high: Array
    base_density: Array  # on StormFrames.errors
    density: Array
    arrows: Array  # rows of (base quantile, reshaped quantile, level), the quantiles as errors
    odds: tuple[Odds, ...]

    @property
    def judged(self) -> bool:
        """If not, the curve has faded to the diagonal, and must not be shown as a good fit."""
        return self.reading != UNKNOWN


@dataclass(frozen=True)
class Frame:
    """One synoptic time. Without a case, `forecast` is None and `gap` says why."""

    time: pd.Timestamp
    status: str  # the time and wind, in a line
    gap: str
    forecast: Forecast | None
    what_if: Forecast | None  # its errors count from the real official forecast too
    fan: tuple[Range, ...]  # every lead that has a case
    observed: float  # the wind at t + lead; NaN if unknown. Conceal it to hide the outcome.
    provisional: bool

    @property
    def error(self) -> float:
        """Observed minus official."""
        return self.observed - self.forecast.range.official if self.forecast else np.nan

    @property
    def summary(self) -> str:
        return self.forecast.summary if self.forecast else self.gap


@dataclass(frozen=True)
class StormFrames:
    """A storm at one lead. `series` and `inputs` have a row a frame.

    `series` has time, lat, lon, wind, category (an index into `series.CATEGORIES`), stage (empty
    unless it is not a tropical cyclone), provisional, each predictor by its code, and weakening:
    the first frame at which the row is known to lie in a day of rapid weakening, or -1. `inputs`
    has each predictor at each lag, as the map saw it.
    """

    storm: Storm
    lead: int
    unit: Unit
    map_label: str
    hypothesis: str  # the what-if in words, or ""
    series: pd.DataFrame
    inputs: pd.DataFrame
    errors: Array
    sigma: float
    frames: tuple[Frame, ...]

    def index(self, time: pd.Timestamp | None) -> int:
        """The position of a time. Without one: a live storm's latest case, else the first."""
        if time is None:
            cases = [i for i, frame in enumerate(self.frames) if frame.forecast] or [0]
            judged = [i for i in cases if (f := self.frames[i].forecast) and not f.note]
            return cases[-1] if self.storm.role == "live" else (judged or cases)[0]
        times = [frame.time for frame in self.frames]
        if time not in times:
            raise LadarError(
                f"{self.storm.title} has no frame at {stamp(time)}: it runs every 6 hours from "
                f"{stamp(times[0])} to {stamp(times[-1])} ({spoken(times[-1])})."
            )
        return times.index(time)
