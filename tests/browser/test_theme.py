"""The dark theme, on the Desk's canvases and in Plotly's figures."""

from playwright.sync_api import expect

from ladar import palette


def rgb(role):
    return "rgb({}, {}, {})".format(*bytes.fromhex(palette.colours("dark")[role][1:]))


def test_the_dark_theme_reaches_the_canvases_and_plotlys_own_markup(desk):
    light = desk.drawing("track")
    desk.reach("#theme").click()
    expect(desk.page.locator("html")).to_have_attribute("data-theme", "dark")
    expect(desk.panel("track")).to_have_css("background-color", rgb("paper"))
    assert desk.drawing("track") != light

    # theme.css leans on class names and inline styles that Plotly does not document.
    desk.page.locator('[data-page="method"]').click()
    expect(desk.page.locator("#article svg text").first).to_have_css("fill", rgb("muted"))
    base_model = desk.page.locator('#article svg path[style*="dasharray"]').first
    expect(base_model).to_have_css("stroke", rgb("ink"))
