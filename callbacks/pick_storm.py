"""Picking a storm: from the search box, the list, a link or the address."""

from dataclasses import replace
from typing import Any

from dash import ClientsideFunction, Input

from callbacks.exchange import Exchanges
from callbacks.request import Request
from components.shell import header
from components.shell.frame_data import storm_data
from components.tools import data
from components.tools.storm_list import list_data
from ladar.desk.address import read_view
from ladar.desk.scenario import Scenario
from ladar.desk.scene import axes_for, frame_limits
from ladar.desk.source import Source
from ladar.desk.storm_list import list_storms
from ladar.errors import LadarError
from ladar.storms.times import spoken, stamp


def register(exchanges: Exchanges) -> None:
    exchanges.answer("storm", _storm)
    exchanges.answer("catalog", _catalog)
    exchanges.answer("storm-list", _storm_list)
    exchanges.app.clientside_callback(
        ClientsideFunction("ladar", "pickStorm"),
        Input("storm-search", "value"),
        prevent_initial_call=True,
    )


def prepare(source: Source) -> None:
    """Do the work of a first visit ahead of it: reading the cache, and importing cartopy."""
    catalog = source.catalog()
    view = read_view({}, catalog.maps)[0]
    _storm(Request(source, catalog, view, {}))
    for lead in catalog.maps:
        catalog.cases(lead)


def _storm(request: Request) -> dict[str, Any]:
    catalog, view = request.catalog, replace(request.view, scenario=Scenario())
    try:
        catalog.storm(view.storm, view.lead)
    except LadarError as error:
        request.notices.append(str(error))
        view = replace(view, storm=None, time=None)
    storm = catalog.frames(view)
    try:
        index = storm.index(view.time)
    except LadarError as error:
        request.notices.append(str(error))
        index = storm.index(None)
    if view.time is None and (opening := axes_for(storm, view)) != view:
        request.corrections.update(x=opening.x.code, y=opening.y.code)
    if view.time is None and storm.storm.role == "live" and index < len(storm.frames) - 1:
        latest = storm.frames[-1]
        request.notices.append(
            f"Opened on {spoken(storm.frames[index].time)}, which is not the latest time in the "
            f"files. {spoken(latest.time)} has no case. {latest.gap}"
        )
    request.corrections.update(storm=storm.storm.id, time=stamp(storm.frames[index].time))
    return storm_data(storm, view, frame_limits(catalog, storm, view), index)


def _catalog(request: Request) -> dict[str, Any]:
    return header.choices(request.catalog) | data.source_data(request.catalog)


def _storm_list(request: Request) -> dict[str, Any]:
    return list_data(list_storms(request.catalog, request.view.lead), request.view.unit)
