import pytest

from ladar.forecast.storm_maps.map_set import MapSet
from ladar.resources import shipped
from ladar.storms.loading import load_record


@pytest.fixture(scope="package")
def maps():
    return MapSet.open()


@pytest.fixture(scope="package")
def season():
    return load_record(shipped("data") / "simulated")


@pytest.fixture(scope="package")
def season_cases(maps, season):
    return maps.cases(season, 24)
