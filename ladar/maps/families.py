"""Parametric families of PIT-CDFs."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
lazy from scipy.special import betainc, betainccinv, betaincinv, betaln, expit, hyp2f1, log_expit

from ladar.maps import logits
from ladar.maps.arrays import Floats

# Estimators keep log parameters within this bound: each parameter lies in about (1/150, 150).
LOG_LIMIT = 5.0


@dataclass(frozen=True)
class Family(ABC):
    """CDFs on [0, 1] whose parameters are positive, and uniform when all of them are 1.

    Methods take finite logits and an array for each of `names`, and broadcast them. They need
    only numpy: estimators differentiate them numerically.

    Example:
        >>> Kumaraswamy().names, Kumaraswamy().warp(np.zeros(1), 2.0, 1.0).round(2)
        (('a', 'b'), array([-1.1]))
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

    def cdf(self, logit: Floats, *parameters: Floats) -> Floats:
        """G itself. A family may override this with a quicker form."""
        return expit(self.warp(logit, *parameters))


class Kumaraswamy(Family):
    """G(alpha) = 1 - (1 - alpha ** a) ** b. A small `a` fattens the lower tail, `b` the upper.

    Example:
        >>> ParametricCurves(Kumaraswamy(), [[2, 3]]).cdf(0.5).round(3)
        array([0.578])
    """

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

    def cdf(self, logit: Floats, *parameters: Floats) -> Floats:
        a, b = parameters
        with np.errstate(divide="ignore"):
            return -np.expm1(b * np.log1p(-np.exp(a * log_expit(logit))))


class Beta(Family):
    """The Beta(a, b) distribution. It treats both tails alike, and is slower than Kumaraswamy.

    Example:
        >>> ParametricCurves(Beta(), [[2, 3]]).cdf(0.5)
        array([0.6875])
    """

    def warp(self, logit: Floats, *parameters: Floats) -> Floats:
        a, b = parameters
        side, a, b = _mirror(logit > np.log(a / b), a, b)
        log_tail = _log_beta_cdf(side * logit, a, b)
        return side * (log_tail - np.log(-np.expm1(log_tail)))

    def unwarp(self, logit: Floats, *parameters: Floats) -> Floats:
        side, a, b = _mirror(logit > 0, *parameters)
        target = np.broadcast_to(side * logit, a.shape)
        log_level = log_expit(target)
        # scipy gives alpha and 1 - alpha apart, so that each keeps its digits.
        level = np.exp(log_level)
        solved = logits.from_tails(betaincinv(a, b, level), betainccinv(b, a, level))
        # Far out, the CDF is alpha ** a / (a B(a, b)) to the last digit.
        leading = (log_level + np.log(a) + betaln(a, b)) / a
        # Between the two scipy loses digits, or gives NaN. The log CDF is concave in the logit,
        # so Newton's method climbs safely from the second.
        between = (log_level < -15) & (leading > -40)
        result = np.where(between | (leading <= -40), leading, solved)
        guess, target, a, b = result[between], target[between], a[between], b[between]
        for _ in range(12):
            reached = self.warp(guess, a, b)
            log_slope = self.log_density(guess, a, b) + logits.log_jacobian(guess) - reached
            guess = guess - (reached - target) / np.exp(log_slope)
        result[between] = guess
        return side * result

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
