"""A view read from the query of an address. Nothing in a query is trusted."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

import pandas as pd

from ladar.desk.panels import cloud
from ladar.desk.view import ADAPTING, AXIS_CODES, AXIS_TIMES, TINTS, Filters, View
from ladar.errors import LadarError
from ladar.forecast.draft import Draft
from ladar.forecast.odds import threshold_knots
from ladar.forecast.outcomes import find_outcome
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.what_if import LEVERS, Scenario
from ladar.geography.places import find_place
from ladar.storms.names import StormName, is_id
from ladar.storms.predictors import PREDICTORS
from ladar.storms.times import parse_stamp
from ladar.storms.units import UNITS

STRONGEST = 250  # kt; the highest threshold that can be asked for
WIDEST_SHIFT = 30  # kt

_USUAL = View()
DEFAULTS: dict[str, str] = {
    "storm": "",
    "time": "",
    "lead": str(_USUAL.lead),
    "outcome": _USUAL.outcome.name,
    "units": "kt",
    "xlag": str(_USUAL.x.lag),
    "y": _USUAL.y.code,
    "ylag": str(_USUAL.y.lag),
    "tint": _USUAL.tint,
    "life": "",
    "basins": _USUAL.filters.basin,
    "seasons": _USUAL.filters.seasons,
    "category": _USUAL.filters.category,
    "change": _USUAL.filters.change,
    **dict.fromkeys(ADAPTING, ""),
    "hide": "",
    "arrows": "",
    "threshold": "",
    **dict.fromkeys(LEVERS, "0"),
    "draft": "",
    "official": "0",  # an older way to ask for a draft: knots to add to the official forecast
    "pin": "",
    "place": "",
}


def read_view(query: Mapping[str, object], maps: MapSet) -> tuple[View, dict[str, str]]:
    """The view, and a sentence for each key whose value was refused in favour of its default."""
    refused: dict[str, str] = {}

    def read[T](key: str, parse: Callable[[str], T]) -> T:
        try:
            return parse(str(query.get(key) or DEFAULTS[key]))
        except LadarError as error:
            refused[key] = str(error)
            return parse(DEFAULTS[key])

    def choose(key: str, choices: Collection[object]) -> str:
        return read(key, lambda text: _choice(key, text, choices))

    def predictor(key: str) -> str:
        choices = AXIS_CODES if key == "x" else PREDICTORS
        return read(key, lambda text: text and _choice(key, text, choices))

    def number(key: str, low: float, high: float) -> float | None:
        return read(key, lambda text: _number(key, text, low, high))

    outcome = find_outcome(choose("outcome", dict.fromkeys((_USUAL.outcome, *maps.outcomes))))
    outcome = outcome if outcome in maps.outcomes else maps.outcomes[0]
    leads = maps.leads(outcome)
    lead = int(choose("lead", sorted({*leads, _USUAL.lead})))
    changes = ((key, number(key, -lever.reach, lever.reach)) for key, lever in LEVERS.items())
    unit, threshold = UNITS[choose("units", UNITS)], number("threshold", 0, STRONGEST)
    named = {key: code for key in ADAPTING if (code := predictor(key))}
    view = View(
        storm=read("storm", lambda text: _storm(text) if text else None),
        time=read("time", lambda text: parse_stamp(text) if text else None),
        lead=lead if lead in leads else min(leads),
        outcome=outcome,
        unit=unit,
        x=replace(AXIS_TIMES[choose("xlag", AXIS_TIMES)], code=named.get("x", _USUAL.x.code)),
        y=replace(AXIS_TIMES[choose("ylag", AXIS_TIMES)], code=choose("y", AXIS_CODES)),
        tint=choose("tint", TINTS),
        whole_life=_is_on(query.get("life")),
        filters=Filters(
            basin=choose("basins", cloud.BASINS),
            seasons=read("seasons", _seasons),
            category=choose("category", cloud.CATEGORIES),
            change=choose("change", cloud.CHANGES),
        ),
        predictors=tuple(named.get(f"p{i}", code) for i, code in enumerate(_USUAL.predictors, 1)),
        named=frozenset(named),
        hide_outcome=_is_on(query.get("hide")),
        arrows=_is_on(query.get("arrows")),
        threshold=threshold and threshold_knots(threshold, unit),
        scenario=Scenario(tuple((key, amount) for key, amount in changes if amount)),
        draft=read("draft", lambda text: Draft.parse(text) if text else None),
        pin=read("pin", _pin),
        place=read("place", lambda text: find_place(text) if text else None),
    )
    return view, refused


def read_shift(query: Mapping[str, object]) -> float:
    """The knots that `official` adds to the official forecast."""
    return _number("official", str(query.get("official") or ""), -WIDEST_SHIFT, WIDEST_SHIFT) or 0.0


def _storm(text: str) -> str:
    return str(StormName.read(text) or _storm_id(text))


def _storm_id(text: str) -> str:
    if not is_id(text):
        raise LadarError(f"{text[:40]!r} is not a storm's id, which looks like AL202019.")
    return text.strip().upper()


def _is_on(value: object) -> bool:
    return value not in (None, "", "0")


def _choice(key: str, text: str, choices: Collection[object]) -> str:
    allowed = [str(choice) for choice in choices]
    if text not in allowed:
        raise LadarError(f"{text[:40]!r} is not a choice for {key}: use {', '.join(allowed)}.")
    return text


def _number(key: str, text: str, low: float, high: float) -> float | None:
    if not text:
        return None
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not low <= value <= high:
        raise LadarError(f"{key} must be a number from {low:g} to {high:g}, not {text[:40]!r}.")
    return value


def _seasons(text: str) -> str:
    return text if re.fullmatch(r"[0-9]{4}", text) else _choice("seasons", text, cloud.SEASONS)


def _pin(text: str) -> tuple[str, pd.Timestamp] | None:
    storm, _, time = text.partition("-")
    return (_storm_id(storm), parse_stamp(time)) if text else None
