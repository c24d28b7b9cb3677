"""The strip of odds beside the timeline: a few of the Odds panel's rows, side by side."""

from collections.abc import Sequence
from itertools import takewhile

from dash import html
from dash.development.base_component import Component

from components.shell.controls import row, toggle
from components.shell.slots import Slots, Tag, tag
from ladar.desk.address import STRONGEST
from ladar.desk.frames import StormFrames
from ladar.desk.panels.marks import Picture, Row
from ladar.desk.panels.odds import worth_a_tile
from ladar.desk.scene import Scene
from ladar.forecast.odds import threshold_steps
from ladar.storms.units import UNITS


def layout() -> Component:
    title = [html.B("Odds", id="odds-title"), html.Span("base → reshaped", className="muted")]
    return row(
        html.Div(title, className="odd"),
        html.Div(id="odds"),
        toggle("Details", "tool", "details", title="All of the odds, and the small print"),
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
    bulletins = any(odds.guidance for frame in storm.frames for odds in frame.odds)
    return {"odds-strip": {"style": f"--extra-lines: {bulletins + bool(storm.hypothesis)}"}}


def frame_slots(scene: Scene, picture: Picture) -> Slots:
    table, kept = picture.table, worth_a_tile(scene.frame, scene.storm.lead)
    tiles = [_tile(each, table.head) for each in table.rows if each.key in kept] if table else []
    return {
        "odds-title": f"Odds {picture.remark}",
        "odds": tiles or [tag("p.muted", picture.message or "Each event's chance is under 1%.")],
    }


def _tile(odds: Row, head: Sequence[str]) -> Tag:
    label, base, reshaped, *what_if = odds.cells
    return tag(
        "div.odd",
        tag("span.muted", label),
        tag("span.chances", f"{base} → ", tag("b.reshaped", reshaped)),
        *(tag("b.what-if", f"{head[3].lower()} {chance}") for chance in what_if),
        odds.note and tag("small.muted", odds.note),
        data_odds=odds.key,
        data_role=odds.role,
    )
