"""The Landfall panel on the page, and choosing a place."""

import pytest
from playwright.sync_api import expect

from ladar.desk.panels.track import chart_of
from ladar.desk.scene import set_stage
from ladar.desk.view import View

ELM, NOW = "AL552099", "2099090212"  # a day before a forecast landfall
CUT_OFF = """() => [...document.querySelectorAll(".panel .table")]
    .filter((it) => it.scrollHeight > it.clientHeight + 1 || it.scrollWidth > it.clientWidth + 1)
    .map((it) => it.closest("[data-panel]").dataset.panel)"""


@pytest.fixture
def desk(visit, simulated_server):
    return visit(simulated_server, f"storm={ELM}&time={NOW}&layout=forecast").shows(NOW)


def chosen(desk):
    return desk.panel("landfall").locator('[aria-current="true"]')


def type_place(desk, text):
    desk.page.locator("#place").fill(text)
    desk.page.keyboard.press("Enter")


def test_a_typed_place_is_in_the_address_and_can_be_refused_cleared_and_undone(desk):
    page, field = desk.page, desk.page.locator("#place")
    type_place(desk, "tampa")
    expect(chosen(desk)).to_contain_text("Tampa, Florida")
    assert desk.query["place"] == "tampa"
    assert "Tampa" in desk.labels("track")

    asked = len(desk.requests)
    page.keyboard.press("ArrowRight")
    desk.shows("2099090218")
    assert len(desk.requests) == asked

    for text, said in (
        ("Tampaa", "The nearest names are Tampa, Florida"),
        ("Portland", "Several towns"),
        ("<img src=x>", 'No town called "<img src=x>"'),
    ):
        type_place(desk, text)
        expect(page.locator("#notices")).to_contain_text(said)
        expect(field).to_have_value(text)
        assert desk.query["place"] == "tampa"
    expect(page.locator("#notices img")).to_have_count(0)

    page.locator("#place-clear").click()
    expect(chosen(desk)).to_have_count(0)
    expect(page.locator("#notices")).to_be_empty()
    assert "place" not in desk.query
    page.go_back()
    expect(chosen(desk)).to_contain_text("Tampa, Florida")
    expect(field).to_have_value("tampa")

    desk.go(f"storm={ELM}&time={NOW}&place=Atlantis9")
    expect(page.locator("#notices")).to_contain_text("No town called")
    desk.until(lambda: "place" not in desk.query)


def test_a_click_on_the_map_is_a_place_but_a_double_click_a_drag_or_a_point_is_none(desk, catalog):
    page, scene = desk.page, set_stage(catalog, View(ELM)).scene()
    under, series = chart_of(scene), scene.storm.series
    (left, right), (bottom, top) = desk.ranges("track")
    spot = 0.9 * left + 0.1 * right, 0.9 * bottom + 0.1 * top
    x, y = desk.pixel("track", *spot)
    desk.take_clock()

    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 60, y - 60)
    page.mouse.up()
    page.clock.run_for(1000)
    page.mouse.dblclick(x, y)
    page.clock.run_for(1000)
    page.mouse.click(*desk.pixel("track", *under.project(series["lat"][6], series["lon"][6])))
    page.clock.run_for(1000)
    desk.shows("2099090206")
    assert not [url for url in desk.requests if url.endswith("ask/place")]

    page.mouse.click(x, y)
    expect(chosen(desk)).to_contain_text("°N")
    picked = tuple(map(float, desk.query["place"].split(",")))
    assert picked == pytest.approx(tuple(map(float, under.projection.invert(*spot))), abs=0.2)
    page.go_back()
    expect(chosen(desk)).to_have_count(0)


def test_the_tables_fit_and_the_map_is_large_enough_to_read(desk):
    desk.go(f"storm={ELM}&time={NOW}&place=Key West")
    for width, height in ((1440, 900), (1280, 720)):
        desk.page.set_viewport_size({"width": width, "height": height})
        desk.painted()
        assert desk.page.evaluate(CUT_OFF) == []
        expect(desk.panel("landfall").get_by_text("Act on NHC")).to_be_in_viewport(ratio=0.99)
        drawn = desk.panel("track").locator(".plot-area").bounding_box()
        assert drawn["width"] > 320
        assert drawn["height"] > 180
