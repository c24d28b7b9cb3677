"""A base forecast passed through its PIT-CDF."""

from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ladar.maps import logits
from ladar.maps.arrays import Floats, Index, evaluate
from ladar.maps.bases import BaseLike, as_forecast
from ladar.maps.curves import PitCurves
from ladar.maps.forecast import Forecast

# At an end of the base's support a curve's density is 0 or infinite, and would swamp any score.
# It is read this share of the way from there to the median.
_INWARD = 1e-3


class Reshaped(Forecast):
    """The recalibrated forecast, whose CDF is G(F(y)), for a base CDF F and a curve G.

    Args:
        base: The base forecast of n cases, in any of its forms.
        curves: The n cases' PIT-CDFs.

    Raises:
        ValueError: If the base is not a forecast of as many cases as there are curves.

    Example:
        >>> larger_of_two = ParametricCurves(Kumaraswamy(), [[2, 1]])
        >>> Reshaped(stats.norm(10, 2), larger_of_two).cdf(10)
        array([0.25])
    """

    def __init__(self, base: BaseLike, curves: PitCurves) -> None:
        self.base = as_forecast(base, len(curves))
        self.curves = curves

    def __len__(self) -> int:
        return len(self.curves)

    def __getitem__(self, index: Index) -> Self:
        return type(self)(self.base[index], self.curves[index])

    def to_logit(self, y: Floats) -> Floats:
        return self.curves.warp(self.base.to_logit(y))

    def to_logit_below(self, y: Floats) -> Floats:
        return self.curves.warp(self.base.to_logit_below(y))

    def pit_range(self, y: Floats) -> tuple[Floats, Floats]:
        low, high = self.base.pit_range(y)
        return self.curves.warp(low), self.curves.warp(high)

    def from_logit(self, logit: Floats) -> Floats:
        return self.base.from_logit(self.curves.unwarp(logit))

    def log_density(self, y: Floats) -> Floats:
        logit, log_base = self.base.to_logit(y), self.base.log_density(y)
        if (at_end := np.isinf(logit) & (log_base > -np.inf)).any():
            median = self.base.from_logit(np.zeros((1, 1)))
            inward = self.base.to_logit((1 - _INWARD) * y + _INWARD * median)
            logit = np.where(at_end, inward, logit)
        return np.where(np.isinf(logit), 0, self.curves.log_density(logit)) + log_base

    def joints(self) -> Floats:
        return self.base.joints()

    def transport(self, y: ArrayLike) -> Floats:
        """The optimal transport map T(y): where the base forecast's mass at `y` is moved to.

        A mass on one outcome may be spread over many. T then gives their median.
        """

        def move(part: Self, values: Floats) -> Floats:
            logit = logits.part_way(
                part.base.to_logit_below(values), part.base.to_logit(values), 0.5
            )
            # Outside the base's support there is no mass to move.
            return np.where(np.isinf(logit), values, part.from_logit(logit))

        return evaluate(self, y, "y", move)
