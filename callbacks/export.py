"""Exporting the view: a still at once, a replay as a background job."""

import base64
from collections.abc import Collection

from callbacks.exchange import Exchanges, Progress
from callbacks.request import GARBLED, Request
from ladar.briefing.exporting import REPLAYS, STILLS, Export, export, layouts
from ladar.errors import LadarError


def register(exchanges: Exchanges) -> None:
    exchanges.answer("still", _still)
    exchanges.run_job("replay", _replay)


def _still(request: Request) -> dict[str, str]:
    return _export(request, (*STILLS, "csv"), lambda fraction, message: None)


def _replay(request: Request, progress: Progress) -> dict[str, str]:
    return _export(request, REPLAYS, progress)


def _export(request: Request, offered: Collection[str], progress: Progress) -> dict[str, str]:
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
    return as_download(made)


def as_download(made: Export) -> dict[str, str]:
    """A file, as the page saves it."""
    return {"name": made.name, "content": base64.b64encode(made.content).decode()}
