"""The strip of odds under the timeline: the Odds panel's rows, side by side."""

from collections.abc import Sequence
from itertools import takewhile

from dash import dcc, html
from dash.development.base_component import Component

from components.shell.controls import row
from components.shell.slots import Slots, Tag, tag
from ladar.desk.address import STRONGEST
from ladar.desk.frames import StormFrames
from ladar.desk.panels.marks import Picture, Row
from ladar.forecast.odds import threshold_steps
from ladar.storms.units import UNITS


def layout() -> Component:
    threshold = dcc.Input(id="threshold", type="number", debounce=0.3, placeholder="wind")
    return row(
        html.Div(
            [html.B("Odds", id="odds-title"), html.Span("base → reshaped", className="muted")],
            className="odd",
        ),
        html.Div(id="odds", className="grow"),
        html.Label(["Add ≥", threshold, html.Span(id="threshold-unit")], className="threshold"),
        id="odds-strip",
    )


def thresholds() -> dict[str, list[tuple[int, int]]]:
    """By unit, the thresholds that the field can hold: the knots, and how they are written."""
    return {
        name: list(takewhile(lambda step: step[0] <= STRONGEST, threshold_steps(unit)))
        for name, unit in UNITS.items()
    }


def storm_slots(storm: StormFrames) -> Slots:
    """Room for the tallest tile of any frame, so that a step never moves the panels."""
    bulletins = max(
        (len(odds.guidance) for frame in storm.frames for odds in frame.odds), default=0
    )
    return {"odds-strip": {"style": f"--extra-lines: {bulletins + bool(storm.hypothesis)}"}}


def frame_slots(picture: Picture) -> Slots:
    table = picture.table
    tiles = [_tile(each, table.head) for each in table.rows] if table else []
    return {
        "odds-title": f"Odds {picture.remark}",
        "odds": tiles or [tag("p.muted", picture.message)],
    }


def _tile(odds: Row, head: Sequence[str]) -> Tag:
    label, base, reshaped, *what_if = odds.cells
    return tag(
        "div.odd",
        tag("span.muted", label),
        tag("span.chances", f"{base} → ", tag("b.reshaped", reshaped)),
        *(tag("b.what-if", f"{head[3].lower()} {chance}") for chance in what_if),
        *(tag("small.muted", text) for text in odds.note.split(" · ") if text),
        data_odds=odds.key,
        data_role=odds.role,
    )
