"""The Method page's gestures: set the truth, and pick a point of the example."""

from typing import Any

from dash import ALL, Input, Output, ctx
from dash.exceptions import PreventUpdate

from callbacks.exchange import Exchanges
from components.pages import method_cheat_sheet, method_example
from components.pages.method_cheat_sheet import KNOBS
from ladar.study.cheat_sheet import PRESETS, Truth


def register(exchanges: Exchanges) -> None:
    app = exchanges.app

    @app.callback(
        *_figures("pit", "density", "transport"),
        Output("method-reading", "children"),
        *(Input(f"method-{name}", "value") for name in KNOBS),
    )
    def set_truth(*values: float | None) -> tuple:
        settings = zip(KNOBS.items(), _filled(values), strict=True)
        return method_cheat_sheet.show(Truth(**{name: k.hold(v) for (name, k), v in settings}))

    @app.callback(
        *(Output(f"method-{name}", "value") for name in KNOBS),
        Input({"method-preset": ALL}, "n_clicks"),
        prevent_initial_call=True,
    )
    def pick_preset(clicks: list[int | None]) -> list[float]:
        if not any(clicks):
            raise PreventUpdate
        truth = list(PRESETS.values())[ctx.triggered_id["method-preset"]]
        return [getattr(truth, name) for name in KNOBS]

    @app.callback(
        *_figures("scatter", "point-pit", "point-density"),
        Output("method-point-reading", "children"),
        Output("method-lesson", "children"),
        *(Input(f"method-{name}", "value") for name in (*method_example.CHOICES, "point")),
    )
    def show_example(*values: Any) -> tuple:
        return method_example.show(*_filled(values))

    @app.callback(
        Output("method-point", "value"),
        Input("method-scatter", "clickData"),
        prevent_initial_call=True,
    )
    def click_point(click: dict | None) -> int:
        return _filled((click,))[0]["points"][0]["pointIndex"] + 1


def _figures(*names: str) -> list[Output]:
    return [Output(f"method-{name}", "figure") for name in names]


def _filled(values: tuple) -> tuple:
    """A slider's box has no value while it is being retyped."""
    if None in values:
        raise PreventUpdate
    return values
