"""The LDS scatter: its controls, its colour scale, and its cloud of cases."""

from typing import Any

import pandas as pd
from dash import html
from dash.development.base_component import Component

from components.shell.controls import button, select
from components.shell.encoding import numbers, shades
from components.shell.figure_style import figure
from components.shell.panel import key, panel
from ladar import palette
from ladar.desk.catalog import Catalog
from ladar.desk.frames import Storm
from ladar.desk.panels import cloud as clouds
from ladar.desk.view import Axis, View
from ladar.storms.predictors import LAGS, PREDICTORS
from ladar.storms.times import spoken, stamp

PREDICTOR_CHOICES = {code: f"{each.label} · {code}" for code, each in PREDICTORS.items()}


def layout() -> Component:
    lags = {lag: Axis("", lag).when for lag in LAGS}
    axes = [
        part
        for axis in "xy"
        for part in (
            html.Span(axis, className="muted"),
            select(f"Predictor on the {axis} axis", PREDICTOR_CHOICES, key=axis),
            select(f"Time on the {axis} axis", lags, key=f"{axis}lag", className="short"),
        )
    ]
    filters = html.Div(
        [
            select("Basin", clouds.BASINS, key="basins"),
            select("Seasons", clouds.SEASONS, key="seasons"),
            select("Category at t", clouds.CATEGORIES, key="category"),
            select(
                "Rapid intensification or weakening in the next 24 h", clouds.CHANGES, key="change"
            ),
        ],
        className="card",
    )
    return panel(
        "scatter",
        "LDS",
        html.Span(id="cloud-count", className="muted grow"),
        html.Details([html.Summary("Filters", className="button"), filters], id="filters"),
        button("Lasso", id="lasso"),
        above=html.Div(axes, className="row pickers"),
        within=[_scale(), html.P(id="scatter-note", className="caution", hidden=True)],
    )


def cloud_data(catalog: Catalog, view: View) -> dict[str, Any]:
    """The cloud in columns. Storms, times and readings are listed once, and cases index them."""
    cloud = clouds.select_cloud(catalog, view)
    cases = cloud.cases
    (storm, ids), (time, times), (reading, readings) = (
        pd.factorize(cases[name]) for name in ("storm", "time", "reading")
    )
    about = catalog.record.storms.assign(role=catalog.roles(view.lead)).loc[ids]
    storms = map(Storm, ids, about["name"], about["season"], about["role"])
    return {
        "figure": figure(
            xaxis={"title": {"text": view.x.title(view.unit)}},
            yaxis={"title": {"text": view.y.title(view.unit).replace(" at ", "<br>at ")}},
            margin={"l": 60, "r": 64, "t": 6, "b": 36},
        ),
        "columns": [view.x.column, view.y.column],
        "labels": [PREDICTORS[axis.code].label for axis in (view.x, view.y)],
        "xRange": cloud.x_span,
        "yRange": cloud.y_span,
        "count": f"{len(cases):,} cases · {cloud.label}",
        "empty": cloud.empty,
        "x": numbers(cases["x"]),
        "y": numbers(cases["y"]),
        "lds": numbers(cases["lds"], 5),
        "shade": shades(cases["lds"], cases["reading"]),
        "storm": storm.tolist(),
        "time": time.tolist(),
        "reading": reading.tolist(),
        "storms": [
            {"id": s.id, "title": s.title, "caution": s.caution, "fitted": s.role == "calibration"}
            for s in storms
        ],
        "times": [(stamp(each), spoken(each)) for each in times],
        "readings": list(readings),
    }


def _scale() -> Component:
    ticks = [
        html.Span(
            f"{lds:g}{'+' * (lds == palette.LDS_TICKS[-1])}",
            style={"bottom": f"{palette.lds_position(lds):.1%}"},
        )
        for lds in palette.LDS_TICKS
    ]
    ramp = {"background": f"linear-gradient(to top, {', '.join(palette.LDS_RAMP)})"}
    return html.Div(
        [
            html.Div(ticks, className="ramp", style=ramp),
            key("cross", "unknown", palette.UNKNOWN),
            html.Span(key("square", "fitted on", "var(--muted)"), title="A calibration case"),
        ],
        className="lds-scale",
    )
