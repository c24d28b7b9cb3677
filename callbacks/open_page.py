"""Opening the Modes, the Verification or the Method page."""

from typing import Any

from dash import ClientsideFunction, Input, Output
from dash.development.base_component import Component

from callbacks.exchange import Exchanges
from callbacks.request import Request
from components.pages import method, modes, verification, verification_landfall
from components.shell.packing import pack
from ladar.desk.mode_cards import modes_page
from ladar.verification.report import BASIN_CHOICES


def register(exchanges: Exchanges) -> None:
    exchanges.answer("modes", _modes)
    exchanges.answer("article", _article)
    exchanges.app.clientside_callback(
        ClientsideFunction("ladar", "showArticle"),
        Output("article", "children"),
        Input("article-sent", "data"),
        prevent_initial_call=True,
    )


def _modes(request: Request) -> dict[str, Any]:
    return pack(modes.page_data(modes_page(request.catalog, request.view)))


def _article(request: Request) -> Component:
    if request.query("page") == "method":
        return method.layout(request.get("query", dict))
    basin = request.query("basin")
    basin = basin if basin in BASIN_CHOICES else "AL"
    view = request.view
    if request.query("verify") == "landfall":
        return verification_landfall.layout(request.catalog, lead=view.lead, basin=basin)
    return verification.layout(request.catalog, lead=view.lead, basin=basin, outcome=view.outcome)
