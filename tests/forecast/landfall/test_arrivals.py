"""The definitions of a landfall and a pass, on tracks whose answers can be read off a map."""

import numpy as np
import pytest
from pyproj import Geod

from ladar.forecast.landfall.arrivals import ANY, AT_SEA, NEVER, PLACE, Tracks, ashore_before
from ladar.forecast.landfall.observed import Arrival, BestTrack
from ladar.geography.places import place_at
from ladar.geography.regions import region_named
from ladar.storms.leads import LEADS
from tests.forecast.landfall.made_up import LAT
from tests.storms.handmade import NOW, STORM, advisory, hurdat, record_of

SEA, TAMAULIPAS, TEXAS = (LAT, -96.0), (LAT, -98.5), (29.0, -98.0)


def track(points, was_ashore=(False,) * AT_SEA):
    lat, lon = np.array(points, float).T
    return Tracks.of(lat[None], lon[None], np.array(was_ashore))


def reached(tracks, lead=120):
    found = {number: hours[LEADS.index(lead), 0] for number, hours in tracks.arrivals().items()}
    return {number: hour for number, hour in found.items() if hour != NEVER}


def named(**hours):
    return {ANY if n == "any" else region_named(n).number: hour for n, hour in hours.items()}


def test_a_landfall_is_the_first_hour_ashore_and_counts_from_its_own_lead_on():
    tracks = track([SEA] * 24 + [TAMAULIPAS] * 10)
    assert reached(tracks, 12) == {}
    assert reached(tracks, 24) == reached(tracks, 120) == named(any=24, Tamaulipas=24)


@pytest.mark.parametrize(("at_sea", "later"), [(5, {}), (6, {"Texas": 11})])
def test_a_second_landfall_needs_six_hours_at_sea_and_any_keeps_the_first(at_sea, later):
    tracks = track([SEA] * 3 + [TAMAULIPAS] * 2 + [SEA] * at_sea + [TEXAS] * 3)
    assert reached(tracks) == named(any=3, Tamaulipas=3, **later)


def test_a_coast_keeps_its_first_landfall_and_crossing_a_border_is_none():
    tracks = track([SEA] * 3 + [TAMAULIPAS] + [SEA] * 8 + [TAMAULIPAS, TEXAS])
    assert reached(tracks) == named(any=3, Tamaulipas=3)


@pytest.mark.parametrize("was_ashore", [True, False])
def test_a_storm_that_is_ashore_now_makes_no_landfall_until_it_has_been_to_sea(was_ashore):
    before = (was_ashore,) * AT_SEA
    assert reached(track([TAMAULIPAS] * 20, before)) == {}
    assert reached(track([TAMAULIPAS] + [SEA] * 6 + [TEXAS], before)) == named(any=7, Texas=7)


def test_the_hours_before_the_cycle_count_towards_the_six():
    before = ashore_before(np.array([LAT, LAT]), np.array([-98.5, -97.3]))
    assert before.tolist() == [True] * 4 + [False] * 2
    assert reached(track([SEA] * 3 + [TEXAS], before)) == {}
    assert reached(track([SEA] * 4 + [TEXAS], before)) == named(any=4, Texas=4)


def test_the_hours_before_take_the_short_way_across_180_degrees():
    assert not ashore_before(np.array([25.0, 25.0]), np.array([-179.5, 179.5])).any()


def test_a_storm_that_has_ended_reaches_nothing():
    tracks = track([SEA] * 10 + [TAMAULIPAS])
    assert reached(tracks.ended(np.arange(11)[None] >= 10)) == {}


@pytest.mark.parametrize(("km", "passes"), [(0, True), (90, True), (115, False)])
def test_an_island_is_passed_within_100_km_and_is_no_landfall(km, passes):
    # Barbados runs from 13.05 to 13.34°N, and its northern tip is at 59.6°W.
    lat = 13.33 + km / 111
    found = reached(track([(lat, -59.6 - 0.3 * (hour - 10)) for hour in range(11)]))
    assert found == (named(Barbados=10) if passes else {})


@pytest.mark.parametrize("lon", [-60.0, 179.9])
@pytest.mark.parametrize("lat", [20.0, 20.85, 20.95])
def test_a_place_is_passed_at_the_closest_approach_by_a_geodesic(lat, lon):
    lons = lon + 4 - 0.2 * np.arange(41)
    metres = Geod(ellps="WGS84").inv(lons, np.full(41, lat), np.full(41, lon), np.full(41, 20.0))[2]
    hours = track([(lat, each) for each in lons]).passing(place_at(20, lon))[:, 0]
    assert hours[0] == NEVER
    assert hours[-1] == (metres.argmin() if metres.min() < 1e5 else NEVER)
    assert (hours[-1] == NEVER) == (lat == 20.95)


@pytest.mark.parametrize("turn", [0, -360])
def test_an_island_beyond_180_degrees_is_found_however_the_longitude_is_written(turn):
    tracks = track([(19.3, 168.63 + turn - 0.2 * hour) for hour in range(20)])
    assert reached(tracks) == {region_named("Wake Island").number: 10}


def best_track(winds):
    """It moves west at 0.1° an hour, and is ashore after 14.4 h."""
    places = {hours: (LAT, -96.3 - hours / 10) for hours in winds}
    return BestTrack(record_of(hurdat(winds, track=places), advisory(place=places[0])), STORM)


@pytest.mark.parametrize(
    ("winds", "expected"),
    [
        ({0: 80, 6: 90, 12: 100, 14: 115, 18: 70, 24: 40}, 115),
        ({0: 80, 6: 90, 12: 100, 18: 70, 24: 40}, 100),
        ({0: 80, 6: 90, 12: 100, 18: 110, 24: 40}, 105),
        ({0: 80, 6: 90, 12: 100, 18: 70, 19: 65, 24: 40}, 100),
        ({0: 80, 6: 90, 12: 100, 13: 120, 15: 115, 18: 70, 24: 40}, 120),
    ],
    ids=["its landfall row", "the row before", "the track then", "a landfall row 4 h off", "two"],
)
def test_the_observed_wind(winds, expected):
    assert best_track(winds).arrivals(np.datetime64(NOW), 24)[ANY] == Arrival(15, expected)


def test_what_was_observed_counts_from_the_cycle_and_stops_at_the_lead():
    best, now = best_track({0: 80, 6: 90, 12: 100, 18: 70, 24: 40}), np.datetime64(NOW)
    six, eighteen = (now + np.timedelta64(hours, "h") for hours in (6, 18))
    assert best.arrivals(now, 12) == {}
    assert best.arrivals(six, 12) == named(any=Arrival(9, 100), Tamaulipas=Arrival(9, 100))
    assert best.arrivals(eighteen, 120) == {}
    assert (best.is_at_sea(six), best.is_at_sea(eighteen)) == (True, False)
    assert best.arrivals(now, 24, place_at(24, -96.9)) == {PLACE: Arrival(6, 90)}
