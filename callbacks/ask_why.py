"""Asking why: answered for all of the storm's frames at once."""

from callbacks.exchange import Exchanges
from callbacks.request import Request
from components.shell.slots import Slots
from components.tools.why import reason_slots
from ladar.desk.tools.reasons import storm_reasons


def register(exchanges: Exchanges) -> None:
    exchanges.answer("why", _why)


def _why(request: Request) -> dict[str, Slots]:
    catalog, view = request.catalog, request.view
    frames: dict[str, Slots] = {}
    for reasons in storm_reasons(catalog, view):
        frames |= reason_slots(reasons, catalog.storms["name"], view)
    return frames
