"""The Method page: its sliders, its presets and its scatter."""

import pytest
from playwright.sync_api import expect


@pytest.fixture
def page(visit, simulated_server):
    page = visit(simulated_server, "page=method").page
    expect(page.locator("#method-reading strong")).to_have_text("too strong")
    expect(page.locator("#method-scatter .point")).to_have_count(301)
    return page


def traces(page, name):
    return page.locator(f"#method-{name} .js-plotly-plot").evaluate("(plot) => plot.data")


def choose(page, label):
    page.locator(".method").get_by_text(label, exact=True).first.click()


def test_a_preset_moves_the_sliders_and_the_reading(page):
    page.get_by_role("button", name="Too wide").click()
    expect(page.locator("#method-reading strong")).to_have_text("too wide")
    expect(page.locator("#method-spread").get_by_role("slider")).to_have_attribute(
        "aria-valuenow", "0.6"
    )
    page.get_by_role("button", name="Calibrated").click()
    expect(page.locator("#method-reading")).to_have_text("Reading: no fault found · LDS 0.0000")


def test_every_plot_follows_a_slider_during_the_drag(page):
    lines = [
        page.locator(f"#method-{name} .js-line").nth(1) for name in ("pit", "density", "transport")
    ]
    before = [line.get_attribute("d") for line in lines]
    page.locator("#method-bias").get_by_role("slider").hover()
    page.mouse.down()
    track = page.locator("#method-bias").bounding_box()
    page.mouse.move(track["x"] + track["width"], track["y"] + 10, steps=4)
    expect(page.locator("#method-reading strong")).to_have_text("too weak")
    for line, path in zip(lines, before, strict=True):
        expect(line).not_to_have_attribute("d", path)
    page.mouse.up()
    unmoved, moved, *_ = traces(page, "transport")
    assert all(to > start for start, to in zip(unmoved["y"], moved["y"], strict=True))
    page.locator("#method-spread").get_by_role("slider").press("End")
    expect(page.locator("#method-reading strong")).to_have_text("too weak and too narrow")


def test_a_click_on_the_scatter_diagnoses_that_case(page):
    darkest = page.locator("#method-scatter .trace").first.locator(".point").last
    lds = traces(page, "scatter")[0]["text"][-1].split(":")[0]
    expect(page.locator("#method-point-reading")).not_to_contain_text(lds)
    darkest.click(force=True)
    expect(page.locator("#method-point-reading span").first).to_contain_text(lds)


def test_the_paper_s_scatter_is_noise_and_the_variant_s_is_not(page):
    def colours():
        return {round(value, 6) for value in traces(page, "scatter")[0]["marker"]["color"]}

    expect(page.locator("#method-lesson")).to_contain_text("the fault is real")
    choose(page, "True LDS")
    expect(page.locator("#method-scatter .cbtitle")).to_have_text("True LDS")
    assert len(colours()) > 20
    choose(page, "Constant")
    expect(page.locator("#method-lesson")).to_contain_text("noise")
    expect(page.locator("#method-point-reading span").last).to_contain_text("LDS 0.0032")
    page.wait_for_function(
        "new Set(document.querySelector('#method-scatter .js-plotly-plot').data[0].marker.color"
        ".map((value) => value.toFixed(6))).size === 1"
    )
    choose(page, "Estimated LDS")
    expect(page.locator("#method-scatter .cbtitle")).to_have_text("Estimated LDS")
    assert len(colours()) > 20


def test_the_controls_live_in_the_address(page):
    page.get_by_role("button", name="Too weak").click()
    choose(page, "Constant")
    page.wait_for_function("/bias=6/.test(location) && /example=paper/.test(location)")
    page.reload()
    expect(page.locator("#method-reading strong")).to_have_text("too weak")
    expect(page.locator("#method-lesson")).to_contain_text("noise")
    page.locator('[data-page="desk"]').click()
    page.go_back()
    expect(page.locator("#method-reading strong")).to_have_text("too weak")


def test_the_page_fits_a_tablet_and_a_phone(page):
    for width in (768, 390):
        page.set_viewport_size({"width": width, "height": 900})
        page.wait_for_function(
            "[...document.querySelectorAll('.method .main-svg, .method fieldset')]"
            ".every((part) => part.getBoundingClientRect().right <= innerWidth)"
        )
