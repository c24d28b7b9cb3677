"""Scipy's distributions as bases, out to where scipy's own tails give out."""

import warnings

import numpy as np
import pytest
from scipy import integrate, special, stats
from scipy.stats._distr_params import distcont

from ladar import DensityGrid, Distribution, Kumaraswamy, ParametricCurves, Reshaped, scores
from ladar.errors import LadarError

# The diagonal, and a curve whose density is infinite at both ends.
CURVES = ParametricCurves(Kumaraswamy(), [[1, 1], [0.6, 0.6]])

# Scipy finds their quantiles or CDFs one at a time, which takes up to minutes.
SLOW = """argus dpareto_lognorm exponnorm foldcauchy foldnorm gausshyper genhyperbolic geninvgauss
    irwinhall ksone kstwo levy_stable norminvgauss recipinvgauss rel_breitwigner studentized_range
    vonmises vonmises_line"""
LAWS = {name: shapes for name, shapes in reversed(distcont) if name not in SLOW.split()}


@pytest.mark.parametrize("name", sorted(LAWS))
def test_any_of_scipy_s_distributions_reshapes_soundly(name):
    base = getattr(stats, name)(*LAWS[name])
    low, high = base.ppf([0.01, 0.99])
    away = (high - low) * np.geomspace(0.01, 100, 20)
    ends = [end for end in base.support() if np.isfinite(end)]
    y = np.sort([*low - away, *high + away, *ends])[None]
    with warnings.catch_warnings(action="ignore"):
        mean, variance, log_base = base.mean(), base.var(), base.logpdf(y)[0]

    forecast = Reshaped(base, CURVES)
    same, widened = forecast.logpdf(y)
    np.testing.assert_allclose(same, log_base, rtol=1e-9, atol=1e-9)
    assert (np.abs(widened[np.isfinite(log_base)]) < np.inf).all()
    assert (widened[log_base < 10] < 15).all()
    assert (np.diff(forecast.cdf(y)) >= -1e-12).all()
    assert np.isfinite(scores.crps(forecast, high)).all()
    if np.isfinite(variance):
        assert forecast[0].mean() == pytest.approx(mean, abs=1e-4 * variance**0.5)
        assert forecast[0].var() == pytest.approx(variance, rel=2e-4)


def test_a_tail_that_scipy_rounds_to_nothing_is_recovered():
    # The square of a Rice variable is a noncentral chi-square, whose tail scipy keeps.
    y, rice = np.array([[8, 9.5, 10.2, 15, 25]]), Distribution(stats.rice(2))
    expected = stats.ncx2(2, 4).logsf(y**2)
    np.testing.assert_allclose(rice.logsf(y), expected, rtol=1e-7)
    np.testing.assert_allclose(rice.from_logit(-expected), y, rtol=1e-4)


@pytest.mark.parametrize(("base", "y"), [(stats.rice(2), 10.2), (stats.skewnorm(10), -3.8)])
def test_the_density_is_the_slope_of_the_cdf_where_scipy_s_tail_underflows(base, y):
    forecast = Reshaped(base, CURVES[1])
    log_tail = forecast.logsf if y > 0 else forecast.logcdf
    slope = abs(log_tail(y + 1e-4) - log_tail(y - 1e-4)) / 2e-4
    assert forecast.logpdf(y) == pytest.approx(log_tail(y) + np.log(slope), abs=1e-3)


def test_a_grid_s_density_is_moderate_at_its_ends():
    grid = np.linspace(-5, 5, 201)
    forecast = Reshaped(DensityGrid(grid, [stats.norm.pdf(grid)] * 2), CURVES)
    np.testing.assert_allclose(np.trapezoid(forecast.pdf(grid[None]), grid), 1, atol=1e-3)


