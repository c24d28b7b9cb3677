"""The page for those who use no pointer, or cannot see it."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from components.shell.drawer import TOOLS
from components.shell.header import PAGES
from ladar.desk.panels.cloud import select_cloud
from ladar.desk.view import View
from ladar.storms.times import spoken, stamp
from tests.browser.desk import PANELS, STORM, TIME

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"  # from `npm ci`
# Dash's list has a hidden stop that hands the focus on at once, which axe-core cannot tell.
VIOLATIONS = """async (include) => {
    const part = { include, exclude: ".dash-dropdown-focus-target" };
    const { violations } = await axe.run(part, { resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) => nodes.slice(0, 2).map((node) =>
        `${id}: ${node.html.slice(0, 120)} ${node.any[0]?.message ?? ""}`));
}"""
UNNAMED_PLOTS = """() => [...document.querySelectorAll(".figure, .js-plotly-plot")]
    .filter((it) => it.checkVisibility())
    .filter((it) => !it.closest("[role=img], [role=application], [role=slider]")?.ariaLabel)
    .map((it) => it.outerHTML.slice(0, 120))"""


def violations(desk, part="html"):
    """What axe-core finds in either theme, and the plots that have no name."""
    found = desk.page.evaluate(UNNAMED_PLOTS)
    for theme in ("light", "dark"):
        desk.page.emulate_media(color_scheme=theme)
        expect(desk.page.locator("html")).to_have_attribute("data-theme", theme)
        desk.painted()
        found += desk.page.evaluate(VIOLATIONS, part)
    return found


def test_axe_finds_no_fault_on_the_desk_or_in_a_tool(desk):
    desk.page.evaluate(AXE.read_text())
    found = violations(desk) + violations(desk.layout("forecast"))
    desk.reach("#theme")
    found += violations(desk, "#settings")
    desk.go(f"storm={STORM}&time={TIME}&pin={STORM}-2099092700&region=near")
    for tool in TOOLS:
        desk.tool(tool)
        desk.page.wait_for_load_state("networkidle")
        found += violations(desk, "#drawer")
    assert sorted(set(found)) == []


@pytest.mark.parametrize("page", [page for page in PAGES if page != "desk"])
def test_axe_finds_no_fault_on_a_page(visit, simulated_server, page):
    desk = visit(simulated_server, f"page={page}")
    plots = desk.page.locator("main:visible :is(.figure, .js-plotly-plot .main-svg)")
    expect(plots.first).to_be_visible()
    desk.page.evaluate(AXE.read_text())
    assert violations(desk) == []


def test_every_plot_is_told_in_words_that_follow_the_time(desk):
    told = {name: desk.page.locator(f"#{name}-description").text_content() for name in PANELS}
    desk.page.keyboard.press("Shift+ArrowLeft")
    desk.shows("2099092700")
    for name, before in told.items():
        plot = desk.panel(name).locator(".plot-area")
        now = desk.page.locator(f"#{name}-description").text_content()
        assert now != before, name
        expect(plot).to_have_accessible_description(now)


def test_the_keyboard_moves_among_the_cases_speaks_each_and_opens_one(desk, catalog):
    keys, said = desk.page.keyboard, desk.page.locator("#spoken")
    cases = select_cloud(catalog, View()).cases
    desk.layout("forecast")
    keys.press("c")
    expect(said).to_contain_text(desk.page.locator("#status").inner_text())
    heard = None
    while heard != said.text_content():
        heard = said.text_content()
        keys.press("ArrowRight")
    assert desk.ready() == TIME
    rightmost = cases[cases["x"] == cases["x"].max()]
    [case] = [each for each in rightmost.itertuples() if spoken(each.time) in heard]
    expect(desk.page.locator("#tooltip")).to_contain_text(spoken(case.time))
    keys.press("PageUp")
    expect(said).not_to_have_text(heard)
    keys.press("PageDown")
    keys.press("Enter")
    assert desk.shows(stamp(case.time)).query["storm"] == case.storm
    desk.page.go_back()
    desk.shows(TIME)
    for key in ("Enter", "Escape", "ArrowLeft"):
        keys.press(key)
    desk.shows("2099092718")
