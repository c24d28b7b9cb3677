"""The panel of four predictors over time."""

from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from components.scatter import PREDICTOR_CHOICES
from components.shell.controls import select
from components.shell.encoding import figure_or_dash, numbers
from components.shell.figure_style import Figure, figure
from components.shell.panel import TIME_AXIS, TIME_MARGIN, key, panel
from ladar import palette
from ladar.desk.frames import StormFrames
from ladar.desk.view import View
from ladar.storms.predictors import PREDICTORS

ROWS = 4
PLOTTED = 0.68  # of each row's height; its picker has the rest


def layout() -> Component:
    pickers = [
        html.Div([select(f"Predictor {row}", PREDICTOR_CHOICES, key=f"p{row}"), html.Output()])
        for row in range(1, ROWS + 1)
    ]
    return panel(
        "predictors",
        "Predictors",
        key("band", "last 12 h", palette.WINDOW),
        key("hollow", "rapid weakening"),
        within=[html.Div(pickers, className="predictor-pickers")],
    )


def predictors_figure(view: View) -> Figure:
    names = ["", *map(str, range(2, ROWS + 1))]
    axes = {
        f"yaxis{name}": {
            "domain": [(ROWS - row) / ROWS, (ROWS - row + PLOTTED) / ROWS],
            "title": {"text": view.unit.of(code)},
            "nticks": 4,
            "fixedrange": True,
        }
        for row, (name, code) in enumerate(zip(names, view.predictors, strict=True), 1)
    }
    return figure(
        [{"x": [], "y": [], "yaxis": f"y{name}"} for name in names],
        xaxis=TIME_AXIS | {"anchor": f"y{ROWS}"},
        showlegend=False,
        hovermode=False,
        margin=TIME_MARGIN | {"t": 0},
        **axes,
    )


def predictor_data(storm: StormFrames, code: str) -> dict[str, Any]:
    values, unit = storm.series[code].to_numpy(), storm.unit.of(code)
    spec = ".0f" if PREDICTORS[code].scale == 1 else ".1f"
    lacking = storm.storm.role == "live" and not PREDICTORS[code].in_bulletin
    cause = "SHIPS bulletins do not give it" if lacking else "not in this storm's files"
    return {
        "label": PREDICTORS[code].label,
        "values": numbers(values),
        "texts": ["–" if np.isnan(v) else f"{figure_or_dash(v, spec)} {unit}" for v in values],
        "unavailable": f"Unavailable: {cause}" if np.isnan(values).all() else "",
    }
