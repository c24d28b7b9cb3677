"""The intensity panel: its axes and category lines."""

from dash.development.base_component import Component

from components.shell.figure_style import RULE, Figure, figure
from components.shell.panel import TIME_AXIS, TIME_MARGIN, key, panel
from ladar import palette
from ladar.desk.series import CATEGORIES
from ladar.storms.units import Unit


def layout() -> Component:
    return panel(
        "intensity",
        "Intensity",
        key("line", "best track", "var(--observed)"),
        key("diamond", "official"),
        key("band", "reshaped 50/90%", palette.RESHAPED),
    )


def intensity_figure(unit: Unit) -> Figure:
    floors = {name: knots * unit.per_knot for name, knots in CATEGORIES.items() if knots}
    # A second axis draws the category lines as its grid, which costs less than shapes.
    categories = {
        "overlaying": "y",
        "matches": "y",
        "side": "right",
        "showline": False,
        "tickvals": list(floors.values()),
        "ticktext": list(floors),
        "gridcolor": RULE,
        "griddash": "1px,3px",
    }
    return figure(
        [{"x": [], "y": []}, {"x": [], "y": [], "yaxis": "y2"}],
        xaxis=TIME_AXIS,
        yaxis={"title": {"text": f"Wind ({unit.label})"}, "showgrid": False},
        yaxis2=categories,
        showlegend=False,
        hovermode=False,
        margin=TIME_MARGIN,
    )
