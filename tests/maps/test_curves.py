import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import special, stats

from ladar import Kumaraswamy, ParametricCurves, Reshaped, empirical_pit_cdf
from ladar.errors import LadarError
from ladar.maps.curves import KNOTS, TabulatedCurves
from ladar.maps.readings import Bends

THREE = ParametricCurves(Kumaraswamy(), [[1, 1], [2, 1], [1, 2]])


def against_normal(mean, sd):
    """The PIT-CDF of a standard normal forecast, when the truth is another normal."""
    return TabulatedCurves(
        special.logit(stats.norm(mean, sd).cdf(stats.norm.ppf(special.expit(KNOTS))))
    )


def test_the_first_axis_is_cases():
    np.testing.assert_allclose(THREE.cdf(0.5), [0.5, 0.25, 0.75])
    np.testing.assert_allclose(THREE.cdf([0.1, 0.2, np.nan]), [0.1, 0.04, np.nan])
    np.testing.assert_allclose(THREE.cdf([[0.1, 0.2]]), [[0.1, 0.2], [0.01, 0.04], [0.19, 0.36]])
    np.testing.assert_allclose(THREE.cdf([[0.1], [0.2], [0.5]]), [[0.1], [0.04], [0.75]])


@pytest.mark.parametrize(
    ("index", "expected"),
    [(-1, [0.75]), (slice(1, None), [0.25, 0.75]), ([False, True, False], [0.25]), ([], [])],
)
def test_indexing_selects_cases(index, expected):
    np.testing.assert_allclose(THREE[index].cdf(0.5), expected)
    np.testing.assert_allclose(Reshaped(stats.norm([0, 0, 0]), THREE)[index].cdf(0), expected)


@pytest.mark.parametrize(
    ("alpha", "message"),
    [([0.1, 0.2], r"shape \(2,\), but there are 3 cases"), (95, "between 0 and 1, but holds 95")],
)
def test_a_bad_level_is_named(alpha, message):
    with pytest.raises(LadarError, match=message):
        THREE.cdf(alpha)


@pytest.mark.parametrize("parameters", [[1, 1], [[1, 0]], [[1, np.nan]], [[1, 1, 1]]])
def test_bad_parameters_are_refused(parameters):
    with pytest.raises(LadarError, match="parameters"):
        ParametricCurves(Kumaraswamy(), parameters)


def test_lds_is_the_mean_square_gap():
    # The integral of (alpha² - alpha)² is 1/30.
    np.testing.assert_allclose(THREE.lds(), [0, 1 / 30, 1 / 30], atol=1e-8)


@pytest.mark.parametrize(
    ("mean", "sd", "reading"),
    [
        (0.05, 1.05, "no fault found"),
        (-0.5, 1, "too strong"),
        (0.5, 1, "too weak"),
        (0, 0.7, "too wide"),
        (0, 1.4, "too narrow"),
        (-0.5, 0.7, "too strong and too wide"),
    ],
)
def test_bends_recover_a_shift_and_a_stretch(mean, sd, reading):
    curve = against_normal(mean, sd)
    assert curve.bends().shift == pytest.approx(mean, abs=1e-3)
    assert curve.bends().stretch == pytest.approx(np.log(sd), abs=1e-3)
    assert curve.reading() == reading


def test_only_bends_that_stand_are_named():
    bends = Bends(shift=np.array([-1, -1, -1, np.nan]), stretch=np.ones(4))
    readings = bends.reading(shift_stands=[1, 0, 0, 1], stretch_stands=[0, 1, 0, 1])
    assert list(readings) == ["too strong", "too narrow", "no fault found", "unknown"]


@pytest.mark.parametrize("curve", [THREE[1], against_normal(0.5, 1.2)])
def test_shrinking_fades_a_curve(curve):
    lds = [curve.shrink(keep).lds()[0] for keep in (1, 0.5, 0)]
    assert lds == pytest.approx([curve.lds()[0], curve.lds()[0] / 4, 0], rel=0.1)


@given(values=arrays(float, KNOTS.shape, elements=st.floats(-30, 30)))
def test_any_table_gives_a_rising_curve_that_inverts(values):
    curve, logit = TabulatedCurves(values), np.linspace(-12, 12, 301)[None]
    warped = curve.warp(logit)
    assert (np.diff(warped) > 0).all()
    np.testing.assert_allclose(curve.warp(curve.unwarp(warped)), warped, atol=1e-9)


def test_samples_follow_the_reshaped_cdf():
    forecast = Reshaped(stats.norm([0, 10, 20], 2), THREE)
    samples = forecast.rvs(2000, random_state=0)
    assert stats.kstest(forecast.cdf(samples).ravel(), "uniform").pvalue > 0.01
    # With a = 2 the outcome is the larger of two normals, whose mean is known.
    assert forecast.mean()[1] == pytest.approx(10 + 2 / np.sqrt(np.pi))
    assert samples[1].mean() == pytest.approx(forecast.mean()[1], abs=0.1)
    assert forecast.rvs(random_state=0).shape == (3,)


def test_the_empirical_curve_spreads_each_outcome_over_its_interval():
    curve = empirical_pit_cdf([0, 0.5], [0.4, 0.5], [0, 0.1, 0.45, 0.5, 1])
    np.testing.assert_allclose(curve, [0, 0.125, 0.5, 1, 1])


def test_rounding_does_not_bend_the_empirical_curve():
    base, alpha = stats.norm(0, 10), np.linspace(0, 1, 101)[None]
    y = 5 * np.round(base.rvs(20_000, random_state=0) / 5)
    spread = empirical_pit_cdf(base.cdf(y - 2.5), base.cdf(y + 2.5), alpha)
    exact = empirical_pit_cdf(base.cdf(y), base.cdf(y), alpha)
    assert np.abs(spread - alpha).max() < 0.01 < 0.09 < np.abs(exact - alpha).max()


@pytest.mark.parametrize(
    ("lower", "upper"), [([], []), ([0.5], [0.4]), ([np.nan], [1]), ([0], [2])]
)
def test_bad_intervals_are_refused(lower, upper):
    with pytest.raises(LadarError):
        empirical_pit_cdf(lower, upper, 0.5)
