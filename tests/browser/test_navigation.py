"""Getting to a frame: by address, key, drag, click and search."""

import pandas as pd
import pytest
from playwright.sync_api import expect

from ladar.desk.panels.cloud import select_cloud
from ladar.desk.panels.geography import chart
from ladar.desk.view import View
from ladar.storms.times import stamp
from tests.browser.desk import PANELS, STORM, TIME


@pytest.fixture
def frames(catalog):
    return catalog.frames(View(storm=STORM))


def test_the_first_start_is_labelled_and_says_how_to_get_real_storms(visit, simulated_server):
    desk = visit(simulated_server)
    time = desk.ready()
    expect(desk.page.locator("#simulated")).to_contain_text("ladar fetch")
    expect(desk.page.locator("#caution")).to_contain_text("Simulated")
    expect(desk.page).to_have_url(f"{desk.url}?storm={STORM}&time={time}")


def test_a_step_redraws_every_panel_with_no_request_and_still_axes(desk, frames):
    before = {name: (desk.drawing(name), desk.ranges(name)) for name in PANELS}
    desk.page.wait_for_load_state("networkidle")
    desk.requests.clear()
    desk.page.keyboard.press("ArrowRight")
    desk.shows("2099092806")
    for name, (drawing, ranges) in before.items():
        assert desk.drawing(name) != drawing, name
        assert desk.ranges(name) == ranges, name
    frame = frames.frames[frames.index(pd.Timestamp("2099-09-28 06:00"))]
    expect(desk.page.locator("#summary")).to_have_text(frame.summary)
    expect(desk.page.locator("#reading")).to_have_text(frame.forecast.reading)
    desk.page.keyboard.press("Shift+ArrowLeft")
    desk.shows("2099092706")
    expect(desk.page).to_have_url(f"{desk.url}?storm={STORM}&time=2099092706")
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


@pytest.mark.parametrize("name", ["intensity", "predictors"])
def test_a_click_on_a_time_series_goes_there(desk, name):
    when = pd.Timestamp("2099-10-02 06:00").timestamp() * 1000
    desk.page.mouse.click(*desk.pixel(name, when, sum(desk.ranges(name)[1]) / 2))
    desk.shows("2099100206")


def test_a_click_on_the_track_goes_there(desk, frames):
    track = frames.series
    east, north = chart(track["lat"], track["lon"]).project(track["lat"], track["lon"])
    desk.page.mouse.click(*desk.pixel("track", east[-3], north[-3]))
    desk.shows(stamp(frames.frames[-3].time))


def test_a_scatter_point_is_named_on_hover_and_opened_on_click_and_back_returns(desk, catalog):
    cases = select_cloud(catalog, View()).cases
    others = cases[cases["storm"] != STORM]
    case = others.loc[(others["y"] - others["x"]).abs().idxmax()]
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
    storm = catalog.frames(View(storm="EP532099"))
    desk.shows(stamp(storm.frames[storm.index(None)].time))
    desk.page.keyboard.press("ArrowRight")
    desk.shows(stamp(storm.frames[storm.index(None) + 1].time))


def test_the_address_restores_every_choice(desk, visit, simulated_server):
    desk.page.locator("#filters summary").click()
    choices = {"basins": "AL", "change": "ri", "x": "RHMD", "ylag": "6", "p2": "DTL"}
    for key, value in (choices | {"lead": "48", "units": "mph"}).items():
        desk.choose(key, value)
    expect(desk.page.locator("#cloud-count")).to_contain_text("Atlantic, RI")
    expect(desk.panel("scatter")).to_contain_text("Mid-level humidity at t−12 h (%)")
    expect(desk.page.locator("#summary")).to_contain_text("48 h")
    expect(desk.panel("scatter")).to_contain_text("(mph)")
    expect(desk.panel("intensity")).to_contain_text("(mph)")
    again = visit(simulated_server, desk.page.url.split("?")[1]).shows(TIME)
    for name in PANELS:
        assert again.drawing(name) == desk.drawing(name), name


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("storm=AL011900", "no storm 'AL011900'"),
        (f"storm={STORM}&time=2001010100", "no frame at 2001010100"),
        ("storm=<img src=x>", "'<img src=x>' is not a storm's id"),
        ("lead=7&page=nowhere", "not a choice for lead"),
    ],
)
def test_a_bad_address_gets_a_notice_and_a_working_page(visit, simulated_server, query, words):
    desk = visit(simulated_server, query)
    time = pd.to_datetime(desk.ready(), format="%Y%m%d%H")
    expect(desk.page.locator("#notices")).to_contain_text(words)
    desk.page.keyboard.press("ArrowRight")
    desk.shows(stamp(time + pd.Timedelta(hours=6)))


def test_the_moving_layer_follows_zoom_and_theme(desk):
    ranges, drawing = desk.ranges("track"), desk.drawing("track")
    (left, right), (bottom, top) = ranges
    desk.page.mouse.move(*desk.pixel("track", left + 2, top - 2))
    desk.page.mouse.down()
    desk.page.mouse.move(*desk.pixel("track", (left + right) / 2, (top + bottom) / 2), steps=3)
    desk.page.mouse.up()
    zoomed = desk.drawing("track")
    assert desk.ranges("track") != ranges
    assert zoomed != drawing
    desk.page.mouse.dblclick(*desk.pixel("track", left + 3, top - 3))
    desk.until(lambda: desk.drawing("track") == drawing)
    desk.page.locator("#theme").click()
    expect(desk.page.locator("html")).to_have_attribute("data-theme", "dark")
    assert desk.drawing("track") != drawing


@pytest.mark.parametrize("size", [(1440, 900), (1280, 720), (820, 1180)])
def test_the_desk_fits(visit, simulated_server, size):
    desk = visit(simulated_server, "tool=why", size=size)
    desk.ready()
    width, height = desk.page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]")
    assert width <= size[0]
    assert height <= size[1] or size[0] < size[1]


def test_a_link_opens_its_frame_and_a_calibration_storm_is_marked(visit, archive_server, archive):
    storm = archive.frames(View())  # Sebastien, on the real record
    frame = storm.frames[8]
    desk = visit(archive_server, f"storm={storm.storm.id}&time={stamp(frame.time)}")
    desk.shows(stamp(frame.time))
    expect(desk.page.locator("#status")).to_have_text(frame.status)
    expect(desk.page.locator("#summary")).to_have_text(frame.summary)
    expect(desk.page.locator("#caution")).to_be_hidden()
    desk.search(archive.roles(24).eq("calibration").idxmax()).click()
    expect(desk.page.locator("#caution")).to_contain_text("Calibration storm")
