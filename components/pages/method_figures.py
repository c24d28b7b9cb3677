"""The Method page's figures."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from components.shell.figure_style import INK, Figure, figure
from ladar import palette
from ladar.study.diagnosis import ALPHA, MapLines, TrueAndFitted
from ladar.study.survey import Survey

Lines = Mapping[str, MapLines]  # by their names in `_STYLES`

_BASE = {"color": INK, "dash": "dash", "width": 1.3}
_STYLES = {
    "Truth": {"color": palette.OBSERVED, "width": 5},
    "Reshaped": {"color": palette.RESHAPED, "width": 2.2},
    "Paper's": {"color": INK, "dash": "2px,3px", "width": 1.6},
}

_UNIT_RANGE = [-0.01, 1.01]


def reading(label: str, lines: MapLines) -> Component:
    """A curve's reading and its LDS, in a line."""
    return html.Span([f"{label}: ", html.Strong(lines.reading), f" · LDS {lines.lds:.4f}"])


def pit_figure(lines: Lines) -> Figure:
    """PIT-CDFs, against the diagonal."""
    return _lines(
        [
            _line("Ideal", ALPHA, ALPHA),
            *(_line(name, ALPHA, each.cdf) for name, each in lines.items()),
        ],
        _axis("α, a level of the base forecast", _UNIT_RANGE),
        _axis("Share of outcomes under it", _UNIT_RANGE),
    )


def density_figure(shown: TrueAndFitted, lines: Lines, *, outcome: str, density: str) -> Figure:
    """The base forecast's density, and what each curve makes of it."""
    # In steps of the base's peak, so that the axis holds still while a slider moves a little.
    peak = shown.base_density.max()
    highest = max(each.density.max() for each in lines.values())
    top = peak * (max(np.ceil(highest / peak - 0.3), 1) + 0.35)
    return _lines(
        [
            _line("Base", shown.outcomes, shown.base_density),
            *(_line(name, shown.outcomes, each.density) for name, each in lines.items()),
        ],
        _axis(outcome, _span(shown.outcomes)),
        _axis(density, [0, top]),
    )


def transport_figure(shown: TrueAndFitted, lines: Lines) -> Figure:
    """Where each error of the base forecast is moved to."""
    return _lines(
        [
            _line("Unmoved", shown.outcomes, shown.outcomes),
            *(_line(name, shown.outcomes, each.transport) for name, each in lines.items()),
        ],
        _axis("Error in the base forecast (kt)", [-30, 30]),
        _axis("Where it moves to (kt)", _span(shown.outcomes)),
    )


def scatter_figure(survey: Survey, point: int, *, truth: bool) -> Figure:
    """The test points, coloured by their estimated or their true LDS, with one ringed."""
    curves = survey.true if truth else survey.fitted
    lds = curves.lds()
    position = palette.lds_position(lds)
    points = {
        "x": survey.x[:, 0].tolist(),
        "y": survey.x[:, 1].tolist(),
        "mode": "markers",
        "text": [f"LDS {v:.4f}: {words}" for v, words in zip(lds, curves.reading(), strict=True)],
        "hoverinfo": "text",
        "marker": {
            "size": (6 + 8 * position).tolist(),
            "opacity": 1,
            "color": position.tolist(),
            # From clear to solid, so that a larger fault stands out more in both themes.
            "colorscale": [[0, "rgba(33, 145, 140, 0)"], [1, "rgba(33, 145, 140, 1)"]],
            "cmin": 0,
            "cmax": 1,
            "line": {"color": palette.UNKNOWN, "width": 0.6},
            "colorbar": {
                "title": {"text": "True LDS" if truth else "Estimated LDS", "side": "right"},
                "tickvals": palette.lds_position(palette.LDS_TICKS).tolist(),
                "ticktext": [f"{tick:g}" for tick in palette.LDS_TICKS],
                "thickness": 10,
                "outlinewidth": 0,
            },
        },
    }
    ring = {
        "x": [survey.x[point, 0]],
        "y": [survey.x[point, 1]],
        "mode": "markers",
        "hoverinfo": "skip",
        "marker": {"symbol": "circle-open", "size": 22, "color": palette.WINDOW}
        | {"line": {"width": 3}},
    }
    return figure(
        [points, ring],
        xaxis=_axis("x₁", _span(survey.x[:, 0], margin=0.2)),
        yaxis=_axis("x₂", _span(survey.x[:, 1], margin=0.2)),
        showlegend=False,
        hovermode="closest",
    )


def _line(name: str, x: np.ndarray, y: np.ndarray) -> Figure:
    style = _STYLES.get(name, _BASE)
    points = {"x": x.round(5).tolist(), "y": y.round(6).tolist()}
    return {"name": name, **points, "mode": "lines", "line": style, "hovertemplate": "%{y:.3~r}"}


def _lines(lines: list[Figure], xaxis: Figure, yaxis: Figure) -> Figure:
    return figure(lines, xaxis=xaxis, yaxis=yaxis, hovermode="x", margin={"t": 26})


def _axis(title: str, limits: list[Any]) -> Figure:
    return {"title": {"text": title}, "range": limits, "fixedrange": True, "hoverformat": ".3~r"}


def _span(values: np.ndarray, *, margin: float = 0.0) -> list[float]:
    return [values.min() - margin, values.max() + margin]
