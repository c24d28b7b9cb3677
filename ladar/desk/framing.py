"""From one storm's record and the maps to its frames."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from ladar.desk import wording
from ladar.desk.answers import answers, ranges
from ladar.desk.frames import Answer, Frame, Range, Storm, StormFrames
from ladar.desk.products import bulletin_odds
from ladar.desk.series import storm_landfalls, storm_series
from ladar.desk.view import View
from ladar.maps.arrays import Floats
from ladar.storms.cases import explain_gaps
from ladar.storms.models.shelf import Shelf
from ladar.storms.predictors import LAGS, PREDICTORS, column
from ladar.storms.record import Record

DENSITY_GRID = np.linspace(-6, 6, 161)  # σ from the official forecast
USUAL_SIGMA = 12.0  # kt; sizes the axes of a storm that has no case

Cases = Mapping[tuple[str, int], pd.DataFrame]
"""A storm's cases, by outcome and lead."""


def build_frames(
    storm: Storm, view: View, record: Record, cases: Cases, shelf: Shelf
) -> StormFrames:
    """Every frame of a storm, without the view's draft or scenario."""
    unit, own = view.unit, cases[view.outcome, view.lead]
    storm_map = shelf.map(view.lead, view.outcome, storm.season)
    sigma = float(own["sigma"].iloc[0]) if len(own) else USUAL_SIGMA
    series = storm_series(record, storm.id, unit)
    bulletins = bulletin_odds(record, storm.id, view)
    found = answers(storm_map, own, view, DENSITY_GRID * sigma, bulletins)
    fan, peaks = (_fans(storm, view, cases, shelf, outcome) for outcome in ("wind", "peak"))
    gaps = explain_gaps(record, storm.id, lead=view.lead, sigmas=storm_map.sigmas)
    rows = own.set_index("time").reindex(series["time"])
    observed = rows["observed"].to_numpy(float) * unit.per_knot
    provisional = rows["provisional"].eq(True).to_numpy()
    frames = []
    for i, time, wind, stage in series[["time", "wind", "stage"]].itertuples():
        answer = found.get(time)
        frame = Frame(
            time=time,
            valid=time + pd.Timedelta(hours=view.lead),
            status=wording.status(time, wind, stage, answer.current if answer else np.nan, unit),
            gap="" if answer else gaps.get(time, "The files hold nothing for this time."),
            forecast=None,
            fan=fan(time),
            peaks=peaks(time),
            bulletin=() if answer else bulletins.get(time, ()),
            observed=float(observed[i]),
            provisional=bool(provisional[i]),
        )
        frames.append(replace(frame, forecast=_worded(answer, frame, view)))
    factors = {column(code, lag): unit.factor(code) for code in PREDICTORS for lag in LAGS}
    return StormFrames(
        storm=storm,
        lead=view.lead,
        outcome=view.outcome,
        unit=unit,
        map_label=wording.describe_map(storm_map),
        series=series,
        inputs=rows[list(factors)].reset_index(drop=True) * list(factors.values()),
        landfalls=storm_landfalls(record, storm.id, unit),
        errors=DENSITY_GRID * sigma * unit.per_knot,
        sigma=sigma * unit.per_knot,
        frames=tuple(frames),
    )


def add_what_ifs(storm: StormFrames, view: View, cases: Cases, shelf: Shelf) -> StormFrames:
    """The same frames, each with its answer under the view's scenario beside the real one."""
    changed = view.scenario.apply(cases[view.outcome, view.lead])
    storm_map = shelf.map(view.lead, view.outcome, storm.storm.season)
    errors: Floats = storm.errors / view.unit.per_knot
    found = answers(storm_map, changed, view, errors, {})
    return replace(
        storm,
        hypothesis=view.scenario.describe(view.unit),
        frames=tuple(replace(f, what_if=_worded(found.get(f.time), f, view)) for f in storm.frames),
    )


def _fans(
    storm: Storm, view: View, cases: Cases, shelf: Shelf, outcome: str
) -> Callable[[pd.Timestamp], tuple[Range, ...]]:
    by_lead = [
        ranges(shelf.map(lead, outcome, storm.season), table, view.unit)
        for (kind, lead), table in cases.items()
        if kind == outcome
    ]
    return lambda time: tuple(found[time] for found in by_lead if time in found)


def _worded(answer: Answer | None, frame: Frame, view: View) -> Answer | None:
    if answer is None:
        return None
    return replace(answer, summary=wording.summarise(frame, answer, view.outcome, view.unit))
