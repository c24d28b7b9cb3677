"""Allowing for drift: the official forecast's faults change over the years, so a map goes stale.

A map keeps only a share of its shift, and its tails are stretched as far as the seasons before a
storm's showed that they had to be. Both act on sinh-arcsinh curves, and give such curves.
"""

from dataclasses import dataclass, field
from typing import Self

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.maps import ParametricCurves, PitCurves
from ladar.maps.arrays import Floats
from ladar.maps.sinh_arcsinh import SINH_ARCSINH, SinhArcsinh

HALF_LIFE = 6  # seasons
PRIOR_CASES = 50  # some three storms' worth say that no stretch is needed
FARTHEST = 4.0  # no normal score counts for more, so that one storm cannot set a stretch
ONLY_WIDER_UNTIL = 48  # h
CAUTIOUS_FROM, CAUTION = 96, 1.96  # h; standard errors, between storms

# The normal scores at which a stretched curve is matched: the 1% to the 99.5% quantile.
_MATCHED = np.array([-2.3, -1.65, -1.0, -0.5, 0.5, 1.0, 1.65, 2.1, 2.6])
_ANGLES = np.arcsinh(np.append(0, _MATCHED))  # of the median, and then of those
_STEPS = 5


@dataclass(frozen=True, eq=False)
class Stretch:
    """How far to stretch a map's normal score below its median and above it, by season.

    Attributes:
        first: The season of the first row. Earlier ones get no stretch.
        factors: (seasons, 2). Later seasons take the last row.
    """

    first: int = 0
    factors: Floats = field(default_factory=lambda: np.empty((0, 2)))

    @classmethod
    def fit(cls, scores: pd.DataFrame, lead: int) -> Self:
        """From outcomes' `storm`, `season` and normal `score`, under maps of earlier seasons.

        Each factor gives its side of the median the mean square that a true forecast's has. That
        counts how often outcomes fell there as well as how far. The high side is the one that does
        harm, so it is never narrowed, and at long leads, where storms are few and biases drift
        most, it takes the upper end of its mean square's interval.
        """
        if scores.empty:
            return cls()
        squares = 2 * (scores[["score"]].to_numpy(float) * [-1, 1]).clip(0, FARTHEST) ** 2
        storms = pd.DataFrame(squares).groupby([scores[n].to_numpy() for n in ("season", "storm")])
        sums, counts = storms.sum().to_numpy(), storms.size()
        seasons = counts.index.get_level_values(0).to_numpy(int)
        later = np.arange(seasons.min() + 1, seasons.max() + 2)
        age = later[:, None] - 1 - seasons
        weights = np.where(age >= 0, 0.5 ** (age.clip(min=0) / HALF_LIFE), 0)
        total = weights @ counts.to_numpy() + PRIOR_CASES
        means = (weights @ sums + PRIOR_CASES) / total[:, None]
        if lead >= CAUTIOUS_FROM:
            misses = weights * (sums[:, 1] - means[:, 1:] * counts.to_numpy())
            means[:, 1] += CAUTION * np.linalg.norm(misses, axis=1) / total
        least = [1.0 if lead <= ONLY_WIDER_UNTIL else 0.0, 1.0]
        return cls(int(later[0]), np.maximum(np.sqrt(means), least).round(4))

    def of(self, seasons: Floats) -> Floats:
        """The two factors of each season, (n, 2). One that is unknown takes the last."""
        rows = np.fmin(seasons - self.first + 1, len(self.factors)).clip(min=0)
        return np.vstack([np.ones(2), self.factors])[rows.astype(int)]

    def apply(self, curves: PitCurves, seasons: Floats) -> PitCurves:
        """The curves of the family that are nearest to the stretched ones, with the same median."""
        if not len(self.factors):
            return curves
        mu, s, epsilon, delta = _require_parameters(curves)[..., None]
        below, above = self.of(seasons).T[..., None]
        stretched = _MATCHED * np.where(_MATCHED < 0, below, above)
        wanted = _from_median(stretched, epsilon, delta)
        median = mu + s * np.sinh(epsilon / delta)
        # Gauss and Newton's method, on each quantile's relative miss.
        logs = np.hstack([np.log(np.sqrt(below * above)), epsilon, np.log(delta)])
        slopes, ridge = np.ones((len(logs), 3, len(_MATCHED))), 1e-9 * np.eye(3)
        for _ in range(_STEPS):
            factors = np.exp(logs)
            scale, skew, tail = factors[:, :1], logs[:, 1:2], factors[:, 2:]
            angles = (_ANGLES + skew) / tail
            rises, rates = np.sinh(angles), np.cosh(angles)
            reached, turns = rises[:, 1:] - rises[:, :1], angles * rates
            slopes[:, 1] = (rates[:, 1:] - rates[:, :1]) / tail / reached
            slopes[:, 2] = (turns[:, :1] - turns[:, 1:]) / reached
            misses = np.log(wanted / (scale * reached))[..., None]
            step = np.linalg.solve(slopes @ slopes.mT + ridge, slopes @ misses)[..., 0]
            logs += step.clip(-0.5, 0.5)
        s, epsilon, delta = s * np.exp(logs[:, :1]), logs[:, 1:2], np.exp(logs[:, 2:])
        return _curves(*np.hstack([median - s * np.sinh(epsilon / delta), s, epsilon, delta]).T)


def shrink_shift(curves: PitCurves, keep: float) -> PitCurves:
    """Slide each forecast back until its median has moved only the share `keep` of the way.

    Biases have changed sign over the years, while spread, skew and tails have held better.
    Shrinking those too would give back the bell curve's thin tails, and scores worse.
    """
    if keep == 1:
        return curves
    mu, s, epsilon, delta = _require_parameters(curves)
    return _curves(mu + (keep - 1) * (mu + s * np.sinh(epsilon / delta)), s, epsilon, delta)


def shape_parameters(curves: PitCurves) -> Floats | None:
    """The μ, s, ε and δ of sinh-arcsinh curves, as (4, n); None for any others."""
    if not (isinstance(curves, ParametricCurves) and isinstance(curves.family, SinhArcsinh)):
        return None
    exp_mu, s, exp_epsilon, delta = curves.parameters.T
    return np.array([np.log(exp_mu), s, np.log(exp_epsilon), delta])


def _require_parameters(curves: PitCurves) -> Floats:
    if (parameters := shape_parameters(curves)) is None:
        raise LadarError("Only a sinh-arcsinh map can be stretched, or keep a share of its shift.")
    return parameters


def _curves(mu: Floats, s: Floats, epsilon: Floats, delta: Floats) -> ParametricCurves:
    return ParametricCurves(SINH_ARCSINH, np.column_stack([np.exp(mu), s, np.exp(epsilon), delta]))


def _from_median(scores: Floats, epsilon: Floats, delta: Floats) -> Floats:
    """How far the quantiles at these normal scores lie from the median, in units of s."""
    return np.sinh((np.arcsinh(scores) + epsilon) / delta) - np.sinh(epsilon / delta)
