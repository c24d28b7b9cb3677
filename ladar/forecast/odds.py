"""The chances of the events that forecasters brief on."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ladar.forecast.groups import RAPID_CHANGE
from ladar.maps.arrays import Floats
from ladar.storms.units import Unit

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

    def chance(self, forecast: Any, current: Floats) -> Floats:
        """The probability for each case, under a distribution with `cdf` and `sf`."""
        cut = self.cut(current)
        return np.where(cut < 0, 0.0, forecast.cdf(cut)) if self.level < 0 else forecast.sf(cut)

    def happened(self, observed: Floats, current: Floats) -> NDArray[np.bool_]:
        cut = self.cut(current)
        return observed < cut if self.level < 0 else observed > cut

    def cut(self, current: Floats) -> Floats:
        """Halfway between the last 5 kt step that counts and the first that does not."""
        steps = (self.level + (current if self.is_change else np.zeros_like(current))) / WIND_STEP
        return WIND_STEP * (np.floor(steps) + 0.5 if self.level < 0 else np.ceil(steps) - 0.5)


TROPICAL_STORM = Event("storm", "Tropical storm", 34)
HURRICANE = Event("hurricane", "Hurricane", 64)
MAJOR_HURRICANE = Event("major", "Major hurricane", 96)
CATEGORIES = (
    TROPICAL_STORM,
    *(Event(f"cat{n}", f"Category {n}", low) for n, low in enumerate((64, 83, 96, 113, 137), 1)),
)
"""The Saffir-Simpson scale. Each event is that category or a higher one."""

RAPID_WEAKENING = Event("rw", "Rapid weakening", -RAPID_CHANGE, is_change=True)


def category(knots: ArrayLike) -> NDArray[np.intp]:
    """How many of `CATEGORIES` a wind reaches: 0 for a depression, 6 for category 5."""
    return np.digitize(np.nan_to_num(knots), [event.level for event in CATEGORIES])


def rapid_intensification(lead: int) -> Event | None:
    """The one gain that is usually meant at a lead. There is none past 72 h."""
    gain = RAPID_CHANGE if lead == 24 else RAPID_GAINS.get(lead, (0,))[0]
    return Event(f"ri{gain}", "Rapid intensification", gain, is_change=True) if gain else None


def events(
    lead: int, unit: Unit, threshold: float | None = None, outcome: str = "wind"
) -> tuple[Event, ...]:
    """The events shown at a lead, with the user's own `threshold` (kt) last."""
    gains = [
        Event(f"ri{gain}", f"RI +{unit.say(gain)}", gain, is_change=True)
        for gain in RAPID_GAINS.get(lead, ())
    ]
    # Rapid weakening is defined over 24 h alone.
    name = "RW" if lead == 24 else "Drop"
    loss = replace(RAPID_WEAKENING, label=f"{name} −{unit.say(RAPID_CHANGE)}")
    # A peak says nothing of how far a storm will weaken after it.
    losses = [loss] if outcome == "wind" else []
    own = []
    if threshold is not None:
        # 75 mph is 65.2 kt, and means 65 kt: undo the rounding of the user's unit.
        level = max(threshold - 0.5 / unit.per_knot, 0.0)
        own.append(Event("own", f"≥ {threshold * unit.per_knot:.0f} {unit.label}", level))
    return (TROPICAL_STORM, HURRICANE, MAJOR_HURRICANE, *gains, *losses, *own)


def pit_interval(forecast: Any, observed: Floats) -> tuple[Floats, Floats]:
    """Winds come in steps, so each outcome stands for an interval of PIT values."""
    return forecast.cdf(observed - WIND_STEP / 2), forecast.cdf(observed + WIND_STEP / 2)
