import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import integrate, stats

from ladar import Ensemble, Kumaraswamy, ParametricCurves, Quantiles, Reshaped
from ladar.errors import LadarError

LEVELS = np.array([0.05, 0.25, 0.5, 0.75, 0.95])
rows = arrays(float, (2, 5), elements=st.integers(1, 99), unique=True)
bounds = st.sampled_from([{}, {"lower": 0}, {"upper": [100, np.inf]}, {"lower": 0, "upper": 100}])


@given(values=rows, bounds=bounds)
def test_each_quantile_keeps_its_level_with_or_without_bounds(values, bounds):
    forecast = Quantiles(LEVELS, values, **bounds)
    np.testing.assert_allclose(forecast.ppf(LEVELS[None]), np.sort(values), atol=1e-6)
    levels = np.array([[0.001, 0.02, 0.6, 0.98, 0.999]])
    np.testing.assert_allclose(forecast[0].cdf(forecast[0].ppf(levels)), levels, rtol=0.02)


def test_the_quantiles_of_a_logistic_give_it_back_whole():
    truth, y = stats.logistic(3, 2), np.linspace(-40, 40, 17)[None]
    forecast = Quantiles(LEVELS, [truth.ppf(LEVELS)])
    np.testing.assert_allclose(forecast.logpdf(y), truth.logpdf(y), rtol=1e-6)
    assert forecast.var() == pytest.approx(truth.var(), rel=1e-5)


def test_bounds_hold_all_the_mass_under_any_map():
    base = Quantiles(LEVELS, [[10, 14, 20, 26, 29]], lower=0, upper=35)
    forecast = Reshaped(base, ParametricCurves(Kumaraswamy(), [[0.8, 0.9]]))
    np.testing.assert_array_equal(forecast.cdf([[-1, 0, 35, 36]]), [[0, 0, 1, 1]])
    np.testing.assert_array_equal(forecast.pdf([[-1, 36]]), 0)
    np.testing.assert_array_equal(forecast.interval(1), [[0], [35]])
    y = np.linspace(0, 35, 7001)
    area = integrate.cumulative_simpson(forecast.pdf(y[None]), x=y, initial=0)
    np.testing.assert_allclose(area, forecast.cdf(y[None]), atol=1e-4)


def test_an_ensemble_of_positive_members_can_be_kept_positive():
    members = np.random.default_rng(0).exponential(size=(50, 10))
    assert Ensemble(members).cdf(0).mean() > 0.02
    assert (Ensemble(members, lower=0).cdf(0) == 0).all()
    assert (Ensemble(members, lower=0).rvs(100, random_state=0) >= 0).all()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"levels": [5, 50, 95]}, "rise strictly between 0 and 1"),
        ({"levels": [0, 0.5, 0.9]}, "rise strictly between 0 and 1"),
        ({"levels": [0.9, 0.5, 0.1]}, "rise strictly between 0 and 1"),
        ({"values": [1, 2, 3]}, r"shape \(n, 3\), not \(3,\)"),
        ({"values": [[1, 2, 3], [1, np.nan, 3]]}, "values has NaN or infinity in row 1"),
        ({"lower": 2}, "values in row 0 pass lower or upper"),
        ({"lower": 5, "upper": 0}, "lower must be less than upper"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(LadarError, match=message):
        Quantiles(**{"levels": [0.1, 0.5, 0.9], "values": [[1, 2, 3]]} | arguments)
