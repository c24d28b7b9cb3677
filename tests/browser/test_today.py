"""The Today page, against a stand-in for NHC."""

from playwright.sync_api import expect

from tests.mirror import ACTIVE
from tests.serving import HASTY, Server, eventually


def field(place, name):
    return place.locator(f"#today-{name}, .{name}")


def test_simulated_storms_are_labelled_fit_any_screen_and_lead_to_the_desk(visit, simulated_server):
    desk = visit(simulated_server, "page=today")
    cards = desk.page.locator("#today-storms .card")
    expect(cards.filter(has_text="Simulated storm: not real data")).to_have_count(2)
    for width in (1920, 1280, 390):
        desk.page.set_viewport_size({"width": width, "height": 800})
        desk.painted()
        assert desk.page.evaluate("document.documentElement.scrollWidth") == width
    assert cards.first.locator(".fan").evaluate("(area) => area.figure.boxes[0].width") > 250
    desk.choose("units", "mph")
    expect(field(cards.first, "wind")).to_contain_text("mph")
    summary = field(cards.first, "summary").inner_text()
    field(cards.first, "name").get_by_role("link").click()
    desk.shows("2099102712")
    expect(desk.page.locator("#summary")).to_have_text(summary)


def test_one_press_says_what_happened_or_gets_every_storm_that_it_can(visit, mirror, home):
    with Server(env=home) as server:
        desk = visit(server, "page=today")
        page, press = desk.page, desk.page.locator("#active-fetch").click
        expect(field(page, "status")).to_contain_text("has not been asked")
        assert mirror.requests == []
        press()
        expect(field(page, "warning")).to_contain_text("Could not get NHC's list of active storms")

        mirror.publish_active()
        press()
        expect(field(page, "status")).to_contain_text("NHC listed no active storms")
        expect(field(page, "warning")).to_be_hidden()

        lost, old = mirror.publish_active(AL=3, EP=4, hours_ago=12)
        mirror.misbehave(f"a{lost.lower()}", "404")
        mirror.misbehave("TCMAL", "404")
        press()
        lost, old = (page.locator(f'[data-storm="{storm}"]') for storm in (lost, old))
        expect(field(lost, "cautions")).to_contain_text("was not fetched")
        expect(field(old, "stale")).to_be_visible()
        expect(field(old, "rapid")).to_contain_text("SHIPS-RII")
        expect(page.locator("#today-storms .card")).to_have_count(2)
        expect(field(page, "simulated")).to_be_hidden()
        expect(page.locator("#notices")).to_be_empty()
        page.close()


def test_the_watch_serves_everybody_and_announces_a_cycle_without_moving_the_view(
    visit, mirror, home
):
    (storm,) = mirror.publish_active(AL=4)
    with Server(command=HASTY, env=home) as server:
        today = visit(server, "page=today").page
        today.locator("#watch").click()
        expect(today.locator(f'[data-storm="{storm}"] .fan')).to_be_visible()

        desk = visit(server, f"storm={storm}")
        before = desk.ready()
        mirror.publish_active(AL=5)
        notice = desk.page.locator(".notice", has_text="has a new advisory")
        expect(notice).to_be_visible()
        assert desk.ready() == desk.query["time"] == before
        notice.get_by_role("link").click()
        desk.until(lambda: desk.ready() > before)

        desk.page.get_by_role("link", name="Today").first.click()
        switch = desk.page.locator("#watch")
        expect(switch).to_have_attribute("aria-pressed", "true")
        switch.click()
        expect(switch).to_have_attribute("aria-pressed", "false")
        desk.page.close(), today.close()


def test_an_operators_watch_needs_no_visitor_and_leaves_a_named_folder_alone(
    visit, mirror, home, archive_folder
):
    (storm,) = mirror.publish_active(EP=3)
    files = sorted(archive_folder.rglob("*"))
    with Server("--watch", "--no-downloads", "--data", archive_folder, env=home) as server:
        eventually(lambda: mirror.downloads("stext"))
        page = visit(server, "page=today").page
        expect(page.locator(f'[data-storm="{storm}"] .fan')).to_be_visible()
        expect(field(page, "status")).to_contain_text("The server checks every ten minutes.")
        expect(page.locator("#active-fetch")).to_be_hidden()
        page.close()
    assert len(mirror.downloads(ACTIVE)) == 1
    assert sorted(archive_folder.rglob("*")) == files
