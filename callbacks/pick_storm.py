"""Picking a storm, from the search box, the list, a link or the address, and a threshold."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from dash import ClientsideFunction, Input

from callbacks.exchange import Exchanges
from callbacks.request import Request
from callbacks.source import Source
from components.shell import header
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
from ladar.storms.times import stamp


def register(exchanges: Exchanges) -> None:
    exchanges.answer("storm", _storm)
    exchanges.answer("catalog", _catalog)
    exchanges.answer("storm-list", _storm_list)
    for script, field in (("pickStorm", "storm-search"), ("setThreshold", "threshold")):
        exchanges.app.clientside_callback(
            ClientsideFunction("ladar", script), Input(field, "value"), prevent_initial_call=True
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
    return pack(storm_data(stage, uploaded=uploaded), held=request.get("held", list))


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
        view = replace(plain, storm=None, time=None)
    elif refused(lambda: storm_frames(catalog, plain).index(view.time), "draft"):
        view = replace(plain, time=None)
    elif view.draft and refused(lambda: storm_frames(catalog, view), "draft"):
        view = plain
    return set_stage(catalog, view)


def _catalog(request: Request) -> dict[str, Any]:
    return header.choices(request.catalog) | data.source_data(request.catalog)


def _storm_list(request: Request) -> dict[str, Any]:
    view = request.view
    storms = list_storms(request.catalog, view.lead, view.outcome)
    shown = request.catalog.storm(view.storm).id if view.hide_outcome else None
    concealed = storms_to_come(request.catalog, shown) if shown else []
    return list_slots(storms, view.unit, request.query("sort"), concealed)
