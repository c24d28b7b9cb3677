"""A storm's landfall odds as frames hold them, and the landfalls that it made."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from ladar.desk import wording
from ladar.desk.frames import HORIZON, Risk, Risks, Strike
from ladar.desk.view import View
from ladar.forecast.landfall.arrivals import PLACE
from ladar.forecast.landfall.observed import BestTrack
from ladar.forecast.landfall.odds import Landfall
from ladar.forecast.storm_forecast import ONE_IN_TEN, StormForecast
from ladar.geography.regions import COAST, regions
from ladar.geography.towns import time_zone
from ladar.storms.arrays import Rows
from ladar.storms.record import Record

WIND_LEVELS = (0.05, 0.5, 0.95)


def risks_by_time(forecast: StormForecast, view: View, rows: Rows) -> dict[pd.Timestamp, Risks]:
    """Those of each of some cycles that has an official track."""
    found = {}
    for row, time in zip(rows.tolist(), pd.DatetimeIndex(forecast.cycles.time[rows]), strict=True):
        odds, cone = forecast.landfalls[row], forecast.landfalls.cone(row)
        if odds is None or cone is None:
            continue
        anywhere, *each = odds.by(HORIZON)
        coasts = sorted((_risk(one, view) for one in each), key=lambda risk: not risk.is_inhabited)
        place = _risk(forecast.passing(row, view.place, HORIZON), view) if view.place else None
        until = min(odds.last_hour, HORIZON)
        risks = Risks(time, until, anywhere.chance, anywhere.hours[0], (*coasts,), place, cone)
        found[time] = replace(risks, summary=wording.landfall_clauses(risks, view.unit))
    return found


def strikes_after(
    record: Record, storm: str, view: View
) -> Callable[[pd.Timestamp], tuple[Strike, ...]]:
    """A function that gives what the best track reached within `HORIZON` of a time, in order."""
    best = BestTrack(record, storm)

    def strikes(time: pd.Timestamp) -> tuple[Strike, ...]:
        start, found = time.to_datetime64(), []
        came = {
            number: each for number, each in best.arrivals(start, HORIZON).items() if number >= 0
        }
        if view.place:
            came |= best.arrivals(start, HORIZON, view.place)
        for number, arrival in sorted(came.items(), key=lambda item: item[1].hour):
            is_landfall = number != PLACE and regions()[number].kind == COAST
            wind = arrival.wind * view.unit.per_knot
            found.append(Strike(number, is_landfall, arrival.hour, wind))
        return tuple(found)

    return strikes


def _risk(landfall: Landfall, view: View) -> Risk:
    if view.place and landfall.region == PLACE:
        phrase, is_inhabited, zone = landfall.name, True, view.place.zone
    else:
        region = regions()[landfall.region]
        phrase, is_inhabited = region.phrase, region.has_towns
        zone = time_zone(region, landfall.lat, landfall.lon)
    knots = np.maximum(landfall.quantiles((*WIND_LEVELS, *ONE_IN_TEN)), 0)
    *winds, q10, q90 = (knots * view.unit.per_knot).tolist()
    return Risk(
        region=landfall.region,
        name=landfall.name,
        phrase=phrase,
        is_landfall=landfall.is_landfall,
        is_inhabited=is_inhabited,
        chance=landfall.chance,
        hours=landfall.hours,
        zone=zone,
        winds=tuple(winds),
        q10=q10,
        q90=q90,
        chances=tuple(landfall.categories.tolist()),
        middle=(landfall.lat, landfall.lon),
        points=landfall.points,
    )
