"""What the files say of one storm, in the view's unit: its track, advisories, aids and SHIPS."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.desk.frames import Advisory, Odds, Outlook
from ladar.desk.view import View
from ladar.forecast.draft import STRONGEST, WEAKEST, Draft
from ladar.forecast.groups import RAPID_CHANGE
from ladar.forecast.odds import CATEGORIES as EVENTS
from ladar.forecast.odds import RAPID_GAINS, category
from ladar.geography.land import land_spans
from ladar.maps.arrays import Floats
from ladar.storms.aids import ROLE_OF, aid_label
from ladar.storms.arrays import HOURS
from ladar.storms.cycles import Cycles
from ladar.storms.leads import ADDED_IN, ADDED_LEAD, LEADS
from ladar.storms.predictors import PREDICTORS, track_predictors
from ladar.storms.record import WIND_STEP, Record
from ladar.storms.times import STEP
from ladar.storms.units import Unit

HOUR = pd.Timedelta(hours=1)
# The Saffir-Simpson scale: each short name with its lowest wind, in knots.
CATEGORIES = dict(zip(("TD", "TS", *"12345"), (0, *(e.level for e in EVENTS)), strict=True))
# The best track's stages in which a system has no category.
NON_TROPICAL = {"EX": "extratropical", "LO": "low", "WV": "wave", "DB": "disturbance"}
STEPS_A_DAY = 4


def storm_series(record: Record, unit: Unit) -> pd.DataFrame:
    """The table that `StormFrames.series` describes, from a record of one storm."""
    track, environment, issued = record.track, record.environment, record.issued
    known = np.append(track["time"], environment["time"])
    times = pd.date_range(pd.Timestamp(known.min()).ceil(STEP), known.max(), freq=STEP)

    def reader(table: pd.DataFrame) -> Callable[..., NDArray]:
        rows = pd.DatetimeIndex(table["time"]).get_indexer(times)  # -1 where it has none
        return lambda name, blank=np.nan: np.append(table[name].to_numpy(), blank)[rows]

    best, ships = reader(track), reader(environment)
    knots, as_issued = best("wind"), reader(issued)("wind")
    if environment.empty:
        environment = track_predictors(track).assign(time=track["time"])
    read, unknown = reader(environment), np.full(len(times), np.nan)
    values = {code: read(code) if code in environment else unknown for code in PREDICTORS}
    values["WIND"] = np.where(np.isnan(as_issued), knots, as_issued)
    return pd.DataFrame(
        {
            "time": times,
            "lat": best("lat"),
            "lon": best("lon"),
            "wind": knots * unit.per_knot,
            "stage": [NON_TROPICAL.get(stage, "") for stage in best("stage", "")],
            "provisional": best("provisional", False),
            "category": category(knots),
            "weakening": _weakening(knots),
            "borrowed": ships("note", "") != "",
            **{code: each * unit.factor(code) for code, each in values.items()},
        }
    )


def storm_landfalls(record: Record, unit: Unit) -> pd.DataFrame:
    """The table that `StormFrames.landfalls` describes."""
    rows = record.landfalls.loc[record.landfalls["is_landfall"], ["time", "lat", "lon", "wind"]]
    knots = rows["wind"].to_numpy(float)
    return rows.assign(wind=knots * unit.per_knot, category=category(knots))


def _weakening(knots: Floats) -> NDArray[np.int64]:
    known_at = np.full(len(knots), -1)
    starts = np.flatnonzero(knots[STEPS_A_DAY:] - knots[:-STEPS_A_DAY] <= -RAPID_CHANGE)
    for start in starts[::-1]:
        end = start + STEPS_A_DAY
        # A storm may still be deepening as such a day begins, so the marks start at its peak.
        peak = end - np.nanargmax(knots[start : end + 1][::-1])
        known_at[peak : end + 1] = end
    return known_at


def advisories(cycles: Cycles, unit: Unit) -> dict[pd.Timestamp, Advisory]:
    """Each time's official forecast, or its draft."""
    winds = np.column_stack([cycles.current_wind, cycles.official[:, 1:]])
    meets_land = np.count_nonzero(np.hstack([cycles.route.is_ashore, cycles.is_inland]), axis=1)
    found = {}
    for row, time in enumerate(pd.DatetimeIndex(cycles.time)):
        has = ~np.isnan(winds[row])
        if not has[1:].any():
            continue
        has[0] = True
        hours, north, east = np.array(HOURS, float)[has], cycles.lat[row, has], cycles.lon[row, has]
        east[~np.isnan(east)] = np.unwrap(east[~np.isnan(east)], period=360)
        spans = (
            _over_land(hours, north, east, cycles.is_inland[row, has]) if meets_land[row] else ()
        )
        issued, speeds = pd.Timestamp(cycles.issued_at[row]), winds[row, has] * unit.per_knot
        found[time] = Advisory(time, issued, hours, speeds, north, east, spans)
    return found


