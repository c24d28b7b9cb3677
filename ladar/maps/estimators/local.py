"""The paper's two-step semiparametric map: a fit to each case's neighbours, then a regression."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from sklearn.base import clone
from sklearn.utils.validation import has_fit_parameter

from ladar.errors import LadarError
from ladar.maps.arrays import Floats, blocks
from ladar.maps.curves import ParametricCurves, require_family
from ladar.maps.estimators.calibration import Calibration, flatten
from ladar.maps.estimators.estimator import MapEstimator, Progress
from ladar.maps.estimators.losses import (
    CELL_LEVELS,
    CrpsCells,
    cell_cdf,
    derivatives,
    to_parameters,
)
from ladar.maps.families import KUMARASWAMY, LOG_LIMIT, Family

_MOST_STEPS = 60
_SETTLED = 1e-4  # A step in the log parameters.


@dataclass(kw_only=True, eq=False, repr=False)
class LocalMap(MapEstimator):
    """Minimises the CRPS over each case's nearest neighbours, and regresses the results on X.

    The CRPS is that of the outcome. Given only PIT values, it takes the base to be normal.
    Nothing is held out, so `groups` affects only `diagnose`. Let `n_neighbors` grow with the
    sample: the default is the paper's, for samples of about 100.

    Args:
        family: The family of curves.
        n_neighbors: Cases in a neighbourhood, its centre included, by standardised distance.
        regressor: Any scikit-learn regressor; gradient boosting by default. A copy is fitted to
            each log parameter.

    Example:
        >>> estimator = LocalMap(n_neighbors=50).fit(X, y, base=stats.norm())
        >>> estimator.reshape([[-0.9], [0.9]], stats.norm()).median().round()
        array([-1.,  1.])
    """

    family: Family = KUMARASWAMY
    n_neighbors: int = 15
    regressor: Any = None

    def _fit(self, sample: Calibration, progress: Progress) -> None:
        self._require_counts("n_neighbors")
        if self.n_neighbors > len(sample):
            raise LadarError(
                f"n_neighbors is {self.n_neighbors}, but there are only {len(sample)} cases."
            )
        template = self._template()
        targets = self._local_fits(sample, progress)
        progress(0.5, "Regressing the local fits")
        weighted = np.ptp(sample.weights) > 0 and has_fit_parameter(template, "sample_weight")
        options = {"sample_weight": sample.weights} if weighted else {}
        self.regressors_ = [
            clone(template).fit(sample.table(), target, **options) for target in targets.T
        ]

    def _predict(self, features: Floats) -> ParametricCurves:
        log_parameters = np.empty((len(features), len(self.regressors_)))
        if len(features):  # scikit-learn refuses an empty table.
            for column, regressor in enumerate(self.regressors_):
                log_parameters[:, column] = regressor.predict(flatten(features))
        return ParametricCurves(self.family, to_parameters(log_parameters))

    def _template(self) -> Any:
        from sklearn.ensemble import GradientBoostingRegressor  # Slow to import.

        regressor = GradientBoostingRegressor() if self.regressor is None else self.regressor
        if isinstance(regressor, type) or not hasattr(regressor, "predict"):
            raise LadarError(f"regressor must be a scikit-learn regressor, not {regressor!r}.")
        template = clone(regressor)
        seed = int(np.random.default_rng(self.random_state).integers(2**31))
        unseeded = {
            name: seed
            for name, value in template.get_params().items()
            if name.endswith("random_state") and value is None
        }
        return template.set_params(**unseeded)

    def _local_fits(self, sample: Calibration, progress: Progress) -> Floats:
        from sklearn.neighbors import NearestNeighbors  # Slow to import.

        table, cells = sample.table(), CrpsCells.of(sample, self.tail)
        search = NearestNeighbors(n_neighbors=self.n_neighbors).fit(table)
        below, above = (sample.weights[:, None] * part for part in (cells.below, cells.above))
        fits = []
        for rows in blocks(len(sample), max(CELL_LEVELS.size, self.n_neighbors // 8)):
            progress(0.5 * rows.start / len(sample), "Fitting neighbourhoods")
            near = search.kneighbors_graph(table[rows])
            fits.append(minimise_crps(self.family, CrpsCells(near @ below, near @ above)))
        return np.concatenate(fits)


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
