import numpy as np
import pytest
from scipy import stats

from ladar.errors import LadarError
from ladar.forecast.storm_maps.stretch import shrink_shift
from ladar.maps import Kumaraswamy, ParametricCurves, Reshaped
from ladar.maps.sinh_arcsinh import SinhArcsinh
from tests.forecast.storm_maps.examples import LEVELS

CURVES = ParametricCurves(SinhArcsinh(), [[1.8, 0.7, 1.4, 0.6], [0.5, 1.2, 0.8, 1.1]])


@pytest.mark.parametrize("keep", [0, 0.3, 1])
def test_the_median_moves_a_share_of_the_way_and_the_shape_stays(keep):
    whole, shrunk = (
        Reshaped(stats.norm(80, 12), curves).ppf(LEVELS)
        for curves in (CURVES, shrink_shift(CURVES, keep))
    )
    np.testing.assert_allclose(shrunk[:, 2] - 80, keep * (whole[:, 2] - 80), atol=1e-6)
    np.testing.assert_allclose(np.diff(shrunk), np.diff(whole), atol=1e-6)


def test_another_family_is_refused():
    with pytest.raises(LadarError, match="sinh-arcsinh"):
        shrink_shift(ParametricCurves(Kumaraswamy(), [[1, 2]]), 0.5)
