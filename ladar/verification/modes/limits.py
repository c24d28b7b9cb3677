"""The parts of a mode's rule: a range of one quantity, and how a forecaster would say it."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, isfinite

import numpy as np

from ladar.storms.arrays import Flags
from ladar.storms.units import Unit
from ladar.verification.modes.quantities import (
    FORECAST_CHANGE,
    GUIDANCE_GAP,
    QUANTITIES,
    CaseColumns,
    Quantity,
)


@dataclass(frozen=True)
class Vocabulary:
    """A quantity's `noun`, and `names` for ranges of it. The first that holds a range names it."""

    noun: str
    names: tuple[tuple[float, float, str], ...]


def _trend(noun: str, falling: str, steady: str, rising: str, slight: float) -> Vocabulary:
    names = (-slight, slight, steady), (0, inf, rising), (-inf, -1e-9, falling)
    return Vocabulary(noun, (*names, (-inf, 0, f"not {rising}")))


# A rule may use these alone. A SHIPS bulletin has them all, so a live storm has its mode too.
VOCABULARY = {
    "WIND_0": Vocabulary(
        "current wind",
        (
            (95, inf, "major hurricane"),
            (80, inf, "strong hurricane"),
            (60, inf, "hurricane"),
            (55, inf, "hurricane or nearly"),
            (-inf, 45, "weak storm"),
            (-inf, 63, "tropical storm"),
            (45, 105, "moderate strength"),
            (-inf, 95, "short of major"),
        ),
    ),
    "SHDC_0": Vocabulary("shear", ((15, inf, "sheared"), (-inf, 12, "low shear"))),
    "RHMD_0": Vocabulary("mid-level humidity", ((55, inf, "moist"), (-inf, 55, "dry"))),
    "RSST_0": Vocabulary("sea temperature", ((27, inf, "warm sea"), (-inf, 27, "cool sea"))),
    "DTL_0": Vocabulary(
        "distance to land",
        ((-inf, 500, "near land"), (-inf, 1000, "within reach of land"), (400, inf, "open sea")),
    ),
    "LAT_0": Vocabulary("latitude", ((-inf, 22, "low latitude"), (25, inf, "higher latitude"))),
    "WIND_change_12": _trend("wind's 12 h change", "weakening", "steady", "strengthening", 5),
    "SHDC_change_12": _trend(
        "shear's 12 h change", "shear easing", "steady shear", "more sheared", 3
    ),
    "RHMD_change_12": _trend("humidity's 12 h change", "drying", "steady air", "moistening", 3),
    "RSST_change_12": _trend(
        "sea temperature's 12 h change", "cooler sea", "steady sea", "over warmer sea", 0.3
    ),
    FORECAST_CHANGE: Vocabulary(
        "forecast change",
        (
            (-10, 10, "forecast steady"),
            (0, inf, "forecast to strengthen"),
            (-inf, -1e-9, "forecast to weaken"),
            (-inf, 0, "no gain forecast"),
            (-inf, 15, "no large gain forecast"),
        ),
    ),
    GUIDANCE_GAP: Vocabulary(
        "guidance minus official",
        ((-inf, -1e-9, "guidance lower"), (0, inf, "guidance higher")),
    ),
}


@dataclass(frozen=True)
class Limit:
    """A column of `VOCABULARY` is `over` one value and `at_most` another. Either may be None."""

    column: str
    over: float | None = None
    at_most: float | None = None

    def __post_init__(self) -> None:
        if self.column not in VOCABULARY or not any(map(isfinite, self.span)):
            raise ValueError(f"no limit on {self.column!r}")

    @property
    def quantity(self) -> Quantity:
        return QUANTITIES[self.column]

    @property
    def span(self) -> tuple[float, float]:
        return (
            -inf if self.over is None else self.over,
            inf if self.at_most is None else self.at_most,
        )

    def holds(self, cases: CaseColumns) -> Flags:
        values, (low, high) = rule_values(self.column, cases), self.span
        return (values > low) & (values <= high)

    def say(self, unit: Unit) -> str:
        """Such as "current wind over 90 kt"."""
        low, high = (self._amount(end, unit) for end in self.span)
        label = unit.of(self.quantity.predictor)
        label = label if label in ("%", "°N") else f" {label}"
        if low and high:
            amount = f"over {low} and up to {high}{label}"
        else:
            amount = f"over {low}{label}" if low else f"{high}{label} or less"
        takes_none = self.column == GUIDANCE_GAP and self.span[0] < 0 <= self.span[1]
        return f"{VOCABULARY[self.column].noun} {amount}{' (or no guidance)' * takes_none}"

    def _amount(self, value: float, unit: Unit) -> str:
        if not isfinite(value):
            return ""
        if (factor := unit.factor(self.quantity.predictor)) != 1:
            # A storm's wind is written as the Desk writes it, so that the two can be compared.
            value = unit.round(value * factor) if self.column == "WIND_0" else round(value * factor)
        sign = "+" if self.quantity.is_difference and value else ""
        return f"{value:{sign},g}".replace("-", "−")


def rule_values(column: str, cases: CaseColumns) -> np.ndarray:
    """A quantity as rules see it. Missing guidance counts as agreeing with the official forecast.

    Which cases have guidance depends on how long the storm went on to live, in some seasons' files,
    so no rule may turn on its absence alone.
    """
    values = QUANTITIES[column].values(cases)
    return np.nan_to_num(values) if column == GUIDANCE_GAP else values


def describe(limits: Sequence[Limit], unit: Unit) -> str:
    """A whole rule: "Current wind over 90 kt; distance to land 900 km or less"."""
    return _capital("; ".join(limit.say(unit) for limit in limits))


def nickname(limits: Sequence[Limit]) -> str:
    """The names of those of its limits that have one."""

    def name(limit: Limit) -> str:
        (low, high), names = limit.span, VOCABULARY[limit.column].names
        return next((word for start, end, word in names if start <= low and high <= end), "")

    return _capital(", ".join(filter(None, map(name, limits))) or "ordinary conditions")


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]
