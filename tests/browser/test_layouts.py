"""The Desk's two layouts: what each shows, how it fits a screen, and what goes into the history."""

import pytest
from playwright.sync_api import expect

from tests.browser.desk import CARDS, STORM, TIME
from tests.simulated import storm_files

AT = f"storm={STORM}&time={TIME}"
SHOWN = {
    "diagnose": {"scatter", "predictors", "track", "intensity", "pit", "pdf"},
    "forecast": {"track", "intensity", "leads", "landfall"},
}
MOST_CONTROLS = 30
CONTROLS = """() => [...document.querySelectorAll(
        "a[href], button, input, select, summary, [role=slider]")]
    .filter((it) => it.checkVisibility({ visibilityProperty: true, opacityProperty: true }))
    .map((it) => it.ariaLabel ?? it.innerText)"""
# What is cut off by its own box or by the window, and the neighbours that overlap.
FAULTS = """() => {
    const seen = (selector, within = document) =>
        [...within.querySelectorAll(selector)].filter((it) => it.checkVisibility());
    const name = (it) =>
        `${it.closest("[data-panel]")?.dataset.panel ?? ""} ${it.id} ${it.innerText.slice(0, 40)}`;
    const wide = seen(`#ladar > header, .panel-head, .remark, .pickers, .table, .table :is(th, td),
        .odd, #odds, .replay`).filter((it) => it.scrollWidth > it.clientWidth + 1);
    const tall = seen(".table, .verdict").filter((it) => it.scrollHeight > it.clientHeight + 1);
    const pickers = seen("select").filter((picker) => {
        const width = picker.offsetWidth;
        picker.style.cssText = "position: fixed; field-sizing: content";
        const wanted = picker.offsetWidth;
        picker.style.cssText = "";
        return wanted > width + 1;
    });
    const faults = [...wide, ...tall, ...pickers].map((it) => `cut: ${name(it)}`);
    for (const group of [
        "#ladar > header, .headline, .panel, #drawer, .replay, footer",
        ".panel-head > *, .meaning, .pickers > *, .legend, .verdict, .panel-body",
        "#ladar > header > *, .replay > .row > *",
    ]) {
        const boxes = seen(group).map((it) => [name(it), it.getBoundingClientRect()]);
        boxes.forEach(([first, a], i) => boxes.slice(i + 1).forEach(([second, b]) => {
            const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
            const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
            if (across > 1 && down > 1) faults.push(`${first} overlaps ${second}`);
        }));
    }
    return faults;
}"""


def shown(desk):
    desk.ready()
    return {name for name in CARDS if desk.panel(name).is_visible()}


def resize(desk, width, height):
    """Give the size of the whole page in such a window."""
    desk.page.set_viewport_size({"width": width, "height": height})
    desk.painted()
    return desk.page.locator("html").evaluate("(it) => [it.scrollWidth, it.scrollHeight]")


def test_the_layouts_are_a_key_apart_and_a_hidden_panel_keeps_time_unpainted(desk):
    assert shown(desk) == SHOWN["diagnose"]
    before = desk.drawing("pit")
    desk.requests.clear()
    desk.page.keyboard.press("l")
    assert (shown(desk), desk.query["layout"]) == (SHOWN["forecast"], "forecast")
    desk.page.keyboard.press("ArrowLeft")
    desk.shows("2099092718")
    assert desk.drawing("pit") == before
    desk.page.keyboard.press("l")
    assert shown(desk) == SHOWN["diagnose"]
    assert desk.drawing("pit") != before
    assert desk.requests == []


def test_an_address_or_a_key_shows_the_panel_that_it_concerns(desk):
    for query, panels in {
        "place=Tampa": SHOWN["forecast"],
        "place=Tampa&layout=diagnose": SHOWN["diagnose"],
        "draft=24:100": SHOWN["forecast"],
        "large=leads": {"leads"},
        "large=pit&layout=forecast": {"pit"},
        "layout=sideways": SHOWN["diagnose"],
    }.items():
        desk.go(f"{AT}&{query}")
        assert shown(desk) == panels, query
    expect(desk.page.locator("#notices")).to_contain_text("no such layout")
    desk.layout("forecast").page.keyboard.press("s")
    assert shown(desk) == SHOWN["diagnose"]
    desk.layout("forecast").tool("compare").locator("#lasso-tool").click()
    assert shown(desk) == SHOWN["diagnose"]


def test_a_live_storm_opens_on_forecast_and_its_replay_is_neither_live_nor_stale(desk):
    page, files = desk.page, storm_files(cycles=6)
    page.locator("input[type=file]").set_input_files(
        [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()]
    )
    expect(page.locator("#caution")).to_contain_text("Live storm")
    page.keyboard.press("Escape")
    assert shown(desk) == SHOWN["forecast"]
    expect(page.locator("#note")).to_contain_text("Stale")
    for layout in SHOWN:
        assert len(desk.layout(layout).page.evaluate(CONTROLS)) <= MOST_CONTROLS
    page.keyboard.press("ArrowLeft")
    expect(page.locator("#caution")).to_be_hidden()
    page.keyboard.press("h")
    desk.ready()
    assert "Stale" not in page.locator("#headline").inner_text()
    expect(desk.tool("details")).to_contain_text("Live storm")
    desk.go(f"storm={desk.query['storm']}&arrows=1")
    assert shown(desk) == SHOWN["diagnose"]


@pytest.mark.parametrize("layout", SHOWN)
def test_a_layout_is_calm_and_fits_every_screen(desk, layout):
    page = desk.layout(layout).page
    assert 15 < len(controls := page.evaluate(CONTROLS)) <= MOST_CONTROLS, controls
    assert 1 <= page.locator("#odds .odd").count() <= 4
    for size in ([1920, 1080], [1440, 900], [1280, 720], [1366, 650]):
        assert (resize(desk, *size), page.evaluate(FAULTS)) == (size, [])
        boxes = {name: desk.panel(name).bounding_box() for name in SHOWN[layout]}
        assert min(box["height"] for box in boxes.values()) > 150
        largest = max(boxes, key=lambda name: boxes[name]["width"] * boxes[name]["height"])
        assert (largest == "scatter") == (layout == "diagnose")
    desk.tool("what-if")
    for size in ([1440, 900], [1280, 720]):
        assert (resize(desk, *size), page.evaluate(FAULTS)) == (size, [])
    assert resize(desk, 820, 1180)[0] == 820
    page.keyboard.press("Escape")

    assert resize(desk, 390, 844)[0] == 390
    assert [fault for fault in page.evaluate(FAULTS) if fault.startswith("cut")] == []
    for part in ("#summary", "#play"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    expect(desk.panel("intensity")).to_be_in_viewport(ratio=0.6)  # under the simulated banner
    page.locator("#play").click()
    expect(desk.panel("pit")).not_to_have_attribute("data-time", TIME)


def test_back_undoes_each_key_and_a_held_key_at_once(desk):
    page, keys = desk.page, desk.page.keyboard
    # Stopped, so that a slow machine makes no pause between presses.
    page.evaluate("performance.now = () => 0")
    for _ in range(3):
        keys.down("ArrowLeft")
    keys.up("ArrowLeft")
    desk.shows("2099092706")
    for key in ("]", "p", "l"):
        keys.press(key)
    desk.until(lambda: "layout" in desk.query)
    for undone in ("layout", "outcome", "lead"):
        assert undone in desk.query
        page.go_back()
        desk.shows("2099092706")
        assert undone not in desk.query
    page.go_back()
    desk.shows(TIME)
