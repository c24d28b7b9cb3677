"""Replay, odds, the storm list, why, what if and compare."""

import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from ladar.desk.framing import storm_frames
from ladar.desk.view import View
from ladar.desk.wording import percent
from ladar.forecast.diagnoses import diagnosed_cases, list_storms, storms_to_come
from ladar.forecast.table import forecast_table
from ladar.forecast.what_if import Scenario
from ladar.storms.times import STEP, parse_stamp, spoken, stamp
from tests.browser.desk import PANELS, STORM, TIME
from tests.serving import Server
from tests.simulated import storm_files, write_files

VIEW = View(storm=STORM)


def frame_of(catalog, view=VIEW):
    storm = storm_frames(catalog, view)
    return storm.frames[storm.index(parse_stamp(TIME))]


def test_the_space_bar_plays_to_the_end_and_loop_starts_again(visit, simulated_server, catalog):
    times = [stamp(frame.time) for frame in storm_frames(catalog, VIEW).frames]
    desk = visit(simulated_server, f"storm={STORM}&time={times[-4]}").shows(times[-4])
    play = desk.page.locator("#play")
    desk.choose("speed", "4")
    desk.page.keyboard.press("Space")
    desk.shows(times[-1])
    expect(play).to_have_attribute("aria-pressed", "false")
    desk.page.locator("#step-back").click()
    desk.reach('[data-view="loop"]').click()
    play.click()
    desk.until(lambda: desk.panel("pit").get_attribute("data-time") < times[-4])
    desk.page.keyboard.press("Space")
    expect(play).to_have_attribute("aria-pressed", "false")


def test_with_the_outcome_hidden_a_storm_looks_as_it_did_live(visit, tmp_path):
    """The same storm, with and without ten later cycles, must give the same pixels."""
    query = "hide=1&x=RHMD&y=SHDC&storm=AL792026"
    with Server("--data", write_files(tmp_path, storm_files(cycles=6))) as server:
        live = visit(server, query)
        time = live.ready()
        then = live.page.locator("#desk").screenshot(animations="disabled")
        live.page.close()
        write_files(tmp_path, storm_files(cycles=16))
        later = visit(server, f"{query}&time={time}").shows(time)
        assert later.ready() == time
        assert later.page.locator("#desk").screenshot(animations="disabled") == then
        hidden = {name: later.drawing(name) for name in set(PANELS) - {"pit"}}
        later.page.keyboard.press("h")
        later.until(lambda: all(later.drawing(name) != was for name, was in hidden.items()))
        later.page.close()


def test_the_list_sorts_and_opens_a_storm(desk, catalog):
    storms = list_storms(catalog, 24)
    tool = desk.tool("storms")
    first = tool.locator("tbody tr").first
    expect(first).to_contain_text(f"{storms['peak'].max():.0f}")
    heading = tool.get_by_role("link", name="LDS")
    heading.press("Enter")
    expect(first).to_contain_text(f"{storms['lds'].max():.4f}")
    expect(heading).to_be_focused()
    assert desk.query["sort"] == "-lds"
    first.get_by_role("link").click()
    expect(desk.page.locator("#storm-search")).to_contain_text(storms["lds"].idxmax())


def test_odds_are_the_frames_and_take_a_threshold(desk, catalog):
    desk.tool("details").locator("#threshold").fill("80")
    for odds in frame_of(catalog, replace(VIEW, threshold=80)).forecast.odds:
        cells = desk.page.locator(f'[data-event="{odds.key}"] td')
        expect(cells).to_have_text([percent(odds.base), percent(odds.reshaped)])
    desk.choose("units", "mph")
    expect(desk.page.locator('[data-odds="own"]')).to_contain_text("≥ 90 mph")
    field, tile = desk.page.locator("#threshold"), desk.page.locator('[data-odds="own"]')
    expect(field).to_have_value("90")
    field.fill("98")
    expect(tile).to_contain_text("≥ 100 mph")
    expect(field).to_have_value("98")
    own = frame_of(catalog, replace(VIEW, threshold=85)).forecast.odds[-1]
    chances = f"{percent(own.base)} → {percent(own.reshaped)}"
    for units, label in (("kmh", "≥ 155 km/h"), ("kt", "≥ 85 kt")):
        desk.choose("units", units)
        expect(tile).to_have_text(label + chances)
    desk.go(f"storm={STORM}&time={TIME}&units=mph&threshold=86.9")
    expect(tile).to_have_text("≥ 100 mph" + chances)
    expect(field).to_have_value("100")
    desk.until(lambda: desk.query["threshold"] == "85")


def test_the_transport_map_is_drawn_on_request(desk):
    plain = desk.drawing("pdf")
    desk.reach('[data-link="arrows=1"]').click()
    desk.until(lambda: "95%" in desk.labels("pdf"))
    assert desk.drawing("pdf") != plain


