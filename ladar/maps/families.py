"""Parametric families of PIT-CDFs."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy.special import betainc, betaincinv, betaln, expit, hyp2f1, log_expit

from ladar.maps import logits
from ladar.maps.arrays import Floats

# Estimators keep log parameters within this bound: each parameter lies in about (1/150, 150).
LOG_LIMIT = 5.0


@dataclass(frozen=True)
class Family(ABC):
    """CDFs on [0, 1] whose parameters are positive, and uniform when all of them are 1.

    Methods take finite logits and an array for each of `names`, and broadcast them. They need
    only numpy: estimators differentiate them numerically.
    """

    names: ClassVar[tuple[str, ...]] = ("a", "b")

    @abstractmethod
    def warp(self, logit: Floats, *parameters: Floats) -> Floats:
        """The CDF: from the logit of alpha to the logit of G(alpha)."""

    @abstractmethod
    def unwarp(self, logit: Floats, *parameters: Floats) -> Floats:
        """The inverse of `warp`."""

    @abstractmethod
    def log_density(self, logit: Floats, *parameters: Floats) -> Floats:
        """The log of dG / d alpha, at the logit of alpha."""


class Kumaraswamy(Family):
    """G(alpha) = 1 - (1 - alpha ** a) ** b. A small `a` fattens the lower tail, `b` the upper."""

    def warp(self, logit: Floats, *parameters: Floats) -> Floats:
        a, b = parameters
        return -logits.power(-logits.power(logit, a), b)

    def unwarp(self, logit: Floats, *parameters: Floats) -> Floats:
        a, b = parameters
        return logits.power(-logits.power(-logit, 1 / b), 1 / a)

    def log_density(self, logit: Floats, *parameters: Floats) -> Floats:
        a, b = parameters
        log_rest = log_expit(-logits.power(logit, a))
        return np.log(a * b) + (a - 1) * log_expit(logit) + (b - 1) * log_rest


class Beta(Family):
    """The Beta(a, b) distribution. It treats both tails alike, and is slower than Kumaraswamy."""

    def warp(self, logit: Floats, *parameters: Floats) -> Floats:
        a, b = parameters
        side, a, b = _mirror(logit > np.log(a / b), a, b)
        log_tail = _log_beta_cdf(side * logit, a, b)
        return side * (log_tail - np.log(-np.expm1(log_tail)))

    def unwarp(self, logit: Floats, *parameters: Floats) -> Floats:
        # Solve for whichever of alpha and 1 - alpha is the smaller, which keeps its digits.
        side, a, b = _mirror(logit > self.warp(np.zeros(1), *parameters), *parameters)
        log_level = log_expit(side * logit)
        leading = (log_level + np.log(a) + betaln(a, b)) / a
        alpha = betaincinv(a, b, np.exp(log_level))
        with np.errstate(divide="ignore"):
            solved = np.log(alpha) - np.log1p(-alpha)
        return side * np.where((leading < -40) | (log_level < -700), leading, solved)

    def log_density(self, logit: Floats, *parameters: Floats) -> Floats:
        a, b = parameters
        return (a - 1) * log_expit(logit) + (b - 1) * log_expit(-logit) - betaln(a, b)


def _mirror(flip: np.ndarray, *parameters: Floats) -> tuple[Floats, Floats, Floats]:
    """Use I(p; a, b) = 1 - I(1 - p; b, a) where `flip` holds: the logit's sign, and a and b."""
    a, b = parameters
    return np.where(flip, -1.0, 1.0), np.where(flip, b, a), np.where(flip, a, b)


def _log_beta_cdf(logit: Floats, a: Floats, b: Floats) -> Floats:
    """Log of the Beta CDF, by its hypergeometric form (DLMF 8.17.8) where it would underflow."""
    alpha = expit(logit)
    cdf = betainc(a, b, alpha)
    far = np.minimum(cdf, alpha) < 1e-280
    result = np.log(np.where(far, 1.0, cdf))
    logit, a, b = logit[far], a[far], b[far]
    series = np.log(hyp2f1(a + b, 1, a + 1, alpha[far]) / a) - betaln(a, b)
    result[far] = a * log_expit(logit) + b * log_expit(-logit) + series
    return result


KUMARASWAMY = Kumaraswamy()
