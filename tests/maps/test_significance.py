import numpy as np
import pandas as pd
import pytest
from scipy import stats

from ladar import calibration_test
from ladar.errors import LadarError

# Each leaves the pooled PIT values nearly uniform, but for the last.
FAULTS = {
    "slope": lambda X, z: 0.3 * X[:, 0] + 0.95 * z,
    "spread": lambda X, z: z * np.exp(0.25 * X[:, 1] - 0.03),
    "bowl": lambda X, z: 0.25 * (X[:, 2] ** 2 - 1) + 0.95 * z,
    "interaction": lambda X, z: 0.5 * np.tanh(2 * X[:, 0] * X[:, 1]) + 0.93 * z,
    "bias": lambda X, z: z + 0.2,
}


def test_p_values_are_uniform_on_a_calibrated_forecast():
    rng = np.random.default_rng(0)
    pvalues = [calibration_test(rng.normal(size=(80, 2)), rng.random(80)).pvalue for _ in range(80)]
    assert stats.kstest(pvalues, "uniform").pvalue > 0.01


def test_groups_keep_repeated_outcomes_from_counting_as_evidence():
    rng, groups = np.random.default_rng(0), np.repeat(np.arange(30), 8)
    samples = [(rng.normal(size=(30, 2))[groups], rng.random(30)[groups]) for _ in range(20)]
    assert np.mean([calibration_test(*s, groups=groups).pvalue < 0.05 for s in samples]) <= 0.15
    assert np.mean([calibration_test(*s).pvalue < 0.05 for s in samples]) > 0.9


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_anywhere_is_found(fault):
    rng = np.random.default_rng(0)
    X = rng.normal(size=(1000, 4))
    result = calibration_test(X, FAULTS[fault](X, rng.normal(size=1000)), base=stats.norm())
    assert 0 < result.pvalue < 0.01


@pytest.mark.parametrize("where", ["gap", "category"])
def test_a_fault_is_found_in_a_category_or_where_a_value_is_missing(where):
    rng = np.random.default_rng(0)
    odd, x = rng.random(3000) < 0.2, rng.normal(size=3000)
    column = np.where(odd, np.nan, x) if where == "gap" else np.where(odd, "hill", "plain")
    y = rng.normal(np.where(odd, 0.24, -0.06))
    assert calibration_test(pd.DataFrame({"site": column}), y, base=stats.norm()).pvalue < 0.01
    assert calibration_test(x[:, None], y, base=stats.norm()).pvalue > 0.01


def test_too_few_groups_are_refused():
    with pytest.raises(LadarError, match="at least 6 groups"):
        calibration_test(np.eye(20), np.full(20, 0.5), groups=np.arange(20) % 5)
