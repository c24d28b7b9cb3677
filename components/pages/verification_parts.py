"""What the Verification page has whatever it verifies: its title, links, sections and cards."""

from collections.abc import Mapping, Sequence

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes
from components.shell.figure_style import Figure, graph
from ladar.forecast.outcomes import Outcome
from ladar.verification.report import BASIN_CHOICES

FEW = 3  # findings of a kind that show at first

LANDFALL, SEASON = "landfall", "season"
Subject = Outcome | str  # an outcome, or one of those two


def address(lead: int, basin: str, subject: Subject) -> str:
    # A link leaves the keys that it does not name as they were.
    keys = f"verify={subject}" if isinstance(subject, str) else f"outcome={subject}&verify="
    return f"?page=verification&lead={lead}&basin={basin}&{keys}"


def page_title(lead: int, basin: str, subject: Subject, outcomes: tuple[Outcome, ...]) -> Component:
    """With links to the other subjects and basins."""
    names: dict[Subject, str] = {outcome: outcome.name.title() for outcome in outcomes}
    names |= {LANDFALL: "Landfall", SEASON: "Season review"}
    kinds = {name: (address(lead, basin, key), key == subject) for key, name in names.items()}
    basins = {
        name: (address(lead, key, subject), key == basin) for key, name in BASIN_CHOICES.items()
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
