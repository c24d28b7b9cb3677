"""From one storm's casebook to its frames, and a draft or a what-if laid over them."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np
import pandas as pd

from ladar.desk import products, wording
from ladar.desk.answers import answers, ranges
from ladar.desk.casebook import Casebook
from ladar.desk.frames import Advisory, Answer, Frame, Odds, Storm, StormFrames
from ladar.desk.series import storm_landfalls, storm_series
from ladar.desk.view import View
from ladar.forecast.cases import explain_gaps
from ladar.maps.arrays import Floats
from ladar.storms.predictors import LAGS, PREDICTORS, column
from ladar.storms.times import STEP

T = TypeVar("T")

# σ from the official forecast: out to 16, past the longest tails, and closest near the middle.
DENSITY_GRID = 2.5 * np.sinh(np.linspace(-2.56, 2.56, 161))
USUAL_SIGMA = 12.0  # kt; sizes the axes of a storm that has no case
STEPS_BACK = 4  # an advisory more than a day old is not "the last one"


def build_frames(storm: Storm, view: View, book: Casebook) -> StormFrames:
    """Every frame of a storm, without the view's draft or scenario."""
    unit, record, cases = view.unit, book.record, book.cases(view.lead, view.outcome)
    sigma = float(cases["sigma"].iloc[0]) if len(cases) else USUAL_SIGMA
    series = storm_series(record, unit)
    official, aids = products.advisories(record, unit), products.aids(record, unit)
    outlooks, frames = products.outlooks(record, unit), []
    answered = _answering(storm, view, book, DENSITY_GRID * sigma)
    for time, wind, stage in series[["time", "wind", "stage"]].itertuples(index=False):
        lines, previous = aids.get(time, ()), _last_before(time, official)
        frame = Frame(
            time=time,
            valid=time + pd.Timedelta(hours=view.lead),
            official=official.get(time),
            previous=previous,
            starts=products.draft_starts(time, official.get(time, previous), lines, unit),
            aids=lines,
            outlook=outlooks.get(time, {}),
        )
        frames.append(answered(frame, wind, stage))
    origin = cases["sigma_from"].iloc[0] if len(cases) else ""
    return StormFrames(
        storm=storm,
        lead=view.lead,
        outcome=view.outcome,
        unit=unit,
        map_label=wording.describe_map(book.map(view.lead, view.outcome), origin),
        series=series,
        inputs=_inputs(cases, series["time"], view),
        landfalls=storm_landfalls(record, unit),
        errors=DENSITY_GRID * sigma * unit.per_knot,
        sigma=sigma * unit.per_knot,
        frames=tuple(frames),
    )


def add_draft(storm: StormFrames, view: View, book: Casebook) -> StormFrames:
    """The same frames, but for the one at which `book` holds the draft."""
    index, frames = storm.index(book.time), list(storm.frames)
    real, row = frames[index], storm.series.iloc[index]
    frame = replace(
        real,
        draft=book.draft,
        official=products.advisories(book.record, view.unit, real.time)[real.time],
        previous=real.official or real.previous,
    )
    answered = _answering(storm.storm, view, book, storm.errors / view.unit.per_knot)
    frames[index] = answered(frame, row["wind"], row["stage"])
    inputs = storm.inputs.copy()
    inputs.iloc[[index]] = _inputs(book.cases(view.lead, view.outcome), [real.time], view)
    return replace(storm, frames=tuple(frames), inputs=inputs)


