"""Compare: a pinned case beside the current one, and a region's outcomes beside the map."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes, button, row
from components.shell.encoding import numbers
from components.shell.figure_style import Figure, figure
from ladar import palette
from ladar.desk.frames import ALPHAS
from ladar.desk.tools.region import Region

DEFAULTS = {"region": ""}  # keys of the address
ALPHA_AXIS = DIAGONAL = UNIT_AXIS = {}


def layout() -> list[Component]:
    sides = [
        html.Div(
            [
                html.H3(title),
                _inset(f"pit-{side}"),
                _inset(f"pdf-{side}"),
                html.Div(id=f"side-{side}", className="facts"),
            ]
        )
        for side, title in (("a", "A: pinned"), ("b", "B: in view"))
    ]
    return [
        html.P("Pin this case, then click another to see them side by side.", className="muted"),
        row(button("Pin this case", id="pin"), button("Unpin", id="unpin", hidden=True)),
        html.P("The pinned case lies ahead, so it is hidden too.", id="pin-concealed", hidden=True),
        html.Div(sides, id="pair", hidden=True),
        html.H3("Check the map against outcomes"),
        row(
            button("Lasso the scatter", id="lasso-tool"),
            button("Around this case", id="lasso-nearby"),
            button("Clear", id="lasso-clear", hidden=True),
        ),
        html.P(id="region-count", hidden=True),
        html.Div(id="region-plot", hidden=True),
        html.P(id="region-note", className="muted", hidden=True),
    ]


def region_data(region: Region, *, simulated: bool) -> dict[str, Any]:
    notes = {
        "Simulated data says nothing about the map's skill.": simulated,
        "The band is the outcomes' 90% interval, from resampling whole storms. Where the map's "
        "mean stays inside it, they agree.": region.band is not None,
        "Too few storms to tell a bend from noise.": region.scored and region.band is None,
        f"The map was fitted on {region.fitted:,} of them, which flatters it.": region.fitted,
    }
    return {
        "count": f"{_count(region.cases, 'case')} from {_count(region.storms, 'storm')}; "
        f"{region.scored:,} scored.",
        "note": " ".join(note for note, holds in notes.items() if holds),
        "figure": _region_figure(region) if region.scored else None,
    }


def _inset(name: str) -> Component:
    return html.Div(html.Div(className="plot-area"), **attributes(data_inset=name))


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _region_figure(region: Region) -> Figure:
    def curve(values: Any, colour: str, name: str = "", **more: Any) -> Figure:
        line = {"color": colour, "width": 2.5 if name else 0}
        named = {"name": name, "showlegend": bool(name), "hoverinfo": "skip"}
        return {"x": numbers(ALPHAS, 4), "y": numbers(values, 4), "line": line, **named, **more}

    wash = {"fill": "tonexty", "fillcolor": palette.OBSERVED + "33"}
    edges = [] if region.band is None else zip(region.band, ({}, wash), strict=True)
    return figure(
        [
            *(curve(edge, palette.OBSERVED, **fill) for edge, fill in edges),
            DIAGONAL | {"showlegend": False},
            curve(region.empirical, palette.OBSERVED, "outcomes"),
            curve(region.expected, palette.RESHAPED, "map's mean"),
        ],
        xaxis=ALPHA_AXIS,
        yaxis=UNIT_AXIS | {"title": {"text": "G(α)"}},
        margin={"t": 26},
        width=330,
        height=290,
    )
