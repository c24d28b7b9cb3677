"""Losses of a parametric curve, case by case, as functions of its log parameters."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
lazy from scipy.special import expit, log_expit

from ladar.maps import logits
from ladar.maps.arrays import Floats, evaluate
from ladar.maps.curves import require_family
from ladar.maps.estimators.calibration import Calibration, Rows
from ladar.maps.estimators.weights import BODY_WEIGHT, Tail, level_weights
from ladar.maps.families import LOG_LIMIT, Family
from ladar.maps.forecast import Forecast

# From outputs (..., n, k) for some rows of the sample to their losses (..., n).
Loss = Callable[[Floats, Rows], Floats]

# The CRPS is summed over cells of the base forecast, evenly spaced in normal scores.
_SCORES = np.linspace(-6, 6, 49)
_EDGES = logits.normal_grid(_SCORES)[None]
CELL_LEVELS = logits.normal_grid((_SCORES[1:] + _SCORES[:-1]) / 2)

_STEP = 1e-5
_MOST_STEPS = 60
_SETTLED = 1e-4  # A step in the log parameters.


def to_parameters(log_parameters: Floats) -> Floats:
    """A family's parameters, held within their limits."""
    return np.exp(np.clip(log_parameters, -LOG_LIMIT, LOG_LIMIT))


def cell_edges(base: Forecast) -> Floats:
    """The outcomes, (n, cells + 1), that bound the cells."""
    return evaluate(base, _EDGES, "levels", lambda part, logit: part.from_logit(logit))


def cell_cdf(family: Family, log_parameters: Floats) -> Floats:
    """G at CELL_LEVELS: from (..., n, k) to (..., n, cells)."""
    parameters = np.moveaxis(to_parameters(log_parameters), -1, 0)
    return expit(family.warp(CELL_LEVELS, *parameters[..., None]))


def derivatives(function: Callable[[Floats], Floats], at: Floats) -> Floats:
    """Central differences along each of the k columns of (n, k), stacked on a new first axis.

    Curves have so few parameters that this is as quick as autograd, and it leaves a family free
    to use any function of scipy's.
    """
    steps = _STEP * np.eye(at.shape[1])[:, None]
    ahead, behind = function(np.stack([at + steps, at - steps]))
    return (ahead - behind) / (2 * _STEP)


def log_loss(family: Family, sample: Calibration, tail: Tail | None) -> Loss:
    """The negative log-likelihood of the PIT values.

    Towards a tail it is mostly the censored likelihood, which asks of an outcome outside the tail
    only that it was outside.
    """

    def loss(log_parameters: Floats, rows: Rows) -> Floats:
        parameters = np.moveaxis(to_parameters(log_parameters), -1, 0)
        full = -family.log_density(sample.logit[rows], *parameters)
        if tail is None:
            return full
        outside = -log_expit(tail.sign * family.warp(np.array([tail.edge]), *parameters))
        censored = np.where(tail.holds(sample.logit[rows]), full, outside)
        return BODY_WEIGHT * full + (1 - BODY_WEIGHT) * censored

    return loss


@dataclass(frozen=True, eq=False)
class CrpsCells:
    """The CRPS of the outcome, as the sum over cells of below * G² + above * (1 - G)².

    `below` and `above`, (n, cells), are the lengths of each cell that lie under and over the
    outcome, in its unit. Adding up rows gives the cells of a neighbourhood's total CRPS.
    """

    below: Floats
    above: Floats

    @classmethod
    def of(cls, sample: Calibration, tail: Tail | None) -> Self:
        """The cells of each case, without its sample weight."""
        edges = cell_edges(sample.base)
        outcome = sample.base.from_logit(sample.logit[:, None])
        split = np.clip(outcome, edges[:, :-1], edges[:, 1:])
        weights = level_weights(CELL_LEVELS, tail)
        return cls(weights * (split - edges[:, :-1]), weights * (edges[:, 1:] - split))

    def crps(self, cdf: Floats, rows: Rows | slice = slice(None)) -> Floats:
        """The score of each row, given G at CELL_LEVELS."""
        return (self.below[rows] * cdf**2 + self.above[rows] * (1 - cdf) ** 2).sum(axis=-1)


def crps_loss(family: Family, sample: Calibration, tail: Tail | None) -> Loss:
    """The CRPS of the outcome, relative to the base forecast's mean CRPS."""
    cells = CrpsCells.of(sample, tail)
    unit = cells.crps(expit(CELL_LEVELS)).mean() or 1.0  # 0 if no case has any spread
    return lambda log_parameters, rows: cells.crps(cell_cdf(family, log_parameters), rows) / unit


LOSSES = {"log": log_loss, "crps": crps_loss}


def minimise_crps(family: Family, cells: CrpsCells) -> Floats:
    """The log parameters, (n, k), with the least CRPS for each row of cells.

    The score is a weighted sum of squares in G, so all rows are solved at once by Levenberg and
    Marquardt's method. scipy's optimisers would take them one at a time.
    """
    count, size = len(cells.below), len(require_family(family).names)
    best, damping, rows = np.zeros((count, size)), np.full(count, 1e-2), np.arange(count)
    cdf = cell_cdf(family, best)
    for _ in range(_MOST_STEPS):
        lengths = cells.below[rows] + cells.above[rows]
        slopes = derivatives(lambda at: cell_cdf(family, at), best[rows]).swapaxes(0, 1)
        downhill = slopes @ (cells.above[rows] - lengths * cdf[rows])[..., None]
        curvature = (slopes * lengths[:, None]) @ slopes.swapaxes(1, 2)
        ridge = damping[rows] * np.trace(curvature, axis1=1, axis2=2) + np.finfo(float).tiny
        step = np.linalg.solve(curvature + ridge[:, None, None] * np.eye(size), downhill)[..., 0]
        step /= np.maximum(1, np.abs(step).max(axis=1, keepdims=True))
        trial = np.clip(best[rows] + step, -LOG_LIMIT, LOG_LIMIT)
        moving = np.abs(trial - best[rows]).max(axis=1) > _SETTLED
        trial_cdf = cell_cdf(family, trial)
        better = cells.crps(trial_cdf, rows) < cells.crps(cdf[rows], rows)
        best[rows[better]], cdf[rows[better]] = trial[better], trial_cdf[better]
        damping[rows] = np.maximum(damping[rows] * np.where(better, 0.2, 8), 1e-9)
        rows = rows[moving]
        if not rows.size:
            break
    return best
