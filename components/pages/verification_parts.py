"""What the Verification page has whatever it verifies: its title, links, sections and cards."""

from collections.abc import Mapping, Sequence

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes
from components.shell.figure_style import Figure, graph
from ladar.forecast.outcomes import Outcome
from ladar.verification.report import BASIN_CHOICES

FEW = 3  # findings of a kind that show at first


def address(lead: int, basin: str, outcome: Outcome | None) -> str:
    """With no outcome, that of the landfall's verification."""
    # A link leaves the keys that it does not name as they were.
    subject = f"outcome={outcome}&verify=" if outcome else "verify=landfall"
    return f"?page=verification&lead={lead}&basin={basin}&{subject}"


def page_title(
    lead: int, basin: str, outcome: Outcome | None, outcomes: tuple[Outcome, ...]
) -> Component:
    """With links to the other outcomes and basins."""
    kinds = {
        key.name.title() if key else "Landfall": (address(lead, basin, key), key == outcome)
        for key in (*outcomes, None)
    }
    basins = {
        name: (address(lead, key, outcome), key == basin) for key, name in BASIN_CHOICES.items()
    }
    choices = [_links("What is verified", kinds), _links("Basin", basins)]
    return html.Header([html.H1("Verification"), *choices])


def _links(label: str, links: Mapping[str, tuple[str, bool]]) -> Component:
    """Each has its address, and whether it is the present choice."""
    buttons = [
        html.A(name, href=href, className="button", **attributes(aria_current=str(is_on).lower()))
        for name, (href, is_on) in links.items()
    ]
    return html.Nav(buttons, **attributes(aria_label=label))


def section(title: str, *children: Component) -> Component:
    return html.Section([html.H2(title), *children])


def fold(title: str, *children: Component) -> Component:
    """Closed until the reader asks for it."""
    return html.Details([html.Summary(title), *children], className="verification-fold")


def finding_list(title: str, sentences: Sequence[str]) -> Component:
    """The first few, with the rest folded away."""

    def listed(some: Sequence[str]) -> Component:
        return html.Ul([html.Li(each) for each in some])

    parts = [html.H2(title), listed(sentences[:FEW])]
    if rest := sentences[FEW:]:
        parts.append(html.Details([html.Summary(f"{len(rest)} more"), listed(rest)]))
    return html.Div(parts, className="card")


def note(text: str) -> Component:
    return html.P(text, className="muted")


def card(title: str, hint: str, shown: Figure) -> Component:
    picture = graph(shown, title, height=230)
    return html.Figure([html.H3(title), picture, html.Figcaption(note(hint))], className="card")
