"""The Today page, against a stand-in for NHC."""

from playwright.sync_api import expect

from tests.mirror import ACTIVE
from tests.serving import HASTY, Server, eventually


def field(place, name):
    return place.locator(f"#today-{name}, .{name}")


def shown(locator, *, width=40, height=12):
    """Wait until an element takes up room, and lies within the page's width."""
    expect(locator).to_be_visible()
    box = locator.bounding_box()
    assert box["width"] >= width
    assert box["height"] >= height
    assert 0 <= box["x"] <= locator.page.viewport_size["width"] - box["width"]
    return locator


def says(locator, text):
    expect(locator).to_contain_text(text)
    shown(locator)


def test_simulated_storms_are_labelled_fit_any_screen_and_lead_to_the_desk(visit, simulated_server):
    desk = visit(simulated_server, "page=today")
    cards = desk.page.locator("#today-storms .card")
    expect(cards.filter(has_text="Simulated storm: not real data")).to_have_count(2)
    for width in (1920, 1440, 390):
        desk.page.set_viewport_size({"width": width, "height": 800})
        desk.painted()
        assert desk.page.evaluate("document.documentElement.scrollWidth") == width
        for part in ("label", "name", "wind", "summary", "rapid", "age"):
            shown(field(cards.first, part))
        shown(field(cards.first, "fan"), width=300, height=200)
        table = shown(field(cards.first, "table"), width=300, height=110)
        assert table.evaluate("(t) => t.scrollHeight <= t.clientHeight")
        assert table.evaluate("(t) => t.scrollWidth <= t.clientWidth")
        says(table, "Peak until then")
        expect(table.locator("tbody tr")).to_have_count(4)
        shown(table.locator("tbody tr").last, width=300, height=18)
    shown(field(desk.page, "simulated"))
    shown(desk.page.locator("#today-legend"))
    assert cards.first.locator(".fan").evaluate("(area) => area.figure.boxes[0].width") > 250
    desk.choose("units", "mph")
    says(field(cards.first, "wind"), "mph")
    summary = field(cards.first, "summary").inner_text()
    shown(field(cards.first, "changes"))
    changes = field(cards.first, "changes").inner_text()
    wind = field(cards.first, "wind").locator("b").inner_text()
    field(cards.first, "name").get_by_role("link").click()
    desk.shows("2099102712")
    expect(desk.page.locator("#summary")).to_have_text(summary)
    expect(desk.page.locator("#changes")).to_have_text(changes)
    expect(desk.page.locator("#status")).to_contain_text(f"{wind} as issued")


def test_one_press_says_what_happened_or_gets_every_storm_that_it_can(visit, mirror, home):
    with Server(env=home) as server:
        desk = visit(server, "page=today")
        page, press = desk.page, desk.page.locator("#active-fetch").click
        says(field(page, "status"), "has not been asked")
        assert mirror.requests == []
        press()
        says(field(page, "warning"), "Could not get NHC's list of active storms")

        mirror.publish_active()
        press()
        says(field(page, "status"), "NHC listed no active storms")
        expect(field(page, "warning")).to_be_hidden()

        lost, old = mirror.publish_active(AL=3, EP=4, hours_ago=12)
        mirror.misbehave(f"a{lost.lower()}", "404")
        mirror.misbehave("TCMAL", "404")
        press()
        lost, old = (page.locator(f'[data-storm="{storm}"]') for storm in (lost, old))
        says(field(lost, "cautions"), "was not fetched")
        shown(field(old, "stale"))
        says(field(old, "rapid"), "SHIPS-RII")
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
        shown(today.locator(f'[data-storm="{storm}"] .fan'), width=300, height=200)

        desk = visit(server, f"storm={storm}")
        before = desk.ready()
        mirror.publish_active(AL=5)
        notice = desk.page.locator(".notice", has_text="has a new advisory")
        shown(notice, width=200)
        assert desk.ready() == desk.query["time"] == before
        notice.get_by_role("link").click()
        expect(notice).to_have_count(0)
        desk.until(lambda: desk.ready() > before)

        listed, warning = mirror.files.pop(ACTIVE), desk.page.locator("#note")
        says(warning, "Checks for new advisories keep failing")
        mirror.files[ACTIVE] = listed
        expect(desk.page.locator("#headline")).not_to_contain_text("keep failing")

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
        shown(page.locator(f'[data-storm="{storm}"] .fan'), width=300, height=200)
        says(field(page, "status"), "The server checks every ten minutes.")
        expect(page.locator("#active-fetch")).to_be_hidden()
        page.close()
    assert len(mirror.downloads(ACTIVE)) == 1
    assert sorted(archive_folder.rglob("*")) == files
