"""The Desk's panels: their controls, and how they fit a screen."""

import re

import pandas as pd
from playwright.sync_api import expect

from ladar.desk import wording
from ladar.desk.framing import storm_frames
from ladar.desk.view import View
from ladar.forecast.outcomes import PEAK
from tests.browser.desk import STORM, TIME


def test_a_row_of_the_table_picks_the_lead_and_the_peak_is_one_key_away(desk, catalog):
    table = desk.layout("forecast").panel("leads")
    table.locator('[data-row="72"] td').first.click()
    expect(table.locator('[aria-current="true"]')).to_have_attribute("data-row", "72")
    expect(desk.page.locator('select[data-view="lead"]')).to_have_value("72")
    desk.page.keyboard.press("p")
    expect(table.locator(".groups")).to_contain_text("Peak until then")
    storm = storm_frames(catalog, View(storm=STORM, lead=72, outcome=PEAK))
    frame = storm.frames[storm.index(pd.to_datetime(TIME, format="%Y%m%d%H"))]
    rows = wording.lead_table(frame, PEAK, storm.unit).rows
    cells = [cell.removesuffix("%") for row in rows for cell in row]
    expect(table.locator("tbody :is(th, td)")).to_have_text(cells)


def test_sixty_hours_is_a_lead_like_any_other_and_all_eight_fit_a_small_screen(desk):
    page, table = desk.page, desk.panel("leads")
    page.set_viewport_size({"width": 1280, "height": 720})
    desk.go(f"storm={STORM}&time={TIME}&lead=48&layout=forecast")
    page.keyboard.press("]")
    expect(table.locator('[aria-current="true"]')).to_have_attribute("data-row", "60")
    expect(page.locator('select[data-view="lead"]')).to_have_value("60")
    expect(page.locator("#summary")).to_contain_text("Wed 30 Sep 12 UTC")
    assert desk.query["lead"] == "60"
    expect(table.locator("tbody tr")).to_have_count(8)
    desk.tool("draft")
    expect(page.locator("#draft-advisory-60")).to_have_text(re.compile(r"^\d+$"))
    for _ in ("beside a tool", "alone"):
        for row in table.locator("tbody tr").all():
            expect(row).to_be_in_viewport(ratio=0.99)
            assert row.bounding_box()["height"] >= 14
        page.keyboard.press("Escape")


def test_the_whole_life_the_papers_axes_and_the_sign_can_be_chosen(desk, catalog):
    life = 6 * (len(storm_frames(catalog, View(storm=STORM)).frames) - 1)
    assert desk.ranges("intensity")[0][1] < life
    assert desk.labels("scatter") == ["Deep-layer shear at t (kt)", "Current wind at t (kt)"]
    timeline = desk.page.locator("#timeline canvas").last
    by_size = timeline.evaluate("(canvas) => canvas.toDataURL()")
    for text in ("Whole life", "Paper's axes"):
        desk.reach(f'button:text-is("{text}")').click()
    desk.choose("tint", "sign")
    desk.ready()
    start, end = desk.ranges("intensity")[0]
    assert start <= 0 < life <= end
    assert all("200 hPa" in title for title in desk.labels("scatter"))
    assert timeline.evaluate("(canvas) => canvas.toDataURL()") != by_size


def test_a_panel_is_enlarged_and_zoomed_by_pointer_or_by_key(desk):
    small, ranges, drawing = (
        desk.panel("track").bounding_box(),
        desk.ranges("track"),
        desk.drawing("track"),
    )
    (left, right), (bottom, top) = ranges
    desk.page.mouse.move(*desk.pixel("track", left + 2, top - 2))
    desk.page.mouse.down()
    desk.page.mouse.move(*desk.pixel("track", (left + right) / 2, (top + bottom) / 2), steps=3)
    desk.page.mouse.up()
    assert desk.ranges("track")[0][1] < right
    assert desk.drawing("track") != drawing
    desk.page.keyboard.press("0")
    assert desk.drawing("track") == drawing
    desk.page.keyboard.press("2")
    expect(desk.panel("pit")).to_be_hidden()
    assert desk.panel("track").bounding_box()["width"] > 3 * small["width"]
    desk.page.keyboard.press("Escape")
    expect(desk.panel("pit")).to_be_visible()


def test_a_double_click_undoes_a_zoom_and_goes_nowhere(desk):
    mouse, whole = desk.page.mouse, desk.ranges("intensity")
    (left, right), (_, top) = whole
    mouse.move(*desk.pixel("intensity", left + 3, 0.9 * top))
    mouse.down()
    mouse.move(*desk.pixel("intensity", (left + right) / 2, 0.1 * top), steps=3)
    mouse.up()
    assert desk.ranges("intensity") != whole
    desk.take_clock()
    mouse.dblclick(*desk.pixel("intensity", left + 12, top / 2))
    desk.page.clock.run_for(2000)
    assert (desk.ranges("intensity"), desk.ready()) == (whole, TIME)

    desk.panel("intensity").locator(".plot-area").press("+")
    mouse.click(*desk.pixel("intensity", desk.ranges("intensity")[0][0] + 2, top / 2))
    desk.until(lambda: desk.query["time"] < TIME)


def test_the_pointer_gives_each_aids_wind_and_a_step_does_not_move_the_panels(desk, catalog):
    storm = storm_frames(catalog, View(storm=STORM))
    index = storm.index(pd.to_datetime(TIME, format="%Y%m%d%H"))
    frame = storm.frames[index]
    desk.page.mouse.move(*desk.pixel("intensity", 6 * index + 24, frame.forecast.range.official))
    aid = frame.aids[0]
    wind = aid.values[aid.hours == 24][0]
    expect(desk.page.locator("#tooltip")).to_contain_text(f"{aid.name} {wind:.0f}")
    place = desk.panel("intensity").bounding_box()
    desk.page.keyboard.press("End")
    expect(desk.page.locator("#odds")).to_contain_text("no case")
    assert desk.panel("intensity").bounding_box() == place
