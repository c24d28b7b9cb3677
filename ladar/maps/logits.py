"""Probabilities as logits, log(p / (1 - p)).

A double cannot tell 1 - 1e-20 from 1, but its logit keeps both tails to full precision. So
probabilities travel between forecasts and curves as logits, and are converted only at the ends.
"""

from math import erfc, log, sqrt

import numpy as np
lazy from scipy.special import expit, log_expit, log_ndtr, ndtri_exp

from ladar.maps.arrays import Floats

# Beyond this logit, -log(p) equals exp(-logit) to the last digit.
_LINEAR = 50.0


def from_normal(score: Floats) -> Floats:
    """The logit of the standard normal CDF."""
    log_tail = log_ndtr(-np.abs(score))
    return np.copysign(np.log1p(-np.exp(log_tail)) - log_tail, score)


def normal_grid(scores: Floats) -> Floats:
    """`from_normal` for a module's constant. It needs no scipy, which is slow to import."""
    return np.array([log(erfc(-z / sqrt(2)) / erfc(z / sqrt(2))) for z in scores.tolist()])


def to_normal(logit: Floats) -> Floats:
    """The standard normal quantile of a logit."""
    return np.copysign(ndtri_exp(log_expit(-np.abs(logit))), logit)


def from_tails(below: Floats, above: Floats) -> Floats:
    """The logit, given the mass on each side. No mass on one side gives an infinity."""
    with np.errstate(divide="ignore"):
        return np.log(below) - np.log(above)


def log_between(low: Floats, high: Floats) -> Floats:
    """The log of the probability of `high` less that of `low`."""
    with np.errstate(all="ignore"):
        log_gap = log_expit(high) + log_expit(-low) + np.log(-np.expm1(low - high))
    return np.where(low >= high, -np.inf, log_gap)


def part_way(low: Floats, high: Floats, share: Floats | float) -> Floats:
    """The logit of the probability that lies a `share` of the way from `low` up to `high`."""
    below, above = ((1 - share) * expit(s * low) + share * expit(s * high) for s in (1, -1))
    return np.where(low < high, from_tails(below, above), high)


def power(logit: Floats, exponent: Floats) -> Floats:
    """The logit of p ** exponent."""
    near = np.minimum(logit, _LINEAR)
    log_result = exponent * (np.minimum(near, 0) - np.log1p(np.exp(-np.abs(near))))
    return log_result - np.log(-np.expm1(log_result)) + (logit - near)


def log_jacobian(logit: Floats) -> Floats:
    """The log of dp / d logit, which is p (1 - p)."""
    return log_expit(logit) + log_expit(-logit)
