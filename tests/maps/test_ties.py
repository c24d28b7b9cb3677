"""Forecasts whose CDF jumps: tied members and quantiles, and mass on a bound."""

import numpy as np
import pytest
import scoringrules
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from matplotlib.figure import Figure
from scipy import stats

from ladar import Ensemble, Kumaraswamy, ParametricCurves, Quantiles, Reshaped, plot, scores

DRY = [[0] * 7 + [1, 3, 8]]
LEVELS = [0.1, 0.25, 0.5, 0.75, 0.9]
LARGER_OF_TWO = ParametricCurves(Kumaraswamy(), [[2, 1]])

tied_rows = st.sampled_from([2, 5, 30]).flatmap(
    lambda count: arrays(float, (3, count), elements=st.sampled_from([0, 0, 0.3, 1, 2.5, 7, 9]))
)
bounds = st.sampled_from([{}, {"lower": 0}, {"upper": 9}, {"lower": [0, 0, -1], "upper": 9}])


def test_a_bound_has_the_share_of_the_members_on_it():
    rain = Ensemble(DRY, lower=0)
    np.testing.assert_allclose(rain.sf([[-1e-9, 0, 1, 3, 8]]), [[1, 0.3, 0.225, 0.15, 0.075]])
    np.testing.assert_allclose(rain.pmf([[-1, 0, 1, 2, np.nan]]), [[0, 0.7, 0, 0, np.nan]])
    np.testing.assert_array_equal(rain.ppf([[0, 0.05, 0.69]]), 0)
    cloud = Ensemble([[0, 0, 0, 2, 5, 9, 9]], lower=0, upper=9)
    np.testing.assert_allclose(cloud.pmf([[0, 9]]), [[3 / 7, 2 / 7]])
    assert (cloud.cdf(9), cloud.ppf(0.72)) == (1, 9)


def test_members_may_all_lie_on_the_two_bounds():
    forecast = Ensemble([[0, 1, 1, 1]], lower=0, upper=1)
    np.testing.assert_allclose(forecast.cdf([[0, 0.5, 1]]), [[0.25, 0.25, 1]])
    assert (forecast.mean(), forecast.var()) == pytest.approx(stats.bernoulli(0.75).stats())


def test_a_tie_in_the_interior_spans_its_levels():
    for forecast, foot, top in [
        (Ensemble([[1, 2, 4, 4, 4, 6, 9]]), 3 / 8, 5 / 8),
        (Quantiles(LEVELS, [[1, 4, 4, 4, 9]]), 0.25, 0.75),
        (Quantiles(LEVELS, [[4, 4, 4, 5, 9]], lower=4), 0, 0.5),
        (Quantiles(LEVELS, [[1, 2, 3, 4, 4]], upper=4), 0.75, 1),
    ]:
        np.testing.assert_allclose(forecast.cdf([[4 - 1e-9, 4]]), [[foot, top]], atol=1e-7)
        assert forecast.pmf(4) == pytest.approx(top - foot)
        assert scores.log_score(forecast, 4) == pytest.approx(-np.log(top - foot))


@pytest.mark.parametrize("limits", [{}, {"lower": 3}, {"upper": 3}, {"lower": 0, "upper": 5}])
def test_a_constant_row_is_certain(limits):
    for base in (Ensemble([[3] * 4], **limits), Quantiles(LEVELS, [[3] * 5], **limits)):
        for forecast in (base, Reshaped(base, LARGER_OF_TWO)):
            np.testing.assert_array_equal(forecast.cdf([[2.9, 3, 4]]), [[0, 1, 1]])
            np.testing.assert_array_equal(forecast.ppf([[0, 0.5, 1]]), 3)
            assert (forecast.mean(), forecast.std(), forecast.pdf(3)) == (3, 0, 0)
            thrice, y = forecast[[0, 0, 0]], [1, 3, 4.5]
            np.testing.assert_allclose(scores.crps(thrice, y), [2, 0, 1.5])
            np.testing.assert_array_equal(scores.log_score(thrice, y), [np.inf, 0, np.inf])


