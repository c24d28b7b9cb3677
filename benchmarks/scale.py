"""The dashboard on a simulated record of ten times the size of the real one."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measurement import Measurement
from benchmarks.release import builds, compared
from benchmarks.start import compared_starts
from benchmarks.stopwatch import chromium, new_tab, show, step_times, time_start
from ladar.storms.simulation import write_archive

SEASONS, STORMS = range(2016, 2091), 20  # a basin and season, which makes over 100,000 cases
MOST_MEGABYTES = 1500


def measure() -> Iterator[Measurement]:
    with tempfile.TemporaryDirectory() as data, builds() as both, chromium() as browser:
        write_archive(Path(data), seasons=SEASONS, storms=STORMS)
        starts = [[time_start(browser, build.server("--data", data))] for build in both]
        what = "Command to first frame at ten times the record, empty cache"
        yield compared_starts(what, starts, 0.5, MOST_MEGABYTES)
        steps, cases = [], []
        for build in both:
            with build.server("--data", data) as server:
                page = new_tab(browser)
                show(page, server.url)
                steps.append(step_times(page) + step_times(page))
                key = page.locator('[data-panel="scatter"] .key', has_text="cases:")
                cases.append(f", {key.inner_text().split()[0]} cases")
                page.close()
        yield compared("A step at ten times the record", steps, 0.7, enough=17, also=cases)
