"""The Verification page for landfall: can its chances, times and winds be taken at their word?"""

from dash import html
from dash.development.base_component import Component

from components.pages.verification_figures import reliability_lines, table
from components.pages.verification_parts import (
    LANDFALL,
    address,
    card,
    finding_list,
    fold,
    note,
    page_title,
    section,
)
from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.palette import RESHAPED
from ladar.storms.leads import LEADS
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
        doubted = list(doubts(report))
        lists = [finding_list("Take care", doubted)] if doubted else []
        content = [
            html.P(verdict(report), className="verification-answer"),
            note(report.describe()),
            *(html.P(caution, className="caution") for caution in cautions),
            html.Div(lists, className="verification-findings"),
            _reliability(report, lead),
            _tables(report, lead, basin),
        ]
    limits = fold("Limits of these scores", html.Ul([html.Li(limit) for limit in LIMITS]))
    title = page_title(lead, basin, LANDFALL, catalog.maps.outcomes)
    return html.Div([title, *content, limits], className="article verification")


def _tables(report: LandfallReport, lead: int, basin: str) -> Component:
    links = [address(hours, basin, LANDFALL) for hours in LEADS]
    return section(
        "The tables behind them",
        fold(
            "Which targets are met?", table(tables.target_table(report)), note(tables.HOW_TO_READ)
        ),
        fold(
            "Do the odds beat the official line?",
            table(tables.brier_table(report), links=links, current=LEADS.index(lead)),
        ),
        fold("How often did each chance come true?", table(tables.reliability_table(report, lead))),
        fold(
            "When it arrives, are the time and the wind right?",
            html.P(tables.ARRIVALS),
            table(tables.arrival_table(report)),
        ),
        fold("Does the cone hold two thirds?", table(tables.cone_table(report))),
    )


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
        html.P("Honest odds lie on the diagonal."),
        html.Div(cards, className="verification-figures"),
    )
