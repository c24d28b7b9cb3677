"""The look that all Plotly figures share.

Backgrounds are clear and greys translucent, and `theme.css` recolours text and whatever is drawn
in `INK`, so one figure serves both themes.
"""

from typing import Any

from dash import dcc, html

from components.shell.controls import attributes

Figure = dict[str, Any]

FONT = "-apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, Arial, sans-serif"
INK = "#1b2430"
GRID = "rgba(128, 138, 153, 0.18)"
RULE = "rgba(128, 138, 153, 0.6)"

_AXIS = {
    "gridcolor": GRID,
    "linecolor": RULE,
    "showline": True,
    "zeroline": False,
    "ticklabelstandoff": 3,
    "title": {"standoff": 6, "font": {"size": 11}},
}
TEMPLATE = {
    "layout": {
        "paper_bgcolor": "rgba(0, 0, 0, 0)",
        "plot_bgcolor": "rgba(0, 0, 0, 0)",
        "font": {"family": FONT, "size": 11},
        "margin": {"l": 50, "r": 12, "t": 8, "b": 38},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        "hoverlabel": {"bgcolor": "#222a35", "bordercolor": RULE, "font": {"color": "#ffffff"}},
        "xaxis": _AXIS,
        "yaxis": _AXIS,
    }
}
CONFIG: Any = {"displayModeBar": False, "showTips": False}


def figure(data: list[Figure] | None = None, **layout: Any) -> Figure:
    """A figure in the house style. Plain dictionaries spare Plotly's slow validation."""
    return {"data": data or [], "layout": {"template": TEMPLATE, **layout}}


def graph(shown: Any, name: str, *, height: int = 280, **props: Any) -> html.Div:
    """A figure that follows the width of its container. A screen reader says its `name`."""
    drawn = dcc.Graph(
        figure=shown, config=CONFIG, responsive=True, style={"height": f"{height}px"}, **props
    )
    return html.Div(drawn, role="img", **attributes(aria_label=name))