def test_moments_hold_where_a_map_moves_the_gap_between_two_modes():
    forecast = Reshaped(stats.dweibull(4), ParametricCurves(Kumaraswamy(), [[2, 0.7]]))
    y = np.linspace(-4, 4, 4001)
    density = forecast.pdf(y[None])[0]
    mean = integrate.simpson(y * density, x=y)
    assert forecast.mean() == pytest.approx(mean, abs=1e-5)
    assert forecast.var() == pytest.approx(integrate.simpson((y - mean) ** 2 * density, x=y), 1e-5)


def test_a_circular_distribution_is_taken_on_one_turn():
    np.testing.assert_allclose(Distribution(stats.vonmises(2)).cdf([[-9, 0, 9]]), [[0, 0.5, 1]])


NORMAL = stats.Normal(mu=[1.0, 3.0], sigma=2)


@pytest.mark.parametrize(
    ("newer", "frozen"),
    [
        (NORMAL, stats.norm([1, 3], 2)),
        (stats.Normal(), stats.norm()),
        (2 * NORMAL + 1, stats.norm([3, 7], 4)),
        (stats.exp(NORMAL / 4), stats.lognorm(0.5, scale=np.exp([0.25, 0.75]))),
        (stats.truncate(NORMAL, lb=0), stats.truncnorm([-0.5, -1.5], np.inf, [1, 3], 2)),
        (stats.make_distribution(stats.gamma)(a=[2.0, 5.0]), stats.gamma([2, 5])),
        (stats.Uniform(a=[-1.0, 0.0], b=5), stats.uniform([-1, 0], [6, 5])),
    ],
    ids=["normal", "standard", "scaled", "exp", "truncated", "made", "uniform"],
)
def test_scipy_s_newer_objects_serve_as_their_frozen_twins_do(newer, frozen):
    found, expected = (Reshaped(base, CURVES)[::-1] for base in (newer, frozen))
    y = expected.ppf([[0.001, 0.3, 0.99]])
    np.testing.assert_allclose(found.ppf([[0.001, 0.3, 0.99]]), y, rtol=1e-6)
    np.testing.assert_allclose(found.logpdf(y), expected.logpdf(y), rtol=1e-6)
    np.testing.assert_allclose(found[1].sf(y[1:]), expected[1].sf(y[1:]), rtol=1e-6)
    np.testing.assert_allclose(scores.crps(newer, 2), scores.crps(frozen, 2), rtol=1e-5)
    assert np.shape(newer.mean()) == np.shape(frozen.mean())  # It is left as it was.


def test_a_transformed_variable_s_cases_can_be_chosen_twice_and_in_any_order():
    means, rows = np.array([1.0, 3.0, 8.0]), [2, 0, 2, 2, 1]
    chosen = Distribution(2 * stats.Normal(mu=means, sigma=1))[rows]
    y = np.arange(10.0).reshape(5, 2)
    np.testing.assert_allclose(chosen.cdf(y), stats.norm(2 * means[rows, None], 2).cdf(y))


def test_a_mixture_of_far_modes_has_its_moments():
    parts = [stats.Normal(mu=0, sigma=1), stats.Normal(mu=30, sigma=1)]
    forecast = Distribution(stats.Mixture(parts, weights=[0.3, 0.7]))
    assert (forecast.mean(), forecast.var()) == pytest.approx((21, 190), rel=1e-5)
    assert forecast.cdf(1) == pytest.approx(0.3 * special.ndtr(1))


def test_the_median_and_the_interval_are_scipy_s():
    base = stats.gamma([2, 5], scale=3)
    np.testing.assert_allclose(Distribution(base).median(), base.median())
    np.testing.assert_allclose(Distribution(base).interval(0.9), base.interval(0.9))


@pytest.mark.parametrize(
    ("base", "message"),
    [
        (stats.poisson(3), "must be a continuous scipy distribution"),
        (stats.Normal(mu=0, sigma=[1, -1]), "parameters that scipy refuses in row 1"),
        (stats.Normal(mu=[[0, 1]], sigma=1), r"mu of base must have shape \(2,\)"),
    ],
)
def test_a_bad_distribution_is_named(base, message):
    with pytest.raises(LadarError, match=message):
        Distribution(base)