def add_what_ifs(
    storm: StormFrames, view: View, book: Casebook, drafted: Casebook | None
) -> StormFrames:
    """The same frames, each with its answer under the view's scenario beside the real one."""
    lead, errors, peaks = view.lead, storm.errors / view.unit.per_knot, {}

    def changed(outcome: str) -> pd.DataFrame:
        return view.scenario.apply(book.amended(drafted, lead, outcome), outcome)

    cases = changed(view.outcome)
    found = _by_time(cases, answers(book.map(lead, view.outcome), cases, view, errors))
    if view.outcome == "wind" and lead in book.maps.leads("peak"):
        cases = changed("peak")
        peaks = _by_time(cases, ranges(book.map(lead, "peak"), cases, view.unit))

    def what_if(frame: Frame) -> Answer | None:
        around = replace(frame, peaks=(peaks[frame.time],) if frame.time in peaks else ())
        return _worded(found.get(frame.time), around, view, real=frame)

    return replace(
        storm,
        hypothesis=view.scenario.describe(view.unit),
        frames=tuple(replace(frame, what_if=what_if(frame)) for frame in storm.frames),
    )


def _answering(
    storm: Storm, view: View, book: Casebook, errors: Floats
) -> Callable[[Frame, float, str], Frame]:
    """A function that fills in what the maps say, given a frame and its wind and stage."""
    unit, lead, outcome = view.unit, view.lead, view.outcome
    last = book.draft.last if book.draft else np.inf
    storm_map, cases = book.map(lead, outcome), book.cases(lead, outcome)
    bulletins = products.bulletin_odds(book.record, view)
    found = _by_time(cases, answers(storm_map, cases, view, errors))
    gaps = explain_gaps(book.record, storm.id, lead=lead, sigmas=storm_map.sigmas, outcome=outcome)
    gap_at = dict(zip(gaps.index, gaps.tolist(), strict=True))
    outcomes = zip(cases["observed"] * unit.per_knot, cases["provisional"], strict=True)
    outcome_at = dict(zip(cases["time"], outcomes, strict=True))

    fan, peaks = (
        [book.ranges(hours, kind, unit) for hours in book.maps.leads(kind) if hours <= last]
        for kind in ("wind", "peak")
    )

    def answered(frame: Frame, wind: float, stage: str) -> Frame:
        time = frame.time
        answer = _beside(found.get(time), bulletins.get(time, ()))
        matched = {odds.key for odds in answer.odds} if answer else set()
        observed, provisional = outcome_at.get(time, (np.nan, False))
        frame = replace(
            frame,
            status=wording.status(time, wind, stage, answer.current if answer else np.nan, unit),
            gap="" if answer else gap_at.get(time, "The files hold nothing for this time."),
            fan=tuple(each[time] for each in fan if time in each),
            peaks=tuple(each[time] for each in peaks if time in each),
            bulletin=tuple(odds for odds in bulletins.get(time, ()) if odds.key not in matched),
            observed=observed,
            provisional=provisional,
        )
        return replace(frame, forecast=_worded(answer, frame, view))

    return answered


def _by_time(cases: pd.DataFrame, values: list[T]) -> dict[pd.Timestamp, T]:
    return dict(zip(cases["time"], values, strict=True))


def _beside(answer: Answer | None, bulletin: tuple[Odds, ...]) -> Answer | None:
    """The answer with the bulletin's odds beside its own of the same events."""
    if answer is None or not bulletin:
        return answer
    issued = {odds.key: odds.guidance for odds in bulletin}
    return replace(
        answer, odds=tuple(replace(each, guidance=issued.get(each.key, ())) for each in answer.odds)
    )


def _worded(
    answer: Answer | None, frame: Frame, view: View, real: Frame | None = None
) -> Answer | None:
    if answer is None:
        return None
    return replace(answer, summary=wording.summarise(frame, answer, view.outcome, view.unit, real))


def _last_before(time: pd.Timestamp, official: dict[pd.Timestamp, Advisory]) -> Advisory | None:
    earlier = (time - steps * STEP for steps in range(1, STEPS_BACK + 1))
    return next((official[each] for each in earlier if each in official), None)


def _inputs(cases: pd.DataFrame, times: pd.Series | list[pd.Timestamp], view: View) -> pd.DataFrame:
    factors = {column(code, lag): view.unit.factor(code) for code in PREDICTORS for lag in LAGS}
    values = cases[list(factors)].set_axis(cases["time"]).reindex(times).to_numpy(float)
    return pd.DataFrame(values * list(factors.values()), columns=list(factors))
