"""The Modes page, and the way from a card to the scatter and back."""

from playwright.sync_api import expect

from tests.browser.desk import STORM, TIME


def test_a_card_lights_its_cases_and_another_lead_puts_them_out(desk):
    page = desk.page
    page.get_by_role("link", name="Modes").click()
    card = page.locator("section.mode").first
    expect(card.locator(".rule")).to_contain_text(" kt")
    expect(page.locator("#modes-cautions")).to_contain_text("only simulated")
    expect(card.locator(".mode-plot > span")).to_have_count(3)
    sizes = [canvas.bounding_box() for canvas in card.locator("canvas").all()]
    assert len(sizes) == 4
    assert min(min(size["width"], size["height"]) for size in sizes) > 200

    card.get_by_role("link", name="Show its cases").click()
    expect(page.locator("#region-count")).to_contain_text("Mode A: ")
    desk.ready()
    expect(page.locator("#modes")).to_be_hidden()
    assert page.locator("#mode").bounding_box()["width"] > 40
    assert desk.panel("scatter").bounding_box()["width"] > 200

    desk.choose("lead", "60")
    expect(page.locator("#region")).to_be_hidden()
    page.get_by_role("link", name="Modes").click()
    expect(page.locator("#modes-summary")).to_contain_text("NHC made no 60 h forecast")
    expect(page.locator("section.mode")).to_have_count(0)
    page.go_back()
    expect(page.locator("#desk")).to_be_visible()


def test_the_cards_fit_a_phone_and_an_unknown_mode_gets_a_notice(visit, simulated_server):
    desk = visit(simulated_server, "page=modes&units=mph", size=(390, 844))
    expect(desk.page.locator("section.mode .rule").first).to_contain_text(" mph")
    assert desk.page.evaluate("document.documentElement.scrollWidth") == 390
    desk.page.get_by_role("link", name="Show its cases").first.click()
    expect(desk.panel("scatter")).to_be_in_viewport()
    desk.page.goto(f"{desk.url}?storm={STORM}&time={TIME}&region=mode-Z")
    expect(desk.page.locator("#notices")).to_contain_text("There is no mode 'Z' at 24 h.")
