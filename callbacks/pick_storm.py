"""Picking a storm, from the search box, the list, a link or the address, and a threshold."""

import re
from typing import Any

import pandas as pd
from dash import ClientsideFunction, Input

from callbacks.exchange import Exchanges
from callbacks.request import Request
from components.shell import header
from components.tools import data
from components.tools.storm_list import list_slots
from ladar.forecast.diagnoses import list_storms, storms_to_come
from ladar.storms.fetch.decks import FIRST_SEASON
from ladar.storms.identity import EXERCISE_NUMBERS, ID_PATTERN, number_of, season_of
from ladar.storms.names import StormName

SHORTEST_NAME = 3  # letters, as in Ian


def register(exchanges: Exchanges) -> None:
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


def _search(request: Request) -> dict[str, Any]:
    """The `ids` of the storms that a text may mean, and if it names none, what is `absent`."""
    text, catalog = request.get("text", str), request.catalog
    name = StormName.read(text)
    ids = catalog.search(name) if name else []
    is_found = ids or text.strip().upper() in catalog.storms.index
    return {"ids": ids, "absent": "" if is_found else to_fetch(text)}


def to_fetch(text: str) -> str:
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