def test_why_sums_to_the_whole_correction(desk, catalog):
    row = forecast_table(catalog, [24], STORM).set_index("time").loc[parse_stamp(TIME)]
    amounts = desk.tool("why").locator("#why-centre .amount")
    expect(amounts).to_have_count(8)
    *parts, whole = [float(t.split()[0].replace("−", "-")) for t in amounts.all_inner_texts()]
    assert whole == pytest.approx(row["mean"] - row["official"], abs=0.06)
    assert sum(parts) == pytest.approx(whole, abs=0.41)
    expect(desk.page.locator("#no-analogues")).to_be_visible()
    desk.requests.clear()
    before = amounts.all_inner_texts()
    desk.page.keyboard.press("ArrowRight")
    desk.until(lambda: amounts.all_inner_texts() != before)
    assert desk.requests == []


def test_a_similar_case_opens_on_a_click(visit, archive_server):
    desk = visit(archive_server, "tool=why")
    link = desk.page.locator("#analogues a").first
    storm, time = re.findall(r"=(\w+)", link.get_attribute("href"))
    assert 2000 <= int(storm[4:]) <= 2015
    link.click()
    desk.shows(time)


def test_a_what_if_is_marked_stands_beside_the_real_one_and_resets(desk, catalog):
    tool = desk.tool("what-if")
    place = tool.locator('[name="shear"]').bounding_box()
    real = {name: desk.settled(name) for name in ("pit", "pdf", "intensity")}
    tool.locator('[name="shear"]').fill("12")
    tool.locator('[name="guidance"]').press("ArrowLeft")
    frame = frame_of(catalog, replace(VIEW, scenario=Scenario((("shear", 12), ("guidance", -1)))))
    expect(desk.page.locator("#hypothesis")).to_contain_text("shear +12 kt, model guidance −1 kt")
    expect(tool).to_contain_text(f"Hypothetical: {frame.what_if.summary}")
    expect(desk.page.locator("#summary")).to_have_text(frame.forecast.summary)
    assert tool.locator('[name="shear"]').bounding_box() == place
    hurricane = desk.page.locator('[data-odds="hurricane"] .what-if')
    expect(hurricane).to_contain_text(percent(frame.what_if.odds[1].reshaped))
    assert all(desk.drawing(name) != drawing for name, drawing in real.items())
    desk.shows(TIME)
    desk.page.locator("#hypothesis-reset").click()
    expect(hurricane).to_have_count(0)
    desk.until(lambda: all(desk.drawing(name) == drawing for name, drawing in real.items()))


def test_a_what_if_is_dead_without_a_case_and_stays_behind_with_its_storm(desk):
    desk.go(f"storm={STORM}&time={TIME}&tool=what-if&sea=-1.5")
    slider = desk.page.locator("#lever-sea")
    expect(slider).to_have_value("-1.5")
    desk.page.keyboard.press("End")
    expect(slider).to_be_disabled()
    expect(desk.page.locator("#what-if-gap")).to_be_visible()
    desk.search("EP532099").click()
    expect(slider).to_have_value("0")
    expect(desk.page.locator("#hypothesis")).to_be_hidden()


def test_a_pinned_case_stays_beside_another_storms(desk, catalog):
    tool = desk.tool("compare")
    tool.locator("#pin").click()
    desk.search("EP532099").click()
    expect(tool.locator("#side-b")).to_contain_text(catalog.storm("EP532099", 24).title)
    frame = frame_of(catalog)
    expect(tool.locator("#side-a")).to_contain_text(spoken(frame.time))
    median = tool.get_by_role("row", name="Median").get_by_role("cell").first
    expect(median).to_have_text(f"{frame.forecast.range.q50:.0f} kt")
    drawn = tool.locator(".inset canvas:last-child")
    desk.until(lambda: len(set(drawn.evaluate_all("all => all.map(c => c.toDataURL())"))) == 4)
    tool.locator("#unpin").click()
    expect(tool.locator("#pair")).to_be_hidden()


def test_a_lasso_is_told_in_words_and_kept_in_the_address(desk, catalog):
    page, cases = desk.page, diagnosed_cases(catalog, 24)
    desk.go(f"storm={STORM}&time={TIME}&x=RHMD&large=scatter")
    desk.settled("scatter")
    desk.reach('[data-link="lasso=1"]').click()
    corners = [(55.5, 42.5), (70.5, 42.5), (70.5, 82.5), (55.5, 82.5)]
    page.mouse.move(*desk.pixel("scatter", *corners[0]))
    page.mouse.down()
    for corner in corners[1:]:
        page.mouse.move(*desk.pixel("scatter", *corner))
    page.mouse.up()
    held = cases[cases["RHMD_0"].between(55.5, 70.5) & cases["WIND_0"].between(42.5, 82.5)]
    count, counted = page.locator("#region-count"), f"{len(held)} cases from"
    expect(count).to_contain_text(counted)
    scored = held[held["scored"]]
    share = f"{abs((scored['observed'] - scored['official']).mean()):.0f} kt"
    words = "as forecast" if share == "0 kt" else share
    expect(page.locator("#region-findings")).to_contain_text(f"On average they came in {words}")
    page.reload()
    expect(count).to_contain_text(counted)
    desk.choose("x", "SHDC")
    expect(count).to_be_hidden()

    plain = desk.ready() and desk.settled("scatter")
    page.locator("#lasso-nearby").press("Enter")
    expect(count).to_contain_text("most like this one")
    assert desk.drawing("scatter") != plain
    page.locator("#lasso-clear").click()
    assert desk.drawing("scatter") == plain
    desk.go(f"storm={STORM}&time={TIME}&tool=compare&region=1_2_x")
    expect(page.locator("#notices")).to_contain_text("3 to 500 corners")


