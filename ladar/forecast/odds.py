"""The chances of the events that forecasters brief on."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ladar.forecast.groups import RAPID_CHANGE
from ladar.forecast.outcomes import WIND, Outcome
from ladar.maps.arrays import Floats
from ladar.storms.record import WIND_STEP
from ladar.storms.units import Unit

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

CATEGORY_CUTS = np.hstack([event.cut(np.zeros((1, 1))) for event in CATEGORIES])
"""The wind (kt) that each must pass, as a (1, categories) grid."""

RAPID_WEAKENING = Event("rw", "Rapid weakening", -RAPID_CHANGE, is_change=True)


def category(knots: ArrayLike) -> NDArray[np.intp]:
    """How many of `CATEGORIES` a wind reaches: 0 for a depression, 6 for category 5."""
    return np.digitize(np.nan_to_num(knots), [event.level for event in CATEGORIES])


def rapid_intensification(lead: int) -> Event | None:
    """The one gain that is usually meant at a lead. There is none past 72 h."""
    gain = RAPID_CHANGE if lead == 24 else RAPID_GAINS.get(lead, (0,))[0]
    return Event(f"ri{gain}", "Rapid intensification", gain, is_change=True) if gain else None


def threshold_steps(unit: Unit) -> Iterator[tuple[int, int]]:
    """The thresholds that can be named in a unit, from 0 up: the knots, and how they are written.

    In knots that is every whole one. NHC writes other units only for its 5 kt steps.
    """
    stride = 1 if unit.step == 1 else int(WIND_STEP)
    return ((knots, unit.round(knots * unit.per_knot)) for knots in count(0, stride))


def threshold_knots(threshold: float, unit: Unit) -> float:
    """The knots that a user's `threshold` (kt) stands for.

    Whole knots stand for themselves. Any other was typed in `unit`, and means the first wind that
    NHC writes as that much or more: 100 mph is 86.9 kt, and means 85 kt.
    """
    if threshold % 1 == 0:
        return threshold
    typed = round(threshold * unit.per_knot)
    return next(knots for knots, written in threshold_steps(unit) if written >= typed)


def events(
    lead: int, unit: Unit, threshold: float | None = None, outcome: Outcome = WIND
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
    losses = [] if outcome.is_highest else [loss]
    own = []
    if threshold is not None:
        level = threshold_knots(threshold, unit)
        # 87 kt converts to 100 mph, but the first wind that reaches it is written as 105 mph.
        named = next(written for knots, written in threshold_steps(unit) if knots >= level)
        own.append(Event("own", f"≥ {named} {unit.label}", level))
    return (TROPICAL_STORM, HURRICANE, MAJOR_HURRICANE, *gains, *losses, *own)


def pit_interval(forecast: Any, observed: Floats) -> tuple[Floats, Floats]:
    """Winds come in steps, so each outcome stands for an interval of PIT values."""
    return forecast.cdf(observed - WIND_STEP / 2), forecast.cdf(observed + WIND_STEP / 2)
