"""Exporting the view: a still at once, a replay as a background job."""

from collections.abc import Collection

from dash import Output, dcc

from callbacks.exchange import Delivery, Exchanges, Progress
from callbacks.request import GARBLED, Request
from components.tools.export import PANELS, REPLAYS, STILLS
from ladar.briefing import file_name, render
from ladar.desk.scene import brief
from ladar.errors import LadarError


def register(exchanges: Exchanges) -> None:
    exchanges.answer("still", _still, delivers=Output("still-file", "data"))
    exchanges.run_job("replay", _replay, delivers=Output("replay-file", "data"))


def _still(request: Request) -> Delivery:
    return _export(request, STILLS)


def _replay(request: Request, progress: Progress) -> Delivery:
    return _export(request, REPLAYS, progress)


def _export(
    request: Request, offered: Collection[str], progress: Progress | None = None
) -> Delivery:
    extension, chosen = request.get("format", str), request.get("panel", str)
    if extension not in offered or chosen not in PANELS:
        raise LadarError(GARBLED)
    panel = chosen if chosen and extension != "csv" else None
    briefing = brief(request.catalog, request.view)
    name = file_name(briefing, extension, panel=panel)
    content = render(briefing, extension, panel=panel, progress=progress)
    return Delivery({"name": name}, dcc.send_bytes(content, name))
