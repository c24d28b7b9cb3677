"""Asking why: answered for all of the storm's frames at once."""

from functools import partial

from callbacks.exchange import Exchanges
from callbacks.request import Request
from components.shell.slots import Slots
from components.tools.why import reason_slots
from ladar.desk.framing import drafted_forecast
from ladar.forecast.explaining.reasons import explain


def register(exchanges: Exchanges) -> None:
    exchanges.answer("why", _why)


def _why(request: Request) -> dict[str, Slots]:
    """The storm's own cases, and then the draft, which takes its time's place."""
    catalog, view = request.catalog, request.view
    storm, names = catalog.storm(view.storm).id, catalog.storms["name"]
    forecast = catalog.forecast(storm)
    frames: dict[str, Slots] = {}
    if len(own := forecast.at(view.lead, view.outcome)):
        reasons = request.cached(
            storm, ("why", view.lead, view.outcome), partial(explain, catalog, own)
        )
        frames |= reason_slots(reasons, names, view)
    drafted = drafted_forecast(forecast, view)
    if drafted and len(own := drafted.at(view.lead, view.outcome)):
        frames |= reason_slots(explain(catalog, own), names, view)
    return frames
