"""Opening the Modes, the Verification or the Method page, and saving a season's review."""

from typing import Any

from dash import ClientsideFunction, Input, Output
from dash.development.base_component import Component

from callbacks.exchange import Exchanges
from callbacks.export import as_download
from callbacks.request import Request
from components.pages import method, modes, verification_review
from components.pages.verification_parts import LANDFALL, SEASON
from components.shell.packing import pack
from ladar.desk.mode_cards import modes_page
from ladar.verification.report import BASIN_CHOICES
lazy from components.pages import verification, verification_landfall
lazy from ladar.briefing.review import export_review


def register(exchanges: Exchanges) -> None:
    exchanges.answer("modes", _modes)
    exchanges.answer("article", _article)
    exchanges.answer("review", _review_file)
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
    basin, view = _basin(request), request.view
    if request.query("verify") == SEASON:
        return verification_review.layout(request.catalog, **_review_choices(request))
    if request.query("verify") == LANDFALL:
        return verification_landfall.layout(request.catalog, lead=view.lead, basin=basin)
    return verification.layout(request.catalog, lead=view.lead, basin=basin, outcome=view.outcome)


def _review_file(request: Request) -> dict[str, str]:
    review = verification_review.review_of(request.catalog, **_review_choices(request))
    return as_download(export_review(review, request.get("format", str)))


def _review_choices(request: Request) -> dict[str, Any]:
    asked = {"season": request.query("review"), "chance": request.query("called")}
    return {"lead": request.view.lead, "basin": _basin(request), **asked}


def _basin(request: Request) -> str:
    basin = request.query("basin")
    return basin if basin in BASIN_CHOICES else "AL"
