import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import integrate, stats

from ladar import DensityGrid, Ensemble, Kumaraswamy, ParametricCurves, Reshaped, scores
from ladar.errors import LadarError

GRID = np.linspace(-8, 12, 401)
TRUTH = stats.norm([[0], [3]], [[1], [1.5]])
CURVES = ParametricCurves(Kumaraswamy(), [[1.5, 0.8], [0.8, 2]])
LEVELS = np.array([[0.01, 0.2, 0.5, 0.7, 0.99]])
FORMS = {
    "grid": DensityGrid(GRID, 7 * TRUTH.pdf(GRID)),
    "ensemble": TRUTH.ppf(np.random.default_rng(0).permutation(np.arange(1, 2000)) / 2000),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_one_forecast_reshapes_alike(form):
    forecast, expected = (
        Reshaped(FORMS[form], CURVES),
        Reshaped(stats.norm([0, 3], [1, 1.5]), CURVES),
    )
    y = expected.ppf(LEVELS)
    np.testing.assert_allclose(forecast.ppf(LEVELS), y, atol=5e-3)
    for method in ("cdf", "sf", "pdf", "transport"):
        found, wanted = (getattr(each, method)(y[:, 1:4]) for each in (forecast, expected))
        np.testing.assert_allclose(found, wanted, atol=5e-3)
    np.testing.assert_allclose(forecast.mean(), expected.mean(), atol=5e-3)
    np.testing.assert_allclose(forecast.std(), expected.std(), atol=1e-2)
    np.testing.assert_allclose(scores.crps(forecast, 2), scores.crps(expected, 2), atol=5e-3)
    np.testing.assert_allclose(forecast[1].ppf(0.5), y[1, 2], atol=5e-3)


def test_a_triangle_on_a_grid_is_exact():
    forecast, expected = DensityGrid([0, 1, 4], [[0, 1, 0]]), stats.triang(0.25, scale=4)
    y = np.array([[-1, 0, 0.5, 1, 3, 4 - 1e-9, 4, 9, np.nan]])
    np.testing.assert_allclose(forecast.cdf(y), expected.cdf(y))
    np.testing.assert_allclose(forecast.pdf(y), expected.pdf(y), rtol=1e-6)
    np.testing.assert_allclose(forecast.ppf([[0, 0.1, 0.9, 1]]), expected.ppf([[0, 0.1, 0.9, 1]]))
    assert forecast.sf(4 - 1e-9) == pytest.approx(1e-18 / 12, rel=1e-5, abs=0)
    assert (forecast.mean(), forecast.var()) == pytest.approx(expected.stats())


def test_two_modes_with_a_gap_have_the_right_moments():
    forecast = DensityGrid([0, 1, 2, 100, 101, 102], [[0, 3, 0, 0, 7, 0]])
    assert forecast.mean() == pytest.approx(71)
    assert forecast.var() == pytest.approx(0.21 * 100**2 + 1 / 6)


@pytest.mark.parametrize("base", [stats.expon(), DensityGrid([0, 1], [[1, 1]])])
def test_outside_the_support_there_is_no_density_and_nothing_moves(base):
    forecast = Reshaped(base, ParametricCurves(Kumaraswamy(), [[0.5, 0.5]]))
    assert (forecast.cdf(-1), forecast.pdf(-1), forecast.transport(-1)) == (0, 0, -1)
    assert forecast.ppf(0) == 0


@given(heights=arrays(float, (2, 6), elements=st.integers(0, 9)), level=st.floats(1e-6, 1 - 1e-6))
def test_a_grid_s_quantile_inverts_its_cdf(heights, level):
    assume(heights.any(axis=1).all())
    forecast = DensityGrid([0, 1, 3, 4, 8, 9], heights)
    np.testing.assert_allclose(forecast.cdf(forecast.ppf(level)), level, rtol=1e-6)


@given(members=arrays(float, (2, 7), elements=st.integers(-50, 50), unique=True))
def test_an_ensemble_passes_through_its_ranks_and_has_a_density(members):
    forecast, ordered = Ensemble(members), np.sort(members)
    np.testing.assert_allclose(forecast.cdf(ordered), [np.arange(1, 8) / 8] * 2, atol=1e-5)
    y = np.linspace(-60, 60, 60_001)
    area = integrate.cumulative_simpson(forecast.pdf(y[None]), x=y, initial=0)
    np.testing.assert_allclose(area + forecast.cdf([[-60]]), forecast.cdf(y[None]), atol=1e-3)


def test_shape_parameters_may_differ_by_case():
    base = stats.gamma([2, 5], scale=[1, 3])
    forecast = Reshaped(base, CURVES.shrink(0))
    np.testing.assert_allclose(forecast.cdf([1, 20]), base.cdf([1, 20]))
    np.testing.assert_allclose(forecast.mean(), [2, 15], rtol=1e-6)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: stats.norm, "must be a frozen continuous scipy distribution"),
        (lambda: stats.poisson(3), "must be a frozen continuous scipy distribution"),
        (lambda: np.zeros(2), "must be a frozen continuous scipy distribution"),
        (lambda: stats.norm(0, [1, 0]), "parameters that scipy refuses in row 1"),
        (lambda: stats.norm([0, np.nan]), "loc of base has NaN or infinity in row 1"),
        (lambda: np.eye(3), "base has 3 cases, but 2 are needed"),
        (lambda: [[1, 2], [3]], "must be an array of real numbers"),
        (lambda: Ensemble([[1], [2]]), "2 or more"),
        (lambda: DensityGrid([1, 0], np.ones((2, 2))), "strictly rising"),
        (lambda: DensityGrid([0, 1], np.ones((2, 3))), r"shape \(n, 2\)"),
        (lambda: DensityGrid([0, 1], [[1, 1], [0, 0]]), "all zero, in row 1"),
    ],
)
def test_a_bad_base_is_named(make, message):
    with pytest.raises(LadarError, match=message):
        Reshaped(make(), CURVES)
