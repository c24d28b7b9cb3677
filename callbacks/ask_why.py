"""Asking why: answered for all of the storm's frames at once."""

from typing import Any

from callbacks.exchange import Exchanges
from callbacks.request import Request
from components.tools.why import headings, why_data
from ladar.desk.tools.reasons import storm_reasons


def register(exchanges: Exchanges) -> None:
    exchanges.answer("why", _why)


def _why(request: Request) -> dict[str, Any]:
    catalog, view = request.catalog, request.view
    frames: dict[str, Any] = {}
    for reasons in storm_reasons(catalog, view):
        frames |= why_data(reasons, catalog.storms["name"], view.unit)
    return {"frames": frames, "headings": headings(view.outcome, view.unit)}
