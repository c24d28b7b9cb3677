import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import optimize
from scipy.special import ndtr, ndtri

from ladar import Kumaraswamy, ParametricCurves, SinhArcsinh
from ladar.maps.curves import LDS_LEVELS
from ladar.maps.nearest import kumaraswamy_with, nearest_kumaraswamy
from ladar.maps.readings import Bends


@given(st.floats(-2, 2), st.floats(-1.1, 1.1))
def test_the_curve_has_the_quantiles_that_were_asked_for(shift, stretch):
    ((a, b),) = kumaraswamy_with(Bends(np.array([shift]), np.array([stretch]))).parameters
    # Kumaraswamy's quantile function, in closed form.
    quantiles = (-np.expm1(np.log(ndtr([1.0, -1.0])) / b)) ** (1 / a)
    wanted = shift + np.exp(stretch) * np.array([-1, 1])
    np.testing.assert_allclose(ndtri(quantiles), wanted, atol=1e-5)


@given(a=st.floats(0.3, 4), b=st.floats(0.3, 4))
def test_a_kumaraswamy_curve_is_its_own_nearest(a, b):
    nearest = nearest_kumaraswamy(ParametricCurves(Kumaraswamy(), [[a, b]]))
    np.testing.assert_allclose(nearest.parameters, [[a, b]], rtol=1e-5)


@pytest.mark.parametrize("parameters", [[1, 1, 1, 0.5], [2, 0.6, 1.5, 0.8], [0.4, 1.5, 0.7, 1.3]])
def test_no_optimiser_finds_one_that_is_much_nearer(parameters):
    curve = ParametricCurves(SinhArcsinh(), [parameters])

    def gaps(shape):
        return (1 - (1 - LDS_LEVELS ** shape[0]) ** shape[1] - curve.cdf(LDS_LEVELS))[0]

    best = optimize.least_squares(gaps, [1, 1], bounds=(0, np.inf))
    assert (gaps(nearest_kumaraswamy(curve).parameters[0]) ** 2).sum() / 2 < 1.02 * best.cost


@given(st.tuples(st.floats(-6, 6), st.floats(-3, 3), st.floats(-1.5, 1.5), st.floats(-1.2, 1.2)))
@example((0, 3, 0, -1))  # so steep that a whole step overshoots
def test_any_curve_has_one_on_its_own_side_of_the_diagonal(logs):
    curve = ParametricCurves(SinhArcsinh(), np.exp([logs]))
    wanted, nearest = curve.cdf(LDS_LEVELS), nearest_kumaraswamy(curve).cdf(LDS_LEVELS)
    assert np.mean((nearest - wanted) ** 2) <= curve.lds().item() + 1e-6
