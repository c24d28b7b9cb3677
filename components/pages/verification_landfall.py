"""The Verification page for landfall: can its chances, times and winds be taken at their word?"""

from dash import html
from dash.development.base_component import Component

from components.pages.verification_figures import reliability_lines, table
from components.pages.verification_parts import address, card, note, page_title, section
from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.palette import RESHAPED
from ladar.storms.record import LEADS
from ladar.verification.landfall import tables
from ladar.verification.landfall.report import KINDS, LIMITS, LandfallReport
from ladar.verification.landfall.stored import STORED, landfall_overview
from ladar.verification.landfall.targets import doubts, verdict


def layout(catalog: Catalog, *, lead: int, basin: str) -> Component:
    """The page for one basin. The lead chooses the reliability diagrams."""
    try:
        report, is_stored = landfall_overview(catalog, basin)
    except LadarError as error:
        content: list[Component] = [html.P(str(error), className="caution")]
    else:
        cautions = [STORED] * is_stored + list(report.warnings)
        links = [address(hours, basin, None) for hours in LEADS]
        content = [
            html.P(verdict(report), className="verification-answer"),
            *(html.P(caution, className="caution") for caution in cautions),
            *_doubts(report),
            table(tables.target_table(report)),
            note(f"{report.describe()} {tables.HOW_TO_READ}"),
            section(
                "Do the odds beat the official line?",
                table(tables.brier_table(report), links=links, current=LEADS.index(lead)),
            ),
            _reliability(report, lead),
            section(
                "When it arrives, are the time and the wind right?",
                html.P(tables.ARRIVALS),
                table(tables.arrival_table(report)),
            ),
            section("Does the cone hold two thirds?", table(tables.cone_table(report))),
        ]
    limits = section("Limits", html.Ul([html.Li(limit) for limit in LIMITS]))
    title = page_title(lead, basin, None, catalog.maps.outcomes)
    return html.Div([title, *content, limits], className="article verification")


def _doubts(report: LandfallReport) -> list[Component]:
    items = [html.Li(doubt) for doubt in doubts(report)]
    shown = html.Div([html.H2("Take care"), html.Ul(items)], className="card")
    return [html.Div(shown, className="verification-findings")] if items else []


def _reliability(report: LandfallReport, lead: int) -> Component:
    cards = [
        card(
            label,
            tables.unlisted(report, kind, lead),
            reliability_lines([(f"By {lead} h", RESHAPED, bins)]),
        )
        for kind, label in KINDS.items()
        if len(bins := report.rows(report.reliability, kind=kind, lead=lead))
    ]
    return section(
        f"Can the odds by {lead} h be taken at their word?",
        html.P("Honest odds lie on the diagonal. Choose another lead in the table above."),
        html.Div(cards, className="verification-figures"),
        table(tables.reliability_table(report, lead)),
    )
