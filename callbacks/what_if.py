"""Moving a what-if slider: answered for all of the storm's frames at once."""

from typing import Any

from callbacks.exchange import Exchanges
from callbacks.request import Request
from components.shell.frame_data import what_if_data
from ladar.desk.scene import frame_limits


def register(exchanges: Exchanges) -> None:
    exchanges.answer("what-if", _what_if)


def _what_if(request: Request) -> dict[str, Any]:
    storm = request.catalog.frames(request.view)
    return what_if_data(storm, frame_limits(request.catalog, storm, request.view))
