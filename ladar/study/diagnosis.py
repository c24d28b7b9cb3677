"""What the diagnostic plots of one case show, beside the truth: numbers, with no drawing."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ladar.maps import PitCurves, Reshaped
from ladar.maps.arrays import Floats
from ladar.study.truth import TrueCurves

# Denser near 0 and 1, where curves are steepest.
ALPHA = (1 - np.cos(np.linspace(0, np.pi, 101))) / 2

_REACH = 4.5  # Outcomes are shown this many of the base's standard deviations from its mean.


@dataclass(frozen=True, eq=False)
class MapLines:
    """One PIT-CDF, and the forecast that it makes of the base."""

    cdf: Floats  # at ALPHA
    density: Floats  # at the diagnosis's outcomes
    transport: Floats  # likewise
    lds: float
    reading: str

    @classmethod
    def of(cls, forecast: Reshaped, outcomes: Floats) -> Self:
        curves, grid = forecast.curves, outcomes[None]
        lines = curves.cdf(ALPHA[None])[0], forecast.pdf(grid)[0], forecast.transport(grid)[0]
        return cls(*lines, lds=float(curves.lds()[0]), reading=str(curves.reading()[0]))


@dataclass(frozen=True, eq=False)
class TrueAndFitted:
    """The true map and a fitted one, for a single case."""

    outcomes: Floats
    base_density: Floats
    true: MapLines
    fitted: MapLines

    @classmethod
    def of(cls, true: TrueCurves, fitted: PitCurves) -> Self:
        base = true.base
        outcomes = base.mean() + base.std() * np.linspace(-_REACH, _REACH, 241)
        lines = (MapLines.of(Reshaped(base, curves), outcomes) for curves in (true, fitted))
        return cls(outcomes, base.pdf(outcomes[None])[0], *lines)
