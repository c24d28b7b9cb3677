"""The paper's synthetic example: a normal forecast of a Gumbel outcome, along a random walk."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
lazy import scipy

from ladar.maps.arrays import Floats
from ladar.maps.bases import as_forecast
from ladar.maps.forecast import Forecast
from ladar.study.truth import TrueCurves
lazy from ladar.maps.estimators.estimator import MapEstimator

# The paper gives no step. This one is the standard deviation of a step along each axis, and
# takes a walk of 100 cases about 2 units from the origin along each.
STEP = 0.2

# Nor does it give the grid of x. This one is 5 by 5 on [-1, 1]², where the walks begin.
GRID = np.stack(np.meshgrid(*[np.linspace(-1, 1, 5)] * 2), axis=-1).reshape(-1, 2)


def walk(cases: int, rng: np.random.Generator, *, step: float = STEP) -> Floats:
    """A Gaussian random walk in the plane, (cases, 2), from the origin."""
    return np.vstack([np.zeros(2), np.cumsum(rng.normal(0, step, (cases - 1, 2)), axis=0)])


def base(x: Floats) -> Forecast:
    """The base forecast: normal, with unit variance and the Gumbel's mean."""
    return as_forecast(scipy.stats.norm(_base_mean(x)), len(x))


@dataclass(frozen=True)
class Example:
    """A true distribution for each x, which the base forecast gets wrong."""

    truth: Callable[[Floats], Forecast]

    def curves(self, x: Floats) -> TrueCurves:
        return TrueCurves(base(x), self.truth(x))

    def fit(self, estimator: MapEstimator, x: Floats, rng: np.random.Generator) -> MapEstimator:
        """Draw an outcome at each x, and fit the estimator on them."""
        return estimator.fit(x, self.truth(x).rvs(random_state=rng), base=base(x))


def _base_mean(x: Floats) -> Floats:
    return np.linalg.norm(x, axis=1) + np.euler_gamma


def _gumbel(x: Floats) -> Forecast:
    return as_forecast(scipy.stats.gumbel_r(np.linalg.norm(x, axis=1)), len(x))


def _drifting_normal(x: Floats) -> Forecast:
    shift, stretch = 0.7 * np.tanh(x[:, 0]), 0.6 * np.tanh(x[:, 1])
    return as_forecast(scipy.stats.norm(_base_mean(x) + shift, np.exp(stretch)), len(x))


# Truth and base move together, so the true PIT-CDF is the same at every x.
PAPER = Example(_gumbel)

# The base is right at the origin. Its bias follows x₁, and its error in spread follows x₂.
VARYING = Example(_drifting_normal)
