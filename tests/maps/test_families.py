import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats

from ladar import Beta, Family, Kumaraswamy, LocalMap, NetworkMap, ParametricCurves

ALPHA = np.array([[0, 1e-12, 0.01, 0.3, 0.5, 0.8, 0.999, 1]])
INNER = ALPHA[:, 1:-1]
parameters = st.floats(-2, 2).map(np.exp)
extreme_parameters = st.floats(-5, 5).map(np.exp)
families = pytest.mark.parametrize("family", [Kumaraswamy(), Beta()])


@given(a=parameters, b=parameters)
def test_kumaraswamy_has_its_closed_forms(a, b):
    curve = ParametricCurves(Kumaraswamy(), [[a, b]])
    density = a * b * INNER ** (a - 1) * (1 - INNER**a) ** (b - 1)
    np.testing.assert_allclose(curve.cdf(ALPHA), 1 - (1 - ALPHA**a) ** b, atol=1e-12)
    np.testing.assert_allclose(curve.pdf(INNER), density, rtol=1e-9)
    np.testing.assert_allclose(
        curve.ppf(ALPHA), (-special.expm1(special.log1p(-ALPHA) / b)) ** (1 / a), rtol=1e-9
    )


@given(a=parameters, b=parameters)
def test_beta_is_scipy_s(a, b):
    # scipy loses digits of a tiny quantile when a parameter is within rounding of 1, but not 1.
    a, b = round(a, 6), round(b, 6)
    curve, expected = ParametricCurves(Beta(), [[a, b]]), stats.beta(a, b)
    np.testing.assert_allclose(curve.cdf(ALPHA), expected.cdf(ALPHA), rtol=1e-9)
    np.testing.assert_allclose(curve.pdf(INNER), expected.pdf(INNER), rtol=1e-9)
    np.testing.assert_allclose(curve.ppf(ALPHA), expected.ppf(ALPHA), rtol=1e-7)


@families
@given(a=extreme_parameters, b=extreme_parameters)
def test_far_tails_rise_and_invert(family, a, b):
    far = np.geomspace(0.01, 1e6, 150)
    logit = np.r_[-far[::-1], far][None]
    curve = ParametricCurves(family, [[a, b]])
    warped = curve.warp(logit)
    assert (np.diff(warped) > 0).all()
    assert np.isfinite(curve.log_density(logit)).all()
    np.testing.assert_allclose(curve.unwarp(warped), logit, rtol=1e-6, atol=1e-6)


@families
def test_the_density_at_the_ends_is_its_limit(family):
    curves = ParametricCurves(family, [[1, 1], [2, 0.5]])
    np.testing.assert_allclose(curves.pdf([[0, 1]]), [[1, 1], [0, np.inf]])


class OddsRatio(Family):
    """Multiplies the odds of the outcome being higher by `ratio`."""

    names = ("ratio",)

    def warp(self, logit, ratio):
        return logit - np.log(ratio)

    def unwarp(self, logit, ratio):
        return logit + np.log(ratio)

    def log_density(self, logit, ratio):
        return stats.logistic.logpdf(logit - np.log(ratio)) - stats.logistic.logpdf(logit)


@pytest.mark.parametrize(
    "estimator", [NetworkMap(family=OddsRatio()), LocalMap(family=OddsRatio(), n_neighbors=100)]
)
def test_a_new_family_is_one_small_class(estimator):
    rng = np.random.default_rng(0)
    X, pit = rng.normal(size=(600, 1)), special.expit(rng.logistic(np.log(3), size=600))
    assert np.median(estimator.fit(X, pit).predict(X).parameters) == pytest.approx(3, rel=0.25)
