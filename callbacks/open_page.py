"""Opening the Verification or the Method page."""

from dash import Output

from callbacks.exchange import Delivery, Exchanges
from callbacks.request import Request
from components.pages import method, verification
from ladar.storms.identity import BASINS


def register(exchanges: Exchanges) -> None:
    exchanges.deliver("article", _article, Output("article", "children"))


def _article(request: Request) -> Delivery:
    if request.query("page") == "method":
        return Delivery(True, method.layout(request.get("query", dict)))
    basin = request.query("basin")
    basin = basin if basin in BASINS else "AL"
    view = request.view
    page = verification.layout(request.catalog, lead=view.lead, basin=basin, outcome=view.outcome)
    return Delivery(True, page)