def test_a_dry_day_is_scored_as_one():
    rain = Ensemble(DRY, lower=0)
    np.testing.assert_array_equal(scores.coverage(rain, 0, [[0.1, 0.5, 0.99]]), 1)
    assert scores.brier(rain, 0, 0) == pytest.approx(0.3**2)
    assert scores.pinball(rain, 0, 0.5) == 0
    assert scores.interval_score(rain, 0, 0.7) == pytest.approx(3)
    assert scores.log_score(rain, 0) == pytest.approx(-np.log(0.7))
    slope = (rain.cdf(2.001) - rain.cdf(1.999)) / 0.002
    assert scores.log_score(rain, 2) == pytest.approx(-np.log(slope), abs=1e-5)


def test_a_censored_normal_has_its_closed_forms():
    members = stats.norm(-0.3).ppf((np.arange(2000) + 0.5) / 2000).clip(min=0)
    y = np.array([0, 0.2, 1, 4])
    forecast = Ensemble([members] * 4, lower=0)
    np.testing.assert_allclose(forecast.cdf(y), stats.norm(-0.3).cdf(y), atol=1e-3)
    expected = scoringrules.crps_cnormal(y, -0.3, 1.0, lower=0.0)
    np.testing.assert_allclose(scores.crps(forecast, y), expected, atol=2e-3)


def test_a_large_ensemble_of_counts_keeps_every_tie():
    truth, y = stats.poisson(20), np.arange(10.0, 32)
    forecast = Ensemble([truth.ppf((np.arange(5000) + 0.5) / 5000)] * len(y))
    np.testing.assert_allclose(forecast.pmf(y), truth.pmf(y), atol=5e-4)
    np.testing.assert_allclose(
        scores.crps(forecast, y), scoringrules.crps_poisson(y, 20), atol=5e-3
    )


def test_a_map_reshapes_a_mass():
    forecast = Reshaped(Ensemble(DRY, lower=0), LARGER_OF_TWO)
    np.testing.assert_allclose([forecast.pmf(0), forecast.sf(0)], [[0.49], [0.51]])
    assert Reshaped(forecast, LARGER_OF_TWO).pmf(0) == pytest.approx(0.7**4)
    assert forecast.transport(0) == 0
    draws = forecast.rvs(20_000, random_state=0)
    assert np.mean(draws == 0) == pytest.approx(0.49, abs=0.01)
    expected = scoringrules.crps_ensemble(2.0, draws[0])
    assert scores.crps(forecast, 2) == pytest.approx(expected, rel=0.03)


@given(members=tied_rows, bounds=bounds)
def test_a_quantile_is_where_the_cdf_passes_its_level(members, bounds):
    levels = np.array([[0.013, 0.21, 0.52, 0.77, 0.99]])
    own = np.linspace(0.05, 0.95, members.shape[1])
    for forecast in (Ensemble(members, **bounds), Quantiles(own, members, **bounds)):
        y = forecast.ppf(levels)
        top = forecast.cdf(y)
        assert ((top - forecast.pmf(y) < levels + 1e-6) & (levels - 1e-6 < top)).all()
        assert (np.diff(forecast.cdf(np.arange(-20, 110)[None] / 10)) >= 0).all()
        assert np.isfinite([forecast.std(), scores.crps(forecast, 1)]).all()
        assert not np.isnan(forecast.logpdf([[-5, 0, 0.5, 1, 9, 20]])).any()


@given(members=tied_rows, bounds=bounds)
def test_a_row_without_ties_is_the_same_beside_rows_with_them(members, bounds):
    members[2] = np.linspace(1, 2.9, members.shape[1]) ** 2
    own = {side: np.broadcast_to(bound, 3)[2] for side, bound in bounds.items()}
    beside, alone = Ensemble(members, **bounds)[2], Ensemble(members[2:], **own)
    y = np.linspace(-2, 10, 49)[None]
    np.testing.assert_allclose(beside.cdf(y), alone.cdf(y), rtol=1e-12)
    np.testing.assert_allclose(beside.pdf(y), alone.pdf(y), rtol=1e-12)
    assert not beside.pmf(np.hstack([y, beside.joints()])).any()


def test_the_plot_of_densities_shows_a_mass():
    ax = plot.densities(Reshaped(Ensemble(DRY, lower=0), LARGER_OF_TWO), ax=Figure().subplots())
    dots = [line.get_xydata()[0] for line in ax.figure.axes[1].lines]
    np.testing.assert_allclose(dots, [[0, 0.7], [0, 0.49]])
