"""Real Chromium against a real server. A console error, or a request elsewhere, fails the test."""

import pytest
from playwright.sync_api import expect, sync_playwright

from ladar.forecast.catalog import Catalog
from tests.browser.desk import STORM, TIME, Desk, launch_chromium
from tests.mirror import Mirror
from tests.serving import Server
from tests.simulated import archive_files, write_files

expect.set_options(timeout=90_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        # A tile that is repainted in part can differ by a shade, and some tests compare pixels.
        chromium = launch_chromium(playwright, "--disable-partial-raster")
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def simulated_server(private_home):
    """The first start: no data, so the simulated season."""
    with Server() as server:
        yield server


@pytest.fixture(scope="session")
def archive_folder(record_if_present, tmp_path_factory):
    """Calibration and test seasons: real ones, else our own, so that no browser test skips."""
    if record_if_present:
        return record_if_present
    return write_files(
        tmp_path_factory.mktemp("archive"), archive_files(seasons=(2014, 2015, 2016))
    )


@pytest.fixture(scope="session")
def archive(archive_folder, private_home):
    return Catalog.open(archive_folder)


@pytest.fixture(scope="session")
def archive_server(archive_folder):
    with Server("--data", archive_folder) as server:
        yield server


@pytest.fixture
def mirror():
    with Mirror() as running:
        yield running


@pytest.fixture
def home(mirror, tmp_path):
    """The environment of a server that downloads from the mirror, into a folder of its own."""
    return {"LADAR_MIRROR": mirror.url, "XDG_DATA_HOME": tmp_path / "home"}


@pytest.fixture(scope="session")
def spare_tabs():
    """A tab that has run Dash's scripts loads the page again in little over half the time."""
    return []


@pytest.fixture
def visit(browser, spare_tabs):
    """`visit(server, query)` opens a tab, as a new visitor, and gives its `Desk`."""
    desks = []

    def open_tab(server, query="", *, size=(1440, 900), **options):
        is_spare = spare_tabs and not options
        page = spare_tabs.pop() if is_spare else browser.new_context(**options).new_page()
        page.set_viewport_size({"width": size[0], "height": size[1]})
        desk = Desk(page, server.url)
        desk.is_reusable = not options
        desks.append(desk)
        page.goto(f"{server.url}?{query}")
        return desk

    yield open_tab
    faults = [fault for desk in desks for fault in desk.faults]
    for desk in desks:
        if desk.is_reusable and not spare_tabs and not desk.page.is_closed():
            spare_tabs.append(desk.vacate())
        else:
            desk.page.context.close()
    assert faults == []


@pytest.fixture
def desk(visit, simulated_server):
    """A tab that shows a frame of a simulated storm."""
    return visit(simulated_server, f"storm={STORM}&time={TIME}").shows(TIME)
