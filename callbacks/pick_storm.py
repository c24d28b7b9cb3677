"""Picking a storm, from the search box, the list, a link or the address, and a threshold."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import pandas as pd
from dash import ClientsideFunction, Input

from callbacks.exchange import Exchanges
from callbacks.request import Request
from callbacks.source import Source
from components.shell import header, offers
from components.shell.frame_data import storm_data
from components.shell.packing import pack
from components.tools import data
from components.tools.storm_list import list_slots
from ladar.desk import wording
from ladar.desk.address import read_view
from ladar.desk.framing import storm_frames
from ladar.desk.scene import Stage, pinned_frame, set_stage
from ladar.errors import LadarError
from ladar.forecast.diagnoses import list_storms, storms_to_come
from ladar.storms.fetch.decks import FIRST_SEASON
from ladar.storms.identity import EXERCISE_NUMBERS, ID_PATTERN, number_of, season_of
from ladar.storms.names import StormName
from ladar.storms.simulation.archive import SHIPPED_SEASON
from ladar.storms.times import stamp

SHORTEST_NAME = 3  # letters, as in Ian


def register(exchanges: Exchanges) -> None:
    exchanges.answer("storm", _storm)
    exchanges.answer("catalog", _catalog)
    exchanges.answer("storm-list", _storm_list)
    exchanges.answer("search", _search)
    for script, field in (
        ("pickStorm", Input("storm-search", "value")),
        ("searchStorms", Input("storm-search", "search_value")),
        ("setThreshold", Input("threshold", "value")),
    ):
        exchanges.app.clientside_callback(
            ClientsideFunction("ladar", script), field, prevent_initial_call=True
        )


def prepare(source: Source) -> None:
    """Do the work of a first visit ahead of it, which is mostly reading the cache."""
    catalog = source.catalog()
    _storm(Request(source, catalog, read_view({}, catalog.maps)[0], {}))


def _storm(request: Request) -> dict[str, Any]:
    stage = _stage(request)
    storm, frame = stage.storm, stage.storm.frames[stage.index]
    if request.view.time is None and storm.storm.role == "live" and frame is not storm.frames[-1]:
        request.notices.append(wording.opened_earlier(frame, storm.frames[-1]))
    request.corrections.update(storm=storm.storm.id, time=stamp(frame.time))
    uploaded = request.catalog.is_uploaded(storm.storm.id)
    shown = storm_data(stage, uploaded=uploaded)
    shown["slots"] |= offers.storm_slots(request.catalog, storm.storm.id)
    return pack(shown, held=request.get("held", list))


def _stage(request: Request) -> Stage:
    """The view's stage. A storm, time, draft or pin that cannot be had gets a notice, and goes."""
    catalog, view = request.catalog, request.view

    def refused(attempt: Callable[[], object], *keys: str) -> bool:
        try:
            attempt()
        except LadarError as error:
            request.notices.append(str(error))
            request.corrections.update(dict.fromkeys(keys, ""))
            return True
        return False

    if refused(lambda: pinned_frame(catalog, view), "pin"):
        view = replace(view, pin=None)
    with suppress(LadarError):
        return set_stage(catalog, view)
    plain = replace(view, draft=None)
    if refused(lambda: catalog.storm(view.storm), "draft"):
        if not catalog.record.simulated and str(view.storm).endswith(str(SHIPPED_SEASON)):
            request.notices[-1] = "The simulated season has given way to real storms."
        elif absent := _to_fetch(view.storm or ""):
            time = stamp(view.time) if view.time else ""
            request.missing.update(notice=request.notices[-1], storm=absent, time=time)
        view = replace(plain, storm=None, time=None)
    elif refused(lambda: storm_frames(catalog, plain).index(view.time), "draft"):
        view = replace(plain, time=None)
    elif view.draft and refused(lambda: storm_frames(catalog, view), "draft"):
        view = plain
    return set_stage(catalog, view)


def _search(request: Request) -> dict[str, Any]:
    """The `ids` of the storms that a text may mean, and if it names none, what is `absent`."""
    text, catalog = request.get("text", str), request.catalog
    name = StormName.read(text)
    ids = catalog.search(name) if name else []
    is_found = ids or text.strip().upper() in catalog.storms.index
    return {"ids": ids, "absent": "" if is_found else _to_fetch(text)}


def _to_fetch(text: str) -> str:
    """The id or the name in a text, if NHC may have such a storm."""
    if name := StormName.read(text):
        could_be, season, wanted = len(name.name) >= SHORTEST_NAME, name.season, str(name)
    elif re.fullmatch(ID_PATTERN, wanted := text.strip().upper(), re.ASCII):
        could_be, season = number_of(wanted) < EXERCISE_NUMBERS[0], season_of(wanted)
    else:
        return ""
    is_published = season is None or FIRST_SEASON <= season <= pd.Timestamp.now("UTC").year
    return wanted if could_be and is_published else ""


def _catalog(request: Request) -> dict[str, Any]:
    source = data.source_data(request.catalog, takes_archive=not request.source.is_named)
    return header.choices(request.catalog) | source


def _storm_list(request: Request) -> dict[str, Any]:
    view = request.view
    storms = list_storms(request.catalog, view.lead, view.outcome)
    shown = request.catalog.storm(view.storm).id if view.hide_outcome else None
    concealed = storms_to_come(request.catalog, shown) if shown else []
    return list_slots(storms, view.unit, request.query("sort"), concealed)
