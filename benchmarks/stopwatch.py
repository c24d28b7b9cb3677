"""Timing gestures inside the browser, from the event to the end of the frame that shows it."""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Event

import psutil
from playwright.sync_api import Browser, Page, sync_playwright

from ladar.desk.framing import storm_frames
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from tests.browser.desk import launch_chromium
from tests.serving import Server

STEPS = 12  # each way


@dataclass(frozen=True)
class Start:
    seconds: float
    megabytes: float


def busy_view(catalog: Catalog) -> View:
    """Frames with aids, a fan and land to draw: Michael's, or else the opening storm's."""
    storm = storm_frames(
        catalog, View(storm="AL142018" if "AL142018" in catalog.storms.index else None)
    )
    return View(storm=storm.storm.id, time=storm.frames[storm.index(None)].time)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


def new_tab(browser: Browser) -> Page:
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.set_default_timeout(600_000)
    page.add_init_script(path=Path(__file__).with_name("stopwatch.js"))
    return page


def show(page: Page, url: str) -> None:
    """Open an address, and wait for all of its panels."""
    page.goto(url)
    page.wait_for_function("stopwatch.allPanelsDrawn()")


def settle(page: Page) -> None:
    page.wait_for_load_state("networkidle")
    page.wait_for_function("stopwatch.isWhole()")
    page.wait_for_timeout(300)


def step_times(page: Page) -> list[float]:
    """Milliseconds from each key press to the paint of all panels."""
    settle(page)
    times = []
    for key in ["ArrowRight"] * STEPS + ["ArrowLeft"] * STEPS:
        page.evaluate("stopwatch.arm('keydown', stopwatch.allPanelsChange())")
        page.keyboard.press(key)
        times.append(page.evaluate("stopwatch.result"))
        # Not a multiple of the frame time, so that presses fall anywhere within a frame.
        page.wait_for_timeout(60 + 7 * (len(times) % 5))
    return times


def time_start(browser: Browser, server: Server) -> Start:
    """From running the command to the first frame, and the most memory that the server took."""
    page, done = new_tab(browser), Event()
    with ThreadPoolExecutor(1) as watcher:
        peak = watcher.submit(_peak_megabytes, server, done)
        began = time.perf_counter()
        try:
            with server:
                show(page, server.url)
                seconds = time.perf_counter() - began
                settle(page)
                page.close()
        finally:
            done.set()
    return Start(seconds, peak.result())


def _peak_megabytes(server: Server, done: Event) -> float:
    """Of the server and the processes that it starts, together."""
    peak = 0
    while not done.wait(0.1):
        with suppress(AttributeError, psutil.Error):  # it has not started, or one has just ended
            main = psutil.Process(server.process.pid)
            family = (main, *main.children(recursive=True))
            peak = max(peak, sum(each.memory_info().rss for each in family))
    return peak / 1e6
