import numpy as np
from scipy import stats

from ladar.forecast.envelope import Envelope, ReshapedNormal, as_few
from ladar.maps import ParametricCurves, Reshaped
from ladar.maps.sinh_arcsinh import SinhArcsinh
from tests.forecast.storm_maps.examples import LEVELS

# With no skew and normal tails these are N(83, 12²) and N(85, 8²), whose CDFs cross at 89 kt.
EARLY = ParametricCurves(SinhArcsinh(), [[np.exp(0.5), 2, 1, 1]])
LATE = ParametricCurves(SinhArcsinh(), [[1, 0.8, 1, 1]])
NORMALS = stats.norm([[83], [85]], [[12], [8]])
CURVES = Envelope(
    ReshapedNormal(LATE, np.array([[85.0]]), np.array([[10.0]])),
    [ReshapedNormal(EARLY, np.array([[80.0]]), np.array([[6.0]]))],
)
FORECAST = Reshaped(stats.norm(85, 10), CURVES)
WINDS = np.linspace(50, 130, 17)[None]


def test_the_cdf_is_the_lowest_of_the_leads_and_the_quantile_the_highest():
    np.testing.assert_allclose(FORECAST.cdf(WINDS)[0], NORMALS.cdf(WINDS).min(axis=0), atol=1e-9)
    np.testing.assert_allclose(FORECAST.ppf(LEVELS)[0], NORMALS.ppf(LEVELS).max(axis=0), rtol=1e-7)


def test_the_density_is_that_of_the_lead_in_force():
    early, late = NORMALS.pdf(WINDS)
    np.testing.assert_allclose(FORECAST.pdf(WINDS), np.where(WINDS > 89, early, late), rtol=1e-6)


def test_cases_can_be_picked():
    np.testing.assert_allclose(CURVES[[0, 0]].cdf(LEVELS), np.repeat(CURVES.cdf(LEVELS), 2, 0))


def test_a_floor_without_a_forecast_holds_nothing_up():
    own = ReshapedNormal(LATE, np.array([[85.0]]), np.array([[10.0]]))
    floor = ReshapedNormal(EARLY, np.array([[np.nan]]), np.array([[6.0]]))
    forecast, alone = Reshaped(stats.norm(85, 10), Envelope(own, [floor])), stats.norm(85, 8)
    np.testing.assert_allclose(forecast.cdf(WINDS), alone.cdf(WINDS), atol=1e-9)
    np.testing.assert_allclose(forecast.pdf(WINDS), alone.pdf(WINDS), rtol=1e-6)
    np.testing.assert_allclose(forecast.ppf(LEVELS), alone.ppf(LEVELS), rtol=1e-7)


def test_many_floors_hold_up_as_one_what_they_do_each():
    rng, cases = np.random.default_rng(0), 6

    def curves(centres):
        shapes = ParametricCurves(SinhArcsinh(), rng.uniform(0.6, 1.6, (cases, 4)))
        return ReshapedNormal(shapes, centres[:, None], rng.uniform(6, 15, (cases, 1)))

    own, centres = curves(np.full(cases, 85.0)), rng.uniform(70, 95, (4, cases))
    centres[rng.random(centres.shape) < 0.3] = np.nan  # a lead that has no forecast
    floors, base = list(map(curves, centres)), stats.norm(85, own.sigma[:, 0])
    assert len(as_few(floors)) == 1
    each, one = (Reshaped(base, Envelope(own, held)) for held in (floors, as_few(floors)))
    assert (each.cdf(WINDS) < Reshaped(base, own.curves).cdf(WINDS) - 0.01).any()
    for method, at in (("cdf", WINDS), ("pdf", WINDS), ("ppf", LEVELS)):
        found, expected = (getattr(forecast[::-1], method)(at) for forecast in (one, each))
        np.testing.assert_allclose(found, expected, rtol=1e-7, atol=1e-12)
