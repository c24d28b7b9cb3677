"""The paper's two-step semiparametric map: a fit to each case's neighbours, then a regression."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from sklearn.base import clone
from sklearn.utils.validation import has_fit_parameter
lazy from sklearn.ensemble import GradientBoostingRegressor
lazy from sklearn.neighbors import NearestNeighbors

from ladar.errors import LadarError
from ladar.maps.arrays import Floats, blocks
from ladar.maps.curves import ParametricCurves
from ladar.maps.estimators.calibration import Calibration, flatten
from ladar.maps.estimators.estimator import MapEstimator, Progress
from ladar.maps.estimators.losses import (
    CELL_LEVELS,
    CrpsCells,
    minimise_crps,
    to_parameters,
)
from ladar.maps.families import KUMARASWAMY, Family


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
        table, cells = sample.table(), CrpsCells.of(sample, self.tail)
        search = NearestNeighbors(n_neighbors=self.n_neighbors).fit(table)
        below, above = (sample.weights[:, None] * part for part in (cells.below, cells.above))
        fits = []
        for rows in blocks(len(sample), max(CELL_LEVELS.size, self.n_neighbors // 8)):
            progress(0.5 * rows.start / len(sample), "Fitting neighbourhoods")
            near = search.kneighbors_graph(table[rows])
            fits.append(minimise_crps(self.family, CrpsCells(near @ below, near @ above)))
        return np.concatenate(fits)
