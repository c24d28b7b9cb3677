"""The lines above the panels: the frame in words, and what a reader must be warned of."""

from dash import html
from dash.development.base_component import Component

from components.controls import button, row, toggle


def layout() -> Component:
    return html.Div(
        [
            row(
                html.B(id="storm-title"),
                html.Span(id="status"),
                html.Span(id="caution", className="caution badge", hidden=True),
                button("Refresh", id="refresh", hidden=True),
                html.Span(id="hypothesis", className="badge", hidden=True),
                button("Reset", id="hypothesis-reset", hidden=True),
                html.Span(id="note", className="grow", hidden=True),
            ),
            html.P("Loading…", id="summary"),
        ],
        className="headline",
    )


def simulated_banner() -> Component:
    return html.Div(
        [
            html.B("Simulated season: these storms are not real."),
            html.Span(["For the real record, run ", html.Code("ladar fetch"), ", or"]),
            toggle("get it here", "tool", "data"),
        ],
        id="simulated",
        className="caution row",
        hidden=True,
    )
