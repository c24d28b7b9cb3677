"""Getting to a frame: by address, key, drag, click and search."""

import pandas as pd
import pytest
from playwright.sync_api import expect

from ladar.desk import wording
from ladar.desk.framing import storm_frames
from ladar.desk.panels.cloud import select_cloud
from ladar.desk.panels.geography import chart
from ladar.desk.view import View
from ladar.storms.times import stamp
from tests.browser.desk import PANELS, STORM, TIME


@pytest.fixture
def frames(catalog):
    return storm_frames(catalog, View(storm=STORM))


def test_the_first_start_is_labelled_and_says_how_to_get_real_storms(visit, simulated_server):
    desk = visit(simulated_server)
    time = desk.ready()
    expect(desk.page.locator("#simulated")).to_contain_text("./run ladar fetch")
    expect(desk.page.locator("#caution")).to_contain_text("Simulated")
    expect(desk.page).to_have_url(f"{desk.url}?storm=AL552099&time={time}")
    expect(desk.page.locator("#summary")).to_contain_text("andfall")


def test_a_step_redraws_every_panel_with_no_request_and_still_axes(desk, frames):
    before = {name: (desk.drawing(name), desk.ranges(name)) for name in PANELS}
    desk.page.wait_for_load_state("networkidle")
    desk.requests.clear()
    desk.page.keyboard.press("ArrowLeft")
    desk.shows("2099092718")
    for name, (drawing, ranges) in before.items():
        assert desk.drawing(name) != drawing, name
        assert desk.ranges(name) == ranges, name
    frame = frames.frames[frames.index(pd.Timestamp("2099-09-27 18:00"))]
    expect(desk.page.locator("#summary")).to_have_text(frame.summary)
    expect(desk.panel("pit").locator(".verdict b")).to_have_text(wording.verdict(frame.forecast))
    desk.page.keyboard.press("Shift+ArrowLeft")
    desk.shows("2099092618")
    expect(desk.page).to_have_url(f"{desk.url}?storm={STORM}&time=2099092618")
    assert desk.requests == []


def test_views_follow_during_a_drag(desk, frames):
    box = desk.page.locator("#timeline").bounding_box()
    desk.page.mouse.move(box["x"] + 1, box["y"] + 14)
    desk.page.mouse.down()
    desk.shows(stamp(frames.frames[0].time))
    desk.page.mouse.move(box["x"] + box["width"] + 40, box["y"] - 60, steps=4)
    desk.shows(stamp(frames.frames[-1].time))
    expect(desk.panel("pit")).to_contain_text("no case")
    desk.page.mouse.up()


def test_a_click_on_a_time_series_or_the_track_goes_there(desk, frames):
    for name, index in (("intensity", 11), ("predictors", 13)):
        desk.page.mouse.click(*desk.pixel(name, 6 * index, sum(desk.ranges(name)[1]) / 2))
        desk.shows(stamp(frames.frames[index].time))
    track = frames.series
    east, north = chart(track["lat"], track["lon"]).project(track["lat"], track["lon"])
    desk.page.mouse.click(*desk.pixel("track", east[8], north[8]))
    desk.shows(stamp(frames.frames[8].time))


def test_a_scatter_point_is_named_on_hover_and_opened_on_click_and_back_returns(desk, catalog):
    cases = select_cloud(catalog, View()).cases
    case = cases.loc[cases.loc[cases["storm"] != STORM, "x"].idxmax()]
    place = desk.pixel("scatter", case["x"], case["y"])
    desk.page.mouse.move(*place)
    expect(desk.page.locator("#tooltip")).to_contain_text(catalog.storm(case["storm"], 24).title)
    desk.page.mouse.click(*place)
    desk.shows(stamp(case["time"]))
    expect(desk.page.locator("#storm-search")).to_contain_text(case["storm"])
    desk.page.go_back()
    desk.shows(TIME)
    expect(desk.page.locator("#storm-title")).to_have_text("Sim-Ginkgo 2099")


def test_search_picks_a_storm_and_the_arrows_work_at_once(desk, catalog):
    desk.search("ep53").click()
    storm = storm_frames(catalog, View(storm="EP532099"))
    desk.shows(stamp(storm.frames[storm.index(None)].time))
    desk.page.keyboard.press("ArrowRight")
    desk.shows(stamp(storm.frames[storm.index(None) + 1].time))


def test_the_address_restores_every_choice(desk):
    choices = {"basins": "AL", "change": "ri", "ylag": "6", "x": "RHMD", "p2": "T200"}
    for key, value in (choices | {"lead": "48", "units": "mph"}).items():
        desk.choose(key, value)
    desk.layout("forecast").choose("outcome", "peak")
    desk.layout("diagnose")
    desk.ready()
    expect(desk.panel("scatter")).to_contain_text("Atlantic, simulated, RI")
    assert desk.labels("scatter") == ["Mid-level humidity at t (%)", "Current wind at t−6 h (mph)"]
    assert "Wind (mph)" in desk.labels("intensity")
    expect(desk.page.locator("#odds-title")).to_have_text("Odds of the peak by 48 h")
    desk.until(lambda: "outcome" in desk.query)
    drawings = {name: desk.drawing(name) for name in PANELS}
    desk.page.reload()
    desk.ready()
    for name in PANELS:
        assert desk.drawing(name) == drawings[name], name


def test_a_bad_address_gets_a_notice_and_a_working_page(visit, simulated_server):
    desk = visit(simulated_server, "lead=7&page=nowhere")
    desk.ready()
    expect(desk.page.locator("#notices")).to_contain_text("not a choice for lead")
    for query, words in {
        "storm=AL011900": "no storm 'AL011900'",
        f"storm={STORM}&time=2001010100": "no frame at 2001010100",
        "storm=<img src=x>": "'<img src=x>' is not a storm's id",
    }.items():
        desk.go(query)
        expect(desk.page.locator("#notices")).to_contain_text(words)
        time = pd.to_datetime(desk.ready(), format="%Y%m%d%H")
        desk.page.keyboard.press("ArrowRight")
        desk.shows(stamp(time + pd.Timedelta(hours=6)))


def test_a_link_opens_its_frame_and_a_calibration_storm_is_marked(visit, archive_server, archive):
    storm = storm_frames(archive, View())  # Sebastien, on the real record
    frame = storm.frames[8]
    desk = visit(archive_server, f"storm={storm.storm.id}&time={stamp(frame.time)}")
    desk.shows(stamp(frame.time))
    expect(desk.page.locator("#status")).to_have_text(frame.status)
    expect(desk.page.locator("#summary")).to_have_text(frame.summary)
    expect(desk.page.locator("#caution")).to_be_hidden()
    desk.search(archive.roles(24).eq("calibration").idxmax()).click()
    expect(desk.page.locator("#caution")).to_contain_text("Calibration storm")
