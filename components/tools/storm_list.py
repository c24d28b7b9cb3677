"""The sortable list of storms."""

from typing import Any

import pandas as pd
from dash import html
from dash.development.base_component import Component

from components.shell.encoding import figure_or_dash, numbers
from ladar.storms.units import Unit

COLUMNS = ("Storm", "Year", "Peak", "LDS", "RI", "RW")


def layout() -> list[Component]:
    head = html.Thead(html.Tr([html.Th(html.Button(name), scope="col") for name in COLUMNS]))
    about: list[Any] = [
        "Peak wind, highest LDS, and the largest rapid gain (RI) and loss (RW) in 24 h. Winds in ",
        html.Span(id="storm-list-unit"),
        ". Click a heading to sort.",
    ]
    return [html.P(about, className="muted"), html.Table([head, html.Tbody()], id="storm-list")]


def list_data(storms: pd.DataFrame, unit: Unit) -> dict[str, Any]:
    figures = storms[["season", "peak", "lds", "ri", "rw"]] * [
        1,
        unit.per_knot,
        1,
        *[unit.per_knot] * 2,
    ]
    specs = (".0f", ".0f", ".4f", ".0f", ".0f")
    rows = [
        {
            "id": storm,
            "role": role,
            "values": [name, *numbers(values, 6)],
            "texts": [name, *map(figure_or_dash, values, specs)],
        }
        for storm, name, role, values in zip(
            storms.index, storms["name"], storms["role"], figures.to_numpy(float), strict=True
        )
    ]
    return {"rows": rows, "unit": unit.label}
