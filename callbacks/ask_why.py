"""Asking why: answered for all of the storm's frames at once."""

from typing import Any

from callbacks.exchange import Exchanges
from callbacks.request import Request
from components.tools.why import why_data
from ladar.desk.tools.analogues import find_analogues
from ladar.desk.tools.attribution import attribute


def register(exchanges: Exchanges) -> None:
    exchanges.answer("why", _why)


def _why(request: Request) -> dict[str, Any]:
    catalog, lead = request.catalog, request.view.lead
    storm, storm_map = catalog.storm(request.view.storm, lead).id, catalog.map(lead)
    cases, past = catalog.cases(lead, storm), catalog.cases(lead)
    if cases.empty:
        return {"frames": {}}
    past = past[past["storm"].map(catalog.roles(lead)) == "calibration"]
    pushes, analogues = catalog.holder(storm).store(
        ("why", storm, lead),
        lambda: (attribute(storm_map, cases), find_analogues(storm_map, cases, past)),
    )
    names = catalog.record.storms["name"]
    return {"frames": why_data(cases, pushes, analogues, names, request.view.unit)}
