"""The PIT-CDF panel: its axes, its diagonal and its reading."""

from dash import html
from dash.development.base_component import Component

from components.shell.figure_style import INK, Figure, figure
from components.shell.panel import panel

DASHED = {
    "mode": "lines",
    "line": {"color": INK, "width": 1, "dash": "5px,4px"},
    "hoverinfo": "skip",
}
DIAGONAL = {"x": [0, 1], "y": [0, 1], **DASHED}
UNIT_AXIS = {"range": [0, 1], "dtick": 0.25, "fixedrange": True}
ALPHA_AXIS = UNIT_AXIS | {"title": {"text": "α, the base model's probability"}}


def layout() -> Component:
    return panel(
        "pit",
        "PIT-CDF",
        html.Span(id="lds", className="muted"),
        above=html.P(
            [html.B(id="reading", hidden=True), " ", html.Span(id="meaning", className="muted")],
            className="verdict",
        ),
    )


def pit_figure() -> Figure:
    gap = {"domain": [0, 0.38], "nticks": 4, "title": {"text": "G − α"}, "fixedrange": True}
    hints = [
        {"text": text, "x": x, "y": y, "xanchor": side, "showarrow": False, "font": {"size": 10}}
        for text, x, y, side in (
            ("↑ too strong", 0.01, 0.93, "left"),
            ("↓ too weak", 0.99, 0.08, "right"),
        )
    ]
    return figure(
        [DIAGONAL, {"x": [0, 1], "y": [0, 0], "yaxis": "y2", **DASHED}],
        xaxis=ALPHA_AXIS | {"anchor": "y2"},
        yaxis=UNIT_AXIS | {"domain": [0.44, 1], "title": {"text": "G(α)"}, "dtick": 0.5},
        yaxis2=gap,
        annotations=hints,
        showlegend=False,
    )


def small_pit_figure() -> Figure:
    return figure(
        [DIAGONAL],
        xaxis=UNIT_AXIS | {"title": {"text": "α"}, "dtick": 0.5},
        yaxis=UNIT_AXIS | {"title": {"text": "G(α)"}, "dtick": 0.5},
        margin={"l": 40, "r": 6, "t": 6, "b": 32},
    )
