"""A family with real control of skew and of tail weight."""

from typing import ClassVar

import numpy as np

from ladar.maps import logits
from ladar.maps.arrays import Floats
from ladar.maps.families import Family

# The sinh of more than this would overflow when it is squared.
_FARTHEST = 340.0
# Beyond this normal score, the normal's hazard equals the score to eight digits.
_FAR = 1e4


class SinhArcsinh(Family):
    """Curves that move the base, scale it, skew it, and thicken or thin its tails.

    With z the normal score of alpha, G = Φ(sinh(δ asinh((z - μ) / s) - ε)). Over a normal base
    this gives the distribution of Jones and Pewsey (2009). A positive ε stretches the upper tail,
    and a δ under 1 thickens both: at 1/2 a normal's become exponential.

    A family's parameters are positive, so they are exp(μ), s, exp(ε) and δ.

    Example:
        >>> heavy = ParametricCurves(SinhArcsinh(), [[1, 1, 1, 0.5]])
        >>> heavy.cdf(0.999).round(2)
        array([0.86])
    """

    names: ClassVar[tuple[str, ...]] = ("exp_mu", "s", "exp_epsilon", "delta")

    def warp(self, logit: Floats, *parameters: Floats) -> Floats:
        return logits.from_normal(np.sinh(_angle(logits.to_normal(logit), *parameters)))

    def unwarp(self, logit: Floats, *parameters: Floats) -> Floats:
        exp_mu, s, exp_epsilon, delta = parameters
        angle = (np.arcsinh(logits.to_normal(logit)) + np.log(exp_epsilon)) / delta
        return logits.from_normal(np.log(exp_mu) + s * np.sinh(angle.clip(-_FARTHEST, _FARTHEST)))

    def log_density(self, logit: Floats, *parameters: Floats) -> Floats:
        exp_mu, s, _, delta = parameters
        score = logits.to_normal(logit)
        angle = _angle(score, *parameters)
        slope = delta * np.cosh(angle) / np.hypot(s, score - np.log(exp_mu))
        warped = np.sinh(angle)
        # The two normal densities. Far out on the diagonal, rounding would swamp their ratio.
        same = (np.abs(score) > _FAR) & np.isclose(warped, score, rtol=1e-12, atol=0)
        return np.log(slope) + np.where(same, 0, (score - warped) * (score + warped) / 2)


def _angle(score: Floats, *parameters: Floats) -> Floats:
    exp_mu, s, exp_epsilon, delta = parameters
    angle = delta * np.arcsinh((score - np.log(exp_mu)) / s) - np.log(exp_epsilon)
    return angle.clip(-_FARTHEST, _FARTHEST)


SINH_ARCSINH = SinhArcsinh()
