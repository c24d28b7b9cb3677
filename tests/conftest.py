"""Fixtures for every test: a private home, seeded properties, and the real files where present."""

import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ladar.storms.cycles import cycles_of

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
gc.set_threshold(50_000)  # as in the server; each full search goes through torch and every test

SLOWEST_FIXTURES = ("real_forecasts", "browser")
RECORD = Path(os.environ["LADAR_DATA"]).resolve() if os.environ.get("LADAR_DATA") else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Give one worker the tests that share a slow set-up: a file's, or the whole record's."""
    for item in items:
        file = f"{item.path.parent.name}.{item.path.stem}"
        shared = "record" if "real_forecasts" in item.fixturenames else file
        item.add_marker(pytest.mark.xdist_group(shared))
    # One worker starts on the record, and the other on the browser. The quick tests come last.
    items.sort(key=lambda item: [name not in item.fixturenames for name in SLOWEST_FIXTURES])


@pytest.fixture(scope="session", autouse=True)
def frozen_imports():
    """Spare the garbage collector all that is imported. Hypothesis must have run once before."""
    gc.unfreeze()  # importing `app` has frozen some
    given(st.none())(lambda _: None)()
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def private_home(tmp_path_factory):
    """Keep tests away from the user's data and cache, and from the publishers' servers."""
    home = tmp_path_factory.mktemp("home")
    if "PYTEST_XDIST_WORKER" in os.environ:
        # The workers share what is computed, so the record is read and diagnosed once.
        for folder in (shared := home.parents[1] / "values", home / "cache"):
            folder.mkdir(exist_ok=True)
        (home / "cache/values").symlink_to(shared)
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("LADAR_DATA", raising=False)
        patch.setenv("LADAR_CACHE", str(home / "cache"))
        patch.setenv("XDG_DATA_HOME", str(home / "data"))
        # Not an address: a test that downloads must name its own mirror.
        patch.setenv("LADAR_MIRROR", "none")
        yield home


@pytest.fixture
def brief_training(monkeypatch):
    """A `DiagnosticMap` takes a few steps, for tests that do not judge its skill."""
    monkeypatch.setattr("ladar.maps.estimators.diagnostic.EPOCHS", 1)
    monkeypatch.setattr("ladar.maps.estimators.diagnostic.FEWEST_STEPS", 10)


@pytest.fixture(scope="session")
def record_if_present():
    return RECORD if RECORD and any(RECORD.glob("lsdiaga_1998_2022*")) else None


@pytest.fixture(scope="session")
def record_folder(record_if_present):
    return record_if_present or pytest.skip("needs the 1998-2022 reference record in LADAR_DATA")


@pytest.fixture(scope="session")
def samples_folder(record_folder):
    samples = record_folder.parent / "samples"
    if not samples.is_dir():
        pytest.skip("needs real sample files in a folder 'samples' beside LADAR_DATA")
    return samples


@pytest.fixture(scope="session")
def catalog(private_home):
    """The simulated season under the shipped maps, as on a first start."""
    from ladar.forecast.catalog import Catalog

    return Catalog.open()


@pytest.fixture(scope="session")
def real_catalog(private_home, record_folder):
    from ladar.forecast.catalog import Catalog

    return Catalog.open(record_folder)


@pytest.fixture(scope="session")
def real_forecasts(real_catalog):
    """Of every cycle of the record. Landfall is slow, so it raises only the last seasons' peaks."""
    is_late = cycles_of(real_catalog.record).season >= 2021
    early, late = (list(real_catalog.forecasts(rows)) for rows in (~is_late, is_late))
    for forecast in early:
        forecast.landfalls = None
    return early + late


@pytest.fixture(scope="session")
def on_shift(catalog):
    """A live storm whose sixth bulletin and aids are in, and whose sixth advisory is not."""
    from ladar.forecast.catalog import Catalog
    from ladar.storms.loading import read_uploads
    from tests.simulated import storm_files

    files = storm_files(cycles=6, products=("bulletins", "b-deck"))
    files |= storm_files(cycles=5, products=("advisories",))
    return Catalog(read_uploads(files), catalog.maps, private=True)
