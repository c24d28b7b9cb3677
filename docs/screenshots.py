"""Remakes the pictures in docs/images from the record in LADAR_DATA."""

from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from ladar.briefing import export
from ladar.desk.catalog import Catalog
from ladar.desk.scene import brief
from ladar.desk.view import View
from ladar.storms.times import parse_stamp
from tests.browser.desk import Desk, launch_chromium
from tests.serving import Server

IMAGES = Path(__file__).parent / "images"

# Each picture's query and theme, and an element that shows when it is complete.
PICTURES = {
    "desk": ("storm=AL202019&time=2019112112", "light", "#summary"),
    "why": ("storm=AL142018&time=2018100818&tool=why&arrows=1", "dark", "#analogues"),
    "what-if": (
        "storm=AL142018&time=2018100900&tool=what-if&hide=1&shear=15&official=-15",
        "light",
        "#what-if-summary",
    ),
    "compare": (
        "storm=AL112017&time=2017090700&tool=compare&pin=AL202019-2019112312",
        "light",
        "#pair",
    ),
}


def main() -> None:
    view = View(storm="AL202019", time=parse_stamp("2019112112"))
    export(brief(Catalog.open(), view), IMAGES / "briefing.png")
    with Server() as server, sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        for name, (query, theme, last) in PICTURES.items():
            page = browser.new_page(viewport={"width": 1440, "height": 900}, color_scheme=theme)
            desk = Desk(page, server.url)
            page.goto(f"{server.url}?{query}")
            desk.ready()
            expect(page.locator(last)).to_be_visible(timeout=60_000)
            if name == "compare":
                page.locator("#lasso-nearby").click()
                page.locator("#region-plot svg").first.wait_for()
            desk.painted()
            page.screenshot(path=IMAGES / f"{name}.png", animations="disabled")


if __name__ == "__main__":
    main()
