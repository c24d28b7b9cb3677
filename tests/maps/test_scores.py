import numpy as np
import pytest
import scoringrules
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from ladar import Kumaraswamy, ParametricCurves, Reshaped, scores
from ladar.errors import LadarError

outcomes = st.floats(-300, 300)


@given(y=outcomes, mean=st.floats(-50, 50), sd=st.floats(0.5, 30))
def test_crps_of_a_normal(y, mean, sd):
    expected = scoringrules.crps_normal(y, mean, sd)
    assert scores.crps(stats.norm(mean, sd), y) == pytest.approx(expected, rel=1e-6)


@given(y=outcomes)
def test_crps_of_skewed_and_heavy_tailed_forecasts(y):
    gamma, student = stats.gamma(2, scale=10), stats.t(3, scale=10)
    assert scores.crps(gamma, y) == pytest.approx(scoringrules.crps_gamma(y, 2, 0.1), rel=1e-5)
    assert scores.crps(student, y) == pytest.approx(scoringrules.crps_t(y, 3, 0, 10), rel=1e-5)


@given(y=st.floats(-4, 4), edge=st.floats(-3, 3))
def test_tail_weighted_crps_is_the_crps_of_the_censored_forecast(y, edge):
    upper = scores.crps(stats.norm(), y, lower=edge)
    expected = scoringrules.crps_cnormal(max(y, edge), 0, 1, lower=edge)
    assert upper == pytest.approx(expected, abs=1e-7)
    lower = scores.crps(stats.norm(), y, upper=edge)
    assert lower + upper == pytest.approx(scores.crps(stats.norm(), y), abs=1e-7)


@pytest.mark.parametrize(("a", "b"), [(0.3, 0.4), (0.7, 2), (6, 20)])
def test_crps_of_a_reshaped_forecast_is_its_integral(a, b):
    def cdf(t):
        return -np.expm1(b * np.log(-np.expm1(a * stats.norm.logcdf(t))))

    expected = integrate.quad(lambda t: (cdf(t) - (t >= 0.7)) ** 2, -15, 15, points=[0.7])[0]
    forecast = Reshaped(stats.norm(), ParametricCurves(Kumaraswamy(), [[a, b]]))
    assert scores.crps(forecast, 0.7) == pytest.approx(expected, rel=1e-6)


def test_pinball_and_brier():
    base, y = stats.norm([0, 1, 2], 2), np.array([1.0, -3.0, 2.5])
    expected = scoringrules.quantile_score(y, base.ppf(0.9), 0.9)
    np.testing.assert_allclose(scores.pinball(base, y, 0.9), expected)
    expected = scoringrules.brier_score(1.0 * (y > 1), base.sf(1))
    np.testing.assert_allclose(scores.brier(base, y, 1), expected)


def test_crps_is_the_integral_of_pinball_and_of_brier():
    base, y = stats.norm([0, 1], 2), [1.0, -3.0]
    levels, thresholds = np.arange(0.00025, 1, 0.0005), np.arange(-19.9995, 20, 0.001)
    crps = scores.crps(base, y)
    np.testing.assert_allclose(2 * scores.pinball(base, y, levels[None]).mean(1), crps, rtol=1e-4)
    np.testing.assert_allclose(
        scores.brier(base, y, thresholds[None]).sum(1) / 1000, crps, rtol=1e-4
    )


@given(shift=st.floats(-20, 20), sd=st.floats(0.2, 5))
def test_ise_of_two_normals(shift, sd):
    # Half the energy distance, whose cross term is the mean of a folded normal.
    spread = np.hypot(1, sd)
    expected = stats.foldnorm(abs(shift) / spread, scale=spread).mean() - (1 + sd) / np.sqrt(np.pi)
    assert scores.ise(stats.norm(shift, sd), stats.norm()) == pytest.approx(expected, abs=1e-6)


def test_an_unknown_outcome_scores_nan():
    base, y = stats.norm(), [np.nan, 0]
    for score in (scores.crps, scores.log_score):
        assert list(np.isnan(score(base, y))) == [True, False]
    for score in (scores.pinball, scores.brier, scores.interval_score, scores.coverage):
        assert list(np.isnan(score(base, y, 0.5))) == [True, False]


@pytest.mark.parametrize(
    ("score", "message"),
    [
        (lambda: scores.crps(stats.norm([0, 0]), [1, 2, 3]), r"must have shape \(3,\)"),
        (lambda: scores.crps(stats.norm(), np.inf), "y must be finite"),
        (lambda: scores.crps(stats.norm(), 0, lower=2, upper=1), "lower must be less than upper"),
        (lambda: scores.pinball(stats.norm(), 0, 1), "strictly between 0 and 1"),
        (lambda: scores.interval_score(stats.norm(), 0, 1), "confidence must be under 1"),
        (lambda: scores.coverage(stats.norm(), 0, 90), "confidence must lie between 0 and 1"),
        (lambda: scores.ise(np.eye(2), np.eye(3)), "forecast has 2 cases, but 3"),
    ],
)
def test_bad_arguments_are_named(score, message):
    with pytest.raises(LadarError, match=message):
        score()


def test_the_log_and_interval_scores_are_scoringrules_own():
    base, y = stats.norm([0, 1, 2], 2), np.array([1.0, -3.0, 9.5])
    np.testing.assert_allclose(scores.log_score(base, y), scoringrules.logs_normal(y, [0, 1, 2], 2))
    expected = scoringrules.interval_score(y, *base.interval(0.8), 0.2)
    np.testing.assert_allclose(scores.interval_score(base, y, 0.8), expected)


def test_coverage_counts_the_outcomes_in_each_central_range():
    covered = scores.coverage(stats.norm(), [-2, -1, 0, 2, 3], [[0.5, 0.9, 0.99]])
    np.testing.assert_array_equal(covered.sum(axis=0), [1, 2, 4])