def aids(record: Record, unit: Unit) -> dict[pd.Timestamp, tuple[Outlook, ...]]:
    """Each time's intensity aids."""
    table = record.aids.sort_values(["time", "model", "lead"])
    hours, winds = table["lead"].to_numpy(float), table["wind"].to_numpy(float) * unit.per_knot
    models = table["model"].to_numpy(object)
    found: dict[pd.Timestamp, tuple[Outlook, ...]] = {}
    for time, rows in _runs(table["time"], models):
        name = models[rows.start]
        line = Outlook(aid_label(name), hours[rows], winds[rows], ROLE_OF.get(name, ""))
        found[time] = (*found.get(time, ()), line)
    return found


def outlooks(record: Record, unit: Unit) -> dict[pd.Timestamp, dict[str, Outlook]]:
    """Each bulletin's forecast of its predictors, by code."""
    table = record.outlook
    hours = table["lead"].to_numpy(float)
    codes = [code for code in PREDICTORS if code in table]
    columns = {code: table[code].to_numpy(float) * unit.factor(code) for code in codes}
    return {
        time: {
            code: Outlook(code, hours[rows], values[rows])
            for code, values in columns.items()
            if not np.isnan(values[rows]).all()
        }
        for time, rows in _runs(table["time"])
    }


def bulletin_odds(record: Record, view: View) -> dict[pd.Timestamp, tuple[Odds, ...]]:
    """The bulletins' odds of rapid intensification, under the keys of the map's own.

    Where the view has no such events, it gets the usual one, 30 kt in 24 h, under another key.
    """
    is_matched = not view.outcome.is_highest and view.lead in RAPID_GAINS
    lead, gains = (view.lead, RAPID_GAINS[view.lead]) if is_matched else (24, (RAPID_CHANGE,))
    key, within = ("ri", "") if is_matched else ("daily", " in 24 h")
    found: dict[pd.Timestamp, dict[int, list[tuple[str, float]]]] = {}
    for row in record.guidance[record.guidance["hours"] == lead].itertuples():
        if row.gain in gains and not np.isnan(row.probability):
            models = found.setdefault(row.time, {}).setdefault(row.gain, [])
            models.append((row.model, row.probability))
    return {
        time: tuple(
            Odds(f"{key}{gain}", f"RI +{view.unit.say(gain)}{within}", np.nan, np.nan, (*models,))
            for gain, models in sorted(by_gain.items())
        )
        for time, by_gain in found.items()
    }


def draft_starts(
    time: pd.Timestamp, advisory: Advisory | None, lines: Sequence[Outlook], unit: Unit
) -> dict[str, Draft]:
    """Drafts to start from: the newest advisory at this time's valid times, and the consensus.

    Without a consensus aid, the mean of those with a role stands in.
    """
    has_added = ADDED_LEAD in advisory.hours if advisory else time.year >= ADDED_IN
    given = [hours for hours in LEADS if hours != ADDED_LEAD or has_added]
    leads, starts = np.array(given, dtype=float), {}
    if advisory:
        ahead = leads + (time - advisory.time) / HOUR
        starts["advisory"] = np.interp(ahead, advisory.hours, advisory.winds, np.nan, np.nan)
    voters = [line for line in lines if line.role == "consensus"] or [x for x in lines if x.role]
    if voters:
        votes = np.array([np.interp(leads, x.hours, x.values, np.nan, np.nan) for x in voters])
        with np.errstate(invalid="ignore"):
            starts["consensus"] = np.nansum(votes, axis=0) / np.isfinite(votes).sum(axis=0)
    return {
        name: _in_steps(given, winds / unit.per_knot)
        for name, winds in starts.items()
        if not np.isnan(winds).all()
    }


def _in_steps(leads: Sequence[int], knots: Floats) -> Draft:
    # Rounded twice, so that a wind halfway between steps goes the same way in every unit.
    steps = (np.floor((knots / WIND_STEP).round(6) + 0.5) * WIND_STEP).clip(WEAKEST, STRONGEST)
    return Draft(tuple((h, w) for h, w in zip(leads, steps.tolist(), strict=True) if w == w))


def _over_land(
    hours: Floats, lat: Floats, lon: Floats, is_inland: np.ndarray
) -> tuple[tuple[float, float], ...]:
    spans = land_spans(hours, lat, lon)
    # The forecaster's own mark counts, where our coastline has the point just offshore.
    marked = [
        h for h in hours[is_inland].tolist() if not any(a - 6 <= h <= b + 6 for a, b in spans)
    ]
    return tuple(sorted([*spans, *((h, h) for h in marked)]))


def _runs(times: pd.Series, *more: np.ndarray) -> Iterator[tuple[pd.Timestamp, slice]]:
    """The stretches of a sorted table's rows in which the time, and any `more` keys, stay."""
    changes = np.any([keys[1:] != keys[:-1] for keys in (times.to_numpy(), *more)], axis=0)
    starts = np.flatnonzero(np.append(len(times) > 0, changes)).tolist()
    return zip(
        times.iloc[starts], map(slice, starts, [*starts[1:], None], strict=False), strict=False
    )
