"""Replay, odds, why, what if and compare."""

import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from ladar.desk.scenario import Scenario
from ladar.desk.storm_list import list_storms
from ladar.desk.view import View
from ladar.desk.wording import percent
from ladar.storms.times import parse_stamp, stamp
from tests.browser.desk import PANELS, STORM, TIME
from tests.serving import Server
from tests.simulated import storm_files, write_files

VIEW = View(storm=STORM)


def frame_of(catalog, view=VIEW):
    storm = catalog.frames(view)
    return storm.frames[storm.index(parse_stamp(TIME))]


def test_the_space_bar_plays_to_the_end_and_loop_starts_again(visit, simulated_server, catalog):
    times = [stamp(frame.time) for frame in catalog.frames(VIEW).frames]
    desk = visit(simulated_server, f"storm={STORM}&time={times[-4]}").shows(times[-4])
    play = desk.page.locator("#play")
    desk.choose("speed", "4")
    desk.page.keyboard.press("Space")
    desk.shows(times[-1])
    expect(play).to_have_attribute("aria-pressed", "false")
    desk.page.locator("#step-back").click()
    desk.page.get_by_role("button", name="Loop").click()
    play.click()
    desk.until(lambda: desk.panel("pit").get_attribute("data-time") < times[-4])
    desk.page.keyboard.press("Space")
    expect(play).to_have_attribute("aria-pressed", "false")


def test_with_the_outcome_hidden_a_storm_looks_as_it_did_live(visit, tmp_path):
    """The same storm, with and without ten later cycles, must give the same pixels."""
    query = "hide=1&x=RHMD&y=SHDC&storm=AL892026"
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
    tool.get_by_role("button", name="LDS").click()
    expect(first).to_contain_text(f"{storms['lds'].max():.4f}")
    first.get_by_role("link").click()
    expect(desk.page.locator("#storm-search")).to_contain_text(storms["lds"].idxmax())


def test_odds_are_the_frames_and_take_a_threshold(desk, catalog):
    desk.page.locator("#threshold").fill("80")
    for odds in frame_of(catalog, replace(VIEW, threshold=80)).forecast.odds:
        tile = desk.page.locator(f'[data-odds="{odds.key}"] .chances')
        expect(tile).to_have_text(f"{percent(odds.base)} → {percent(odds.reshaped)}")
    desk.choose("units", "mph")
    expect(desk.page.locator('[data-odds="own"]')).to_contain_text("≥ 92 mph")
    expect(desk.page.locator("#threshold")).to_have_value("92")


def test_the_transport_map_is_drawn_on_request(desk):
    plain = desk.drawing("pdf")
    desk.panel("pdf").get_by_role("button").click()
    assert desk.drawing("pdf") != plain


def test_why_sums_to_the_whole_correction(desk, catalog):
    row = catalog.table(24, STORM).set_index("time").loc[parse_stamp(TIME)]
    amounts = desk.tool("why").locator("#why-centre .amount")
    expect(amounts).to_have_count(7)
    *parts, whole = [float(t.split()[0].replace("−", "-")) for t in amounts.all_inner_texts()]
    assert whole == pytest.approx(row["mean"] - row["official"], abs=0.06)
    assert sum(parts) == pytest.approx(whole, abs=0.36)
    expect(desk.page.locator("#no-analogues")).to_be_visible()


def test_a_similar_case_opens_on_a_click(visit, archive_server):
    desk = visit(archive_server, "tool=why")
    link = desk.page.locator("#analogues a").first
    storm, time = re.findall(r"=(\w+)", link.get_attribute("href"))
    assert 2000 <= int(storm[4:]) <= 2015
    link.click()
    desk.shows(time)


