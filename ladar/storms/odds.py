"""The chances of the events that forecasters brief on."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ladar.storms.groups import RAPID_CHANGE
from ladar.storms.units import Unit

Array = NDArray[np.float64]

WIND_STEP = 5.0  # kt; the best track is written in these steps

# Gains that count as rapid intensification at each lead, as in the SHIPS bulletin's RI matrix.
RAPID_GAINS = {12: (20,), 24: (25, 30, 35, 40), 36: (45,), 48: (55,), 72: (65,)}


@dataclass(frozen=True)
class Event:
    """The wind at the lead reaches `level` kt, or has changed by that much from the current wind.

    A negative change is a loss of at least that much.
    """

    key: str
    label: str
    level: float
    is_change: bool = False

    def chance(self, forecast: Any, current: Array) -> Array:
        """The probability for each case, under a distribution with `cdf` and `sf`."""
        cut = self._cut(current)
        return np.where(cut < 0, 0.0, forecast.cdf(cut)) if self.level < 0 else forecast.sf(cut)

    def happened(self, observed: Array, current: Array) -> NDArray[np.bool_]:
        cut = self._cut(current)
        return observed < cut if self.level < 0 else observed > cut

    def _cut(self, current: Array) -> Array:
        # Halfway between the last 5 kt step that counts and the first that does not.
        steps = (self.level + (current if self.is_change else np.zeros_like(current))) / WIND_STEP
        return WIND_STEP * (np.floor(steps) + 0.5 if self.level < 0 else np.ceil(steps) - 0.5)


TROPICAL_STORM = Event("storm", "Tropical storm", 34)
HURRICANE = Event("hurricane", "Hurricane", 64)
MAJOR_HURRICANE = Event("major", "Major hurricane", 96)


def events(lead: int, unit: Unit, threshold: float | None = None) -> tuple[Event, ...]:
    """The events shown at a lead, with the user's own `threshold` (kt) last."""
    gains = [
        Event(f"ri{gain}", f"RI +{unit.say(gain)}", gain, is_change=True)
        for gain in RAPID_GAINS.get(lead, ())
    ]
    # Rapid weakening is defined over 24 h alone.
    name = "RW" if lead == 24 else "Drop"
    loss = Event("rw", f"{name} −{unit.say(RAPID_CHANGE)}", -RAPID_CHANGE, is_change=True)
    own = []
    if threshold is not None:
        # 75 mph is 65.2 kt, and means 65 kt: undo the rounding of the user's unit.
        level = max(threshold - 0.5 / unit.per_knot, 0.0)
        own.append(Event("own", f"≥ {unit.say(threshold)}", level))
    return (TROPICAL_STORM, HURRICANE, MAJOR_HURRICANE, *gains, loss, *own)


def pit_interval(forecast: Any, observed: Array) -> tuple[Array, Array]:
    """Winds come in steps, so each outcome stands for an interval of PIT values."""
    return forecast.cdf(observed - WIND_STEP / 2), forecast.cdf(observed + WIND_STEP / 2)


def percent(chance: float) -> str:
    """A probability for people. It never claims certainty."""
    if np.isnan(chance):
        return "n/a"
    return "<1%" if chance < 0.01 else ">99%" if chance > 0.99 else f"{chance:.0%}"
