import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from ladar import NetworkMap, ParametricCurves, Reshaped, SinhArcsinh

Y = np.linspace(-4, 4, 17)[None]
shapes = st.tuples(st.floats(-2, 2), st.floats(0.3, 3), st.floats(-1, 1), st.floats(0.4, 2))


def curve(mu, s, epsilon, delta):
    return ParametricCurves(SinhArcsinh(), [[np.exp(mu), s, np.exp(epsilon), delta]])


@given(shapes)
def test_over_a_normal_it_is_the_distribution_of_jones_and_pewsey(shape):
    mu, s, epsilon, delta = shape
    forecast, x = Reshaped(stats.norm(), curve(*shape)), (Y - mu) / s
    angle = delta * np.arcsinh(x) - epsilon
    log_slope = np.log(delta * np.cosh(angle) / (s * np.sqrt(1 + x**2)))
    np.testing.assert_allclose(forecast.cdf(Y), stats.norm.cdf(np.sinh(angle)), atol=1e-12)
    expected = stats.norm.logpdf(np.sinh(angle)) + log_slope
    np.testing.assert_allclose(forecast.logpdf(Y), expected, rtol=1e-7, atol=1e-9)


def test_without_skew_or_weight_it_moves_and_scales_a_normal():
    forecast = Reshaped(stats.norm(50, 10), curve(0.5, 2, 0, 1))
    np.testing.assert_allclose(forecast.ppf([[0.01, 0.7]])[0], stats.norm.ppf([0.01, 0.7], 55, 20))


@given(shapes)
def test_far_tails_rise_and_invert(shape):
    far = np.geomspace(0.01, 1e6, 100)
    logit, one = np.r_[-far[::-1], far][None], curve(*shape)
    warped = one.warp(logit)
    assert (np.diff(warped) > 0).all()
    assert np.isfinite(one.log_density(logit)).all()
    np.testing.assert_allclose(one.unwarp(warped), logit, rtol=1e-6, atol=1e-6)


def test_the_diagonal_has_a_density_of_1_to_its_ends():
    np.testing.assert_allclose(curve(0, 1, 0, 1).pdf([[0, 1e-300, 0.5, 1]]), 1)


def test_the_paper_s_network_takes_the_family():
    rng = np.random.default_rng(0)
    X, y = rng.normal(size=(1500, 1)), rng.laplace(size=1500)
    fitted = NetworkMap(family=SinhArcsinh(), patience=5).fit(X, y, base=stats.norm())
    quantile = fitted.reshape([[0]], stats.norm()).ppf(0.99)
    assert quantile == pytest.approx(stats.laplace.ppf(0.99), rel=0.15)
