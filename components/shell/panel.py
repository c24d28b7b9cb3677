"""The card that every panel sits in. `assets/modules/panel.mjs` draws inside it."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes

# Shared by the two time series, so that their times line up.
TIME_MARGIN = {"l": 50, "r": 26, "t": 6, "b": 24}
TIME_AXIS = {
    "type": "date",
    "tickformatstops": [
        {"dtickrange": [None, 86_399_999], "value": "%e %b %HZ"},
        {"dtickrange": [86_400_000, None], "value": "%e %b"},
    ],
    "tickangle": 0,
}


def panel(
    name: str, title: str, *extras: Any, above: Any = None, within: Sequence[Component] = ()
) -> Component:
    """`extras` go beside the title, `above` between it and the plot, and `within` over the plot."""
    return html.Section(
        [
            html.Div([html.H2(title), *extras], className="panel-head"),
            above,
            html.Div([html.Div(className="plot-area"), *within], className="panel-body"),
        ],
        className="panel card",
        **attributes(data_panel=name, aria_label=title),
    )


def key(shape: str, text: str, colour: str = "var(--ink)") -> Component:
    """An entry of a legend. The shapes are classes in `panels.css`."""
    return html.Span([html.I(className=shape, style={"color": colour}), text], className="key")
