"""Exporting the view: a still at once, a replay as a background job."""

from collections.abc import Collection

from dash import Output, dcc

from callbacks.exchange import Delivery, Exchanges, Progress
from callbacks.request import GARBLED, Request
from ladar.briefing.exporting import REPLAYS, STILLS, export, layouts
from ladar.errors import LadarError


def register(exchanges: Exchanges) -> None:
    exchanges.deliver("still", _still, Output("still-file", "data"))
    exchanges.run_job("replay", _replay, delivers=Output("replay-file", "data"))


def _still(request: Request) -> Delivery:
    return _export(request, (*STILLS, "csv"), lambda fraction, message: None)


def _replay(request: Request, progress: Progress) -> Delivery:
    return _export(request, REPLAYS, progress)


def _export(request: Request, offered: Collection[str], progress: Progress) -> Delivery:
    extension, layout = request.get("format", str), request.get("panel", str) or "sheet"
    if extension not in offered or layout not in layouts():
        raise LadarError(GARBLED)
    made = export(
        request.catalog,
        request.view,
        extension,
        layout="sheet" if extension == "csv" else layout,
        every_lead=True,
        progress=progress,
    )
    return Delivery({"name": made.name}, dcc.send_bytes(made.content, made.name))
