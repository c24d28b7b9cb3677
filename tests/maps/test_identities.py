"""The paper's identities, as properties of every fitted estimator."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, special, stats

from ladar import Reshaped, scores

# Wider than the features of the fit, which lie in [-1, 1].
points = st.tuples(st.floats(-2, 2), st.floats(-2, 2)).map(lambda x: np.array([x]))
normals = st.builds(stats.norm, st.floats(-100, 100), st.floats(0.1, 30))
bases = normals | st.sampled_from([stats.gamma(3, scale=2), stats.logistic(5, 2)])
few = settings(max_examples=12)


@few
@given(x=points)
def test_the_curve_is_a_proper_cdf_with_a_density(fitted, x):
    curve, alpha = fitted.predict(x), np.linspace(0, 1, 201)[None]
    cdf = curve.cdf(alpha)[0]
    assert (cdf[0], cdf[-1]) == (0, 1)
    assert (np.diff(cdf) > 0).all()
    density = curve.pdf(alpha[:, 1:-1])
    assert np.isfinite(density).all()
    assert (density > 0).all()


@few
@given(x=points, base=bases)
def test_the_density_integrates_to_the_cdf(fitted, x, base):
    forecast = fitted.reshape(x, base)
    y = np.linspace(*base.ppf([0.001, 0.999]), 2001)[None]
    area = integrate.cumulative_simpson(forecast.pdf(y), x=y[0], initial=0)
    np.testing.assert_allclose(area, forecast.cdf(y) - forecast.cdf(y[0, 0]), atol=2e-5)


@few
@given(x=points, base=bases, level=st.floats(1e-9, 1 - 1e-9))
def test_the_quantile_inverts_the_cdf(fitted, x, base, level):
    forecast = fitted.reshape(x, base)
    quantile = forecast.ppf(level)
    assert forecast.cdf(quantile) == pytest.approx(level, rel=1e-6)
    assert forecast.sf(quantile) == pytest.approx(1 - level, rel=1e-6)


@few
@given(x=points, base=bases, level=st.floats(0.01, 0.99))
def test_both_forms_of_the_transport_map_agree(fitted, x, base, level):
    forecast, y = fitted.reshape(x, base), base.ppf(level)
    moved = forecast.transport(y)
    assert moved == pytest.approx(base.ppf(fitted.predict(x).ppf(level)), abs=1e-4 * base.std())
    assert forecast.cdf(moved) == pytest.approx(level)


@few
@given(x=points, base=normals)
def test_both_forms_of_the_ise_agree(fitted, x, base):
    truth = stats.gumbel_r(base.mean(), 0.7 * base.std())
    logit = np.linspace(-30, 30, 6001)
    p = special.expit(logit)
    u = base.ppf(p)
    integrand = (fitted.predict(x).cdf(p[None])[0] - truth.cdf(u)) ** 2 / base.pdf(u)
    over_probabilities = np.trapezoid(integrand * p * (1 - p), logit)
    assert scores.ise(fitted.reshape(x, base), truth) == pytest.approx(over_probabilities, rel=2e-3)


@few
@given(x=points, base=bases)
def test_the_identity_map_changes_nothing(fitted, x, base):
    identity = fitted.predict(x).shrink(0)
    forecast, levels = Reshaped(base, identity), np.array([[1e-6, 0.2, 0.5, 0.9, 1 - 1e-6]])
    y = base.ppf(levels)
    np.testing.assert_allclose(forecast.cdf(y), levels, rtol=1e-7)
    np.testing.assert_allclose(forecast.pdf(y), base.pdf(y), rtol=1e-7)
    np.testing.assert_allclose(forecast.transport(y), y, atol=1e-7 * base.std())
    assert forecast.mean() == pytest.approx(base.mean(), abs=1e-6 * base.std())
    assert forecast.std() == pytest.approx(base.std(), rel=1e-6)
    assert identity.lds() < 1e-20
    assert identity.reading() == "no fault found"


@few
@given(x=points)
def test_the_far_tails_are_finite_and_monotone(fitted, x):
    forecast, far = fitted.reshape(x, stats.norm()), np.geomspace(1, 1000, 200)[None]
    for log_tail in (forecast.logsf(far), forecast.logcdf(-far)):
        assert np.isfinite(log_tail).all()
        assert (np.diff(log_tail) < 0).all()
    assert np.isfinite(forecast.logpdf(np.hstack([-far, far]))).all()


@few
@given(x=points)
def test_moments_are_those_of_the_density(fitted, x):
    forecast, y = fitted.reshape(x, stats.norm()), np.linspace(-25, 25, 5001)
    density = forecast.pdf(y[None])[0]
    mean = np.trapezoid(y * density, y)
    assert forecast.mean() == pytest.approx(mean, abs=5e-3)
    assert forecast.var() == pytest.approx(np.trapezoid((y - mean) ** 2 * density, y), rel=1e-2)
