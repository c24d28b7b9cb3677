"""Driving the page as a forecaster does."""

import os
import shutil
import time
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from ladar.desk.panels import listing

CARDS = tuple(name for name, panel in listing.PANELS.items() if panel.row != "odds")
PANELS = tuple(name for name in CARDS if "diagnose" in listing.PANELS[name].layouts)
STORM, TIME = "AL572099", "2099092800"  # a simulated storm with RI and RW, and a frame of it
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def launch_chromium(playwright, *flags):
    """LADAR_CHROMIUM, else one on the PATH, else Playwright's own."""
    # The shell comes first: the whole browser spends a second on the toolbar of each window.
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("LADAR_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    return playwright.chromium.launch(executable_path=path, args=["--disable-gpu", *QUIET, *flags])


class Desk:
    """A tab. It notes its `requests`, and as `faults` any console error or foreign request."""

    def __init__(self, page, url):
        self.page, self.url = page, url
        self.requests, self.faults, self.is_reusable = [], [], False
        page.set_default_timeout(60_000)
        self._listeners = {"pageerror": self._raised, "console": self._heard}
        self._listeners["request"] = self._requested
        for event, listener in self._listeners.items():
            page.on(event, listener)

    def take_clock(self):
        """The page's clock, for a test to move. It cannot be given back."""
        self.is_reusable = False
        self.page.clock.install()
        return self.page.clock

    def vacate(self):
        """Leave nothing of this visitor in the tab, and give it."""
        page = self.page
        for event, listener in self._listeners.items():
            page.remove_listener(event, listener)
        page.unroute_all(behavior="ignoreErrors")
        page.emulate_media(color_scheme="light")
        page.mouse.move(0, 0)
        # An empty page of the same origin, in which no script can store anything again.
        page.route(self.url, lambda route: route.fulfill(content_type="text/html", body=""))
        page.goto(self.url)
        page.unroute_all()
        page.evaluate("localStorage.clear(), sessionStorage.clear()")
        return page

    def _raised(self, error):
        self.faults.append(f"{error}\n{error.stack}")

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
        """Wait until every panel has drawn the frame."""
        drawn = self.page.locator(f'[data-panel][data-time="{stamp}"]')
        expect(drawn).to_have_count(len(CARDS))
        return self.whole()

    def whole(self):
        """Wait until the storm's other frames have come too."""
        expect(self.page.locator("#desk[data-partial]")).to_have_count(0)
        return self

    def ready(self):
        """Wait for a frame, and give its time."""
        expect(self.page.locator("[data-panel][data-time]")).to_have_count(len(CARDS))
        expect(self.page.locator("#desk")).to_have_attribute("aria-busy", "false")
        self.whole().painted()
        return self.panel("pit").get_attribute("data-time")

    def go(self, query):
        """Open another view in this tab, which is far quicker than a new tab, and give its time."""
        self.page.evaluate(
            """(query) => {
                history.pushState(null, "", `?${query}`);
                dispatchEvent(new PopStateEvent("popstate"));
            }""",
            query,
        )
        return self.ready()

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
        self.reach(f'header [data-view="tool"][value="{name}"]').click()
        return self.page.locator(f'[data-tool="{name}"]')

    def choose(self, key, value):
        self.reach(f'select[data-view="{key}"]').select_option(value)
        # Not by a click, which would ask again for whatever has failed.
        self.page.locator(".menu[open]").evaluate_all("all => all.forEach(it => it.open = false)")

    def reach(self, selector):
        """A control, with the menu that holds it opened."""
        control = self.page.locator(selector)
        closed = control.locator("xpath=ancestor::details[not(@open)]/summary")
        control.wait_for(state="attached")
        if closed.count():
            closed.click()
        return control

    def layout(self, name):
        self.page.locator(f'[data-layout="{name}"]').click()
        self.ready()
        return self

    def search(self, text):
        """The one storm that the text finds."""
        self.page.locator("#storm-search").click()
        self.page.get_by_placeholder("Name, year or id").fill(text)
        found = self.page.locator('[role="option"]')
        expect(found).to_have_count(1)
        return found

    def ranges(self, name, plot=0):
        """The spans that a plot shows. Time is in hours from the storm's first frame."""
        return self._figure(name, "({ boxes }, i) => [boxes[i].xs, boxes[i].ys]", plot)

    def pixel(self, name, x, y, plot=0):
        """Where a point of a plot's data lies on the screen."""
        return self._figure(
            name,
            """({ area, boxes }, [x, y, i]) => {
                const { left, top } = area.getBoundingClientRect();
                return [left + boxes[i].x(x), top + boxes[i].y(y)];
            }""",
            [float(x), float(y), plot],
        )

    def labels(self, name):
        """The texts among a panel's marks, the titles of its axes and its captions."""
        return self._figure(
            name,
            """({ picture: { x, plots } }) => [x?.title, ...plots.flatMap(({ y, caption, marks }) =>
                [y.title, caption, ...marks.map(({ text }) => text)])].filter(Boolean)""",
        )

    def drawing(self, name):
        """The pixels of a panel's moving layer."""
        self.painted()
        return self.panel(name).locator("canvas").last.evaluate("(canvas) => canvas.toDataURL()")

    def _figure(self, name, function, argument=None):
        area = self.panel(name).locator(".plot-area")
        return area.evaluate(f"({{ figure }}, given) => ({function})(figure, given)", argument)
