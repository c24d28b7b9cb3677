"""The Verification page for one season: its storms, aids, worst misses and RI events."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from components.pages.verification_figures import table
from components.pages.verification_parts import SEASON, fold, note, page_title, section
from components.shell.controls import attributes, button
from ladar.briefing.review import FORMATS
from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.verification.review.report import USUAL_CHANCE, Review
from ladar.verification.review.reviewing import review_season, seasons_of
from ladar.verification.review.tables import Exhibit, exhibits, summary

DEFAULTS = {"review": "", "called": str(USUAL_CHANCE)}
"""Keys of the address: the season, by default the latest, and the chance (%) that calls RI."""

CHANCES = range(5, 100, 5)


def review_of(catalog: Catalog, *, lead: int, basin: str, season: str, chance: str) -> Review:
    """The review that an address asks for."""
    try:
        year, percent = int(season or _latest(catalog, basin)), float(chance or USUAL_CHANCE)
    except ValueError:
        raise LadarError(
            "The address must give a season such as review=2019, and a chance such as called=30."
        ) from None
    return review_season(catalog, year, basin=basin, lead=lead, chance=percent)


def layout(catalog: Catalog, *, lead: int, basin: str, season: str, chance: str) -> Component:
    """The choices stay when there is nothing to show, so that another can be made."""
    seasons = {str(year): str(year) for year in reversed(seasons_of(catalog, basin))}
    chances = {str(percent): f"{percent}%" for percent in CHANCES}
    controls = [
        _choice("Season", "review", seasons, season or _latest(catalog, basin)),
        _choice("Call RI from", "called", chances, chance or DEFAULTS["called"], "%"),
    ]
    try:
        review = review_of(catalog, lead=lead, basin=basin, season=season, chance=chance)
    except LadarError as error:
        content: list[Component] = [html.P(str(error), className="caution")]
    else:
        controls += [
            *(button(f"Save {kind.upper()}", **attributes(data_save=kind)) for kind in FORMATS),
            html.Span(id="review-status", role="status", className="muted"),
        ]
        content = _content(review)
    title = page_title(lead, basin, SEASON, catalog.maps.outcomes)
    bar = html.Div(controls, className="review-controls")
    return html.Div([title, bar, *content], className="article verification review")


def _latest(catalog: Catalog, basin: str) -> str:
    return str(max(seasons_of(catalog, basin), default=catalog.storms["season"].max()))


def _choice(
    label: str, key: str, choices: Mapping[str, str], chosen: str, unit: str = ""
) -> Component:
    """An address may choose what is not on offer."""
    listed = {**choices, chosen: choices.get(chosen, chosen[:8] + unit)}
    options = [
        html.Option(text, value=value, selected=value == chosen) for value, text in listed.items()
    ]
    bound = attributes(data_view=key, data_drawn=chosen)
    return html.Label([label, html.Select(options, id=f"review-{key}", **bound)])


def _content(review: Review) -> list[Component]:
    shown = exhibits(review)
    return [
        html.H2(review.title, className="verification-answer"),
        *(html.P(warning, className="caution") for warning in review.warnings),
        html.Ul([html.Li(sentence) for sentence in summary(review)], className="review-summary"),
        html.Div([_exhibit(shown.storms), _exhibit(shown.aids)], className="review-storms"),
        section("Where did it go wrong?", _exhibit(shown.misses)),
        section("Was rapid intensification foreseen?", _exhibit(shown.rapid_counts)),
        *(fold(each.table.title, _exhibit(each)) for each in (shown.rapid_events, shown.landfalls)),
    ]


def _exhibit(shown: Exhibit) -> Component:
    tables = [table(shown.table, links=shown.links)] if shown.table.rows else []
    return html.Div([*tables, note(shown.note)])
