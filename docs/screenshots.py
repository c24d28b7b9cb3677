"""Remakes the manual's pictures in docs/images, from the reference record in LADAR_DATA."""

from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, expect, sync_playwright

from ladar.briefing.exporting import export
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.resources import shipped
from ladar.storms.times import parse_stamp
from tests.browser.desk import Desk, launch_chromium
from tests.serving import Server

IMAGES = Path(__file__).parent / "images"
WIDTH, HEIGHT = 1440, 900  # pixels


@dataclass(frozen=True)
class Screenshot:
    """`last` selects what appears once the page is complete, and `part` what is pictured."""

    name: str
    query: str
    last: str = "#summary"
    part: str = "#ladar"


# The guide's worked storm. The guide quotes the numbers in these pictures.
STORM, TIME = "AL142018", "2018100900"
MICHAEL = f"storm={STORM}&time={TIME}"
FORECAST, DIAGNOSE = f"{MICHAEL}&hide=1&layout=forecast", f"{MICHAEL}&hide=1&lead=36"
DRAFT = "12:90,24:110,36:120,48:55,72:45,96:55,120:55"

OF_MICHAEL = (
    Screenshot("desk", FORECAST),
    Screenshot("diagnose", DIAGNOSE),
    Screenshot("draft", f"{FORECAST}&tool=draft&draft={DRAFT}", "#drafted"),
    Screenshot("what-if", f"{FORECAST}&tool=what-if&guidance=15", "#what-if-summary"),
    Screenshot("outcome", f"{MICHAEL}&lead=36&layout=forecast", part='[data-panel="intensity"]'),
    Screenshot("why", f"{DIAGNOSE}&tool=why&arrows=1", "#analogues"),
    Screenshot(
        "compare", f"{MICHAEL}&tool=compare&pin=AL152017-2017091800&region=near", "#region-plot"
    ),
)
TODAY = Screenshot("today", "page=today", "#today-legend", "#today-storms")


def save(name: str, png: bytes) -> None:
    """In 256 colours, which takes about a third of the bytes."""
    picture = Image.open(BytesIO(png)).convert("RGB")
    picture.thumbnail((WIDTH, HEIGHT), Image.Resampling.LANCZOS)
    # The commonest colours are kept as they are, or the pale fills would change their hue.
    counted = sorted(picture.getcolors(WIDTH * HEIGHT), reverse=True)
    fills = [channel for _, colour in counted[:128] for channel in colour]
    palette = picture.quantize(128, Image.Quantize.MAXCOVERAGE)
    palette.putpalette(fills + palette.getpalette())
    reduced = picture.quantize(palette=palette, dither=Image.Dither.NONE)
    reduced.save(IMAGES / f"{name}.png", optimize=True)


def take(screenshot: Screenshot, browser: Browser, url: str) -> None:
    page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT})
    desk = Desk(page, url)
    page.goto(f"{url}?{screenshot.query}")
    if screenshot is not TODAY:
        desk.ready()
    expect(page.locator(screenshot.last)).to_be_visible()
    desk.painted()
    save(screenshot.name, page.locator(screenshot.part).screenshot(animations="disabled"))
    page.close()


def main() -> None:
    catalog, view = Catalog.open(), View(storm=STORM, time=parse_stamp(TIME), hide_outcome=True)
    for layout in ("slide", "sheet"):
        save(layout, export(catalog, view, "png", layout=layout).content)
    expect.set_options(timeout=120_000)
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        with Server() as server:
            for screenshot in OF_MICHAEL:
                take(screenshot, browser, server.url)
        with Server("--data", shipped("data") / "simulated") as server:
            take(TODAY, browser, server.url)


if __name__ == "__main__":
    main()
