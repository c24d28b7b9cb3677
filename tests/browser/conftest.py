"""Real Chromium against a real server. A console error, or a request elsewhere, fails the test."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.desk import STORM, TIME, Desk, launch_chromium
from tests.serving import Server

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        chromium = launch_chromium(playwright)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def simulated_server(private_home):
    """The first start: no data, so the simulated season."""
    with Server() as server:
        yield server


@pytest.fixture(scope="session")
def record_server(record_folder):
    with Server("--data", record_folder) as server:
        yield server


@pytest.fixture
def visit(browser):
    """`visit(server, query)` opens a tab, as a new visitor, and gives its `Desk`."""
    desks = []

    def open_tab(server, query="", *, size=(1440, 900), **options):
        viewport = {"width": size[0], "height": size[1]}
        desk = Desk(browser.new_context(viewport=viewport, **options).new_page(), server.url)
        desks.append(desk)
        desk.page.goto(f"{server.url}?{query}")
        return desk

    yield open_tab
    faults = [fault for desk in desks for fault in desk.faults]
    for desk in desks:
        desk.page.context.close()
    assert faults == []


@pytest.fixture
def desk(visit, simulated_server):
    """A tab that shows a frame of a simulated storm."""
    return visit(simulated_server, f"storm={STORM}&time={TIME}").shows(TIME)
