"""The dashboard on a simulated record the size of the real one, and on ten times that."""

import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser

from benchmarks.measurement import Measurement
from benchmarks.stopwatch import Start, chromium, new_tab, show, step_times, time_start
from ladar.storms.simulation import write_archive
from tests.serving import Server

SEASONS = range(2016, 2091)
STORMS = (2, 20)  # a basin and season: about 10,000 cases, and ten times as many


def measure() -> list[Measurement]:
    with chromium() as browser:
        small, large = (_run(browser, storms) for storms in STORMS)
    (few, step, start), (many, large_step, large_start) = small, large
    growth = max(large_start.seconds / start.seconds, large_start.megabytes / start.megabytes)
    return [
        Measurement(
            "A step with ten times the cases in the scatter",
            f"{large_step:.0f} ms with {many} cases",
            f"{step:.0f} ms with {few}",
            "at most twice as slow",
            large_step <= 2 * step,
        ),
        Measurement(
            "Command to first frame at ten times the record, empty cache",
            f"{large_start.seconds:.1f} s, {large_start.megabytes:.0f} MB",
            f"{start.seconds:.1f} s, {start.megabytes:.0f} MB",
            "at most tenfold",
            growth <= 10,
        ),
    ]


def _run(browser: Browser, storms: int) -> tuple[str, float, Start]:
    """The number of cases, the median step, and the start."""
    with tempfile.TemporaryDirectory() as folder:
        data, env = Path(folder) / "data", {"LADAR_CACHE": Path(folder) / "cache"}
        write_archive(data, seasons=SEASONS, storms=storms)
        start = time_start(browser, Server("--data", data, env=env))
        with Server("--data", data, env=env) as server:
            page = new_tab(browser)
            show(page, server.url)
            step = median(step_times(page))
            key = page.locator('[data-panel="scatter"] .key', has_text="cases:")
            cases = key.inner_text().split()[0]
            page.close()
    return cases, step, start
