"""A nonparametric map from a boosted classifier that rises with alpha."""

from dataclasses import dataclass

import numpy as np
lazy from scipy import special, stats
lazy from sklearn.ensemble import HistGradientBoostingClassifier

from ladar.errors import LadarError
from ladar.maps import logits
from ladar.maps.arrays import Floats, blocks
from ladar.maps.curves import KNOTS, TabulatedCurves
from ladar.maps.estimators.calibration import Calibration, flatten
from ladar.maps.estimators.estimator import MapEstimator, Progress
from ladar.maps.estimators.weights import level_weights

# This share of every curve is the diagonal, so that no outcome is ever given no density.
_FLOOR = 0.01


@dataclass(kw_only=True, eq=False, repr=False)
class MonotoneBoostingMap(MapEstimator):
    """Classifies the events PIT <= alpha from (alpha, X), by boosting that is monotone in alpha.

    Trees give a staircase in alpha. Its Bernstein polynomial is used in its place, which rises
    from 0 to 1 and has a smooth density.

    Args:
        n_levels: The steps in alpha, which is also the polynomial's degree.
        learning_rate: The shrinkage of each tree.
        max_iter: The most trees.
        max_depth: The depth of a tree.
        min_cases_leaf: A leaf holds the rows of at least this many cases, or of a tenth of the
            sample if that is fewer.
        validation_share: The share of the groups held out to stop early; None grows every tree.

    Example:
        >>> estimator = MonotoneBoostingMap().fit(X, y, base=stats.norm())
        >>> estimator.reshape([[-0.9], [0.9]], stats.norm()).median().round()
        array([-1.,  1.])
    """

    n_levels: int = 32
    learning_rate: float = 0.1
    max_iter: int = 100
    max_depth: int = 3
    min_cases_leaf: int = 10
    validation_share: float | None = 0.2

    def _fit(self, sample: Calibration, progress: Progress) -> None:
        self._require_counts("n_levels", "max_iter", "max_depth", "min_cases_leaf")
        if self.n_levels < 2:
            raise LadarError(f"n_levels must be at least 2, not {self.n_levels}.")
        rng = np.random.default_rng(self.random_state)
        classifier = HistGradientBoostingClassifier(
            learning_rate=self.learning_rate,
            max_iter=self.max_iter,
            max_depth=self.max_depth,
            min_samples_leaf=min(self.min_cases_leaf, len(sample) // 10) * self.n_levels,
            monotonic_cst=[1] + [0] * sample.table().shape[1],
            early_stopping=self.validation_share is not None,
            random_state=int(rng.integers(2**31)),
        )
        validation = {}
        if self.validation_share is not None:
            training, held = sample.hold_out(self.validation_share, rng)
            names = ("X_val", "y_val", "sample_weight_val")
            validation = dict(zip(names, self._events(sample.select(held)), strict=True))
            sample = sample.select(training)
        progress(0.0, "Boosting")
        self.classifier_ = classifier.fit(*self._events(sample), **validation)

    def _predict(self, features: Floats) -> TabulatedCurves:
        table = flatten(features)
        stairs = np.zeros((len(table), self.n_levels + 1))
        stairs[:, -1] = 1
        for rows in blocks(len(table), self.n_levels) if len(table) else ():
            chances = self.classifier_.predict_proba(_pairs(self._levels()[1:-1], table[rows]))
            stairs[rows, 1:-1] = chances[:, 1].reshape(-1, self.n_levels - 1)
        stairs = (1 - _FLOOR) * stairs + _FLOOR * self._levels()
        terms = np.arange(self.n_levels + 1)[:, None]
        basis = stats.binom.pmf(terms, self.n_levels, special.expit(KNOTS))
        return TabulatedCurves(logits.from_tails(stairs @ basis, (1 - stairs) @ basis))

    def _levels(self) -> Floats:
        return np.linspace(0, 1, self.n_levels + 1)

    def _events(self, sample: Calibration) -> tuple[Floats, np.ndarray, Floats]:
        """Rows, labels and weights. Alpha of 0 and 1 is included, so both labels always occur."""
        levels = special.logit(self._levels())
        happened = sample.logit[:, None] <= levels
        weights = np.outer(sample.weights, level_weights(levels, self.tail))
        return _pairs(self._levels(), sample.table()), happened.ravel(), weights.ravel()


def _pairs(levels: Floats, table: Floats) -> Floats:
    """A row of (alpha, features) for every case and level."""
    return np.column_stack([np.tile(levels, len(table)), np.repeat(table, len(levels), axis=0)])
