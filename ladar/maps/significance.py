"""One test of whether a forecast is miscalibrated anywhere. It fits no map."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import legvander
from numpy.typing import ArrayLike
lazy from scipy import sparse, special, stats

from ladar.errors import LadarError
from ladar.maps.arrays import Floats, blocks
from ladar.maps.bases import BaseLike
from ladar.maps.estimators.calibration import Calibration
from ladar.maps.estimators.columns import Columns
from ladar.maps.noise import FEWEST_GROUPS

FLIPS = 1999
DEGREES = 4  # of the PIT value's polynomials: bias, spread, skew and tails
WAVES = 64
MOST_PAIRS = 120
MOST_GROUPS = 2000  # more are merged, which leaves them independent and bounds the work


@dataclass(frozen=True)
class CalibrationTest:
    """The result of `calibration_test`.

    Attributes:
        statistic: The largest departure from calibration, in standard deviations of chance.
        pvalue: How often a calibrated forecast would depart as far. It is at least 0.0005.
    """

    statistic: float
    pvalue: float


def calibration_test(
    X: ArrayLike,
    y: ArrayLike,
    *,
    base: BaseLike | None = None,
    groups: ArrayLike | None = None,
    random_state: int | None = 0,
) -> CalibrationTest:
    """Test the hypothesis that the PIT value is uniform whatever the features are.

    If it is, Legendre polynomials of the PIT value have a mean of 0 against any function of X.
    Those of four degrees are set against a constant, each feature's rank, curves in each rank,
    products of two, and random waves in all. The largest departure is compared with those that
    come of flipping the signs of whole groups at random.

    Args:
        X: A table (n, features) or sequences (n, steps, features), with any gaps and categories.
        y: (n,) PIT values; or outcomes, if `base` is given.
        base: The forecast for each case.
        groups: A label a case. Cases of one group may be correlated, and groups may not.
        random_state: The seed of the waves, the flips, and PIT values where a CDF jumps.

    Raises:
        ValueError: As an estimator's `fit` does, and for fewer than 6 groups.

    Example:
        >>> calibration_test(X, y, base=stats.norm()).pvalue < 0.01
        True
    """
    features = Columns.of(X, categorical=True).read(X, allow_missing=True)
    sample = Calibration.gather(features, y, base, groups, None, random_state)
    if sample.groups.max() + 1 < FEWEST_GROUPS:
        raise LadarError(f"The test needs at least {FEWEST_GROUPS} groups.")
    rng = np.random.default_rng(random_state)
    sums = _group_sums(sample, rng)
    signs = rng.choice([-1.0, 1.0], (1 + FLIPS, sums[0].shape[1]))
    signs[0] = 1
    # The cube root of a sum of squares is nearly normal, so all kinds of departure compare.
    sizes = np.cbrt(np.vstack([((signs @ part) ** 2).sum(axis=2) for part in sums]))
    spread = sizes.std(axis=1, keepdims=True).clip(min=1e-6)
    largest = ((sizes - sizes.mean(axis=1, keepdims=True)) / spread).max(axis=0)
    return CalibrationTest(float(largest[0]), float(np.mean(largest >= largest[0] - 1e-9)))


def _group_sums(sample: Calibration, rng: np.random.Generator) -> list[Floats]:
    """For each kind of function of X, its products with the polynomials: (degrees, groups, k)."""
    ranks = _ranks(sample.table())
    inputs = ranks.shape[1]
    frequencies = rng.normal(0, 2.5 / inputs**0.5, (inputs, WAVES))
    phases = rng.uniform(0, 2 * np.pi, WAVES)
    pairs = rng.permutation(np.transpose(np.triu_indices(inputs, 1)))[:MOST_PAIRS].T
    polynomials = legvander(2 * special.expit(sample.logit) - 1, DEGREES)[:, 1:]
    groups = sample.groups % MOST_GROUPS
    sums = np.zeros((DEGREES, groups.max() + 1, 1 + 4 * inputs + pairs.shape[1] + WAVES))
    for rows in blocks(len(sample), DEGREES):
        x = ranks[rows]
        curves = legvander(x, 4)[..., 2:].reshape(len(x), -1)
        products, waves = x[:, pairs[0]] * x[:, pairs[1]], np.cos(x @ frequencies + phases)
        functions = np.hstack([np.ones((len(x), 1)), x, curves, products, waves])
        places = (groups[rows], np.arange(len(x)))
        for total, values in zip(sums, polynomials[rows].T, strict=True):
            total += sparse.csr_array((values, places), (len(total), len(x))) @ functions
    return np.split(sums, [1, 1 + inputs, 1 + 4 * inputs, -WAVES], axis=2)


def _ranks(table: Floats) -> Floats:
    """Each column's ranks within (-1, 1), with 0 for a gap; and columns that mark the gaps."""
    missing = np.isnan(table)
    table = np.hstack([table, missing[:, missing.any(axis=0)]])
    known = (~np.isnan(table)).sum(axis=0).clip(min=1)
    return np.nan_to_num((2 * stats.rankdata(table, axis=0, nan_policy="omit") - 1) / known - 1)