def test_the_keyboard_alone_finds_a_storm_and_works_a_tool(desk):
    keys, title = desk.page.keyboard, desk.page.locator("#storm-title")
    keys.press("/")
    expect(desk.page.get_by_placeholder("Name, year or id")).to_be_focused()
    keys.type("AL53")
    expect(desk.page.locator('[role="option"]')).to_have_count(1)
    keys.press("Enter")
    expect(title).not_to_have_text("Sim-Ginkgo 2099")
    opener = desk.page.locator("#tools summary")
    opener.press("Enter")
    desk.page.locator('header [value="what-if"]').press("Enter")
    for key in ("Tab", "Tab", "ArrowRight"):
        keys.press(key)
    expect(desk.page.locator("#hypothesis")).to_contain_text("shear +1 kt")
    keys.press("Escape")
    expect(opener).to_be_focused()


def test_a_what_if_that_the_map_cannot_judge_says_so_without_the_drawer(visit, simulated_server):
    desk = visit(simulated_server, f"storm={STORM}&time={TIME}&guidance=30&wind=-30&shear=-20")
    note = desk.shows(TIME).page.locator("#hypothesis-note")
    expect(note).to_contain_text("cannot judge this what-if")
    expect(desk.page.locator("#odds")).to_contain_text("what if (unjudged)")
    note.focus()
    assert note.evaluate("(note) => note.scrollWidth <= note.clientWidth")


def test_neither_the_list_nor_back_gives_a_hidden_outcome_away(visit, simulated_server, catalog):
    strongest = list_storms(catalog, 24)["peak"].idxmax()
    desk = visit(simulated_server, "storm=EP532099")
    time = desk.ready()
    link = desk.tool("storms").locator(f'a[href*="{strongest}"]')
    link.press("Enter")
    expect(desk.page.locator("#storm-search")).to_contain_text(strongest)
    desk.page.keyboard.press("h")
    rows = desk.page.locator("#storm-list tbody tr")
    expect(rows.filter(has_text="····")).to_have_count(len(storms_to_come(catalog, strongest)))
    expect(rows.and_(desk.page.locator('[aria-current="true"]'))).to_contain_text("····")
    expect(link).to_be_focused()
    for _ in ("before the key", "before the link"):
        desk.page.go_back()
    assert desk.shows(time).query["hide"] == "1"


def test_with_the_outcome_hidden_only_a_step_goes_past_what_was_seen(desk):
    page, later = desk.page, stamp(parse_stamp(TIME) + STEP)
    desk.go(f"storm={STORM}&time={TIME}&hide=1")
    timeline = page.locator("#timeline")
    timeline.click(position={"x": timeline.bounding_box()["width"] - 8, "y": 14})
    expect(page.locator("#notices")).to_contain_text("only by stepping")
    page.keyboard.press("End")
    assert desk.ready() == TIME
    for key in ("ArrowRight", "Home"):
        page.keyboard.press(key)
    assert desk.ready() < TIME
    page.keyboard.press("End")
    assert desk.ready() == later


def test_the_outcome_goes_at_once_though_the_server_does_not_answer(desk):
    page = desk.page
    rows = desk.tool("storms").locator("tbody")
    expect(rows).to_contain_text("Ginkgo")
    assert "Observed at 24 h" in page.locator(".panels").inner_text()
    page.route("**/ask/*", lambda route: None)
    page.keyboard.press("h")
    drawings = page.locator("[data-panel] canvas:visible, #timeline canvas:visible")
    expect(drawings).to_have_count(0)
    words = page.locator(".panels").inner_text().replace("Observed miss", "")  # a picker's choice
    assert "observed" not in words.lower()
    expect(rows).to_have_css("opacity", "0")
    page.keyboard.press("h")
    expect(desk.panel("intensity").locator("canvas").last).to_be_visible()
    page.keyboard.press("h")
    expect(drawings).to_have_count(0)
    page.unroute("**/ask/*")
    desk.until(lambda: "outcome hidden" in desk.labels("pdf"))
    expect(desk.panel("intensity").locator("canvas").last).to_be_visible()
    expect(rows).to_have_css("opacity", "1")


def test_a_threshold_out_of_range_is_refused_in_the_unit_in_view(desk):
    desk.choose("units", "mph")
    desk.tool("details").locator("#threshold").fill("300")
    expect(desk.page.locator("#notices")).to_contain_text("from 0 to 290 mph")
    assert "threshold" not in desk.query
