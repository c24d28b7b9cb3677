"""Remakes the pictures in docs/images from the record in LADAR_DATA."""

from pathlib import Path

from PIL import Image
from playwright.sync_api import expect, sync_playwright

from ladar.briefing.exporting import export
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.storms.times import parse_stamp
from tests.browser.desk import Desk, launch_chromium
from tests.serving import Server

IMAGES = Path(__file__).parent / "images"
MICHAEL = "storm=AL142018&time="

# Each picture's query and theme, and an element that shows when it is complete.
PICTURES = {
    "desk": (f"{MICHAEL}2018100900&layout=forecast", "light", "#summary"),
    "diagnose": (f"{MICHAEL}2018100900", "light", "#summary"),
    "draft": (
        f"{MICHAEL}2018100918&tool=draft&draft=12:120,24:135,36:60,48:45",
        "light",
        "#drafted",
    ),
    "why": (f"{MICHAEL}2018100818&tool=why&arrows=1", "dark", "#analogues"),
    "what-if": (f"{MICHAEL}2018100900&tool=what-if&hide=1&shear=15", "light", "#what-if-summary"),
    "compare": (
        f"{MICHAEL}2018100918&tool=compare&pin=AL152017-2017091800&region=near",
        "light",
        "#region-plot",
    ),
}
EXPORTS = {"slide": "slide", "briefing": "sheet"}  # each picture's layout


def main() -> None:
    catalog, view = Catalog.open(), View(storm="AL142018", time=parse_stamp("2018100900"))
    for name, layout in EXPORTS.items():
        path = IMAGES / f"{name}.png"
        path.write_bytes(export(catalog, view, "png", layout=layout).content)
        Image.open(path).resize((1600, 900), Image.Resampling.LANCZOS).save(path, optimize=True)
    expect.set_options(timeout=120_000)
    with Server() as server, sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        for name, (query, theme, last) in PICTURES.items():
            page = browser.new_page(viewport={"width": 1440, "height": 900}, color_scheme=theme)
            desk = Desk(page, server.url)
            page.goto(f"{server.url}?{query}")
            desk.ready()
            expect(page.locator(last)).to_be_visible()
            desk.painted()
            page.screenshot(path=IMAGES / f"{name}.png", animations="disabled")
            page.close()


if __name__ == "__main__":
    main()
