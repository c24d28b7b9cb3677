"""The paper's cheat sheet: how each fault of a normal forecast shows in its PIT-CDF."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
lazy import scipy

from ladar.maps import logits
from ladar.maps.arrays import Floats, Index
from ladar.maps.bases import as_forecast
from ladar.maps.forecast import Forecast
from ladar.study.diagnosis import TrueAndFitted
from ladar.study.truth import TrueCurves

SIGMA = 10.0  # kt: the base forecast's standard deviation, about that of a 24 h forecast.


@dataclass(frozen=True)
class Truth:
    """How the errors really fall. Skew and tail weight leave the mean and the variance alone."""

    bias: float = 0.0  # kt: the mean of observed minus forecast
    spread: float = 1.0  # the standard deviation, as a multiple of the base's
    skew: float = 0.0  # positive for a long upper tail
    tail_weight: float = 0.0  # positive for tails heavier than a normal's

    def diagnose(self) -> TrueAndFitted:
        """The exact map, beside the nearest that the Kumaraswamy family comes to it."""
        shape = SkewedError(self.skew, power=2**self.tail_weight)
        scale = self.spread * SIGMA / shape.std()[0]
        errors = replace(shape, loc=self.bias - scale * shape.mean()[0], scale=scale)
        true = TrueCurves(as_forecast(scipy.stats.norm(0, SIGMA), 1), errors)
        return TrueAndFitted.of(true, true.best_kumaraswamy())


PRESETS = {
    "Calibrated": Truth(),
    "Too strong": Truth(bias=-6),
    "Too weak": Truth(bias=6),
    "Too wide": Truth(spread=0.6),
    "Too narrow": Truth(spread=1.6),
    "Skewed": Truth(skew=0.6),
    "Skewed, light tails": Truth(skew=0.6, tail_weight=-0.6),
    "Heavy tails": Truth(tail_weight=0.8),
}


@dataclass(frozen=True)
class SkewedError(Forecast):
    """One case of loc + scale * sinh(power * asinh(Z) + skew), for a standard normal Z."""

    skew: float
    power: float
    loc: float = 0.0
    scale: float = 1.0

    def __len__(self) -> int:
        return 1

    def __getitem__(self, index: Index) -> Self:
        return self

    def to_logit(self, y: Floats) -> Floats:
        return logits.from_normal(self._score(y))

    def from_logit(self, logit: Floats) -> Floats:
        angle = self.power * np.arcsinh(logits.to_normal(logit)) + self.skew
        return self.loc + self.scale * np.sinh(angle)

    def log_density(self, y: Floats) -> Floats:
        score = self._score(y)
        slope = np.hypot(1, score) / (self.power * np.hypot(self.scale, y - self.loc))
        return scipy.stats.norm.logpdf(score) + np.log(slope)

    def _score(self, y: Floats) -> Floats:
        return np.sinh((np.arcsinh((y - self.loc) / self.scale) - self.skew) / self.power)
