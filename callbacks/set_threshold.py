"""Setting a threshold of one's own. Its odds come with the storm's frames."""

from dash import ClientsideFunction, Input

from callbacks.exchange import Exchanges


def register(exchanges: Exchanges) -> None:
    exchanges.app.clientside_callback(
        ClientsideFunction("ladar", "setThreshold"),
        Input("threshold", "value"),
        prevent_initial_call=True,
    )
