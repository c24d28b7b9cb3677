import pytest

from ladar.resources import shipped
from ladar.storms.loading import load_record
from ladar.storms.models.shelf import Shelf


@pytest.fixture(scope="package")
def shelf():
    return Shelf.open()


@pytest.fixture(scope="package")
def season():
    return load_record(shipped("data") / "simulated")


@pytest.fixture(scope="package")
def season_cases(shelf, season):
    return shelf.cases(season, 24)
