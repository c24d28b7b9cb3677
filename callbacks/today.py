"""The Today page: showing it, getting NHC's storms, and switching the watch."""

from functools import partial
from typing import Any

import pandas as pd

from callbacks.exchange import Exchanges, Progress
from callbacks.request import Request
from components.pages.today import board_data
from ladar.desk.today.board import board
from ladar.errors import LadarError
from ladar.storms.fetch.active import fetch_active
from ladar.storms.fetch.listing import Check
from ladar.storms.fetch.watch import Watch


def register(exchanges: Exchanges, watch: Watch, *, downloads: bool) -> None:
    exchanges.answer("today", partial(_today, watch=watch, downloads=downloads))
    if downloads:
        exchanges.run_job("active", _fetch)
        exchanges.answer("watch", partial(_switch, watch=watch))


def _today(request: Request, watch: Watch, downloads: bool) -> dict[str, Any]:
    now = pd.Timestamp.now("UTC").tz_localize(None)
    shown = board(request.catalog, request.source.last_check(), request.view.unit, now)
    return board_data(shown, watch, downloads=downloads)


def _fetch(request: Request, progress: Progress) -> dict[str, str]:
    """Gives the changes to make to the view."""
    folder = request.source.downloads
    try:
        fetch_active(folder, progress=progress)
    except LadarError as error:
        # The page shows the last check's fault, so that one needs no notice.
        if str(error) != Check.read(folder).fault:
            raise
    # Real storms take the place of the simulated ones, so the Desk must let go of its own.
    is_replaced = request.catalog.record.simulated and not request.source.catalog().record.simulated
    keeps_storm = not is_replaced or request.catalog.is_uploaded(request.view.storm)
    return {} if keeps_storm else {"storm": "", "time": "", "draft": "", "pin": ""}


def _switch(request: Request, watch: Watch) -> bool:
    watch.switch(request.get("on", bool))
    return True
