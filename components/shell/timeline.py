"""The timeline, its replay controls, and the odds that follow it."""

from dash import dcc, html
from dash.development.base_component import Component

from components.shell.controls import attributes, button, row, select, toggle
from ladar.desk.frames import CONDITION, CREDIT, DISCLAIMER

SPEEDS = {0.5: "½×", 1: "1×", 2: "2×", 4: "4×"}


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
    )
    threshold = dcc.Input(id="threshold", type="number", debounce=0.3, placeholder="wind")
    odds = row(
        html.Div(
            [html.B("Odds", id="odds-title"), html.Span("base → reshaped", className="muted")],
            className="odd",
        ),
        html.Div(id="odds", className="grow"),
        html.Label(["Add ≥", threshold, html.Span(id="threshold-unit")], className="threshold"),
    )
    return html.Div([controls, odds], className="replay card")


def small_print() -> Component:
    return html.Footer(
        [
            html.Span([html.B(f"{DISCLAIMER}."), f" {CONDITION}"]),
            html.Span(id="map-label"),
            html.Span(CREDIT),
        ],
        className="muted",
    )
