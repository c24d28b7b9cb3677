"""The Verification page, with and without a real record."""

from urllib.parse import parse_qsl

from playwright.sync_api import expect

from ladar.forecast.diagnoses import diagnosed_cases
from tests.serving import Server
from tests.simulated import archive_files, write_files


def unfold(article):
    """Open whatever is closed."""
    closed = article.locator("details:not([open]) > summary")
    while closed.count():
        closed.first.click()


def test_with_no_record_it_shows_the_stored_verification_and_says_so(visit, simulated_server):
    page = visit(simulated_server, "page=verification", size=(820, 1100)).page
    article = page.locator(".verification")
    expect(article.locator(".caution")).to_contain_text("stored verification")
    expect(article).to_contain_text("Scored on Atlantic 2016–2022")
    expect(article.locator(".verification-answer")).to_contain_text("LADaR's odds for the wind")
    expect(article.locator(".verification-findings")).to_contain_text("The East Pacific at")
    expect(article.get_by_role("table")).to_have_count(0)
    assert article.get_by_role("listitem").count() <= 6
    pictures = article.locator('[role="img"]')
    expect(pictures).to_have_count(4)
    assert all(each.bounding_box()["width"] > 250 for each in pictures.all())
    unfold(article)
    expect(article.get_by_role("table", name="Outcomes in the tails")).to_contain_text("99.9%")
    expect(article.get_by_role("table", name="Mean error")).to_contain_text("due ashore")
    expect(article).to_contain_text("cries wolf")
    expect(article).to_contain_text("still tropical or subtropical")
    expect(article.get_by_role("table", name="RMSE (kt)")).to_contain_text("Quantile forest")
    expect(article.locator(".js-plotly-plot .trace.bars")).to_have_count(4)
    expect(article.locator('a[href*="storm="]')).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    article.get_by_role("link", name="72 h").click()
    expect(article.locator(".verification-verdict")).to_contain_text("For the wind at 72 h")
    unfold(article)
    expect(article.get_by_role("table", name="RMSE (kt)")).to_contain_text("Quantile forest")
    article.get_by_role("link", name="Peak", exact=True).click()
    expect(article.locator(".verification-verdict")).to_contain_text("For the peak by 72 h")
    expect(article.locator(".verification-findings")).to_contain_text("quote these figures")
    article.get_by_role("link", name="East Pacific").click()
    expect(article).to_contain_text("Scored on East Pacific 2016–2022")
    article.get_by_role("link", name="Both basins").click()
    expect(article).to_contain_text("Scored on Atlantic and East Pacific 2016–2022")
    unfold(article)
    article.get_by_role("link", name="60 h").click()
    expect(article).to_contain_text("Scored on Atlantic and East Pacific 2019–2022")
    expect(article).to_contain_text("nothing is fitted at this lead")
    page.go_back()
    expect(article.locator(".verification-verdict")).to_contain_text("For the peak by 72 h")


def test_landfall_has_its_targets_and_diagrams_by_basin_and_lead(visit, simulated_server):
    page = visit(simulated_server, "page=verification", size=(820, 1100)).page
    article = page.locator(".verification")
    article.get_by_role("link", name="Landfall", exact=True).click()
    expect(article.locator(".verification-answer")).to_contain_text("The odds of landfall meet")
    expect(article.locator(".caution")).to_contain_text("stored verification")
    article.get_by_role("link", name="Both basins").click()
    expect(article).to_contain_text("Scored on Atlantic and East Pacific 2016–2022")
    expect(article.get_by_role("table")).to_have_count(0)
    unfold(article)
    expect(article.get_by_role("table", name="Against the targets")).to_contain_text("90% window")
    article.get_by_role("link", name="120 h").click()
    expect(article).to_contain_text("Can the odds by 120 h")
    unfold(article)
    expect(article.get_by_role("table", name="Reliability by 120 h")).to_be_visible()
    diagrams = article.locator(".js-plotly-plot .trace.scatter")
    expect(diagrams).to_have_count(3)
    assert all(each.bounding_box()["width"] > 150 for each in diagrams.all())
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    article.get_by_role("link", name="Wind", exact=True).click()
    expect(article.locator(".verification-verdict")).to_contain_text("For the wind at 120 h")
    page.go_back()
    expect(article).to_contain_text("Can the odds by 120 h")


def test_it_says_that_it_is_loading_until_the_scores_arrive(desk):
    desk.page.route("**/ask/article", lambda route: None)  # held, unanswered
    desk.page.get_by_role("link", name="Verification").click()
    article = desk.page.locator("#article")
    expect(article.get_by_text("Loading…")).to_be_visible()

    desk.page.unroute("**/ask/article")  # which lets the held requests go on
    expect(article).to_contain_text("stored verification")
    expect(article).not_to_contain_text("Loading…")


def test_a_case_that_was_helped_opens_its_frame(visit, tmp_path):
    with Server("--data", write_files(tmp_path, archive_files())) as server:
        desk = visit(server, "page=verification")
        expect(desk.page.locator(".verification .caution")).to_contain_text("own calibration")
        desk.page.get_by_text("Where did it help most").click()
        link = desk.page.get_by_role("table", name="Helped most").get_by_role("link").first
        wanted = dict(parse_qsl(link.get_attribute("href")[1:]))
        link.click()
        desk.shows(wanted["time"]).ready()
        assert desk.query["storm"] == wanted["storm"]
        desk.page.goto("about:blank")


def test_on_a_record_it_scores_the_test_seasons(visit, archive_server, archive):
    scored = diagnosed_cases(archive, 24).query("scored and season > 2015 and basin == 'AL'")
    article = visit(archive_server, "page=verification").page.locator(".verification")
    expect(article).to_contain_text(f"{len(scored):,} cases of {scored['storm'].nunique()} storms")
    expect(article.locator(".caution")).to_have_count(0)
    unfold(article)
    expect(article.locator('a[href*="storm="]').first).to_be_visible()


def test_a_seasons_review_follows_its_choices_saves_files_and_opens_a_miss(visit, archive_server):
    desk = visit(archive_server, "page=verification&verify=season&review=1950", size=(390, 800))
    page, article = desk.page, desk.page.locator(".verification")
    expect(article.locator(".caution")).to_contain_text("no Atlantic storm of 1950")
    article.get_by_label("Season").select_option("2015")
    expect(article).to_contain_text("Atlantic 2015 at 24 h (calibration)")
    article.get_by_label("Season").select_option("2016")
    expect(article).to_contain_text("Atlantic 2016 at 24 h")
    expect(article.locator(".caution")).to_have_count(0)
    assert article.get_by_role("table", name="Storm by storm").bounding_box()["height"] > 100
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    chance = article.get_by_label("Call RI from")
    expect(chance).to_have_value("30")
    chance.focus()
    for percent in (35, 40):
        page.keyboard.press("ArrowDown")
        expect(article.get_by_role("table", name=f"called from {percent}%")).to_be_visible()
    for kind, start in (("csv", b"table,season"), ("pdf", b"%PDF")):
        with page.expect_download() as coming:
            article.get_by_role("button", name=f"Save {kind}").click()
        assert coming.value.suggested_filename == f"review_AL_2016_24h.{kind}"
        assert coming.value.path().read_bytes().startswith(start)

    link = article.get_by_role("table", name="worst misses").get_by_role("link").first
    wanted = dict(parse_qsl(link.get_attribute("href")[1:]))
    link.click()
    desk.shows(wanted["time"]).ready()
    assert desk.query["storm"] == wanted["storm"]
    page.go_back()
    expect(chance).to_have_value("40")
    expect(article.get_by_label("Season")).to_have_value("2016")
