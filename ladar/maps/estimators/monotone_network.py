"""The paper's nonparametric map: a network that rises with alpha."""

from dataclasses import dataclass

import numpy as np
lazy from scipy.special import expit

from ladar.maps.arrays import Floats
from ladar.maps.curves import KNOTS, TabulatedCurves
from ladar.maps.estimators import layers
from ladar.maps.estimators.calibration import Calibration, Rows
from ladar.maps.estimators.estimator import Progress
from ladar.maps.estimators.layers import Tensor, Weights, run
from ladar.maps.estimators.state import State
from ladar.maps.estimators.training import Objective, TrainedEstimator
from ladar.maps.estimators.weights import Tail, level_weights

MONOTONE_LAYERS = 5


@dataclass(kw_only=True, eq=False, repr=False)
class MonotoneNetworkMap(TrainedEstimator):
    """Three convolutional layers that feed five layers monotone in alpha, fitted by Brier score.

    Args:
        width: Channels of the convolutions, and units a monotone layer. By default it grows with
            the sample.

    Example:
        >>> estimator = MonotoneNetworkMap().fit(X, y, base=stats.norm())
        >>> estimator.reshape([[-0.9], [0.9]], stats.norm()).median().round()
        array([-1.,  1.])
    """

    width: int | None = None

    def _fit(self, sample: Calibration, progress: Progress) -> None:
        if self.width is not None:
            self._require_counts("width")
        rng = np.random.default_rng(self.random_state)
        _, steps, features = sample.features.shape
        width = self.width or layers.width_for(len(sample)) // 2
        initial = layers.new_convolutions(steps, features, width, rng)
        initial |= _new_monotone(steps * width, width, rng)
        objective = _brier(sample, self.tail)
        self.weights_ = self._train(_forward, initial, objective, sample, rng, progress)

    def _predict(self, features: Floats) -> TabulatedCurves:
        return TabulatedCurves(run(_forward, self.weights_, features, width=32 * KNOTS.size))


def _new_monotone(context: int, width: int, rng: np.random.Generator) -> State:
    """Weights that start very near the identity. At exactly 0, abs() would pass no gradient."""
    weights = layers.new_layer("line", context, 2, rng, gain=0)
    for layer in range(MONOTONE_LAYERS - 1):
        inputs = width if layer else 1
        weights[f"rising{layer}"] = rng.uniform(0, 3 / inputs, (inputs, width))
        weights |= layers.new_layer(f"context{layer}", context, width, rng, gain=0.3)
    weights["context0.bias"] = np.linspace(-3, 3, width)
    weights[f"rising{MONOTONE_LAYERS - 1}"] = np.full((width, 1), 1e-3)
    return weights


def _forward(weights: Weights, x: Tensor) -> Tensor:
    """The logit of G at KNOTS.

    Every path from alpha has non-negative weights and rising activations, while the features
    enter each layer freely. A line of positive slope in logit(alpha) is added, which takes G from
    0 to 1.
    """
    context = layers.convolve(weights, x)
    knots = KNOTS if isinstance(x, np.ndarray) else x.new_tensor(KNOTS)
    hidden = knots[..., None]
    for layer in range(MONOTONE_LAYERS - 1):
        offset = layers.affine(weights, f"context{layer}", context)[:, None]
        hidden = _softsign(hidden @ abs(weights[f"rising{layer}"]) + offset)
    bend = (hidden @ abs(weights[f"rising{MONOTONE_LAYERS - 1}"]))[..., 0]
    line = layers.affine(weights, "line", context)
    return line[:, :1] + (1 + _softsign(line[:, 1:])) * knots + bend


def _softsign(x: Tensor) -> Tensor:
    return x / (1 + abs(x))


def _brier(sample: Calibration, tail: Tail | None) -> Objective:
    """The Brier score of the events PIT <= alpha, integrated over alpha."""
    shares = np.gradient(expit(KNOTS[0])) * level_weights(KNOTS[0], tail)
    shares /= shares.sum()
    happened = sample.logit[:, None] <= KNOTS

    def loss(logit: Floats, rows: Rows) -> Floats:
        return (expit(logit) - happened[rows]) ** 2 @ shares

    def gradient(logit: Floats, rows: Rows) -> Floats:
        cdf = expit(logit)
        return 2 * shares * (cdf - happened[rows]) * cdf * (1 - cdf)

    return Objective(loss, gradient)
