from zoneinfo import available_timezones

import numpy as np
import pytest

from ladar.geography.regions import region_named
from ladar.geography.towns import nearest_town, time_zone, towns


def test_the_nearest_town_is_found():
    assert nearest_town(29.93, -85.43).full_name == "Mexico Beach, Florida"
    assert nearest_town(24.5, -81.8, region=region_named("Cuba")).within == "Cuba"
    assert nearest_town(np.nan, -81.8) is None


@pytest.mark.parametrize(
    ("name", "lat", "lon", "zone"),
    [
        ("Florida", 30.2, -85.8, "America/Chicago"),
        ("Florida", 26.7, -82.2, "America/New_York"),
        ("Quintana Roo", 20.5, -87.0, "America/Cancun"),
        ("Bahamas", 26.5, -79.9, "America/Nassau"),
        ("Azores", 38, -28, "Atlantic/Azores"),
        ("Smaller Hawaiian Islands", 21, -158, "Pacific/Honolulu"),
        ("Wake Island", 19, 167, "Etc/GMT-11"),
    ],
)
def test_a_region_keeps_its_local_time(name, lat, lon, zone):
    assert time_zone(region_named(name), lat, lon).key == zone


def test_every_towns_zone_exists():
    assert set(towns().zones) <= available_timezones()
