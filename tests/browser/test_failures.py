"""Every request that fails says so, and the next gesture works."""

import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.desk import STORM, TIME

LOG_IN = {"content_type": "text/html", "body": "<html><b>Log in</b></html>"}
FAILURES = {
    "wants you to log in": lambda route: route.fulfill(status=401, **LOG_IN),
    "too large": lambda route: route.fulfill(status=413, **LOG_IN),
    "error (500)": lambda route: route.fulfill(status=500, json={}),
    "Another page came": lambda route: route.fulfill(status=200, **LOG_IN),
    "not the server's answer": lambda route: route.fulfill(json={"login": "needed"}),
    "cut off": lambda route: route.fulfill(content_type="application/json", body='{"answer": {'),
}


@pytest.fixture
def page(desk):
    desk.ready()
    yield desk.page
    # The browser itself logs each request that fails.
    desk.faults[:] = [fault for fault in desk.faults if "Failed to load resource" not in fault]


def fail(page, path, how="error (500)"):
    page.route(f"**/{path}", FAILURES[how], times=1)


def told(page, words):
    notice = page.locator(".notice", has_text=words)
    expect(notice).to_be_visible()
    assert notice.bounding_box()["height"] > 20
    return notice


def test_the_desk_says_why_it_has_no_answer_and_the_next_gesture_works(desk, page):
    for words, unit in zip(FAILURES, ["mph", "kt"] * 3, strict=True):
        fail(page, "ask/storm", words)
        desk.choose("lead", "48" if unit == "mph" else "72")
        told(page, words)
        # The old lead's numbers must not pass for the new one's.
        expect(page.locator("#desk .headline")).to_have_css("opacity", "0.4")
        desk.choose("units", unit)
        expect(page.locator("#summary")).to_contain_text(unit)
        expect(page.locator("#notices")).to_be_empty()
        expect(page.locator("#desk .headline")).to_have_css("opacity", "1")
        desk.whole()  # or the request for the other frames would take the next failure


def test_what_failed_is_asked_again_by_a_button_or_any_key(desk, page):
    fail(page, "ask/storm")
    desk.choose("units", "mph")
    told(page, "error (500)").get_by_role("button", name="Try again").click()
    expect(page.locator("#summary")).to_contain_text("mph")

    desk.whole()
    fail(page, "ask/storm")
    desk.search("AL512099").click()
    told(page, "error (500)")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#desk")).not_to_have_attribute("data-outdated", "")
    expect(page.locator("#notices")).to_be_empty()


def test_a_request_that_is_never_answered_holds_up_nothing(desk, page):
    desk.take_clock()
    held = []
    page.route("**/ask/storm", lambda route: held.append(route), times=2)
    desk.choose("units", "mph")
    desk.until(lambda: held)
    page.clock.fast_forward(16_000)
    told(page, "slow to answer")
    desk.choose("lead", "48")
    desk.until(lambda: held[1:])
    page.clock.fast_forward(121_000)
    told(page, "did not answer within 2 minutes")
    desk.choose("lead", "72")
    expect(page.locator("#summary")).to_contain_text("mph")
    expect(page.locator("#notices")).to_be_empty()


def test_the_other_pages_and_their_controls_fail_likewise(page):
    fail(page, "plotly.js")
    fail(page, "ask/article", "wants you to log in")
    page.get_by_role("link", name="Method").click()
    told(page, "figures could not be loaded").get_by_role("button", name="Try again").click()
    expect(page.locator("#article")).to_have_text("This page could not be loaded.")
    told(page, "log in").get_by_role("button", name="Try again").click()
    reading = page.locator("#method-reading")
    expect(reading).not_to_be_empty()
    expect(page.locator("#method-lesson")).not_to_be_empty()

    before, presets = reading.inner_text(), page.locator('[id*="method-preset"]')
    fail(page, "_dash-update-component*", "Another page came")
    presets.nth(2).click()
    told(page, "Another page came")
    presets.nth(3).click()
    expect(reading).not_to_have_text(before)
    expect(page.locator("#notices")).to_be_empty()


def test_an_export_that_fails_says_so_and_can_be_made_again(desk, page, simulated_server):
    status = desk.tool("export").locator("#export-status")
    for extension, path in (("csv", "ask/still"), ("gif", "ask/replay")):
        fail(page, path, "too large")
        page.locator(f"#export-{extension}").click()
        expect(status).to_contain_text(f"No {extension.upper()} was made. The request is too large")
    assert STORM in desk.download("csv")[0]

    jobs = psutil.Process(simulated_server.process.pid).children
    page.locator("#export-gif").click()
    desk.until(jobs)
    jobs()[0].kill()
    expect(status).to_contain_text("No GIF was made. The work was stopped")
    expect(page.locator("#replay-job")).to_be_hidden()

    page.route("**/job/*/state", lambda route: route.abort())
    page.locator("#export-gif").click()
    expect(page.locator("#replay-message")).to_contain_text("Trying again")
    expect(status).to_contain_text("No GIF was made. The connection to the server was lost")
    desk.until(lambda: not jobs())


def test_a_notice_goes_when_the_user_moves_on(desk, page):
    desk.go(f"storm={STORM}&time={TIME}&units=furlongs")
    told(page, "furlongs")
    desk.choose("units", "mph")
    expect(page.locator("#notices")).to_be_empty()
