"""The Method page's gestures: set the truth, and pick a point of the example."""

from collections.abc import Iterable
from typing import Any

from dash import ALL, ClientsideFunction, Input, Output, ctx
from dash.exceptions import PreventUpdate

from callbacks.exchange import Exchanges
from components.pages import method_cheat_sheet, method_example
from components.pages.method_controls import CONTROLS, EXAMPLE, TRUTH
from ladar.study.cheat_sheet import PRESETS, Truth


def register(exchanges: Exchanges) -> None:
    app = exchanges.app
    app.clientside_callback(ClientsideFunction("ladar", "keepMethod"), *_inputs(CONTROLS))

    @app.callback(
        *_figures("pit", "density", "transport"),
        Output("method-reading", "children"),
        *_inputs(TRUTH),
    )
    def set_truth(*values: object) -> tuple:
        return method_cheat_sheet.show(Truth(**_read(TRUTH, values)))

    @app.callback(
        *(Output(f"method-{key}", "value") for key in TRUTH),
        Input({"method-preset": ALL}, "n_clicks"),
        prevent_initial_call=True,
    )
    def pick_preset(clicks: list[int | None]) -> list[float]:
        if not any(clicks):
            raise PreventUpdate
        truth = list(PRESETS.values())[ctx.triggered_id["method-preset"]]
        return [getattr(truth, key) for key in TRUTH]

    @app.callback(
        *_figures("scatter", "point-pit", "point-density"),
        Output("method-point-reading", "children"),
        Output("method-lesson", "children"),
        *_inputs(EXAMPLE),
    )
    def show_example(*values: object) -> tuple:
        return method_example.show(*_read(EXAMPLE, values).values())

    @app.callback(
        Output("method-point", "value"),
        Input("method-scatter", "clickData"),
        prevent_initial_call=True,
    )
    def click_point(click: dict | None) -> int:
        if click is None:
            raise PreventUpdate
        return click["points"][0]["pointIndex"] + 1


def _inputs(keys: Iterable[str]) -> list[Input]:
    return [Input(f"method-{key}", "value") for key in keys]


def _figures(*names: str) -> list[Output]:
    return [Output(f"method-{name}", "figure") for name in names]


def _read(keys: Iterable[str], values: tuple) -> dict[str, Any]:
    """A slider's box has no value while it is being retyped."""
    held = {key: CONTROLS[key].read(value) for key, value in zip(keys, values, strict=True)}
    if None in held.values():
        raise PreventUpdate
    return held
