"""The track panel: its key and its graticule."""

from dash.development.base_component import Component

from components.shell.figure_style import Figure, figure
from components.shell.panel import key, panel
from ladar import palette
from ladar.desk.panels.geography import Chart, Graticule
from ladar.desk.series import CATEGORIES


def layout() -> Component:
    colours = zip(CATEGORIES, palette.CATEGORIES, strict=True)
    keys = (key("dot", name, colour) for name, colour in colours)
    return panel("track", "Track", *keys, key("dot", "non-tropical", palette.NON_TROPICAL))


def track_figure(chart: Chart) -> Figure:
    return figure(
        [{"x": [], "y": []}],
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
