"""Compare: a pinned case beside the current one, and a region's outcomes beside the map."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.shell.controls import button, row, toggle
from components.shell.slots import Slots, link, tag
from ladar.desk.panels.marks import Picture
from ladar.desk.scene import Scene
from ladar.desk.tools.pair import FACTS, pair
from ladar.desk.tools.region_report import RegionReport
from ladar.verification.region import NEAR

DEFAULTS = {"region": ""}  # keys of the address

_SIDES = {"a": "Pinned", "b": "In view"}
_PINNING = {"disabled": False, "title": ""}
# A pin names a storm and a time, so it would show the official forecast and not the draft.
_NO_PINNING = {"disabled": True, "title": "A draft cannot be pinned. Pin the real case first."}


def layout() -> list[Component]:
    roles = [html.Th(role, scope="col") for role in _SIDES.values()]
    head = html.Tr([html.Td(), *roles, html.Th("What if", scope="col", id="pair-what-if")])
    sides = [
        *(html.Div(id=f"side-{side}", className="facts") for side in _SIDES),
        *(html.Div(id=f"{n}-{side}", className="inset") for n in ("pit", "pdf") for side in _SIDES),
        html.Table([html.Thead(head), html.Tbody(id="pair-facts")]),
    ]
    report = [
        html.P(id="region-count"),
        html.Div(id="region-findings"),
        html.Div(id="region-plot"),
        html.P(id="region-note", className="muted"),
    ]
    hint = "Pin this case, then open another to see them side by side."
    return [
        html.P(hint, id="pin-hint", className="muted"),
        row(button("Pin this case", id="pin"), button("Unpin", id="unpin", hidden=True)),
        html.P("A pin holds the real case, and not its what-if.", id="pin-real", hidden=True),
        html.P("The pinned case lies ahead, so it is hidden too.", id="pin-concealed", hidden=True),
        html.Div(sides, id="pair", hidden=True),
        html.H3("Check LADaR against outcomes"),
        row(
            toggle("Lasso the scatter", "lasso", id="lasso-tool"),
            toggle("Around this case", "region", NEAR, id="lasso-nearby"),
            button("Clear", id="lasso-clear", hidden=True),
        ),
        html.Div(report, id="region", role="status", hidden=True),
    ]


def frame_data(scene: Scene) -> dict[str, Any]:
    """With the pair's `pictures`, by the id of their place."""
    sides, is_pinned = pair(scene), scene.view.pin is not None
    slots: Slots = {
        "pin": _NO_PINNING if scene.frame.draft else _PINNING,
        "pin-real": bool(scene.hypothesis),
        "pin-hint": not is_pinned,
        "unpin": is_pinned,
        "pin-concealed": is_pinned and sides is None,
        "pair": sides is not None,
    }
    pictures: dict[str, Picture] = {}
    if sides:
        for (key, role), side in zip(_SIDES.items(), sides, strict=True):
            pictures |= {f"pit-{key}": side.pit, f"pdf-{key}": side.pdf}
            slots[f"side-{key}"] = [
                tag("b", role),
                link(side.title, storm=side.storm, time=side.time),
                *(tag("span.muted", text) for text in (side.when, side.caution) if text),
            ]
        columns = [*(side.facts for side in sides), *filter(None, [sides[1].changed])]
        slots["pair-what-if"] = bool(sides[1].changed)
        slots["pair-facts"] = [
            tag("tr", tag("th", name, scope="row"), *(tag("td", cell) for cell in cells))
            for name, *cells in zip(FACTS, *columns, strict=True)
        ]
    return {"slots": slots, "pictures": pictures}


def region_data(report: RegionReport) -> dict[str, Any]:
    """With the `marks` for the scatter, and the `picture` of the outcomes."""
    slots: Slots = {
        "region-count": report.count,
        "region-findings": [tag("p", text) for text in report.findings],
        "region-plot": report.picture is not None,
        "region-note": report.note,
    }
    return {"slots": slots, "marks": report.marks, "picture": report.picture}
