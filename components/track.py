"""The track panel: the chart that the storm is drawn on."""

from dash.development.base_component import Component

from components.encoding import numbers
from components.figure_style import RULE, Figure, figure
from components.panel import key, panel
from ladar import palette
from ladar.storms.display.geography import Chart, Graticule, Lines
from ladar.storms.display.series import CATEGORIES

LAND = "rgba(150, 142, 118, 0.26)"


def layout() -> Component:
    colours = zip(CATEGORIES, palette.CATEGORIES, strict=True)
    keys = (key("dot", name, colour) for name, colour in colours)
    return panel("track", "Track", *keys, key("dot", "non-tropical", palette.NON_TROPICAL))


def track_figure(chart: Chart) -> Figure:
    def lines(points: Lines, width: float) -> Figure:
        x, y = map(numbers, points)
        line = {"color": RULE, "width": width}
        return {"x": x, "y": y, "mode": "lines", "line": line, "hoverinfo": "skip"}

    land = lines(chart.land, 0.8) | {"fill": "toself", "fillcolor": LAND}
    return figure(
        [land, lines(chart.borders, 0.4)],
        xaxis=_axis(chart.meridians),
        yaxis=_axis(chart.parallels) | {"scaleanchor": "x"},
        showlegend=False,
        hovermode=False,
        margin={"l": 46, "r": 10, "t": 6, "b": 24},
    )


def _axis(graticule: Graticule) -> Figure:
    positions, labels = zip(*graticule, strict=True)
    return {
        "tickvals": positions,
        "ticktext": labels,
        "tickangle": 0,
        "mirror": True,
        "tickfont": {"size": 10},
    }
