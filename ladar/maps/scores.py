"""Proper scores, one value a case. Lower is better, and an unknown (NaN) outcome scores NaN.

A forecast is a `Reshaped` one, or anything that serves as a base forecast. `y` is the outcome:
(n,), or a scalar for all cases. A `ValueError` names an argument of the wrong shape or range.
"""

import numpy as np
from numpy.typing import ArrayLike
lazy from scipy.special import expit

from ladar.errors import LadarError
from ladar.maps.arrays import Floats, as_floats, blocks, evaluate, limits, one_per_case
from ladar.maps.bases import BaseLike, as_forecast, count_cases
from ladar.maps.forecast import Forecast, quadrature

__all__ = ["brier", "coverage", "crps", "interval_score", "ise", "log_score", "pinball"]


def crps(
    forecast: BaseLike, y: ArrayLike, *, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
) -> Floats:
    """The continuous ranked probability score, in the outcome's unit.

    Args:
        forecast: The forecast of n cases.
        y: Their outcomes.
        lower: A scalar or (n,). Only thresholds over it count, which is the tail-weighted CRPS.
        upper: Only thresholds under it count.

    Example:
        >>> scores.crps(stats.norm(0, 1), [0, 2]).round(2)
        array([0.23, 1.45])
    """
    cases, outcomes = _paired(forecast, y)
    low, high = limits(lower, upper, len(cases))
    result = np.empty(len(cases))
    for rows in blocks(len(cases), cases.quadrature_size()):
        part, outcome = cases[rows], outcomes[rows, None]
        breaks = np.clip(np.hstack([part.landmarks(), outcome]), low[rows], high[rows])
        nodes, weights = quadrature(breaks)
        result[rows] = (weights * (expit(part.to_logit(nodes)) - (nodes >= outcome)) ** 2).sum(1)
    return result


def log_score(forecast: BaseLike, y: ArrayLike) -> Floats:
    """Minus the natural log of the density at the outcome; infinite where there is none.

    Where the outcome has a chance of its own, as no rain may, that chance takes the density's
    place. So compare only forecasts that give such chances to the same outcomes.

    Args:
        forecast: The forecast of n cases.
        y: Their outcomes.

    Example:
        >>> scores.log_score(stats.expon(), [2, -1])
        array([ 2., inf])
    """
    cases, outcomes = _paired(forecast, y)
    log_mass = evaluate(cases, outcomes, "y", lambda part, values: part.log_mass(values))
    return -np.where(log_mass > -np.inf, log_mass, cases.logpdf(outcomes))


def interval_score(forecast: BaseLike, y: ArrayLike, confidence: ArrayLike) -> Floats:
    """The width of a central range, plus 2 / (1 - confidence) times any miss; in y's unit.

    Args:
        forecast: The forecast of n cases.
        y: Their outcomes.
        confidence: The range's chance, from 0 to under 1. A (1, m) grid gives (n, m).

    Example:
        >>> scores.interval_score(stats.uniform(0, 10), [5, 10], 0.8).round(2)
        array([ 8., 18.])
    """
    cases, outcomes = _paired(forecast, y)
    low, high = cases.interval(confidence)
    outside = 1 - as_floats(confidence, "confidence")
    if (outside == 0).any():
        raise LadarError("confidence must be under 1.")
    outcomes = _like(low, outcomes)
    return high - low + 2 / outside * np.abs(outcomes - outcomes.clip(low, high))


def coverage(forecast: BaseLike, y: ArrayLike, confidence: ArrayLike) -> Floats:
    """1 where a central range holds the outcome, else 0. Its mean should be `confidence`.

    A range includes its ends. Where an end has a chance of its own, the mean should be higher.

    Args:
        forecast: The forecast of n cases.
        y: Their outcomes.
        confidence: The range's chance. A (1, m) grid gives (n, m).

    Example:
        >>> scores.coverage(stats.norm(0, 1), [1, 2], 0.9)
        array([1., 0.])
    """
    cases, outcomes = _paired(forecast, y)
    low, high = cases.interval(confidence)
    outcomes = _like(low, outcomes)
    return np.heaviside(outcomes - low, 1) * np.heaviside(high - outcomes, 1)


def pinball(forecast: BaseLike, y: ArrayLike, level: ArrayLike) -> Floats:
    """The pinball loss of a quantile, in the outcome's unit.

    Args:
        forecast: The forecast of n cases.
        y: Their outcomes.
        level: The quantile's, strictly between 0 and 1. A (1, m) grid gives (n, m).

    Example:
        >>> scores.pinball(stats.uniform(0, 10), [5, 10], 0.9).round(2)
        array([0.4, 0.9])
    """
    cases, outcomes = _paired(forecast, y)
    quantile = cases.ppf(level)
    levels = as_floats(level, "level")
    if ((levels == 0) | (levels == 1)).any():
        raise LadarError("level must lie strictly between 0 and 1.")
    miss = _like(quantile, outcomes) - quantile
    return miss * (levels - (miss < 0))


def brier(forecast: BaseLike, y: ArrayLike, threshold: ArrayLike) -> Floats:
    """The Brier score of the event that the outcome is over a threshold.

    Args:
        forecast: The forecast of n cases.
        y: Their outcomes.
        threshold: In the outcome's unit. A (1, m) grid gives (n, m).

    Example:
        >>> scores.brier(stats.uniform(0, 10), [5, 10], 9).round(2)
        array([0.01, 0.81])
    """
    cases, outcomes = _paired(forecast, y)
    chance = cases.sf(threshold)
    happened = np.heaviside(_like(chance, outcomes) - as_floats(threshold, "threshold"), 0)
    return (chance - happened) ** 2


def ise(
    forecast: BaseLike, truth: BaseLike, *, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
) -> Floats:
    """The integrated squared error of the CDF against a known one, in the outcome's unit.

    It is the expected CRPS in excess of the truth's own.

    Args:
        forecast: The forecast of n cases.
        truth: Their true distributions, in any form that a forecast may take.
        lower: A scalar or (n,). Only thresholds over it count.
        upper: Only thresholds under it count.

    Example:
        >>> scores.ise(stats.norm(1, 1), stats.norm(0, 1)).round(2)
        array([0.27])
    """
    count = max(count_cases(forecast, "forecast"), count_cases(truth, "truth"))
    cases, truths = as_forecast(forecast, count, "forecast"), as_forecast(truth, count, "truth")
    low, high = limits(lower, upper, count)
    result = np.empty(count)
    for rows in blocks(count, cases.quadrature_size() + truths.quadrature_size()):
        part, true = cases[rows], truths[rows]
        breaks = np.clip(np.hstack([part.landmarks(), true.landmarks()]), low[rows], high[rows])
        nodes, weights = quadrature(breaks)
        gap = expit(part.to_logit(nodes)) - expit(true.to_logit(nodes))
        result[rows] = (weights * gap**2).sum(axis=1)
    return result


def _paired(forecast: BaseLike, y: ArrayLike) -> tuple[Forecast, Floats]:
    outcomes = as_floats(y, "y")
    if np.isinf(outcomes).any():
        raise LadarError("y must be finite, or NaN where the outcome is unknown.")
    count = len(outcomes) if outcomes.ndim else count_cases(forecast, "forecast")
    cases = as_forecast(forecast, count, "forecast")
    return cases, one_per_case(outcomes, len(cases), "y")


def _like(result: Floats, outcomes: Floats) -> Floats:
    return outcomes[:, None] if result.ndim == 2 else outcomes
