"""How much of a fitted curve's bend may be noise: a band around it, and a reading that heeds it.

Noise is measured by fitting the same estimator again on halves of the groups. Whole groups stay
together, so correlation within them counts, and nothing is assumed about the estimator.
"""

from dataclasses import dataclass
from statistics import NormalDist
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
lazy import scipy
lazy from scipy import special
lazy from sklearn.base import clone

from ladar.errors import LadarError
from ladar.maps import logits
from ladar.maps.arrays import Floats, as_probabilities, blocks
from ladar.maps.curves import LDS_LEVELS, PitCurves
from ladar.maps.estimators.calibration import FEWEST_CASES, Calibration, flatten
from ladar.maps.estimators.features import Scaling, as_sequences
from ladar.maps.progress import Progress, silent
from ladar.maps.readings import SHIFT_TOLERANCE, STRETCH_TOLERANCE, Bends

# A fitted MapEstimator, whose module imports this one.
Estimator = Any

CONFIDENCE = 0.95
FEWEST_GROUPS = 6
MOST_JUDGED = 4000  # cases at which the refits are compared

_SCORES = np.array([NormalDist().inv_cdf(level) for level in LDS_LEVELS[0].tolist()])
_LEVELS = np.log(LDS_LEVELS / (1 - LDS_LEVELS))
# Once the diagonal has left the band, the surer bend is named. So is the other, if it is worth a
# word and has this many standard errors.
_NAMED = 1.645


class UnmeasurableError(LadarError):
    """A fit whose noise cannot be measured."""


@dataclass(frozen=True, eq=False)
class NoiseBand:
    """A 95% band around each curve, which holds at all levels at once.

    It is the curve moved left and right, by `reach` base standard deviations for a case of usual
    noise, times the case's own `factor`. It shows the noise of the fit, and not its bias.
    """

    curves: PitCurves
    reach: Floats  # at LDS_LEVELS
    bend_errors: Floats  # the standard errors of the shift and the stretch
    factor: Floats  # (n,)

    def edges(self, alpha: ArrayLike) -> tuple[Floats, Floats]:
        """The least and the greatest G at a (1, m) or (n, m) grid of `alpha`, each (n, m)."""
        scores = special.ndtri(as_probabilities(alpha, "alpha"))
        reach = self._widths(np.interp(scores, _SCORES, self.reach), slice(None))
        low, high = (self.curves.cdf(special.ndtr(scores + side * reach)) for side in (-1, 1))
        return low, high

    def excludes_diagonal(self) -> NDArray[np.bool_]:
        """Whether each curve bends by more than noise, at any of the levels of the LDS."""

        def leaves(rows: slice) -> NDArray[np.bool_]:
            outside = np.abs(_moves(self.curves[rows])) > self._widths(self.reach, rows)
            return np.asarray(outside.any(axis=1))

        return np.concatenate([leaves(rows) for rows in blocks(len(self.curves), _SCORES.size)])

    def reading(self) -> NDArray[np.str_]:
        """The fault in words. It is "no fault found" just where the band holds the diagonal."""
        bends = self.curves.bends()
        sizes = np.abs([bends.shift, bends.stretch])
        surety = sizes / (self.bend_errors[:, None] * self.factor)
        notable = (surety >= _NAMED) & (sizes >= [[SHIFT_TOLERANCE], [STRETCH_TOLERANCE]])
        shift, stretch = self.excludes_diagonal() & (notable | (surety == surety.max(axis=0)))
        directions = Bends(np.sign(bends.shift), np.sign(bends.stretch))
        return directions.reading(shift_stands=shift, stretch_stands=stretch)

    def _widths(self, reach: Floats, rows: slice) -> Floats:
        # However large the sample, a bend that is not worth a word stays inside.
        return np.maximum(reach * self.factor[rows, None], SHIFT_TOLERANCE)


@dataclass(frozen=True, eq=False)
class Noise:
    """The noise of one fitted estimator. It holds no cases."""

    reach: Floats  # as in NoiseBand
    bend_errors: Floats
    centre: Floats  # of each feature
    scale: Floats
    growth: Floats  # the variance, relative to the usual, is `_terms` times this

    @classmethod
    def measure(
        cls,
        estimator: Estimator,
        X: ArrayLike,
        pit: ArrayLike,
        *,
        groups: ArrayLike | None = None,
        sample_weight: ArrayLike | None = None,
        splits: int = 3,
        progress: Progress = silent,
    ) -> Noise:
        """The noise of a fitted estimator, from `Refits` on the arguments of its fit."""
        features = as_sequences(X, allow_missing=estimator.allows_missing)
        sample = Calibration.gather(features, pit, None, groups, sample_weight)
        return Refits.of(estimator, sample, splits=splits, progress=progress).noise(sample)

    def band(self, curves: PitCurves, X: ArrayLike) -> NoiseBand:
        """The band of the curves that the estimator gave for `X`."""
        table = flatten(as_sequences(X, allow_missing=True))
        terms = _terms(curves, table, self.centre, self.scale)
        return NoiseBand(curves, self.reach, self.bend_errors, np.sqrt(terms @ self.growth))


