"""The held wind, and the error curves around it."""

import numpy as np
import pytest
from scipy import stats

from ladar.forecast.landfall.arrivals import AT_SEA, Tracks
from ladar.forecast.landfall.winds import SCORES, WINDS, HeldWinds, chances_over, errors_at
from ladar.storms.arrays import HOURS
from tests.forecast.landfall.made_up import LAT

EVERY = np.arange(49)


def held(winds, ashore=(), trend=0.0):
    """`winds` are at 0, 12, 24, 36 and 48 h."""
    padded = np.append(winds, np.full(len(HOURS) - len(winds), np.nan))
    return HeldWinds.of(padded, trend, np.isin(EVERY, ashore))


def wind_at(winds, ashore, hour):
    lon = np.where(np.isin(EVERY, ashore), -98.5, -96.0)
    tracks = Tracks.of(np.full((1, 49), LAT), lon[None], np.zeros(AT_SEA, bool))
    return winds.at(tracks, np.array([0]), np.array([hour]))[0].item()


def test_at_sea_the_wind_is_the_official_one_even_as_it_falls():
    winds = held([100, 110, 90, 70, 50])
    assert winds.fresh.tolist() == np.interp(EVERY, HOURS[:5], [100, 110, 90, 70, 50]).tolist()
    assert not winds.is_felt.any()


@pytest.mark.parametrize(("at_24", "kept"), [(110, 115), (100, 100), (90, 85)])
def test_up_to_the_coast_the_wind_goes_on_at_half_its_last_rate_for_12_hours(at_24, kept):
    winds = held([90, 100, at_24, 50, 30], ashore=range(30, 49))
    assert winds.fresh[[24, 30, 36, 48]].tolist() == [at_24, (at_24 + kept) / 2, kept, kept]
    assert winds.is_felt[:5].tolist() == [False, False, False, True, True]


def test_a_landfall_before_the_first_lead_takes_the_last_12_hours_rise():
    assert held([120, 70, 40, 30, 25], ashore=range(6, 49), trend=20).fresh[6] == 125


@pytest.mark.parametrize(("now", "kept"), [(140, 155), (150, 160), (175, 175)])
def test_no_rise_is_carried_past_the_strongest_landfall_on_record(now, kept):
    assert held([now, 70, 40, 30, 25], ashore=range(6, 49), trend=30).fresh[12] == kept


def test_a_held_wind_is_never_under_the_official_one():
    winds = held([60, 60, 90, 100, 40], ashore=[20, *range(40, 49)])
    assert (winds.fresh >= winds.official).all()
    assert (winds.crossed >= winds.official).all()


def test_a_track_that_has_crossed_land_takes_up_the_official_wind_again():
    winds = held([120, 120, 80, 85, 40], ashore=[*range(14, 22), *range(40, 49)])
    assert wind_at(winds, [*range(14, 22), 36], 36) == 85
    assert (wind_at(winds, [*range(14, 22), 24], 24), wind_at(winds, [24], 24)) == (80, 120)


def test_inland_of_a_coast_that_the_official_track_misses_the_wind_decays():
    # Kaplan and DeMaria (1995), after 10 h.
    expected = 26.7 + (100 - 26.7) * np.exp(-0.095 * 10)
    assert wind_at(held([100] * 5), range(20, 49), 30) == pytest.approx(expected)


def test_only_a_weak_storm_is_likely_to_dissipate():
    at_sea = np.zeros((1, 49), bool)
    weak, strong = (held([wind] * 5).lasts(at_sea)[0, -1] for wind in (25, 110))
    assert weak == pytest.approx(np.exp(-0.015 * 49))
    assert strong > 0.995


def normal_errors(median=0.0):
    curves = np.full((len(HOURS), len(SCORES)), np.nan)
    curves[1], curves[2] = median + 6 * SCORES, median + 10 * SCORES
    return curves


def test_errors_are_interpolated_between_leads_and_grow_as_a_random_walk_outside_them():
    sigmas = np.array([3, 6 / 2**0.5, 6, 8, 10, 20])
    found = errors_at(normal_errors(), np.array([1, 6, 12, 18, 24, 96]))
    np.testing.assert_allclose(found, sigmas[:, None] * SCORES)


@pytest.mark.parametrize(("median", "kept"), [(-8, 0), (5, 5)])
def test_the_median_error_is_never_under_zero(median, kept):
    found = errors_at(normal_errors(median), np.array([24]))
    np.testing.assert_allclose(found[0], kept + 10 * SCORES, atol=1e-9)


def test_chances_are_those_of_the_normal_that_the_quantiles_come_from():
    means, sigmas = np.array([[40.0], [130.0]]), np.array([[5.0], [18.0]])
    expected = stats.norm(means, sigmas).sf(WINDS)
    np.testing.assert_allclose(chances_over(means + sigmas * SCORES), expected, atol=4e-5)
