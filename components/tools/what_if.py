"""What if: the place for its sliders, and its answer in words."""

from dash import html
from dash.development.base_component import Component

from components.shell.controls import button


def layout() -> list[Component]:
    return [
        html.P(
            "Change the inputs, and see the map's answer in purple beside the real one. It shows "
            "how such forecasts have erred, not how the storm would respond.",
            className="muted",
        ),
        html.Div(id="levers"),
        button("Reset", id="what-if-reset"),
        html.Div(
            [html.P(id="what-if-summary"), html.P(id="what-if-note", className="muted")],
            id="what-if-answer",
        ),
        html.H3("Unchanged"),
        html.P(id="what-if-real"),
    ]
