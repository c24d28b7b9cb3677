"""Exports from the page, opened."""

import shutil
import subprocess
from xml.etree import ElementTree

import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect

from ladar.desk.view import View
from tests.browser.desk import STORM, TIME


@pytest.fixture
def short_storm(catalog):
    storm = catalog.record.track.groupby("storm").size().idxmin()
    return catalog.frames(View(storm=storm))


def test_a_sheet_as_png_and_pdf(desk):
    desk.tool("export")
    name, path = desk.download("png")
    assert STORM in name
    assert TIME in name
    with Image.open(path) as sheet:
        assert sheet.width >= 1920
        assert sheet.width / sheet.height == pytest.approx(16 / 9)
    assert desk.download("pdf")[1].read_bytes().startswith(b"%PDF")


def test_an_export_shows_what_the_user_sees(visit, simulated_server):
    query = f"storm={STORM}&time={TIME}&units=mph&x=RHMD&p1=DTL&hide=1&shear=10&tool=export"
    desk = visit(simulated_server, query).shows(TIME)
    desk.page.keyboard.press("ArrowRight")
    desk.shows("2099092806")
    name, path = desk.download("svg")
    text = " ".join(" ".join(ElementTree.parse(path).getroot().itertext()).split()).lower()
    assert "2099092806" in name
    assert desk.page.locator("#summary").inner_text().lower() in text
    for words in ("mid-level humidity", "distance to land", "hidden", "hypothetical", "simulated"):
        assert words in text
    rows = pd.read_csv(desk.download("csv")[1])
    assert rows["time"].max() == "2099-09-28T06:00:00Z"
    assert rows["note"].str.contains("Hypothetical").all()
    desk.page.locator("#export-panel").select_option("track")
    assert "track" in desk.download("png")[0]


def test_a_replay_is_a_background_job_and_the_page_stays_live(visit, simulated_server, short_storm):
    desk = visit(simulated_server, f"storm={short_storm.storm.id}&tool=export")
    time = desk.ready()
    with desk.page.expect_download(timeout=180_000) as coming:
        desk.page.locator("#export-gif").click()
        expect(desk.page.locator("#replay-progress")).to_be_visible()
        desk.page.keyboard.press("ArrowRight")
        expect(desk.panel("pit")).not_to_have_attribute("data-time", time)
        desk.until(
            lambda: float(desk.page.locator("#replay-progress").get_attribute("value") or 0) > 0
        )
    with Image.open(coming.value.path()) as replay:
        assert replay.n_frames == len(short_storm.frames)


def test_a_replay_can_be_cancelled_and_another_made(visit, simulated_server, short_storm):
    if not shutil.which("ffmpeg"):
        pytest.skip("MP4 needs ffmpeg")
    desk = visit(simulated_server, f"storm={STORM}&tool=export")
    desk.ready()
    downloads = []
    desk.page.on("download", lambda download: downloads.append(download.suggested_filename))
    desk.page.locator("#export-gif").click()
    desk.until(lambda: float(desk.page.locator("#replay-progress").get_attribute("value") or 0) > 0)
    desk.page.locator("#replay-cancel").click()
    expect(desk.page.locator("#replay-job")).to_be_hidden()
    desk.search(short_storm.storm.id).click()
    desk.page.locator("#export-panel").select_option("pit")
    name, path = desk.download("mp4")
    assert downloads == [name]
    subprocess.run(["ffmpeg", "-v", "error", "-xerror", "-i", path, "-f", "null", "-"], check=True)


def test_the_link_is_copied(visit, simulated_server):
    query = f"storm={STORM}&time={TIME}"
    desk = visit(simulated_server, query, permissions=["clipboard-read", "clipboard-write"])
    desk.shows(TIME).tool("export").locator("#copy-link").click()
    expect(desk.page.locator("#export-status")).to_have_text("Link copied.")
    assert desk.page.evaluate("navigator.clipboard.readText()") == f"{desk.url}?{query}"