def test_a_what_if_is_marked_stands_beside_the_real_one_and_resets(desk, catalog):
    tool = desk.tool("what-if")
    real = {name: desk.settled(name) for name in ("pit", "pdf", "intensity")}
    tool.locator('[name="shear"]').fill("12")
    tool.locator('[name="official"]').press("ArrowLeft")
    frame = frame_of(catalog, replace(VIEW, scenario=Scenario((("shear", 12), ("official", -5)))))
    expect(desk.page.locator("#hypothesis")).to_contain_text(
        "shear +12 kt, official forecast −5 kt"
    )
    expect(tool).to_contain_text(f"Hypothetical: {frame.what_if.summary}")
    expect(desk.page.locator("#summary")).to_have_text(frame.forecast.summary)
    hurricane = desk.page.locator('[data-odds="hurricane"] .what-if')
    expect(hurricane).to_contain_text(percent(frame.what_if.odds[1].reshaped))
    assert all(desk.drawing(name) != drawing for name, drawing in real.items())
    desk.shows(TIME)
    desk.page.locator("#hypothesis-reset").click()
    expect(hurricane).to_have_count(0)
    desk.until(lambda: all(desk.drawing(name) == drawing for name, drawing in real.items()))


def test_a_pinned_case_stays_beside_another_storms(desk, catalog):
    tool = desk.tool("compare")
    tool.locator("#pin").click()
    desk.search("EP532099").click()
    expect(tool.locator("#side-b")).to_contain_text(catalog.storm("EP532099", 24).title)
    expect(tool.locator("#side-a")).to_contain_text(frame_of(catalog).status)
    expect(tool.locator("[data-inset] .js-plotly-plot")).to_have_count(4)
    tool.locator("#unpin").click()
    expect(tool.locator("#pair")).to_be_hidden()


def test_a_lasso_counts_what_it_holds(desk, catalog):
    desk.tool("compare")
    desk.settled("scatter")
    desk.page.locator("#lasso").click()
    corners = [(-12.05, -12.05), (-0.05, -12.05), (-0.05, -0.05), (-12.05, -0.05)]
    desk.page.mouse.move(*desk.pixel("scatter", *corners[0]))
    desk.page.mouse.down()
    for corner in corners[1:]:
        desk.page.mouse.move(*desk.pixel("scatter", *corner))
    desk.page.mouse.up()
    cases = catalog.cases(24)
    inside = cases[cases["U200_12"].between(-12.05, -0.05) & cases["U200_0"].between(-12.05, -0.05)]
    count = desk.page.locator("#region-count")
    expect(count).to_contain_text(f"{len(inside)} cases from {inside['storm'].nunique()} storms")
    expect(desk.page.locator("#region-plot")).to_contain_text("map's mean")
    desk.page.locator("#lasso-clear").click()
    expect(count).to_be_hidden()
    desk.page.locator("#lasso-nearby").press("Enter")
    expect(count).to_contain_text("scored")


def test_the_keyboard_alone_finds_a_storm_and_works_a_tool(desk):
    keys, title = desk.page.keyboard, desk.page.locator("#storm-title")
    keys.press("/")
    expect(desk.page.get_by_placeholder("Name, year or id")).to_be_focused()
    keys.type("AL53")
    expect(desk.page.locator('[role="option"]')).to_have_count(1)
    keys.press("Enter")
    expect(title).not_to_have_text("Sim-Ginkgo 2099")
    opener = desk.page.locator('header [value="what-if"]')
    opener.press("Enter")
    for key in ("Tab", "Tab", "ArrowRight"):
        keys.press(key)
    expect(desk.page.locator("#hypothesis")).to_contain_text("shear +1 kt")
    keys.press("Escape")
    expect(opener).to_be_focused()


def test_a_what_if_that_the_map_cannot_judge_says_so_without_the_drawer(visit, simulated_server):
    desk = visit(simulated_server, f"storm={STORM}&time={TIME}&official=30&wind=-30&shear=-20")
    note = desk.shows(TIME).page.locator("#hypothesis-note")
    expect(note).to_contain_text("cannot judge this what-if")
    expect(desk.page.locator("#odds")).to_have_class(re.compile("unknown-what-if"))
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
    expect(desk.page.locator("#storm-list tbody tr").last).to_have_attribute("aria-current", "true")
    expect(link).to_be_focused()
    desk.page.go_back()
    assert desk.shows(time).query["hide"] == "1"


def test_a_threshold_out_of_range_is_refused_in_the_unit_in_view(desk):
    desk.choose("units", "mph")
    desk.page.locator("#threshold").fill("300")
    expect(desk.page.locator("#notices")).to_contain_text("from 0 to 287 mph")
    assert "threshold" not in desk.query
