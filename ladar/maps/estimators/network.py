"""The paper's semiparametric map: a network that gives a family's parameters."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ladar.errors import LadarError
from ladar.maps.arrays import Floats
from ladar.maps.curves import ParametricCurves, require_family
from ladar.maps.estimators import layers
from ladar.maps.estimators.calibration import Calibration
from ladar.maps.estimators.estimator import Progress
from ladar.maps.estimators.layers import run
from ladar.maps.estimators.losses import LOSSES, to_parameters
from ladar.maps.estimators.training import Objective, TrainedEstimator
from ladar.maps.families import KUMARASWAMY, Family

DENSE_LAYERS = 5


@dataclass(kw_only=True, eq=False, repr=False)
class NetworkMap(TrainedEstimator):
    """Three convolutional and five dense ReLU layers, from features to a curve's parameters.

    The paper weights its fit by `inverse_probability_weights`; pass them as `sample_weight`.

    Args:
        family: The family of curves.
        loss: "log" for the negative log-likelihood, or "crps" for the CRPS of the outcome.
        width: Units a dense layer. By default it grows with the sample.

    Example:
        >>> estimator = NetworkMap(family=Beta()).fit(X, y, base=stats.norm())
        >>> estimator.reshape([[-0.9], [0.9]], stats.norm()).median().round()
        array([-1.,  1.])
    """

    family: Family = KUMARASWAMY
    loss: Literal["log", "crps"] = "log"
    width: int | None = None

    def _fit(self, sample: Calibration, progress: Progress) -> None:
        if self.width is not None:
            self._require_counts("width")
        if self.loss not in LOSSES:
            raise LadarError(f"loss must be 'log' or 'crps', not {self.loss!r}.")
        rng = np.random.default_rng(self.random_state)
        _, steps, features = sample.features.shape
        width = self.width or layers.width_for(len(sample))
        channels = max(width // 2, 1)
        outputs = len(require_family(self.family).names)
        initial = layers.new_convolutions(steps, features, channels, rng)
        initial |= layers.new_dense([steps * channels, *[width] * (DENSE_LAYERS - 1), outputs], rng)
        objective = Objective.by_differences(LOSSES[self.loss](self.family, sample, self.tail))
        self.weights_ = self._train(_forward, initial, objective, sample, rng, progress)

    def _predict(self, features: Floats) -> ParametricCurves:
        return ParametricCurves(self.family, to_parameters(run(_forward, self.weights_, features)))


def _forward(weights: layers.Weights, x: layers.Tensor) -> layers.Tensor:
    return layers.dense(weights, layers.convolve(weights, x), DENSE_LAYERS)
