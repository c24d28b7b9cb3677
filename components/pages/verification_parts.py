"""What the Verification page has whatever it verifies: its title, links, sections and cards."""

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes
from components.shell.figure_style import Figure, graph
from ladar.forecast.outcomes import Outcome
from ladar.verification.report import BASIN_CHOICES


def address(lead: int, basin: str, outcome: Outcome | None) -> str:
    """With no outcome, that of the landfall's verification."""
    # A link leaves the keys that it does not name as they were.
    subject = f"outcome={outcome}&verify=" if outcome else "verify=landfall"
    return f"?page=verification&lead={lead}&basin={basin}&{subject}"


def page_title(
    lead: int, basin: str, outcome: Outcome | None, outcomes: tuple[Outcome, ...]
) -> Component:
    """With links to the other outcomes and basins."""

    def link(name: str, href: str, *, is_current: bool) -> Component:
        current = attributes(aria_current=str(is_current).lower())
        return html.A(name, href=href, className="button", **current)

    kinds = [
        link(
            key.name.title() if key else "Landfall",
            address(lead, basin, key),
            is_current=key == outcome,
        )
        for key in (*outcomes, None)
    ]
    basins = [
        link(name, address(lead, key, outcome), is_current=key == basin)
        for key, name in BASIN_CHOICES.items()
    ]
    return html.Header([html.H1("Verification"), html.Nav(kinds), html.Nav(basins)])


def section(title: str, *children: Component) -> Component:
    return html.Section([html.H2(title), *children])


def note(text: str) -> Component:
    return html.P(text, className="muted")


def card(title: str, hint: str, shown: Figure) -> Component:
    return html.Figure([html.H3(title), graph(shown, height=260), note(hint)], className="card")
