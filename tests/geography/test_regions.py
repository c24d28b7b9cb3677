"""Positions are from GeoNames, or are those of landfalls in NHC's reports."""

import numpy as np
import pytest

from ladar.geography.land import distance_to_land, separation
from ladar.geography.regions import (
    COAST,
    NONE,
    coast_at,
    islands_in_reach,
    open_sea,
    region_named,
    regions,
)


def groups_near(lat, lon):
    found = islands_in_reach(lat, lon)
    return {regions()[n].name: km for n, km in zip(found.region, found.distance, strict=True)}


@pytest.fixture(scope="module")
def anywhere():
    random = np.random.default_rng(0)
    return random.uniform(5, 50, 200_000), random.uniform(-200, 0, 200_000)


@pytest.mark.parametrize(
    ("lat", "lon", "name"),
    [
        (30.1, -85.2, "Florida"),
        (26.95, -80.83, "Florida"),  # Lake Okeechobee
        (43.5, -87.5, "Wisconsin"),  # Lake Michigan
        (11.6, -85.4, "Nicaragua"),  # Lake Nicaragua
        (35.25, -75.57, "North Carolina"),  # Hatteras Island
        (29.27, -94.85, "Texas"),  # Galveston Island
        (40.8, -73.0, "New York"),  # Long Island
        (20.43, -86.92, "Quintana Roo"),  # Cozumel
        (19.5, -105.0, "Jalisco"),
        (18.2, -66.4, "Puerto Rico"),
        (18.1, -77.3, "Jamaica"),
        (18.35, -73.8, "Haiti"),
        (19.6, -155.5, "Big Island of Hawaii"),
        (19.6, 204.5, "Big Island of Hawaii"),
        (4.5, -53.0, "French Guiana"),
        (53.0, -8.0, "Ireland"),
        (66.5, 179.99, "Russia"),
        (66.5, -179.99, "Russia"),
    ],
)
def test_land_belongs_to_its_coast(lat, lon, name):
    assert coast_at(lat, lon) == region_named(name).number


@pytest.mark.parametrize(
    ("lat", "lon"),
    [(25, -90), (24.7, -78.0), (20.8, -156.3), (np.nan, -81), (28, np.inf), (-10, -50), (89, 0)],
)
def test_the_sea_small_islands_and_the_unknown_are_on_no_coast(lat, lon):
    assert coast_at(lat, lon) == NONE


def test_coasts_agree_with_the_coarser_grid_of_distances(anywhere):
    inland, ashore = -distance_to_land(*anywhere), coast_at(*anywhere) != NONE
    assert ashore[inland > 20].mean() > 0.9995
    assert not ashore[inland < -150].any()


@pytest.mark.parametrize(
    ("lat", "lon", "name"),
    [
        (24.7, -78.0, "Bahamas"),  # Andros
        (26.5, -77.0, "Bahamas"),  # Abaco
        (24.66, -81.5, "Florida Keys"),
        (32.3, -64.77, "Bermuda"),
        (19.3, -81.25, "Cayman Islands"),
        (37.78, -25.5, "Azores"),
        (21.45, -158.0, "Smaller Hawaiian Islands"),
        (51.95, 179.6, "Aleutian Islands"),
    ],
)
def test_an_island_belongs_to_its_group(lat, lon, name):
    assert groups_near(lat, lon)[name] < 5


def test_several_groups_may_be_in_reach():
    assert set(groups_near(15.4, -61.35)) == {"Dominica", "Guadeloupe", "Martinique"}


def test_distances_to_a_speck_are_great_circles_out_to_100_km():
    speck = region_named("Johnston Atoll")
    lat, lon = np.random.default_rng(0).uniform(-1.2, 1.2, (2, 40, 50))
    lat, lon = lat + speck.lat, lon + speck.lon
    true = separation(lat, lon, speck.lat, speck.lon).ravel()
    found = islands_in_reach(lat, lon)
    assert set(found.region) == {speck.number}
    assert found.distance == pytest.approx(true[found.position], abs=3)
    assert set(np.flatnonzero(true < 99)) <= set(found.position) <= set(np.flatnonzero(true < 103))


def test_no_positions_have_no_islands():
    assert groups_near([], []) == groups_near(np.nan, np.nan) == {}


def test_nothing_lies_within_the_open_sea(anywhere):
    lat, lon = anywhere
    clear = open_sea(lat, lon)
    bearing = np.random.default_rng(1).uniform(0, 2 * np.pi, len(lat))
    north = lat + np.cos(bearing) * clear / 112
    east = lon + np.sin(bearing) * clear / 112 / np.cos(np.radians(lat))
    within = (separation(lat, lon, north, east) <= clear) & (clear > 0)
    assert within.mean() > 0.3
    assert (coast_at(north[within], east[within]) == NONE).all()
    assert not islands_in_reach(north[within], east[within]).position.size
    assert open_sea(25, -45) > 1200


def test_names_are_unique_and_fit_a_sentence():
    assert len({region.name for region in regions()}) == len(regions())
    names = ("Florida", "Bahamas", "Dominica", "Dominican Republic", "Smaller Hawaiian Islands")
    assert [region_named(name).phrase for name in names] == [
        *("Florida", "the Bahamas", "Dominica"),
        *("the Dominican Republic", "the smaller Hawaiian Islands"),
    ]


def test_a_coast_is_labelled_on_its_own_land():
    coasts = [r for r in regions() if r.kind == COAST and r.lon < -30 and r.has_towns]
    assert len(coasts) > 90
    assert [r.name for r in coasts if coast_at(r.lat, r.lon) != r.number] == []
