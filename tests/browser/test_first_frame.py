"""The frame in view is painted before the storm's others have come."""

import pytest
from playwright.sync_api import expect

from tests.browser.desk import CARDS, PANELS, TIME

NEXT = "2099092806"


@pytest.fixture
def held(desk):
    """The requests for a whole storm, which wait until the test lets them go."""
    routes = []

    def hold(route):
        if route.request.post_data_json.get("first"):
            route.continue_()
        else:
            routes.append(route)

    desk.ready()
    desk.page.route("**/ask/storm", hold)
    yield routes
    desk.faults[:] = [fault for fault in desk.faults if "Failed to load resource" not in fault]


def in_mph(desk, held):
    desk.choose("units", "mph")
    expect(desk.page.locator("#summary")).to_contain_text("mph")
    desk.until(lambda: held)
    desk.page.locator("#timeline").focus()


def test_the_first_frame_is_whole_and_no_axis_moves_when_the_others_come(desk, held):
    in_mph(desk, held)
    expect(desk.page.locator("#desk")).to_have_attribute("aria-busy", "false")
    spans = "({ figure: { picture } }) => [picture.x.span, picture.plots.map(({ y }) => y.span)]"
    areas = [desk.panel(name).locator(".plot-area") for name in PANELS]
    assert min(area.bounding_box()["height"] for area in areas) > 60
    before = [area.evaluate(spans) for area in areas]
    held[0].continue_()
    assert desk.ready() == TIME
    assert [area.evaluate(spans) for area in areas] == before


def test_a_step_that_comes_too_soon_dims_the_desk_and_is_then_taken(desk, held):
    in_mph(desk, held)
    desk.page.keyboard.press("ArrowRight")
    expect(desk.page.locator("#desk .headline")).to_have_css("opacity", "0.4")
    expect(desk.page.locator(f'[data-panel][data-time="{TIME}"]')).to_have_count(len(CARDS))
    held[0].continue_()
    desk.shows(NEXT)
    expect(desk.page.locator("#desk .headline")).to_have_css("opacity", "1")
    assert len(held) == 1


def test_if_the_others_fail_the_page_says_so_and_a_step_asks_again(desk, held):
    in_mph(desk, held)
    held.pop().fulfill(status=500, json={})
    expect(desk.page.locator(".notice")).to_contain_text("error (500)")
    desk.page.keyboard.press("ArrowRight")
    desk.until(lambda: held)
    held[0].continue_()
    desk.shows(NEXT)
    expect(desk.page.locator("#notices")).to_be_empty()


def test_the_frames_of_a_view_that_was_left_are_dropped(desk, held):
    in_mph(desk, held)
    desk.choose("units", "kmh")
    expect(desk.page.locator("#summary")).to_contain_text("km/h")
    held.pop().continue_()
    desk.until(lambda: held)
    expect(desk.page.locator("#summary")).to_contain_text("km/h")
    held[0].continue_()
    desk.page.locator("#timeline").press("ArrowRight")
    desk.shows(NEXT)
    expect(desk.page.locator("#summary")).to_contain_text("km/h")
