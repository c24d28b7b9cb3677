"""Shrinking a correction towards the base model, as far as the forecasts' biases drift."""

import numpy as np

from ladar.errors import LadarError
from ladar.maps import ParametricCurves, PitCurves
from ladar.maps.sinh_arcsinh import SinhArcsinh


def shrink_shift(curves: PitCurves, keep: float) -> PitCurves:
    """Slide each forecast back until its median has moved only the share `keep` of the way.

    Biases have changed sign over the years, while spread, skew and tails have held. Shrinking
    those too would give back the bell curve's thin tails, and scores worse in cross-validation.
    """
    if keep == 1:
        return curves
    if not (isinstance(curves, ParametricCurves) and isinstance(curves.family, SinhArcsinh)):
        raise LadarError("Only a sinh-arcsinh map can keep a share of its shift.")
    exp_mu, s, exp_epsilon, delta = curves.parameters.T
    median = np.log(exp_mu) + s * np.sinh(np.log(exp_epsilon) / delta)
    moved = exp_mu * np.exp((keep - 1) * median)
    return ParametricCurves(curves.family, np.column_stack([moved, s, exp_epsilon, delta]))
