"""Two forecasts at the same valid times, on cycles whose winds and tracks we choose."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ladar.forecast.changes import changes_by_time
from ladar.forecast.draft import Draft, with_draft
from ladar.geography.regions import region_named
from ladar.storms.arrays import HOURS

STORM = "AL552099"
AT = np.array([HOURS, np.add(HOURS, 6)], float)  # both forecasts' valid times


def compare(catalog, winds, lat=20.0, lon=-45.0, aids=np.nan):
    """What the later of two cycles, six hours apart, changes. By default they stay at sea."""
    real = catalog.forecast(STORM)
    cycles, whole = real.cycles[8:10], np.zeros(AT.shape)
    cycles = replace(
        cycles,
        winds=whole + winds,
        lone_winds=whole + np.nan,
        lat=whole + lat,
        lon=whole + lon,
        is_inland=whole > 0,
        aids=np.zeros(cycles.aids.shape) + (whole + aids)[..., None],
    )
    forecast = real.of(cycles)
    (changes,) = changes_by_time(forecast, forecast).values()
    return changes


def sizes(changes):
    return {each.lead: round(each.official.size, 6) for each in changes.winds}


def test_the_same_rise_six_hours_on_is_no_change(catalog):
    changes = compare(catalog, 40 + AT / 2, aids=50 + AT / 2)
    assert sizes(changes) == dict.fromkeys(HOURS[1:-1], 0)
    assert changes.guidance == pytest.approx(0)


def test_a_forecast_and_its_guidance_that_were_moved(catalog):
    changes = compare(catalog, 40 + AT / 2 + [[0], [10]], aids=50 + AT / 2 - [[0], [7]])
    assert set(sizes(changes).values()) == {10}
    assert changes.guidance == pytest.approx(-7)
    assert all(each.high.after > each.official.after > each.low.after for each in changes.winds)


@pytest.mark.parametrize("has_track", [True, False])
def test_a_landfalls_drop_is_not_taken_for_a_trend(catalog, has_track):
    """Both have 120 kt until the coast of Texas at hour 45, and 40 kt after it."""
    lat = 28.6 + (AT - 45) / 15 if has_track else np.where(np.array(HOURS) == 0, 25, np.nan)
    winds = np.where(AT < 45, 120.0, 40)
    changes = compare(catalog, winds, lat, -96.0, aids=winds)
    assert set(sizes(changes).values()) == {0}
    assert (24 in sizes(changes), 36 in sizes(changes)) == (True, False)
    assert changes.guidance == 0
    assert (changes.landfalls is not None) == has_track


def test_a_landfall_that_is_put_off_by_twelve_hours(catalog):
    changes = compare(catalog, 100.0, 28.6 + (AT - [[45], [57]]) / 10, -96.0)
    (texas,) = (each for each in changes.landfalls if each.region == region_named("Texas").number)
    assert texas.hour.size == pytest.approx(12, abs=2)
    assert texas.until == 114


def test_a_landfall_that_has_happened_has_not_become_less_likely(catalog):
    changes = compare(catalog, 100.0, 28.6 + (AT - 3) / 10, -96.0)
    assert changes.came_ashore
    assert [each.chance for each in changes.landfalls] == [None]


def test_odds_until_an_hour_are_those_by_a_lead_of_that_hour(catalog):
    forecast, checked = catalog.forecast(STORM), 0
    for odds in filter(None, (forecast.landfalls[row] for row in range(8, 20, 3))):
        for each in odds.by(72)[1:]:
            if each.is_landfall:
                own, checked = odds.until(72, each.region), checked + 1
                assert (own.chance, own.hours) == (each.chance, each.hours)
                assert own.over == pytest.approx(each.over)
        assert odds.until(72, region_named("Sonora").number).chance == 0
    assert checked


def test_nothing_later_is_read(catalog):
    whole = catalog.forecast(STORM)
    so_far = whole.of(whole.cycles[:12])
    time = pd.Timestamp(so_far.cycles.time[-1])
    known, full = (changes_by_time(each, each)[time] for each in (so_far, whole))
    assert (sizes(known), known.guidance) == (sizes(full), full.guidance)
    assert [each.chance for each in known.landfalls] == [each.chance for each in full.landfalls]


def test_a_draft_is_set_against_the_advisory_of_its_own_time(catalog):
    real = catalog.forecast(STORM)
    time, winds = pd.Timestamp(real.cycles.time[10]), real.cycles.winds[10]
    draft = Draft.of([(12, winds[1]), (24, winds[2] + 15)])
    changes = changes_by_time(real.of(with_draft(real.cycles, draft, time)), real)[time]
    assert (changes.since, sizes(changes)) == (time, {12: 0, 24: 15})
    assert np.isnan(changes.guidance)
