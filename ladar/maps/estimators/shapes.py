"""A sinh-arcsinh curve as a network gives it, and its losses, in numpy or in torch.

A network gives a shift, a stretch, a skew and a tail weight, all 0 on the diagonal. The first two
are the curve's `Bends` whatever the others are. In the family's own parameters all four are
tangled, which makes them slow to learn and wrong to average.
"""

from dataclasses import dataclass
from types import ModuleType
from typing import Self

import numpy as np

from ladar.maps.arrays import Floats
from ladar.maps.curves import ParametricCurves
from ladar.maps.estimators.layers import Tensor
from ladar.maps.sinh_arcsinh import SINH_ARCSINH

# Each of a network's outputs is eased into its limit, so that no input gives a wild curve.
LIMITS = (8.0, 4.0, 1.5, 1.2)


@dataclass(frozen=True, eq=False)
class Shapes:
    """Distributions of normal scores. Each parameter has a last axis of length 1."""

    xp: ModuleType  # numpy or torch
    mu: Tensor
    s: Tensor
    epsilon: Tensor
    delta: Tensor

    @classmethod
    def of(cls, outputs: Tensor, xp: ModuleType = np) -> Self:
        """From a network's outputs, (..., 4)."""
        shift, stretch, skew, weight = (
            limit * xp.tanh(outputs[..., i : i + 1] / limit) for i, limit in enumerate(LIMITS)
        )
        delta = xp.exp(-weight)
        s = xp.exp(stretch) / (xp.cosh(skew) * xp.sinh(float(np.arcsinh(1)) / delta))
        return cls(xp, shift - s * xp.sinh(skew), s, skew * delta, delta)

    def curves(self) -> ParametricCurves:
        """The PIT-CDFs of numpy's shapes."""
        columns = [np.exp(self.mu), self.s, np.exp(self.epsilon), self.delta]
        return ParametricCurves(SINH_ARCSINH, np.hstack(columns))

    def warp(self, scores: Tensor) -> Tensor:
        """The normal score of the CDF."""
        return self.xp.sinh(self._angle(scores))

    def quantile(self, angles: Tensor) -> Tensor:
        """The quantiles at levels that are given as the asinh of their normal scores."""
        return self.mu + self.s * self.xp.sinh((angles + self.epsilon) / self.delta)

    def log_loss(self, scores: Tensor) -> Tensor:
        """Minus the log density, less a constant."""
        xp, warped = self.xp, self.warp(scores)
        slope = self.delta**2 * (1 + warped**2) / (self.s**2 + (scores - self.mu) ** 2)
        return (warped**2 - xp.log(slope)) / 2

    def _angle(self, scores: Tensor) -> Tensor:
        x = (scores - self.mu) / self.s
        # Torch's own asinh is many times slower than this, which is exact enough for learning.
        near = self.xp.abs(x)
        asinh = self.xp.sign(x) * self.xp.log(near + self.xp.sqrt(1 + x * x))
        return (self.delta * asinh - self.epsilon).clip(-8, 8)


def grid(scores: Floats, cells: int) -> Floats:
    """Normal scores at which to compare curves: close where the sample is, and past its ends."""
    low, middle, high = np.quantile(scores, [0.16, 0.5, 0.84])
    unit = max((high - low) / 2, 0.05)
    ends = np.quantile(scores, [0.0002, 0.9998]) - middle
    reach = np.arcsinh(np.maximum(1.2 * np.abs(ends) / unit, 6))
    return middle + unit * np.sinh(np.linspace(-reach[0], reach[1], cells + 1))
