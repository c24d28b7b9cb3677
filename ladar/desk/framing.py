"""From one storm's cases and the maps to its frames, in one vectorised pass."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from ladar.desk.frames import (
    ALPHAS,
    Array,
    Forecast,
    Frame,
    Odds,
    Range,
    Storm,
    StormFrames,
)
from ladar.desk.summary import status, summarise
from ladar.desk.view import View
from ladar.storms.models.storm_map import Prediction, StormMap
from ladar.storms.odds import events
from ladar.storms.predictors import LAGS, PREDICTORS, column
from ladar.storms.units import Unit

RANGE_LEVELS = np.array([[0.05, 0.25, 0.5, 0.75, 0.95]])
ERROR_REACH = 6  # densities are given this many σ either side of the official forecast
ERROR_POINTS = 161
USUAL_SIGMA = 12.0  # kt; sizes the axes of a storm that has no case


def build_frames(
    storm: Storm,
    view: View,
    *,
    series: pd.DataFrame,
    cases: Mapping[int, pd.DataFrame],
    gaps: pd.Series,
    guidance: pd.DataFrame,
    maps: Mapping[int, StormMap],
) -> StormFrames:
    """`cases` holds the storm's cases at each lead, and `gaps` the reason at any other time."""
    unit, own, storm_map = view.unit, cases[view.lead], maps[view.lead]
    sigma = float(own["sigma"].iloc[0]) if len(own) else USUAL_SIGMA
    errors = np.linspace(-ERROR_REACH, ERROR_REACH, ERROR_POINTS) * sigma
    real = _forecasts(storm_map, own, view, errors, guidance)
    fans = [
        dict(zip(table["time"], _ranges(maps[lead].predict(table), table, unit), strict=True))
        for lead, table in sorted(cases.items())
        if len(table)
    ]
    rows = own.set_index("time").reindex(series["time"])
    observed = rows["observed"].to_numpy(float) * unit.per_knot
    provisional = rows["provisional"].eq(True).to_numpy()
    frames = tuple(
        Frame(
            time=time,
            status=status(time, wind, stage, real[time].current if time in real else np.nan, unit),
            gap="" if time in real else gaps.get(time, "The files hold nothing for this time."),
            forecast=real.get(time),
            what_if=None,
            fan=tuple(fan[time] for fan in fans if time in fan),
            observed=float(observed[i]),
            provisional=bool(provisional[i]),
        )
        for i, time, wind, stage in series[["time", "wind", "stage"]].itertuples()
    )
    factors = {column(code, lag): unit.factor(code) for code in PREDICTORS for lag in LAGS}
    return StormFrames(
        storm=storm,
        lead=view.lead,
        unit=unit,
        map_label=describe_map(storm_map),
        hypothesis="",
        series=series,
        inputs=rows[list(factors)].reset_index(drop=True) * list(factors.values()),
        errors=errors * unit.per_knot,
        sigma=sigma * unit.per_knot,
        frames=frames,
    )


def add_what_ifs(
    storm: StormFrames, view: View, cases: pd.DataFrame, storm_map: StormMap
) -> StormFrames:
    """The same frames, each with its forecast under the view's scenario beside the real one."""
    changed, errors = view.scenario.apply(cases), storm.errors / view.unit.per_knot
    what_ifs = _forecasts(storm_map, changed, view, errors, origin=cases["official"])
    return replace(
        storm,
        hypothesis=view.scenario.describe(view.unit),
        frames=tuple(replace(frame, what_if=what_ifs.get(frame.time)) for frame in storm.frames),
    )


def describe_map(storm_map: StormMap) -> str:
    """Which map drew a figure, for its small print."""
    first, last = storm_map.seasons
    return (
        f"Map {storm_map.version} ({storm_map.recipe} recipe, {storm_map.inputs} inputs, "
        f"{'simulated ' if storm_map.simulated else ''}{first}–{last})"
    )


def case_notes(cases: pd.DataFrame, prediction: Prediction) -> list[str]:
    """The map's note and then the case's, for each case."""
    pairs = zip(prediction.note, cases["note"], strict=True)
    return [" ".join(note for note in pair if note) for pair in pairs]


def _ranges(prediction: Prediction, cases: pd.DataFrame, unit: Unit) -> list[Range]:
    winds = np.column_stack([cases["official"], prediction.forecast.ppf(RANGE_LEVELS)])
    lead = int(cases["lead"].iloc[0])
    return [Range(lead, *row) for row in (winds.clip(min=0) * unit.per_knot).tolist()]


def _forecasts(
    storm_map: StormMap,
    cases: pd.DataFrame,
    view: View,
    errors: Array,
    guidance: pd.DataFrame | None = None,
    origin: pd.Series | None = None,
) -> dict[pd.Timestamp, Forecast]:
    if cases.empty:
        return {}
    unit, prediction = view.unit, storm_map.predict(cases)
    zero = (cases["official"] if origin is None else origin).to_numpy(float)[:, None]
    # scipy's distributions broadcast their parameters along the last axis.
    base_density = prediction.base.pdf((zero + errors).T).T / unit.per_knot
    density = prediction.forecast.pdf(zero + errors) / unit.per_knot
    quantiles = [prediction.base.ppf(RANGE_LEVELS.T).T, prediction.forecast.ppf(RANGE_LEVELS)]
    moves = [(quantile - zero) * unit.per_knot for quantile in quantiles]
    arrows = np.stack(np.broadcast_arrays(*moves, RANGE_LEVELS), axis=-1)
    pit = prediction.curves.cdf(ALPHAS[None])
    low, high = prediction.band(ALPHAS[None])
    ranges, notes = _ranges(prediction, cases, unit), case_notes(cases, prediction)
    odds = _odds(prediction, cases, view, guidance)
    lds, readings = prediction.lds, prediction.reading
    current = cases[column("WIND", 0)].to_numpy(float) * unit.per_knot
    forecasts = {}
    for i, time in enumerate(cases["time"]):
        forecasts[time] = Forecast(
            current=float(current[i]),
            range=ranges[i],
            lds=float(lds[i]),
            reading=str(readings[i]),
            summary=summarise(str(readings[i]), ranges[i], odds[i], unit),
            note=notes[i],
            pit=pit[i],
            pit_low=low[i],
            pit_high=high[i],
            base_density=base_density[i],
            density=density[i],
            arrows=arrows[i],
            odds=odds[i],
        )
    return forecasts


def _odds(
    prediction: Prediction, cases: pd.DataFrame, view: View, guidance: pd.DataFrame | None
) -> list[tuple[Odds, ...]]:
    issued: dict[tuple[pd.Timestamp, str], tuple[tuple[str, float], ...]] = {}
    if guidance is not None:
        for row in guidance[guidance["hours"] == view.lead].dropna().itertuples():
            key = (row.time, f"ri{row.gain:.0f}")
            issued[key] = (*issued.get(key, ()), (row.model, row.probability))
    current = cases[column("WIND", 0)].to_numpy(float)
    columns = [
        [
            Odds(event.key, event.label, base, reshaped, issued.get((time, event.key), ()))
            for time, base, reshaped in zip(
                cases["time"],
                event.chance(prediction.base, current).tolist(),
                event.chance(prediction.forecast, current).tolist(),
                strict=True,
            )
        ]
        for event in events(view.lead, view.unit, view.threshold)
    ]
    return list(zip(*columns, strict=True))
