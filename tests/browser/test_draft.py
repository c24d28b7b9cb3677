"""Drafting a forecast: by typing, by dragging, before the advisory, and from an old address."""

from playwright.sync_api import expect

from ladar.desk.framing import storm_frames
from ladar.desk.view import View
from ladar.forecast.draft import Draft
from ladar.storms.times import STEP, parse_stamp, stamp
from tests.browser.desk import STORM, TIME
from tests.simulated import LIVE, storm_files


def drafted(catalog, text):
    storm = storm_frames(catalog, View(STORM, parse_stamp(TIME), draft=text and Draft.parse(text)))
    return storm.frames[storm.index(parse_stamp(TIME))]


def test_typed_winds_make_a_draft_that_keeps_to_its_time_and_its_address(desk, catalog):
    page, real = desk.page, drafted(catalog, None)
    summary, advisory = page.locator("#summary"), dict(real.starts["advisory"].winds)
    drawings = {name: desk.settled(name) for name in ("intensity", "pit")}
    field = desk.tool("draft").get_by_label("Draft wind at 24 h")
    expect(field).to_have_value(f"{advisory[24]:g}")
    field.fill("")
    field.press_sequentially("115")
    text = str(Draft.of((advisory | {24: 115}).items()))
    frame = drafted(catalog, text)
    expect(summary).to_have_text(frame.summary)
    winds = frame.forecast.range
    expect(page.locator("#draft-range-24")).to_have_text(f"{winds.q05:.0f}–{winds.q95:.0f} kt")
    expect(page.locator("#drafted")).to_be_visible()
    assert "DRAFT" in desk.labels("intensity")
    desk.until(lambda: desk.query.get("draft") == text)

    field.fill("950")
    expect(page.locator("#draft-refusal")).to_contain_text("24 h wind must be from 10 to")
    assert desk.query["draft"] == text

    page.locator("#step-on").click()
    desk.shows(stamp(parse_stamp(TIME) + STEP))
    expect(page.locator("#drafted")).to_be_hidden()
    page.locator("#step-back").click()
    expect(summary).to_have_text(frame.summary)
    expect(field).to_have_value("115")
    desk.until(lambda: desk.query.get("draft") == text)
    page.reload()
    expect(summary).to_have_text(frame.summary)

    page.locator("#draft-from-consensus").click()
    expect(summary).to_have_text(drafted(catalog, str(real.starts["consensus"])).summary)
    page.locator("#draft-clear").click()
    expect(summary).to_have_text(real.summary)
    page.locator("#close-drawer").click()
    desk.layout("diagnose")
    desk.until(lambda: all(desk.drawing(name) == was for name, was in drawings.items()))


def test_a_wind_is_dragged_in_steps_of_five_knots_whatever_the_unit(desk, catalog):
    advisory = dict(drafted(catalog, None).starts["advisory"].winds)
    hours = 6 * storm_frames(catalog, View(STORM)).index(parse_stamp(TIME)) + 48
    desk.go(f"storm={STORM}&time={TIME}&tool=draft&units=kmh")
    desk.settled("intensity")
    mouse, wanted = desk.page.mouse, advisory[48] - 25
    mouse.move(*desk.pixel("intensity", hours, advisory[48] * 1.852))
    mouse.down()
    mouse.move(*desk.pixel("intensity", hours, (wanted + 1) * 1.852), steps=3)
    text = str(Draft.of((advisory | {48: wanted}).items()))
    desk.until(lambda: desk.query.get("draft") == text)
    expect(desk.page.locator("#drafted")).to_be_visible()
    mouse.up()
    expect(desk.page.locator("#draft-48")).to_have_value(f"{wanted:g}")
    [winds] = [each for each in drafted(catalog, text).fan if each.lead == 48]
    expect(desk.page.locator("#draft-range-48")).to_have_text(f"{winds.q05:.0f}–{winds.q95:.0f} kt")
    desk.page.go_back()
    expect(desk.page.locator("#drafted")).to_be_hidden()


def test_an_address_with_the_old_slider_opens_as_a_draft(desk, catalog):
    official = drafted(catalog, None).forecast.range.official
    desk.go(f"storm={STORM}&time={TIME}&official=10&tool=draft")
    expect(desk.page.locator("#draft-24")).to_have_value(f"{official + 10:g}")
    expect(desk.page.locator("#summary")).to_contain_text(f"draft is {official + 10:g} kt")
    desk.until(lambda: "official" not in desk.query)


