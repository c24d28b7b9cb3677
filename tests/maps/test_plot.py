"""Each plot draws the numbers that it was given."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy import stats
from sklearn.linear_model import LinearRegression

from ladar import Kumaraswamy, LocalMap, ParametricCurves, Reshaped, plot
from ladar.errors import LadarError

# The larger of two draws, as the second case.
CURVES = ParametricCurves(Kumaraswamy(), [[1, 1], [2, 1]])


@pytest.fixture
def ax():
    return Figure().subplots()


@pytest.fixture(scope="module")
def diagnosis():
    rng = np.random.default_rng(0)
    X = rng.uniform(-1, 1, (400, 1))
    fitted = LocalMap(regressor=LinearRegression()).fit(X, rng.normal(X[:, 0]), base=stats.norm())
    return fitted.diagnose([[0.9], [0.2], [50]])


def drawn(ax, label):
    (artist,) = (child for child in ax.get_children() if child.get_label() == label)
    return artist


def test_the_pit_cdf_is_that_of_the_case(ax):
    assert plot.pit_cdf(CURVES, 1, ax=ax) is ax
    alpha, cdf = drawn(ax, "PIT-CDF").get_data()
    np.testing.assert_allclose(cdf, alpha**2)


def test_a_diagnosis_adds_its_band_and_reading(ax, diagnosis):
    plot.pit_cdf(diagnosis, ax=ax)
    corners = drawn(ax, "95% band").get_paths()[0].vertices
    middle = np.sort(corners[np.isclose(corners[:, 0], 0.5), 1])
    np.testing.assert_allclose(middle, np.ravel(diagnosis[0].band(0.5)))
    assert ax.get_title() == "The base forecast is too weak"
    assert plot.pit_cdf(diagnosis, 2, ax=ax).get_title() == "Unknown: the inputs are unfamiliar"


def test_densities_are_the_base_s_and_the_reshaped_one(ax):
    assert plot.densities(Reshaped(stats.norm([0, 10]), CURVES), 1, observed=12, ax=ax) is ax
    y, density = drawn(ax, "Reshaped").get_data()
    np.testing.assert_allclose(density, stats.skewnorm.pdf(y, 1, 10))
    np.testing.assert_allclose(drawn(ax, "Base").get_ydata(), stats.norm.pdf(y, 10))
    assert np.trapezoid(density, y) > 0.99
    assert drawn(ax, "Observed").get_xdata()[0] == 12


def test_the_lds_is_a_colour_and_an_unknown_case_has_none(ax, diagnosis):
    assert plot.lds(diagnosis, pd.Series([1, 2, 3], name="rain"), [4, 5, 6], ax=ax) is ax
    points = ax.collections[0]
    assert points.get_offsets().tolist() == [[2, 5], [1, 4]]
    np.testing.assert_array_equal(points.get_array(), diagnosis.curves.lds()[[1, 0]])
    assert drawn(ax, "Unknown").get_offsets().tolist() == [[3, 6]]
    assert ax.get_xlabel() == "rain"


def test_histograms_show_the_base_s_fault_and_its_repair(ax):
    y = np.r_[np.sqrt((np.arange(400) + 0.5) / 400), np.nan]
    assert plot.pit_histogram(Reshaped(stats.uniform(), CURVES[[1] * 401]), y, bins=2, ax=ax) is ax
    np.testing.assert_allclose(drawn(ax, "Base").get_data().values, [0.5, 1.5])
    np.testing.assert_allclose(drawn(ax, "Reshaped").get_data().values, [1, 1])
    # 1.96 standard errors of a share of one half, over that half.
    assert drawn(ax, "Calibrated").get_height() / 2 == pytest.approx(1.96 / 400**0.5, abs=0.005)


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda ax: plot.pit_cdf(CURVES, 2, ax=ax), "case is 2, but there are 2"),
        (lambda ax: plot.pit_cdf(stats.norm(), ax=ax), "from `diagnose` or `predict`"),
        (lambda ax: plot.densities(CURVES, ax=ax), "from `reshape`"),
        (lambda ax: plot.lds(CURVES, [1, 2, 3], [1, 2], ax=ax), r"x must have shape \(2,\)"),
        (lambda ax: plot.pit_histogram(stats.norm(), [np.nan], ax=ax), "outcome that is known"),
        (lambda ax: plot.pit_histogram(stats.norm(), [1], bins=0, ax=ax), "bins must be"),
    ],
)
def test_bad_arguments_are_named(ax, draw, message):
    with pytest.raises(LadarError, match=message):
        draw(ax)


def test_the_module_can_be_imported_by_its_public_name():
    script = "from ladar.plot import lds; import ladar.plot; assert ladar.plot is ladar.maps.plot"
    result = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert result.returncode == 0, result.stderr
