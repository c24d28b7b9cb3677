"""The one network that a `DiagnosticMap` keeps. To ask it needs numpy alone.

scikit-learn takes longer to import than all else that the dashboard needs for a forecast. So a
stored storm map opens as a `Pupil`, and not as the estimator that was fitted.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from ladar.maps.arrays import Floats
from ladar.maps.curves import ParametricCurves
from ladar.maps.estimators import layers
from ladar.maps.estimators.calibration import flatten
from ladar.maps.estimators.features import Scaling, as_sequences
from ladar.maps.estimators.layers import Tensor, Weights
from ladar.maps.estimators.shapes import Shapes
from ladar.maps.estimators.state import State, gather, split, trial_of
from ladar.maps.sinh_arcsinh import SinhArcsinh

HIDDEN = (96, 48)


@dataclass(frozen=True, eq=False)
class Pupil:
    """A `DiagnosticMap` that was fitted on an array, and can only predict."""

    allows_missing: ClassVar[bool] = True

    scaling: Scaling
    weights: State

    @classmethod
    def from_state(cls, state: Mapping[str, np.ndarray]) -> Self:
        """From what the estimator's `get_state` gave."""
        with trial_of(state, "DiagnosticMap", SinhArcsinh.__name__):
            pupil = cls(*split(state))
            pupil.predict(pupil.scaling.centre[None])
        return pupil

    def get_state(self) -> State:
        """The inverse of `from_state`."""
        return gather(self.scaling, self.weights, SinhArcsinh.__name__)

    def predict(self, X: Floats) -> ParametricCurves:
        """The PIT-CDF of each case."""
        return curves_of(self.weights, self.scaling.apply(as_sequences(X, allow_missing=True)))


def curves_of(weights: State, features: Floats) -> ParametricCurves:
    """The curves for standardised (n, steps, features)."""
    table = with_marks(flatten(features), weights["gaps"])
    return Shapes.of(layers.run(forward, weights, table, width=2 * HIDDEN[0])).curves()


def with_marks(table: Floats, gaps: np.ndarray) -> Floats:
    """The table with 0 for what is missing, and a mark of that for each of the columns `gaps`."""
    missing = np.isnan(table)
    return np.hstack([np.where(missing, 0, table), missing[:, gaps]])


def forward(weights: Weights, x: Tensor) -> Tensor:
    return layers.dense(weights, x, len(HIDDEN) + 1)
