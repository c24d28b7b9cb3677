"""The Kumaraswamy curve that stands for another curve."""

import numpy as np
lazy from scipy.special import log_ndtr

from ladar.maps.arrays import Floats, in_blocks
from ladar.maps.curves import LDS_LEVELS, ParametricCurves, PitCurves
from ladar.maps.families import KUMARASWAMY, LOG_LIMIT
from ladar.maps.readings import Bends

_LEVELS = LDS_LEVELS[:, 2::5]
_STEPS = 6


def nearest_kumaraswamy(curves: PitCurves) -> ParametricCurves:
    """The Kumaraswamy curves with the least squared distance from these, over alpha."""
    return ParametricCurves(KUMARASWAMY, in_blocks(curves, _LEVELS.size, _least_squares))


def kumaraswamy_with(bends: Bends) -> ParametricCurves:
    """The Kumaraswamy curves whose central 68% ranges have this middle and this width.

    Two quantiles fix a curve. The ratio of log(1 - G) at the two does not depend on `b`, and its
    double logarithm is so nearly linear in log `a` that Newton's method needs only a few steps.
    """
    ends = np.array([[-1.0], [1.0]])
    log_alpha = log_ndtr(bends.shift + ends * np.exp(bends.stretch))
    wanted = log_ndtr(-ends[:, 0])
    goal = np.log(wanted[1] / wanted[0])
    a = np.exp(bends.shift / 2 - 1.7 * bends.stretch)
    for _ in range(5):
        log_power = a * log_alpha
        power = np.exp(log_power)
        per_b = np.log1p(-power)
        ratio = np.log(per_b[1] / per_b[0])
        slopes = log_power * power / ((power - 1) * per_b)
        a = a * (goal / ratio) ** (ratio / (slopes[1] - slopes[0]))
    b = wanted[1] / np.log1p(-np.exp(a * log_alpha[1]))
    return ParametricCurves(KUMARASWAMY, np.column_stack([a, b]))


def _least_squares(curves: PitCurves) -> Floats:
    """Gauss and Newton's method on the logs of `a` and `b`, from the curve with the same bends.

    A whole step can overshoot a steep curve. One that comes no nearer is not taken, and the next is
    shorter.
    """
    wanted, bends = curves.cdf(_LEVELS), curves.bends()
    start = kumaraswamy_with(Bends(bends.shift.clip(-2, 2), bends.stretch.clip(-1.1, 1.1)))
    logs = np.log(start.parameters)
    distance, to_diagonal = _distance(logs, wanted), _distance(np.zeros((1, 2)), wanted)
    logs[distance > to_diagonal] = 0  # the diagonal is then the better start
    distance, length = np.minimum(distance, to_diagonal), np.ones((len(logs), 1))
    for _ in range(_STEPS):
        tried = (logs + length * _step(logs, wanted)).clip(-3 * LOG_LIMIT, 3 * LOG_LIMIT)
        reached = _distance(tried, wanted)
        is_nearer = reached < distance
        logs[is_nearer], distance[is_nearer] = tried[is_nearer], reached[is_nearer]
        length = np.where(is_nearer[:, None], np.minimum(2 * length, 1), length / 4)
    return np.exp(logs)


def _distance(logs: Floats, wanted: Floats) -> Floats:
    curves = ParametricCurves(KUMARASWAMY, np.exp(logs))
    return ((curves.cdf(_LEVELS) - wanted) ** 2).sum(axis=1)


def _step(logs: Floats, wanted: Floats) -> Floats:
    """Gauss and Newton's step, shortened so that neither log changes by more than 1."""
    a, b = np.exp(logs).T[..., None]
    log_power = a * np.log(_LEVELS)
    log_rest = b * np.log(-np.expm1(log_power))
    rest = np.exp(log_rest)
    by_a = rest * b * log_power * np.exp(log_power) / -np.expm1(log_power)
    slopes = np.stack([by_a, -rest * log_rest], axis=1)
    normal = slopes @ slopes.mT + 1e-6 * np.eye(2)
    step = np.linalg.solve(normal, slopes @ (wanted - 1 + rest)[..., None])[..., 0]
    return step / np.maximum(np.abs(step).max(axis=1, keepdims=True), 1)
