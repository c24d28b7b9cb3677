"""Ways to make a fit care more for what is rare: rare cases, or a tail of the outcome."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
lazy from scipy.special import logit as to_logit
lazy from sklearn.neighbors import KernelDensity

from ladar.errors import LadarError
from ladar.maps.arrays import Floats, as_floats, require_finite

# What the rest of the distribution counts for beside a weighted tail. It is not 0, so that the
# whole curve stays determined.
BODY_WEIGHT = 0.05


@dataclass(frozen=True)
class Tail:
    """Weights a fit towards the `share` of the base forecast on one `side`.

    The weight falls on thresholds and not on outcomes, so the loss stays a proper score.

    Raises:
        ValueError: For another side, or a share that is not strictly between 0 and 1.

    Example:
        >>> floods = NetworkMap(tail=Tail("upper", share=0.1))
    """

    side: Literal["lower", "upper"]
    share: float = 0.2

    def __post_init__(self) -> None:
        if self.side not in ("lower", "upper"):
            raise LadarError(f"side must be 'lower' or 'upper', not {self.side!r}.")
        if not 0 < self.share < 1:
            raise LadarError(f"share must lie strictly between 0 and 1, not {self.share!r}.")

    @property
    def sign(self) -> int:
        """1 for the upper tail and -1 for the lower."""
        return 1 if self.side == "upper" else -1

    @property
    def edge(self) -> float:
        """The logit of the base's level at which the tail begins."""
        return -self.sign * float(to_logit(self.share))

    def holds(self, logit: Floats) -> np.ndarray:
        """Which of the base's levels lie in the tail."""
        return self.sign * (logit - self.edge) > 0


def level_weights(logit: Floats, tail: Tail | None) -> Floats:
    """What a threshold at each of the base's levels counts for."""
    return np.ones_like(logit) if tail is None else np.where(tail.holds(logit), 1, BODY_WEIGHT)


def inverse_probability_weights(
    values: ArrayLike, *, exponent: float = 1.0, cap: float = 10.0
) -> Floats:
    """Sample weights, with mean 1, that favour cases whose `values` are rare.

    Weights on an input leave the PIT-CDF unbiased. Weights on the outcome or the error widen it.

    Args:
        values: (n,) or (n, variables).
        exponent: A weight is a Gaussian kernel estimate of the density, to minus this power.
        cap: The greatest weight, as a multiple of the median one.

    Raises:
        ValueError: If a value is not finite, `exponent` is negative, or `cap` is under 1.

    Example:
        >>> inverse_probability_weights([0, 0, 0, 9], cap=2).round(1)
        array([0.8, 0.8, 0.8, 1.6])
    """
    table = require_finite(as_floats(values, "values"), "values")
    if table.ndim not in (1, 2) or not table.size:
        raise LadarError(f"values must have shape (n,) or (n, variables), not {table.shape}.")
    if not (0 <= exponent < np.inf and cap >= 1):
        raise LadarError(f"exponent must be 0 or more and cap 1 or more, not {exponent}, {cap}.")
    table = table.reshape(len(table), -1)
    table = (table - table.mean(axis=0)) / np.where(np.ptp(table, axis=0) > 0, table.std(axis=0), 1)
    density = KernelDensity(bandwidth="scott", rtol=1e-6).fit(table)
    distinct, case = np.unique(table, axis=0, return_inverse=True)
    log_weights = -exponent * density.score_samples(distinct)[case.ravel()]
    weights = np.exp(np.minimum(log_weights - np.median(log_weights), np.log(cap)))
    return weights / weights.mean()
