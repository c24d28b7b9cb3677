"""Compare: a pinned case beside the current one, and a region's outcomes beside the map."""

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes, button, row, toggle
from ladar.desk.tools.region import NEAR

DEFAULTS = {"region": ""}  # keys of the address


def layout() -> list[Component]:
    sides = [
        html.Div(
            [
                html.H3(title),
                *(html.Div(**attributes(data_inset=name)) for name in ("pit", "pdf")),
                html.Div(className="facts"),
            ],
            id=f"side-{side}",
        )
        for side, title in (("a", "A: pinned"), ("b", "B: in view"))
    ]
    report = [
        html.P(id="region-count"),
        html.Div(id="region-findings"),
        html.Div(id="region-plot"),
        html.P(id="region-note", className="muted"),
    ]
    return [
        html.P("Pin this case, then click another to see them side by side.", className="muted"),
        row(button("Pin this case", id="pin"), button("Unpin", id="unpin", hidden=True)),
        html.P("The pinned case lies ahead, so it is hidden too.", id="pin-concealed", hidden=True),
        html.Div(sides, id="pair", hidden=True),
        html.H3("Check the map against outcomes"),
        row(
            toggle("Lasso the scatter", "lasso", id="lasso-tool"),
            toggle("Around this case", "region", NEAR, id="lasso-nearby"),
            button("Clear", id="lasso-clear", hidden=True),
        ),
        html.Div(report, id="region", role="status", hidden=True),
    ]
