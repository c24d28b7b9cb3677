"""The timeline, its replay controls, and the odds that follow it."""

from dash import html
from dash.development.base_component import Component

from components.shell import odds
from components.shell.controls import attributes, button, row, toggle
from ladar.desk.frames import CREDIT, DISCLAIMER
from ladar.forecast.outcomes import WIND

# The headline and the map give the odds of a coast in either layout, so this is always in view.
REACH = (
    "Winds are the storm's highest, and danger reaches far from its centre. "
    "Act on NHC's warnings and wind speed probabilities."
)


def layout() -> Component:
    slider = attributes(aria_label="Time", aria_valuemin=0)
    controls = row(
        button(html.I(className="back"), label="Step back (←)", id="step-back"),
        button(html.I(className="play"), label="Play or pause (space)", id="play"),
        button(html.I(className="on"), label="Step on (→)", id="step-on"),
        html.Div(id="timeline", role="slider", tabIndex=0, className="grow", **slider),
        toggle("Hide outcome", "hide"),
    )
    return html.Div([controls, odds.layout()], className="replay card")


def small_print() -> Component:
    return html.Footer(
        [
            html.Span([html.B(f"{DISCLAIMER}."), f" {WIND.words.condition}"]),
            html.Span(REACH),
            html.Span(CREDIT, className="credit"),
        ],
        className="muted",
    )
