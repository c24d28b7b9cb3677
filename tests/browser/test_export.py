"""Exports from the page, opened."""

import subprocess
from xml.etree import ElementTree

import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect

from ladar.briefing.exporting import formats, slide_text
from ladar.desk.framing import storm_frames
from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.desk.wording import what_changed
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.storms.times import parse_stamp
from tests.browser.desk import STORM, TIME
from tests.simulated import storm_files


@pytest.fixture
def short_storm(catalog):
    storm = diagnosed_cases(catalog, 24).groupby("storm").size().idxmin()
    return storm_frames(catalog, View(storm=storm))


def words(svg):
    return " ".join(" ".join(ElementTree.parse(svg).getroot().itertext()).split()).lower()


def choose(desk, layout):
    desk.page.locator("#export-panel").select_option(layout)


def under_way(desk):
    desk.until(lambda: float(desk.page.locator("#replay-progress").get_attribute("value") or 0) > 0)


def test_the_slide_comes_first_and_the_csv_has_every_lead(desk, catalog):
    desk.tool("export")
    name, path = desk.download("png")
    assert name.endswith(f"{STORM}_{TIME}_24h_slide_simulated.png")
    with Image.open(path) as slide:
        assert slide.size == (2560, 1440)
    assert desk.download("pdf")[1].read_bytes().startswith(b"%PDF")
    rows = pd.read_csv(desk.download("csv")[1])
    assert tuple(sorted(rows["lead"].unique())) == catalog.maps.leads()


def test_an_export_shows_what_the_user_sees(visit, simulated_server):
    query = f"storm={STORM}&time={TIME}&units=mph&x=RHMD&p1=DTL&hide=1&shear=10&tool=export"
    desk = visit(simulated_server, query).shows(TIME)
    desk.page.keyboard.press("ArrowRight")
    desk.shows("2099092806")
    choose(desk, "sheet")
    name, path = desk.download("svg")
    text = words(path)
    assert "2099092806" in name
    assert desk.page.locator("#summary").inner_text().lower() in text
    for said in ("mid-level humidity", "distance to land", "hidden", "hypothetical", "simulated"):
        assert said in text
    rows = pd.read_csv(desk.download("csv")[1])
    assert rows["time"].max() == "2099-09-28T06:00:00Z"
    assert rows["note"].str.contains("Hypothetical").all()

    desk.go(f"storm={STORM}&time={TIME}&draft=12:85,24:135&tool=export")
    expect(desk.page.locator("#drafted")).to_be_visible()
    choose(desk, "intensity")
    name, path = desk.download("svg")
    assert name.endswith("_intensity_simulated_draft.svg")
    assert "the draft is 135 kt" in words(path)
    drafted = pd.read_csv(desk.download("csv")[1]).query("note.str.contains('draft', na=False)")
    assert drafted[["lead", "official"]].to_numpy().tolist() == [[12, 85], [24, 135]]


def test_a_replay_is_a_background_job_and_the_page_stays_live(visit, simulated_server, short_storm):
    desk = visit(simulated_server, f"storm={short_storm.storm.id}&tool=export")
    time = desk.ready()
    choose(desk, "pit")
    with desk.page.expect_download(timeout=180_000) as coming:
        desk.page.locator("#export-gif").click()
        expect(desk.page.locator("#replay-progress")).to_be_visible()
        desk.page.keyboard.press("ArrowRight")
        expect(desk.panel("pit")).not_to_have_attribute("data-time", time)
    cases = [index for index, frame in enumerate(short_storm.frames) if frame.forecast]
    with Image.open(coming.value.path()) as replay:
        assert replay.n_frames == cases[-1] - cases[0] + 1 < len(short_storm.frames)


