"""The units that winds are shown in. Everything is computed in knots."""

from dataclasses import dataclass

from ladar.storms.predictors import PREDICTORS


@dataclass(frozen=True)
class Unit:
    """A unit of speed."""

    label: str
    per_knot: float

    def say(self, knots: float) -> str:
        """A speed in this unit, to the nearest whole number: "58 mph"."""
        return f"{knots * self.per_knot:.0f} {self.label}"

    def of(self, code: str) -> str:
        """The unit that a predictor is shown in."""
        unit = PREDICTORS[code].unit
        return self.label if unit == "kt" else unit

    def factor(self, code: str) -> float:
        """What to multiply a predictor by, to show it."""
        return self.per_knot if PREDICTORS[code].unit == "kt" else 1.0


UNITS = {"kt": Unit("kt", 1.0), "mph": Unit("mph", 1852 / 1609.344), "kmh": Unit("km/h", 1.852)}
