"""A newcomer's first minutes: real storms in stages, and storms that are asked for by name."""

import gzip

from playwright.sync_api import expect

from tests.serving import Server
from tests.simulated import archive_decks


def test_from_the_first_screen_to_ships_a_deck_and_storms_that_were_not_loaded(visit, mirror, home):
    with Server(env=home) as server:
        desk = visit(server)
        page = desk.page
        title, notices = page.locator("#storm-title"), page.locator("#notices")
        desk.ready()
        real = page.get_by_role("button", name="Get real storms (about 20 MB)")
        assert real.bounding_box()["height"] > 15
        assert mirror.requests == []

        for basin in ("AL", "EP"):
            mirror.publish_archive(basin, seasons=(2015, 2016, 2019))
        mirror.misbehave("hurdat2-1851", "html")
        real.click()
        expect(notices).to_contain_text("Try again", timeout=60_000)
        expect(title).to_contain_text("Sim-")

        real.dblclick()
        expect(title).to_contain_text("Tst-", timeout=60_000)
        expect(page.locator("#download-job")).to_be_hidden(timeout=60_000)
        desk.ready()
        expect(page.locator("#simulated")).to_be_hidden()
        expect(notices).to_be_empty()
        assert len(mirror.downloads("ATL_TI_errors")) == 1
        assert mirror.downloads("lsdiag") == []
        x_axis = page.locator('select[data-view="x"]')
        expect(x_axis).to_have_value("LAT")
        assert "x" not in desk.query

        # SHIPS stalls, outlives a reload, holds up no storm, and is cancelled.
        mirror.misbehave("lsdiag", *["stall"] * 9)
        ships = page.get_by_role("button", name="Get SHIPS (about 1.1 GB)")
        ships.click()
        expect(page.locator("#ships-message")).to_contain_text("Downloading", timeout=60_000)
        desk.go("storm=AL512019")
        page.reload()
        expect(page.locator("#ships-message")).to_contain_text("Downloading lsdiag")
        assert page.locator("#ships-progress").bounding_box()["width"] > 100
        page.locator("#ships-cancel").click()
        mirror.misbehave("lsdiag")
        ships.click()
        expect(x_axis).to_have_value("SHDC", timeout=60_000)
        expect(page.locator("#ships-job")).to_be_hidden(timeout=60_000)
        expect(ships).to_be_hidden()

        deck = archive_decks("AL", (2015, 2016, 2019))["aal512019.dat"]
        mirror.files["/atcf/archive/2019/aal512019.dat.gz"] = gzip.compress(deck)
        page.keyboard.press("ArrowRight")
        time = desk.ready()
        expect(desk.panel("track")).to_contain_text("no forecast track")
        page.get_by_role("button", name="Get its track and guidance").click()
        expect(page.locator("#get-deck")).to_be_hidden(timeout=60_000)
        expect(desk.panel("track")).not_to_contain_text("no forecast track")
        assert desk.ready() == time

        linked = mirror.publish_past_storm(season=2021)
        desk.go(f"storm={linked}&time=2021083000")
        notices.get_by_role("button", name="Fetch it").click()
        expect(title).to_have_text("Tst-Elm 2021", timeout=60_000)
        desk.shows("2021083000")

        mirror.publish_past_storm(season=2022)
        mirror.link("/atcf/archive/2022/", "bal792022.dat.gz")
        offer = desk.search("tst-elm 2022")
        expect(offer).to_have_text("Not loaded: fetch Tst-Elm 2022 from NHC")
        offer.click()
        expect(title).to_have_text("Tst-Elm 2022", timeout=60_000)
        expect(page.locator("#storm-search")).to_contain_text("AL792022")
        page.go_back()
        expect(title).to_have_text("Tst-Elm 2021")
        page.close()


def test_search_forgives_spelling_and_an_address_takes_a_name(desk):
    title = desk.page.locator("#storm-title")
    expect(desk.search("hemlok 2099")).to_contain_text("Sim-Hemlock")
    desk.page.keyboard.press("Enter")
    expect(title).to_have_text("Sim-Hemlock 2099")
    desk.go("storm=ceder")
    expect(title).to_have_text("Sim-Cedar 2099")
    desk.until(lambda: desk.query["storm"] == "AL532099")


def test_the_search_box_does_not_reopen_a_storm_that_has_just_been_left(desk):
    # The view moves on in the moment between telling the box of a storm and Dash's echo of that.
    desk.page.evaluate(
        """() => {
            const go = (storm) => {
                history.pushState(null, "", `?storm=${storm}`);
                dispatchEvent(new PopStateEvent("popstate"));
            };
            const tell = dash_clientside.set_props;
            dash_clientside.set_props = (id, props) => {
                tell(id, props);
                if (props.value !== "AL542099") return;
                dash_clientside.set_props = tell;
                queueMicrotask(() => go("AL532099"));
            };
            go("AL542099");
        }"""
    )
    expect(desk.page.locator("#storm-search")).to_contain_text("AL532099")
    desk.ready()
    expect(desk.page.locator("#storm-title")).to_have_text("Sim-Cedar 2099")
