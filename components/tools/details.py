"""Details: all of the odds, a threshold of one's own, and the small print."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from components.shell.slots import Slots, Tag, tag
from ladar.desk import wording
from ladar.desk.frames import CREDIT
from ladar.desk.panels.marks import Picture, Table
from ladar.desk.scene import Scene

QUOTED = (
    "This correction was fitted on the test seasons too, so its verification is that of the "
    "earlier set, which was not."
)


def layout() -> list[Component]:
    threshold = dcc.Input(id="threshold", type="number", debounce=0.3, placeholder="wind")
    own: list[Any] = ["Add the chance of at least", threshold, html.Span(id="threshold-unit")]
    return [
        html.H3(id="all-odds-title", children="Odds"),
        html.Div(id="all-odds"),
        html.P(html.Label(own, className="threshold")),
        html.H3("About this forecast"),
        html.Div(id="small-print"),
        html.P(CREDIT),
    ]


def frame_slots(scene: Scene, odds: Picture) -> Slots:
    storm, answer = scene.storm, scene.frame.forecast
    said = [
        storm.storm.caution,
        *wording.cautions(storm, scene.index),
        wording.inputs_used(answer) if answer else "",
        wording.lead_doubts(scene.frame.ranges(storm.outcome)),
        QUOTED if answer and answer.quoted else "",
        storm.map_label,
    ]
    return {
        "all-odds-title": f"Odds {odds.remark}",
        "all-odds": [_table(odds.table) if odds.table else tag("p.muted", odds.message)],
        "small-print": [tag("p", text) for text in said if text],
    }


def _table(odds: Table) -> Tag:
    rows = [
        tag(
            "tr",
            tag("th", row.cells[0], row.note and tag("div.muted", row.note), scope="row"),
            *(tag("td", chance) for chance in row.cells[1:]),
            data_event=row.key,
        )
        for row in odds.rows
    ]
    head = tag("tr", *(tag("th", text, scope="col") for text in odds.head))
    return tag("table", tag("thead", head), tag("tbody", *rows))
