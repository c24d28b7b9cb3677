"""A small record that passes for real, and the shipped maps' report on it."""

import pytest

from ladar.forecast.storm_maps.map_set import MapSet
from ladar.storms.loading import read_uploads
from ladar.verification.verifying import verify
from tests.simulated import archive_decks, archive_files

SEASONS = (2014, 2015, 2016, 2017)


@pytest.fixture(scope="session")
def maps():
    return MapSet.open()


@pytest.fixture(scope="session")
def files():
    return archive_files("AL", SEASONS, 6) | archive_decks("AL", SEASONS, 6)


@pytest.fixture(scope="session")
def record(files):
    return read_uploads(files)


@pytest.fixture(scope="session")
def two_basins(files):
    pacific = {f"ep-{name}": text for name, text in archive_files("EP", (2015, 2016), 6).items()}
    return read_uploads(files | pacific)


@pytest.fixture(scope="session")
def report(record, maps):
    return verify(record, maps, lead=24, basin="AL")
