"""Getting data in through the page, and losing the server."""

import pytest
from PIL import Image
from playwright.sync_api import expect

from ladar.storms.readers.limits import MAX_UPLOAD_BYTES
from tests.browser.desk import STORM, TIME
from tests.proxy import Proxy
from tests.serving import Server, gunicorn
from tests.simulated import LIVE, archive_files, storm_files, write_files


def choose_files(desk, files):
    chosen = [
        {"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()
    ]
    desk.page.locator("input[type=file]").set_input_files(chosen)


def test_uploaded_files_make_a_storm_for_this_tab_alone(desk, visit, simulated_server):
    tool = desk.tool("data")
    choose_files(desk, storm_files(products=("bulletins",)))
    expect(tool.locator("#upload-status")).to_contain_text("Add the rest")
    choose_files(desk, storm_files(products=("advisories",)))
    expect(desk.page.locator("#caution")).to_contain_text("Live storm")
    expect(desk.page.locator("#all-simulated")).to_be_hidden()
    expect(desk.page.locator("#notices")).to_be_empty()
    expect(desk.page.locator('[data-odds="ri30"]')).to_contain_text("SHIPS-RII")
    desk.layout("diagnose").choose("x", "U200")
    expect(desk.panel("scatter")).to_contain_text("unavailable")
    desk.page.reload()
    expect(desk.page.locator("#storm-search")).to_contain_text(LIVE)
    desk.tool("export")
    assert LIVE in desk.download("csv")[0]

    other = visit(simulated_server, f"storm={LIVE}")
    expect(other.page.locator("#notices")).to_contain_text(f"no storm '{LIVE}'")
    desk.tool("data").locator("#forget-uploads").click()
    expect(desk.page.locator("#caution")).to_contain_text("Simulated")


def test_files_can_be_dropped_anywhere_and_markup_in_a_name_stays_text(desk):
    files = {
        name: data.replace(b"TST-ELM", b"<I>OAK</I>").decode()
        for name, data in storm_files(products=("bulletins", "a-deck", "b-deck")).items()
    }
    dropped = desk.page.evaluate_handle(
        """(files) => {
            const transfer = new DataTransfer();
            for (const name in files) transfer.items.add(new File([files[name]], name));
            return transfer;
        }""",
        files,
    )
    desk.panel("track").dispatch_event("drop", {"dataTransfer": dropped})
    expect(desk.page.locator("#storm-title")).to_contain_text("<I>Oak</I>", ignore_case=True)
    expect(desk.tool("storms").get_by_role("link", name="<I>Oak</I>")).to_have_count(1)
    expect(desk.page.locator("#storm-search")).to_contain_text("<I>Oak</I>", ignore_case=True)


def test_files_over_the_limit_are_refused_before_they_are_sent(desk):
    desk.ready()
    before = len(desk.requests)
    dropped = desk.page.evaluate_handle(
        """(size) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([new Uint8Array(size)], "large.txt"));
            return transfer;
        }""",
        MAX_UPLOAD_BYTES + 1,
    )
    desk.panel("track").dispatch_event("drop", {"dataTransfer": dropped})
    expect(desk.page.locator("#notices")).to_contain_text("over the limit of 50 MB")
    assert desk.requests[before:] == []


def test_a_useless_upload_is_explained_and_changes_nothing(desk):
    choose_files(desk, {"holiday.txt": b"Wish you were here"})
    expect(desk.page.locator("#notices")).to_contain_text("The upload")
    desk.page.keyboard.press("ArrowRight")
    desk.shows("2099092806")
    expect(desk.page.locator("#notices")).to_be_empty()
    expect(desk.page.locator("#forget-uploads")).to_have_attribute("hidden", "")


def test_each_dropped_storm_opens_and_a_bad_file_is_told_of_once(desk):
    notices, search = desk.page.locator("#notices"), desk.page.locator("#storm-search")
    first = storm_files(products=("advisories",))
    choose_files(desk, first | {"empty.txt": b""})
    expect(search).to_contain_text(LIVE)
    desk.ready()
    expect(notices).to_contain_text("empty.txt")

    older = storm_files(season=2025, products=("advisories",))
    choose_files(desk, {f"older-{name}": data for name, data in older.items()})
    expect(search).to_contain_text("AL792025")
    desk.ready()
    expect(notices).to_be_empty()

    choose_files(desk, dict.fromkeys(first, b""))
    expect(notices).to_contain_text("it is empty")
    desk.go(f"storm={LIVE}")
    expect(search).to_contain_text(LIVE)
    expect(notices).to_be_empty()


def test_the_archive_is_sized_then_downloaded_and_appears_without_a_restart(visit, mirror, home):
    with Server(env=home) as server:
        desk = visit(server)
        desk.ready()
        desk.tool("data")
        assert mirror.requests == []
        desk.page.locator("#archive-size").click()
        expect(desk.page.locator("#notices")).to_contain_text("another way")

        mirror.publish_archive("AL")
        mirror.misbehave("lsdiag", "stall")
        desk.page.locator("#archive-size").click()
        expect(desk.page.locator("#archive-plan")).to_contain_text("3 files")
        desk.page.locator("#archive-start").click()
        desk.until(mirror.stalled.is_set)
        desk.page.locator("#download-cancel").click()
        expect(desk.page.locator("#download-job")).to_be_hidden()

        desk.page.locator("#archive-start").click()
        expect(desk.page.locator("#storm-title")).to_contain_text("Tst-", timeout=60_000)
        expect(desk.page.locator("#simulated")).to_be_hidden()
        expect(desk.page.locator("#data-source")).to_contain_text("2014–2016")

        mirror.publish_decks()
        desk.page.locator("#decks").fill("2015")
        desk.page.locator("#decks-size").click()
        expect(desk.page.locator("#archive-plan")).to_contain_text("2 a-decks, about")
        assert mirror.downloads(".dat.gz") == []
        desk.page.locator("#archive-start").click()
        expect(desk.page.locator("#archive-plan")).to_have_text("Downloaded 2 a-decks.")
        desk.page.close()


@pytest.mark.parametrize("named", [False, True], ids=["own folder", "named folder"])
def test_todays_storm_is_fetched_and_refreshed(visit, mirror, home, tmp_path, named):
    folder = write_files(tmp_path / "record", archive_files())
    with Server(*(["--data", folder] if named else []), env=home) as server:
        desk = visit(server, "tool=data")
        desk.ready()
        desk.page.locator("#live-id").fill(mirror.publish_storm(cycles=4).lower())
        desk.page.locator("#live-fetch").click()
        expect(desk.page.locator("#caution")).to_contain_text("Live storm")
        before = desk.ready()
        mirror.publish_storm(cycles=6)
        desk.page.locator("#refresh").click()
        desk.until(lambda: desk.panel("pit").get_attribute("data-time") > before)
        expect(desk.page.locator("#notices")).to_be_empty()

        desk.tool("draft").get_by_label("Draft wind at 24 h").fill("95")
        drafted = desk.ready()
        mirror.publish_storm(cycles=8)
        desk.page.locator("#refresh").click()
        expect(desk.page.locator("#timeline")).to_have_attribute("aria-valuemax", "7")
        assert desk.ready() == drafted
        expect(desk.page.locator("#summary")).to_contain_text("draft is 95 kt")
        desk.page.close()
    assert len(list(folder.iterdir())) == 3


def test_the_page_says_when_the_server_has_gone_and_carries_on_when_it_is_back(visit):
    with Server() as server:
        desk = visit(server, f"storm={STORM}&time={TIME}&tool=export").shows(TIME)
        desk.page.locator("#export-gif").click()
        expect(desk.page.locator("#replay-message")).to_contain_text("Frame")
    desk.choose("units", "mph")
    expect(desk.page.locator("#connection")).to_be_visible()
    desk.page.locator("#timeline").press("ArrowRight")
    desk.shows("2099092806")
    with Server("--port", server.url.rstrip("/").rsplit(":")[-1]):
        expect(desk.page.locator("#connection")).to_be_hidden()
        expect(desk.page.locator("#summary")).to_contain_text("mph")
        expect(desk.page.locator("#export-status")).to_contain_text("No GIF was made")
        desk.page.close()
    # The browser itself logs each refused request.
    assert any("ERR_CONNECTION_REFUSED" in fault for fault in desk.faults)
    desk.faults[:] = [fault for fault in desk.faults if "net::ERR_" not in fault]


def test_several_workers_behind_a_proxy_that_passes_the_prefix_on_or_strips_it(visit):
    prefix = "/storms/ladar/"
    with gunicorn(prefix=prefix) as server:
        for strips, extension in ((False, "csv"), (True, "gif")):
            with Proxy(server, prefix, strips=strips) as proxy:
                desk = visit(proxy, "storm=AL522099&tool=export")
                desk.ready()
                expect(desk.page.locator("#unstyled")).to_be_hidden()
                desk.page.locator("#export-panel").select_option("pit")
                _, path = desk.download(extension)
                expect(desk.tool("data").locator("#no-downloads")).to_be_visible()
                desk.page.get_by_role("link", name="Method").click()
                expect(desk.page.locator("#method-lesson")).not_to_be_empty()
                expect(desk.page.locator("#article .js-plotly-plot").first).to_be_visible()
                desk.page.close()
    with Image.open(path) as replay:
        assert replay.n_frames > 1


def test_behind_a_proxy_that_it_was_not_told_of_the_page_says_what_to_do(visit, simulated_server):
    with Proxy(simulated_server, "/ladar/", strips=True) as proxy:
        desk = visit(proxy)
        expect(desk.page.get_by_text("start it with --prefix")).to_be_visible()
        desk.page.close()
    desk.faults.clear()  # the files that it asked for in the wrong place
