"""The page in headless Chromium: starting, stepping, picking a storm, a what-if and a draft."""

import sys
import tempfile
from statistics import median

import numpy as np

from benchmarks.measurement import Measurement
from benchmarks.stopwatch import busy_view, chromium, new_tab, settle, show, step_times, time_start
from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.storms.times import stamp
from tests.browser.desk import Desk
from tests.serving import Server

PICKS = 12


def measure() -> list[Measurement]:
    view = busy_view(Catalog.open())
    with tempfile.TemporaryDirectory() as cache, chromium() as browser:
        # A warm start has Python's compiled files too, as it has after an install.
        env = {"LADAR_CACHE": cache, "PYTHONDONTWRITEBYTECODE": ""}
        cold, *warm = (time_start(browser, Server(env=env)) for _ in range(4))
        page = new_tab(browser)
        with Server(command=[sys.executable, "-m", "benchmarks.plain_dash"], env=env) as server:
            show(page, server.url)
            plain = step_times(page)
        with Server(env=env) as server:
            show(page, f"{server.url}?storm={view.storm}&time={stamp(view.time)}")
            settle(page)
            desk = Desk(page, server.url)
            steps, asked = step_times(page), len(desk.requests)
            what_ifs = _answer_times(desk, "what-if", "#lever-shear", "#hypothesis")
            page.locator("#what-if-reset").click()
            drafts = _answer_times(desk, "draft", "#draft-24", '[data-row="24"]')
            page.locator("#draft-clear").click()
            page.keyboard.press("Escape")
            picks = _pick_times(desk)
    seconds = median(start.seconds for start in warm)
    megabytes = max(start.megabytes for start in warm)
    return [
        Measurement(
            "A timeline step, key press to paint",
            f"{_spread(steps)}, {asked} requests",
            f"plain Dash: {_spread(plain)}",
            "17 ms, no request",
            median(steps) <= 17 and asked == 0,
        ),
        Measurement(
            "Picking a storm not yet cached", _spread(picks), "", "0.3 s", median(picks) <= 300
        ),
        Measurement("A what-if slider", _spread(what_ifs), "", "0.2 s", median(what_ifs) <= 200),
        Measurement("A wind of a draft", _spread(drafts), "", "0.2 s", median(drafts) <= 200),
        Measurement(
            "Command to first frame, warm cache",
            f"{seconds:.1f} s, {megabytes:.0f} MB",
            f"empty cache: {cold.seconds:.1f} s, {cold.megabytes:.0f} MB",
            "3 s, 600 MB",
            seconds <= 3 and megabytes < 600,
        ),
    ]


def _spread(times: list[float]) -> str:
    return f"{median(times):.0f} ms (95th percentile {np.quantile(times, 0.95):.0f})"


def _answer_times(desk: Desk, tool: str, control: str, answer: str) -> list[float]:
    """From each press of ↑ on a tool's control until the text of `answer` has changed."""
    desk.tool(tool)
    settle(desk.page)
    times = []
    for _ in range(12):
        desk.page.evaluate("(it) => stopwatch.arm('keydown', stopwatch.textChanges(it))", answer)
        desk.page.locator(control).press("ArrowUp")
        times.append(desk.page.evaluate("stopwatch.result"))
        desk.page.wait_for_timeout(200)
    return times


def _pick_times(desk: Desk) -> list[float]:
    """Storms from all through the record, picked in the search box."""
    storms = diagnosed_cases(Catalog.open(), 24)["storm"].unique()
    times = []
    for storm in storms[:: max(len(storms) // PICKS, 1)][:PICKS]:
        option = desk.search(storm)
        settle(desk.page)
        desk.page.evaluate("stopwatch.arm('pointerup', stopwatch.allPanelsChange())")
        option.click()
        times.append(desk.page.evaluate("stopwatch.result"))
        settle(desk.page)
    return times
