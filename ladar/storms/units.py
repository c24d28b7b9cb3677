"""The units that winds are shown in. Everything is computed in knots."""

import math
from dataclasses import dataclass

from ladar.storms.predictors import PREDICTORS


@dataclass(frozen=True)
class Unit:
    """A unit of speed. A storm's winds are written in multiples of `step`, as NHC's are."""

    label: str
    per_knot: float
    step: int = 1

    def round(self, wind: float) -> int:
        """A wind that is already in this unit, as it is written."""
        return self.step * math.floor(wind / self.step + 0.5)

    def say(self, knots: float) -> str:
        """A storm's wind in this unit: "60 mph" for 50 kt."""
        return f"{self.round(knots * self.per_knot)} {self.label}"

    def of(self, code: str) -> str:
        """The unit that a predictor is shown in."""
        unit = PREDICTORS[code].unit
        return self.label if unit == "kt" else unit

    def factor(self, code: str) -> float:
        """What to multiply a predictor by, to show it."""
        return self.per_knot if PREDICTORS[code].unit == "kt" else 1.0


UNITS = {
    "kt": Unit("kt", 1.0),
    "mph": Unit("mph", 1852 / 1609.344, step=5),
    "kmh": Unit("km/h", 1.852, step=5),
}
