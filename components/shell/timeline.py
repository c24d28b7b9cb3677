"""The timeline, its replay controls, and the odds that follow it."""

from dash import html
from dash.development.base_component import Component

from components.shell import odds
from components.shell.controls import attributes, button, row, select, toggle
from ladar.desk.frames import CREDIT, DISCLAIMER
from ladar.forecast.outcomes import WIND

SPEEDS = {0.5: "½×", 1: "1×", 2: "2×", 4: "4×"}
# What `assets/modules/keyboard.mjs` and `figure.mjs` do.
KEYS = {
    "← →": "Step 6 hours; with Shift, a day",
    "Home End": "First or last frame; with the outcome hidden, the last seen",
    "Space": "Play or pause",
    "[ ]": "A shorter or longer lead",
    "P": "The peak, or the wind",
    "W": "Whole life, or the days around now",
    "S": "Colour by sign, or by size",
    "H": "Hide the outcome",
    "1 to 9": "Enlarge that panel",
    "+ − 0": "Zoom the plot that has the focus",
    "/": "Find a storm",
    "Esc": "Close",
}


def layout() -> Component:
    slider = attributes(aria_label="Time", aria_valuemin=0)
    controls = row(
        button(html.I(className="back"), label="Step back (←)", id="step-back"),
        button(html.I(className="play"), label="Play or pause (space)", id="play"),
        button(html.I(className="on"), label="Step on (→)", id="step-on"),
        html.Div(id="timeline", role="slider", tabIndex=0, className="grow", **slider),
        select("Speed", SPEEDS, key="speed"),
        toggle("Loop", "loop"),
        toggle("Hide outcome", "hide"),
        _keys(),
    )
    return html.Div([controls, odds.layout()], className="replay card")


def _keys() -> Component:
    listed = [part for keys, does in KEYS.items() for part in (html.Dt(keys), html.Dd(does))]
    summary = html.Summary("Keys", className="button", title="The keyboard (?)")
    return html.Details([summary, html.Dl(listed, className="card")], id="keys", className="menu")


def small_print() -> Component:
    return html.Footer(
        [
            html.Span([html.B(f"{DISCLAIMER}."), f" {WIND.words.condition}"]),
            html.Span(id="map-label"),
            html.Span(CREDIT),
        ],
        className="muted",
    )
