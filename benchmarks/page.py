"""The page in headless Chromium: starting, stepping, picking a storm, and asking what if."""

import sys
import tempfile
from statistics import median

import numpy as np
from playwright.sync_api import Page

from benchmarks.measurement import Measurement
from benchmarks.stopwatch import chromium, new_tab, settle, show, step_times, time_start
from ladar.desk.catalog import Catalog
from tests.browser.desk import Desk
from tests.serving import Server

PICKS = 12


def measure() -> list[Measurement]:
    with tempfile.TemporaryDirectory() as cache, chromium() as browser:
        # A warm start has Python's compiled files too, as it has after an install.
        env = {"LADAR_CACHE": cache, "PYTHONDONTWRITEBYTECODE": ""}
        cold, *warm = (time_start(browser, Server(env=env)) for _ in range(4))
        page = new_tab(browser)
        with Server(command=[sys.executable, "-m", "benchmarks.plain_dash"], env=env) as server:
            show(page, server.url)
            plain = step_times(page)
        with Server(env=env) as server:
            show(page, server.url)
            settle(page)
            requests: list[str] = []
            page.on("request", lambda request: requests.append(request.url))
            steps, asked = step_times(page), len(requests)
            what_ifs, picks = _what_if_times(page), _pick_times(Desk(page, server.url))
    seconds = median(start.seconds for start in warm)
    megabytes = max(start.megabytes for start in warm)
    gain = median(plain) / median(steps)
    return [
        Measurement(
            "A timeline step, key press to paint",
            f"{_spread(steps)}, {asked} requests; {gain:.0f} times faster",
            f"plain Dash: {_spread(plain)}",
            "8 times faster, no request",
            gain >= 8 and asked == 0,
        ),
        Measurement(
            "Picking a storm not yet cached", _spread(picks), "", "0.5 s", median(picks) <= 500
        ),
        Measurement("A what-if slider", _spread(what_ifs), "", "0.2 s", median(what_ifs) <= 200),
        Measurement(
            "Command to first frame, warm cache",
            f"{seconds:.1f} s, {megabytes:.0f} MB",
            f"empty cache: {cold.seconds:.1f} s, {cold.megabytes:.0f} MB",
            "5 s, 600 MB",
            seconds <= 5 and megabytes < 600,
        ),
    ]


def _spread(times: list[float]) -> str:
    return f"{median(times):.0f} ms (95th percentile {np.quantile(times, 0.95):.0f})"


def _what_if_times(page: Page) -> list[float]:
    page.locator('header [value="what-if"]').click()
    settle(page)
    times = []
    for _ in range(15):
        page.evaluate("stopwatch.arm('keydown', stopwatch.textChanges('#hypothesis'))")
        page.locator('[name="shear"]').press("ArrowRight")
        times.append(page.evaluate("stopwatch.result"))
        page.wait_for_timeout(200)
    page.locator("#what-if-reset").click()
    page.keyboard.press("Escape")
    return times


def _pick_times(desk: Desk) -> list[float]:
    """Storms from all through the record, picked in the search box."""
    storms = Catalog.open().cases(24)["storm"].unique()
    times = []
    for storm in storms[:: max(len(storms) // PICKS, 1)][:PICKS]:
        option = desk.search(storm)
        settle(desk.page)
        desk.page.evaluate("stopwatch.arm('pointerup', stopwatch.allPanelsChange())")
        option.click()
        times.append(desk.page.evaluate("stopwatch.result"))
        settle(desk.page)
    return times
