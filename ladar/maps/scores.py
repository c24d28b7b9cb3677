"""Proper scores, one value a case. Lower is better, and an unknown (NaN) outcome scores NaN.

A forecast is a `Reshaped` one, or anything that serves as a base forecast.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit

from ladar.errors import LadarError
from ladar.maps.arrays import Floats, as_floats, blocks, one_per_case
from ladar.maps.bases import BaseLike, as_forecast
from ladar.maps.forecast import Forecast, quadrature

__all__ = ["brier", "crps", "ise", "pinball"]


def crps(
    forecast: BaseLike, y: ArrayLike, *, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
) -> Floats:
    """The continuous ranked probability score, in the outcome's unit.

    With `lower` or `upper` it is the tail-weighted CRPS: only thresholds between them count.
    """
    cases, outcomes = _paired(forecast, y)
    low, high = _limits(lower, upper, len(cases))
    result = np.empty(len(cases))
    for rows in blocks(len(cases), cases.quadrature_size()):
        part, outcome = cases[rows], outcomes[rows, None]
        breaks = np.clip(np.hstack([part.landmarks(), outcome]), low[rows], high[rows])
        nodes, weights = quadrature(breaks)
        result[rows] = (weights * (expit(part.to_logit(nodes)) - (nodes >= outcome)) ** 2).sum(1)
    return result


def pinball(forecast: BaseLike, y: ArrayLike, level: ArrayLike) -> Floats:
    """The pinball loss of the quantile at `level`, in the outcome's unit."""
    cases, outcomes = _paired(forecast, y)
    quantile = cases.ppf(level)
    levels = as_floats(level, "level")
    if ((levels == 0) | (levels == 1)).any():
        raise LadarError("level must lie strictly between 0 and 1.")
    miss = _like(quantile, outcomes) - quantile
    return miss * (levels - (miss < 0))


def brier(forecast: BaseLike, y: ArrayLike, threshold: ArrayLike) -> Floats:
    """The Brier score of the event that the outcome is over `threshold`."""
    cases, outcomes = _paired(forecast, y)
    chance = cases.sf(threshold)
    happened = np.heaviside(_like(chance, outcomes) - as_floats(threshold, "threshold"), 0)
    return (chance - happened) ** 2


def ise(
    forecast: BaseLike, truth: BaseLike, *, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
) -> Floats:
    """The integrated squared error of the CDF against a known one, in the outcome's unit.

    It is the expected CRPS in excess of the truth's own. `lower` and `upper` limit it to a tail.
    """
    count = max(_count(forecast), _count(truth))
    cases, truths = as_forecast(forecast, count, "forecast"), as_forecast(truth, count, "truth")
    low, high = _limits(lower, upper, count)
    result = np.empty(count)
    for rows in blocks(count, cases.quadrature_size() + truths.quadrature_size()):
        part, true = cases[rows], truths[rows]
        breaks = np.clip(np.hstack([part.landmarks(), true.landmarks()]), low[rows], high[rows])
        nodes, weights = quadrature(breaks)
        gap = expit(part.to_logit(nodes)) - expit(true.to_logit(nodes))
        result[rows] = (weights * gap**2).sum(axis=1)
    return result


def _count(forecast: BaseLike) -> int:
    if hasattr(forecast, "dist"):
        return np.size(forecast.support()[0])
    return len(forecast) if hasattr(forecast, "__len__") else 1


def _paired(forecast: BaseLike, y: ArrayLike) -> tuple[Forecast, Floats]:
    outcomes = as_floats(y, "y")
    if np.isinf(outcomes).any():
        raise LadarError("y must be finite, or NaN where the outcome is unknown.")
    cases = as_forecast(forecast, len(outcomes) if outcomes.ndim else _count(forecast), "forecast")
    return cases, one_per_case(outcomes, len(cases), "y")


def _limits(lower: ArrayLike, upper: ArrayLike, cases: int) -> tuple[Floats, Floats]:
    low, high = one_per_case(lower, cases, "lower"), one_per_case(upper, cases, "upper")
    if not (low < high).all():
        raise LadarError("lower must be less than upper in every case.")
    return low[:, None], high[:, None]


def _like(result: Floats, outcomes: Floats) -> Floats:
    return outcomes[:, None] if result.ndim == 2 else outcomes