@dataclass(frozen=True, eq=False)
class Refits:
    """A fitted estimator, and its like fitted on both halves of some random splits of its sample.

    The two fits of a pair are independent, so they differ by √2 times the noise of either. That
    noise stands for the whole sample's. It is not divided by √2 again, as it could be for a mean:
    given more cases, a flexible estimator draws finer detail and stays about as noisy.
    """

    whole: Estimator
    pairs: list[list[Estimator]]

    @classmethod
    def of(
        cls,
        estimator: Estimator,
        sample: Calibration,
        *,
        splits: int = 3,
        progress: Progress = silent,
    ) -> Self:
        """Fit twice for each of the `splits`. The features of `sample` are not standardised."""
        rng = np.random.default_rng(estimator.random_state)

        def refit(half: Calibration) -> Estimator:
            fresh = clone(estimator).set_params(random_state=int(rng.integers(2**31)))
            options = {
                "base": scipy.stats.norm(),
                "groups": half.groups,
                "sample_weight": half.weights,
            }
            return fresh.fit(half.features, logits.to_normal(half.logit), **options)

        pairs = []
        for done in range(splits):
            progress(done / splits, "Measuring the noise")
            pairs.append([refit(half) for half in _split(sample, rng)])
        return cls(estimator, pairs)

    def noise(self, sample: Calibration) -> Noise:
        """The noise among these cases: the sample of the fit, or a part of it."""
        rows = np.random.default_rng(0).permutation(len(sample))[:MOST_JUDGED]
        features = sample.features[np.sort(rows)]
        curves = self.whole.curves_of(features)
        whole = _summary(curves)
        halves = np.array([[_summary(fit.curves_of(features)) for fit in p] for p in self.pairs])
        misses = (halves[:, 0] - halves[:, 1]) / np.sqrt(2)
        # Halves can agree by luck, or by all stopping early. So a fit also counts as no surer than
        # its distance from them, and no surer than one curve for the pooled sample.
        errors = np.max([_rms(misses), _rms(halves - whole), _pooled_errors(sample)], axis=0)
        relative = (misses / errors)[..., 2:]
        table = flatten(features)
        scaling = Scaling.of(table[:, None])
        centre, scale = scaling.centre[0], scaling.scale[0]
        terms = _terms(curves, table, centre, scale)
        growth = scipy.optimize.nnls(terms, np.mean(relative**2, axis=(0, 2)))[0]
        growth[0] += max(1 - np.mean(terms @ growth), 0.05)
        largest = np.abs(relative).max(axis=2) / np.sqrt(terms @ growth)
        # A band that holds at all levels at once is at least as wide as Scheffé's for a line.
        least = np.sqrt(scipy.stats.chi2.ppf(CONFIDENCE, 2))
        multiple = max(np.quantile(largest, CONFIDENCE), least)
        return Noise(multiple * errors[2:], errors[:2], centre, scale, growth)


def _moves(curves: PitCurves) -> Floats:
    """How far each curve moves the base's quantile at LDS_LEVELS, in normal scores."""
    return logits.to_normal(curves.unwarp(_LEVELS)) - _SCORES


def _summary(curves: PitCurves) -> Floats:
    bends = curves.bends()
    return np.column_stack([bends.shift, bends.stretch, _moves(curves)])


def _rms(values: Floats) -> Floats:
    return np.sqrt(np.mean(values.reshape(-1, values.shape[-1]) ** 2, axis=0))


def _terms(curves: PitCurves, table: Floats, centre: Floats, scale: Floats) -> Floats:
    """What noise grows with: distance from the middle of the sample, and the outcomes' variance."""
    remoteness = np.mean(np.nan_to_num((table - centre) / scale).clip(-1e6, 1e6) ** 2, axis=1)
    return np.column_stack([np.ones(len(table)), remoteness, np.exp(2 * curves.bends().stretch)])


def _split(sample: Calibration, rng: np.random.Generator) -> list[Calibration]:
    halves = []
    if np.unique(sample.groups).size >= FEWEST_GROUPS:
        halves = [sample.select(rows) for rows in sample.hold_out(0.5, rng)]
    if min(map(len, halves), default=0) < FEWEST_CASES:
        raise UnmeasurableError(
            f"Measuring noise needs at least {FEWEST_GROUPS} groups, "
            f"and {FEWEST_CASES} cases in any half of them."
        )
    return halves


def _pooled_errors(sample: Calibration) -> Floats:
    """Standard errors of `_summary` for one curve fitted to all cases, robust to groups.

    No level counts as surer than the sample's own quantile there. Else a small sample with no
    extreme outcome would seem sure of a thin tail, since its halves agree on it.
    """
    scores = logits.to_normal(sample.logit)
    deviations = scores - np.average(scores, weights=sample.weights)
    variance = max(np.average(deviations**2, weights=sample.weights), 1e-6)
    shift, stretch = (
        np.linalg.norm(np.bincount(sample.groups, sample.weights * influence))
        / sample.weights.sum()
        for influence in (deviations, (deviations**2 / variance - 1) / 2)
    )
    counted = shift * np.sqrt(LDS_LEVELS[0] * (1 - LDS_LEVELS[0])) / scipy.stats.norm.pdf(_SCORES)
    levels = np.maximum(np.hypot(shift, stretch * _SCORES), counted)
    errors = np.concatenate([[shift, stretch], levels])
    return errors.clip(min=1e-6)
