"""The exact PIT-CDF of a base forecast against a known truth."""

from typing import Self

import numpy as np
lazy from scipy.special import expit

from ladar.maps.arrays import Floats, Index
from ladar.maps.curves import ParametricCurves, PitCurves
from ladar.maps.estimators.losses import (
    CELL_LEVELS,
    CrpsCells,
    cell_edges,
    minimise_crps,
    to_parameters,
)
from ladar.maps.families import KUMARASWAMY
from ladar.maps.forecast import Forecast


class TrueCurves(PitCurves):
    """G(alpha) is the truth's CDF at the base forecast's alpha quantile."""

    def __init__(self, base: Forecast, truth: Forecast) -> None:
        self.base, self.truth = base, truth

    def __len__(self) -> int:
        return len(self.base)

    def __getitem__(self, index: Index) -> Self:
        return type(self)(self.base[index], self.truth[index])

    def _warp(self, logit: Floats) -> Floats:
        return self.truth.to_logit(self.base.from_logit(logit))

    def _unwarp(self, logit: Floats) -> Floats:
        return self.base.to_logit(self.truth.from_logit(logit))

    def _log_density(self, logit: Floats) -> Floats:
        y = self.base.from_logit(logit)
        return self.truth.log_density(y) - self.base.log_density(y)

    def best_kumaraswamy(self) -> ParametricCurves:
        """The curves with the least expected CRPS, and so the least ISE: what endless data give."""
        lengths, cdf = np.diff(cell_edges(self.base)), expit(self.warp(CELL_LEVELS[None]))
        expected = CrpsCells(below=lengths * (1 - cdf), above=lengths * cdf)
        return ParametricCurves(KUMARASWAMY, to_parameters(minimise_crps(KUMARASWAMY, expected)))