def test_a_replay_can_be_cancelled_and_another_made(visit, simulated_server, short_storm):
    desk = visit(simulated_server, f"storm={STORM}&tool=export")
    desk.ready()
    downloads = []
    desk.page.on("download", lambda download: downloads.append(download.suggested_filename))
    desk.page.locator("#export-gif").click()
    under_way(desk)
    desk.page.locator("#replay-cancel").click()
    expect(desk.page.locator("#replay-job")).to_be_hidden()
    desk.go(f"storm={short_storm.storm.id}&tool=export")
    choose(desk, "pit")
    name, path = desk.download("mp4" if "mp4" in formats() else "gif")
    assert downloads == [name]
    assert short_storm.storm.id in name
    if name.endswith("mp4"):
        decode = ["ffmpeg", "-v", "error", "-xerror", "-i", path, "-f", "null", "-"]
        subprocess.run(decode, check=True)


def test_a_second_export_cancels_none_and_a_double_click_makes_one(desk, short_storm):
    desk.go(f"storm={short_storm.storm.id}&tool=export")
    page, saved = desk.page, []
    page.on("download", lambda download: saved.append(download.suggested_filename))
    for layout, extension in (("pit", "gif"), ("pdf", "gif"), ("pit", "svg"), ("pit", "csv")):
        choose(desk, layout)
        page.locator(f"#export-{extension}").evaluate(
            "(button) => [button.click(), button.click()]"
        )
    status = page.locator("#export-status")
    expect(status).to_contain_text("The GIF waits its turn.")
    expect(status).not_to_contain_text("Drawing", timeout=180_000)
    desk.until(lambda: len(saved) >= 4)
    assert sorted(status.inner_text().splitlines()) == sorted(f"Saved {name}" for name in saved)
    assert len(set(saved)) == len(saved) == 4


def test_what_changed_and_the_bullets_follow_a_step_and_are_copied_even_without_https(
    visit, simulated_server, catalog
):
    query = f"storm={STORM}&time={TIME}"
    desk = visit(simulated_server, query, permissions=["clipboard-read", "clipboard-write"])
    page, stage = desk.page, set_stage(catalog, View(STORM, parse_stamp(TIME)))
    changes, copied, asked = page.locator("#changes"), page.locator("#copied"), []
    desk.shows(TIME).tool("export")
    page.evaluate("window.kept = navigator.clipboard")
    page.on("request", lambda request: asked.append(request.url))
    for index in (stage.index, stage.index + 1):
        scene = stage.scene(index)
        expect(changes).to_have_text(what_changed(scene.frame, 24, stage.storm.unit))
        assert changes.bounding_box()["height"] >= 12
        expect(copied).to_be_empty()
        page.locator("#copy-bullets").click()
        expect(copied).to_have_text("Copied.")
        assert page.evaluate("kept.readText()") == slide_text(scene)
        # As on a page that is served without HTTPS.
        page.evaluate("Object.defineProperty(navigator, 'clipboard', {value: undefined})")
        page.keyboard.press("ArrowRight")
    assert [url for url in asked if "/ask/storm" in url] == []

    page.evaluate("document.execCommand = () => false")
    page.locator("#copy-bullets").click()
    expect(copied).to_contain_text("Ctrl+C")
    assert "• Reasonable worst case" in page.evaluate("getSelection().toString()")


def test_the_link_is_copied_with_a_warning_if_the_storm_was_uploaded(visit, simulated_server):
    query = f"storm={STORM}&time={TIME}"
    desk = visit(simulated_server, query, permissions=["clipboard-read", "clipboard-write"])
    page = desk.page
    desk.shows(TIME).tool("export").locator("#copy-link").click()
    expect(page.locator("#export-status")).to_have_text("Link copied.")
    expect(page.locator("#link-warning")).to_be_hidden()
    assert page.evaluate("navigator.clipboard.readText()") == f"{desk.url}?{query}"

    files = storm_files(products=("advisories",)).items()
    desk.tool("data").locator("input[type=file]").set_input_files(
        [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files]
    )
    expect(page.locator("#caution")).to_contain_text("Live storm")
    desk.tool("export").locator("#copy-link").click()
    expect(page.locator("#link-warning")).to_be_visible()
    expect(page.locator("#export-status")).to_contain_text("for this tab only")
