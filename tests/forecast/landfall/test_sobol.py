import numpy as np
from scipy.stats import qmc

from ladar.forecast.landfall.sobol import sobol_points


def test_the_points_are_scipys():
    np.testing.assert_array_equal(sobol_points(128, 15), qmc.Sobol(15, scramble=False).random(128))
