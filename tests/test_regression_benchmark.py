"""The regression benchmark's own arithmetic. Its peers and its data are not needed."""

import numpy as np
import pandas as pd
import pytest
import scoringrules
from scipy import stats

from benchmarks.regression.scoring import LEVELS, judge


def test_scores_from_quantiles_are_those_of_the_distribution():
    rng = np.random.default_rng(0)
    X = pd.DataFrame({"x": rng.random(20_000), "site": pd.Categorical(["a", "b"] * 10_000)})
    y = rng.normal(0, np.where(X["x"] > 0.8, 2, 1))
    found = judge(np.tile(stats.norm.ppf(LEVELS), (len(y), 1)), X, y)
    assert found["crps"] == pytest.approx(scoringrules.crps_normal(y, 0.0, 1.0).mean(), rel=1e-3)
    assert found["90"] == np.mean(np.abs(y) < stats.norm.ppf(0.95))
    assert found["99"] == np.mean(np.abs(y) < stats.norm.ppf(0.995))
    assert found["worst"] == pytest.approx(2 * stats.norm.cdf(1.645 / 2) - 1, abs=0.02)
