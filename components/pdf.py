"""The panel of error densities."""

from dash.development.base_component import Component

from components.shell.controls import toggle
from components.shell.figure_style import RULE, Figure, figure
from components.shell.panel import key, panel
from ladar import palette
from ladar.storms.units import Unit


def layout() -> Component:
    return panel(
        "pdf",
        "Error",
        key("dashed", "base"),
        key("line", "reshaped", palette.RESHAPED),
        toggle("Arrows", "arrows", label="Transport map: arrows from base to reshaped quantiles"),
    )


def pdf_figure(unit: Unit, *, small: bool = False) -> Figure:
    error = "Error" if small else "Observed − official"
    size = {"margin": {"l": 40, "r": 6, "t": 6, "b": 32}, "dragmode": False} if small else {}
    return figure(
        [{"x": [], "y": []}],
        xaxis={
            "title": {"text": f"{error} ({unit.label})"},
            "zeroline": True,
            "zerolinecolor": RULE,
            "tickangle": 0,
            "nticks": 5 if small else 7,
        },
        yaxis={"title": {"text": f"Density (per {unit.label})"}, "showticklabels": not small},
        hovermode=False,
        **size,
    )
