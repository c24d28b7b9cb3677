import pytest

from ladar.forecast.catalog import Catalog
from ladar.storms.loading import read_uploads
from tests.simulated import storm_files


@pytest.fixture(scope="session")
def real_catalog(private_home, record_folder):
    return Catalog.open(record_folder)


@pytest.fixture(scope="session")
def on_shift(catalog):
    """A live storm whose sixth bulletin and aids are in, and whose sixth advisory is not."""
    files = storm_files(cycles=6, products=("bulletins", "b-deck"))
    files |= storm_files(cycles=5, products=("advisories",))
    return Catalog(read_uploads(files), catalog.maps, private=True)
