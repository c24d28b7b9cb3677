"""Opening the Verification or the Method page."""

from dash import Output

from callbacks.exchange import Delivery, Exchanges
from callbacks.request import Request
from components.pages import method, verification
from ladar.storms.identity import BASINS


def register(exchanges: Exchanges) -> None:
    exchanges.answer("article", _article, delivers=Output("article", "children"))


def _article(request: Request) -> Delivery:
    if request.query("page") == "method":
        return Delivery(True, method.layout())
    basin = request.query("basin")
    basin = basin if basin in BASINS else "AL"
    return Delivery(True, verification.layout(request.catalog, lead=request.view.lead, basin=basin))
