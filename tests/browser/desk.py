"""Driving the page as a forecaster does."""

import os
import shutil
import time
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

PANELS = ("scatter", "track", "intensity", "predictors", "pit", "pdf")
STORM, TIME = "AL572099", "2099092800"  # a simulated storm with RI and RW, and a frame of it
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def launch_chromium(playwright):
    """LADAR_CHROMIUM, else one on the PATH, else Playwright's own."""
    names = ("chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("LADAR_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    return playwright.chromium.launch(executable_path=path, args=["--disable-gpu", *QUIET])


class Desk:
    """A tab. It notes its `requests`, and as `faults` any console error or foreign request."""

    def __init__(self, page, url):
        self.page, self.url = page, url
        self.requests, self.faults = [], []
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: self.faults.append(f"{error}\n{error.stack}"))
        page.on("console", self._heard)
        page.on("request", self._requested)

    def _heard(self, message):
        if message.type == "error":
            self.faults.append(message.text)

    def _requested(self, request):
        # The page asks this of an idle server, whatever the gesture.
        if request.url != f"{self.url}edition":
            self.requests.append(request.url)
        if not request.url.startswith((self.url, "data:", "blob:")):
            self.faults.append(f"request to {request.url}")

    @property
    def query(self):
        return dict(parse_qsl(urlsplit(self.page.evaluate("location.href")).query))

    def panel(self, name):
        return self.page.locator(f'[data-panel="{name}"]')

    def shows(self, stamp):
        """Wait until all six panels have drawn the frame."""
        for name in PANELS:
            expect(self.panel(name)).to_have_attribute("data-time", stamp)
        return self

    def ready(self):
        """Wait for a frame, and give its time."""
        expect(self.page.locator("[data-panel][data-time]")).to_have_count(len(PANELS))
        expect(self.page.locator("#desk")).to_have_attribute("aria-busy", "false")
        self.painted()
        return self.panel("pit").get_attribute("data-time")

    def painted(self):
        self.page.evaluate("new Promise(requestAnimationFrame).then(() => new Promise(setTimeout))")

    def until(self, holds):
        deadline = time.monotonic() + 60
        while not holds():
            assert time.monotonic() < deadline, "the page never came to that"
            self.painted()

    def settled(self, name):
        """A panel's drawing, once it has stopped changing."""
        drawings = [None]
        self.until(lambda: drawings.append(self.drawing(name)) or drawings[-1] == drawings[-2])
        return drawings[-1]

    def download(self, extension):
        """Click an export's button, and give the name and path of what comes."""
        with self.page.expect_download(timeout=180_000) as coming:
            self.page.locator(f"#export-{extension}").click()
        return coming.value.suggested_filename, coming.value.path()

    def tool(self, name):
        self.page.locator(f'header [data-view="tool"][value="{name}"]').click()
        return self.page.locator(f'[data-tool="{name}"]')

    def choose(self, key, value):
        self.page.locator(f'select[data-view="{key}"]').select_option(value)

    def search(self, text):
        """The one storm that the text finds."""
        self.page.locator("#storm-search").click()
        self.page.get_by_placeholder("Name, year or id").fill(text)
        found = self.page.locator('[role="option"]')
        expect(found).to_have_count(1)
        return found

    def ranges(self, name):
        """The panel's x and y ranges; dates are in milliseconds."""
        return self._plot(name).evaluate(
            "({ _fullLayout: l }) => [l.xaxis, l.yaxis].map((a) => a.range.map((v) => a.r2l(v)))"
        )

    def pixel(self, name, x, y):
        """Where a point of a panel's data lies on the screen."""
        box = self._plot(name).locator(".nsewdrag").first.bounding_box()
        (left, right), (bottom, top) = self.ranges(name)
        return (
            box["x"] + box["width"] * (x - left) / (right - left),
            box["y"] + box["height"] * (top - y) / (top - bottom),
        )

    def drawing(self, name):
        """The pixels of a panel's moving layer."""
        self.painted()
        return self.panel(name).locator("canvas").last.evaluate("(canvas) => canvas.toDataURL()")

    def _plot(self, name):
        return self.panel(name).locator(".plot")