def test_on_shift_a_draft_is_offered_before_the_advisory_and_its_link_warns(desk):
    files = storm_files(cycles=6, products=("bulletins", "b-deck"))
    files |= storm_files(cycles=5, products=("advisories",))
    page = desk.page
    desk.tool("export")
    expect(page.locator("#link-warning")).to_be_hidden()
    page.locator("input[type=file]").set_input_files(
        [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()]
    )
    page.locator("#offer-draft").click()
    expect(page.locator("#draft-verdict")).to_contain_text("At 24 h")
    expect(page.locator("#note")).to_contain_text("stands in")
    expect(page.locator("#odds")).to_contain_text("SHIPS-RII")
    assert desk.query["storm"] == LIVE
    desk.until(lambda: "draft" in desk.query)
    drafting, newer = desk.query, storm_files(cycles=7, products=("b-deck",))
    with page.expect_response("**/ask/catalog"):
        page.locator("input[type=file]").set_input_files(
            [{"name": n, "mimeType": "text/plain", "buffer": data} for n, data in newer.items()]
        )
    assert (desk.ready(), desk.query["draft"]) == (drafting["time"], drafting["draft"])
    expect(desk.tool("why").locator("#why-subject")).to_contain_text("of the draft")
    expect(desk.tool("export").locator("#link-warning")).to_be_visible()


def test_no_slip_of_the_hand_changes_a_draft(desk, catalog):
    page, advisory = desk.page, dict(drafted(catalog, None).starts["advisory"].winds)
    field = desk.tool("draft").get_by_label("Draft wind at 24 h")
    expect(field).to_have_value(f"{advisory[24]:g}")

    def retype(text):
        field.select_text()
        field.press("Backspace")
        field.press_sequentially(text)
        field.press("Tab")

    def holds(text):
        desk.until(lambda: desk.query.get("draft") == text)
        desk.ready()
        expect(page.locator("#summary")).to_have_text(drafted(catalog, text).summary)

    retype("250")
    expect(page.locator("#draft-refusal")).to_be_visible()
    holds(None)
    retype("117")
    retype("250")
    holds(text := str(Draft.of((advisory | {24: 117}).items())))

    retype("117")
    holds(text)
    field.click(position={"x": 8, "y": 8})
    page.mouse.wheel(0, 120)
    hours = 6 * storm_frames(catalog, View(STORM)).index(parse_stamp(TIME)) + 24
    x, y = desk.pixel("intensity", hours, 117)
    page.mouse.move(x, y + 9)
    page.mouse.down()
    page.mouse.move(x + 1, y + 11)
    page.mouse.up()
    expect(field).to_have_value("117")
    holds(text)


def test_a_draft_outlasts_a_link_back_a_reload_and_being_replaced(desk, catalog):
    page, text = desk.page, "12:100,24:115"
    summary, said = page.locator("#summary"), drafted(catalog, text).summary
    desk.go(f"storm={STORM}&time={TIME}&tool=draft&draft=12:100,24:90")
    page.get_by_role("link", name="Today").click()
    page.get_by_role("link", name="Desk").click()
    page.locator("#draft-24").fill("115")
    page.go_back()
    # As on the card of a storm whose next advisory is not out.
    start = f"?storm={STORM}&time={TIME}&draft=12:50,24:55&tool=draft"
    card = page.locator("#today-storms .name a").first
    card.evaluate("(link, href) => { link.setAttribute('href', href); link.click(); }", start)
    desk.ready()
    expect(summary).to_have_text(said)

    desk.search("EP532099").click()
    desk.until(lambda: desk.query["storm"] == "EP532099" and "time" in desk.query)
    page.reload()
    desk.ready()
    page.locator("#drafts-elsewhere").get_by_role("link", name=f"{STORM}, 2099-09-28 00").click()
    expect(summary).to_have_text(said)

    page.locator("#draft-from-consensus").click()
    page.locator("#draft-clear").click()
    expect(page.locator("#drafted")).to_be_hidden()
    page.locator("#drafts-replaced").get_by_role("link", name="100, 115 kt").click()
    expect(summary).to_have_text(said)


def test_a_draft_comes_back_at_the_time_that_the_server_opens_on(desk, catalog):
    frames = storm_frames(catalog, View(STORM))
    opening = stamp(frames.frames[frames.index(None)].time)
    desk.go(f"storm={STORM}&time={opening}&draft=24:55")
    for storm in ("EP532099", STORM):
        desk.search(storm).click()
        desk.ready()
    expect(desk.page.locator("#summary")).to_contain_text("the draft is 55 kt")
