"""From a storm's forecast to its frames, with a view's draft and what-if laid over them.

A frame is made in two steps, and the second is taken only for the frames that are shown.

1. Its *outline* has the answer at the view's lead, which the timeline and the scatter show, and
   the ranges at the other leads, which size the axes.
2. The landfall odds, the summary, what changed since the last advisory and the landfalls that came
   make it whole.

Landfall odds can size the axes too, so the outlines around a frame get them where that is likely.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

import numpy as np
import pandas as pd

from ladar.desk import products, wording
from ladar.desk.answers import Ranges, answers, beside_bulletin, ranges_by_time, worded
from ladar.desk.frames import Advisory, Answer, Frame, Risks, StormFrames
from ladar.desk.risks import risks_by_time, strikes_after
from ladar.desk.view import View
from ladar.forecast.catalog import RECENT, Catalog, Storm
from ladar.forecast.changes import OLDEST, changes_by_time
from ladar.forecast.draft import with_draft
from ladar.forecast.outcomes import WIND
from ladar.forecast.storm_forecast import LeadForecast, StormForecast
from ladar.maps.arrays import Floats
from ladar.storms.arrays import Rows
from ladar.storms.observed import Observed
from ladar.storms.record import Record
from ladar.storms.times import STEP
from ladar.storms.units import Unit
from ladar.verification.modes.mode import Mode
from ladar.verification.modes.quantities import QUANTITIES, known_columns
from ladar.verification.modes.stored import case_modes

# σ from the official forecast: out to 16, past the longest tails, and closest near the middle.
DENSITY_GRID = 2.5 * np.sinh(np.linspace(-2.56, 2.56, 161))
USUAL_SIGMA = 12.0  # kt; sizes the axes of a storm that has no case
STEPS_BACK = pd.Timedelta(hours=OLDEST) // STEP
# kt. Beside a weaker official forecast, the landfall odds move an axis for about 1 storm in 100.
SIZES_AXES = 55


def storm_frames(catalog: Catalog, view: View, *, one_frame: bool = False) -> StormFrames:
    """All frames of the view's storm, with its draft and its what-if.

    With `one_frame`, only the frame in view may be shown, and others may be mere outlines.
    """
    storm = catalog.storm(view.storm, view.lead, view.outcome)
    record, forecast = catalog.record_of(storm.id), catalog.forecast(storm.id)
    plain = View(
        lead=view.lead,
        outcome=view.outcome,
        unit=view.unit,
        threshold=view.threshold,
        place=view.place,
    )
    real = _real_frames(storm, record, forecast, plain)
    drafted = drafted_forecast(forecast, view)
    shown = every = range(len(real.outline.frames))
    if one_frame:
        index = real.outline.index(pd.Timestamp(drafted.cycles.time[0]) if drafted else view.time)
        shown = range(index, index + 1)
    # No other frames follow a draft's, so its headline needs the room of the longest at once.
    frames = real.frames(every if drafted else shown)
    if one_frame and not drafted:
        frames = _sized(frames, forecast, view, frames.page(index, whole_life=view.whole_life))
    if drafted:
        frames = _with_draft(frames, record, forecast, drafted, view)
    if view.scenario:
        frames = _with_what_ifs(frames, [forecast, *filter(None, [drafted])], view, shown)
    return replace(frames, outage=catalog.alerts.get(storm.id, ""))


def drafted_forecast(forecast: StormForecast, view: View) -> StormForecast | None:
    """The forecast of a view's draft, if it has one at a time of this storm."""
    if view.draft is None or not (view.time is None or (forecast.cycles.time == view.time).any()):
        return None
    return forecast.of(with_draft(forecast.cycles, view.draft, view.time))


class _RealFrames:
    """A storm's frames with no draft or what-if. Each step is taken once for each."""

    def __init__(self, storm: Storm, record: Record, forecast: StormForecast, view: View) -> None:
        self.outline = _outline(storm, record, forecast, view)
        self._forecast, self._view = forecast, view
        self._strikes = strikes_after(record, storm.id, view)
        self._whole: dict[int, Frame] = {}

    def frames(self, shown: range) -> StormFrames:
        """The storm, with at least those frames whole that are to be `shown`."""
        outlines, forecast, view = self.outline.frames, self._forecast, self._view
        if new := [index for index in shown if index not in self._whole]:
            made = _with_forecasts([outlines[index] for index in new], forecast, view)
            changes = changes_by_time(forecast, forecast, view.place, _rows(forecast, made))
            for index, frame in zip(new, made, strict=True):
                self._whole[index] = replace(
                    frame, changes=changes.get(frame.time), strikes=self._strikes(frame.time)
                )
        frames = (self._whole.get(index, outline) for index, outline in enumerate(outlines))
        return replace(self.outline, frames=tuple(frames))


_real_frames = lru_cache(RECENT)(_RealFrames)  # at hand while a draft or a lever moves


def _outline(storm: Storm, record: Record, forecast: StormForecast, view: View) -> StormFrames:
    unit, one = view.unit, forecast.at(view.lead, view.outcome)
    sigma = float(one.prediction.sigma[0]) if len(one) else USUAL_SIGMA
    series = products.storm_series(record, unit)
    official = products.advisories(forecast.cycles, unit)
    aids, outlooks = products.aids(record, unit), products.outlooks(record, unit)
    ranges_at = ranges_by_time(forecast, unit, np.arange(len(forecast.cycles)))
    frames = []
    for time in series["time"]:
        lines, previous = aids.get(time, ()), _last_before(time, official)
        frame = Frame(
            time=time,
            valid=time + pd.Timedelta(hours=view.lead),
            official=official.get(time),
            previous=previous,
            starts=products.draft_starts(time, official.get(time, previous), lines, unit),
            aids=lines,
            outlook=outlooks.get(time, {}),
            leads=ranges_at.get(time, {}),
        )
        frames.append(frame)
    return StormFrames(
        storm=storm,
        lead=view.lead,
        outcome=view.outcome,
        unit=unit,
        map_label=wording.describe_map(one.map, one.cases.sigmas[1][0] if len(one) else ""),
        series=series,
        inputs=_inputs(one, unit).reindex(series["time"]).reset_index(drop=True),
        landfalls=products.storm_landfalls(record, unit),
        errors=DENSITY_GRID * sigma * unit.per_knot,
        sigma=sigma * unit.per_knot,
        frames=tuple(_answered(frames, series, record, forecast, view, DENSITY_GRID * sigma)),
    )


def _sized(storm: StormFrames, forecast: StormForecast, view: View, page: range) -> StormFrames:
    """The same frames, with the landfall odds that the axes of a page may have to hold."""
    least = 0 if view.place else SIZES_AXES * view.unit.per_knot
    strong = (
        frame
        for frame in storm.frames[page.start : page.stop]
        if not frame.risks and frame.official and np.nanmax(frame.official.winds) >= least
    )
    risks_at = risks_by_time(forecast, view, _rows(forecast, strong))
    frames = (
        replace(frame, risks=risks_at[frame.time]) if frame.time in risks_at else frame
        for frame in storm.frames
    )
    return replace(storm, frames=tuple(frames))


def _with_draft(
    storm: StormFrames, record: Record, forecast: StormForecast, drafted: StormForecast, view: View
) -> StormFrames:
    """The same frames, but for the one that is drafted."""
    index, frames = storm.index(pd.Timestamp(drafted.cycles.time[0])), list(storm.frames)
    real, errors = frames[index], storm.errors / view.unit.per_knot
    frame = replace(
        real,
        draft=view.draft,
        official=products.advisories(drafted.cycles, view.unit)[real.time],
        previous=real.official or real.previous,
        changes=changes_by_time(drafted, forecast, view.place).get(real.time),
    )
    outline = _answered([frame], storm.series[index : index + 1], record, drafted, view, errors)
    (frames[index],) = _with_forecasts(outline, drafted, view)
    values, own = storm.inputs.to_numpy(copy=True), drafted.at(view.lead, view.outcome)
    values[index] = _inputs(own, view.unit).to_numpy() if len(own) else np.nan
    inputs = pd.DataFrame(values, columns=storm.inputs.columns)
    return replace(storm, frames=tuple(frames), inputs=inputs)


def _with_what_ifs(
    storm: StormFrames, forecasts: list[StormForecast], view: View, wanted: range
) -> StormFrames:
    """The same frames, each with its answer under the view's scenario beside the real one.

    Only those that are `wanted` can be shown. A later forecast, the draft's, takes the place of
    an earlier one at its time.
    """
    answer_at: dict[pd.Timestamp, Answer | None] = {}
    ranges_at: Ranges = {}
    risks_at: dict[pd.Timestamp, Risks] = {}
    for forecast in forecasts:
        changed = forecast.of(view.scenario.apply(forecast.cycles, view.lead))
        one, errors = changed.at(view.lead, view.outcome), storm.errors / view.unit.per_knot
        answer_at |= dict.fromkeys(pd.DatetimeIndex(changed.cycles.time))
        answer_at |= dict(zip(one.times, answers(one, view, errors), strict=True))
        rows = _rows(changed, (storm.frames[index] for index in wanted))
        if 0 < len(rows) < len(changed.cycles):
            # Nothing else of it is needed later, so it need not prepare the other cycles' tracks.
            changed, rows = changed.of(changed.cycles[rows]), np.arange(len(rows))
        ranges_at |= ranges_by_time(changed, view.unit, rows)
        risks_at |= risks_by_time(changed, view, rows)

    def with_what_if(index: int, frame: Frame) -> Frame:
        if index not in wanted:
            return replace(frame, what_if=answer_at.get(frame.time))
        risks = frame.risks and risks_at.get(frame.time)
        around = replace(frame, leads=ranges_at.get(frame.time, {}), risks=risks)
        answer = worded(answer_at.get(frame.time), around, view, real=frame)
        return replace(frame, what_if=answer, risks_if=risks)

    return replace(
        storm,
        hypothesis=wording.describe_scenario(view.scenario, view.unit),
        frames=tuple(with_what_if(*each) for each in enumerate(storm.frames)),
    )


def _answered(
    frames: list[Frame],
    series: pd.DataFrame,
    record: Record,
    forecast: StormForecast,
    view: View,
    errors: Floats,
) -> list[Frame]:
    """The frames with what the forecast says at the view's lead. `series` has a row for each."""
    unit, one = view.unit, forecast.at(view.lead, view.outcome)
    bulletins = products.bulletin_odds(record, view)
    answer_at = dict(zip(one.times, answers(one, view, errors), strict=True))
    gaps = dict(zip(pd.DatetimeIndex(forecast.cycles.time), one.cases.gaps().tolist(), strict=True))
    came = one.cases.verification(Observed(record), one.rows)
    outcomes = zip(came["observed"] * unit.per_knot, came["provisional"].tolist(), strict=True)
    outcome_at = dict(zip(one.times, outcomes, strict=True))
    mode_at = _modes(forecast, view.lead)

    def answered(frame: Frame, wind: float, stage: str) -> Frame:
        time = frame.time
        answer = beside_bulletin(answer_at.get(time), bulletins.get(time, ()))
        matched = {odds.key for odds in answer.odds} if answer else set()
        observed, provisional = outcome_at.get(time, (np.nan, False))
        return replace(
            frame,
            status=wording.status(time, wind, stage, answer.current if answer else np.nan, unit),
            gap=gaps.get(time, "The files hold nothing for this time."),
            forecast=answer,
            bulletin=tuple(odds for odds in bulletins.get(time, ()) if odds.key not in matched),
            observed=observed,
            provisional=provisional,
            mode=mode_at.get(time),
        )

    return list(map(answered, frames, series["wind"], series["stage"], strict=True))


def _with_forecasts(outlines: list[Frame], forecast: StormForecast, view: View) -> list[Frame]:
    """The frames with their landfall odds and their summaries."""
    rows = _rows(forecast, outlines)
    # Anew, since a summary may read the peak, which samples the landfall of each of these rows.
    ranges_at = ranges_by_time(forecast, view.unit, rows)
    risks_at = risks_by_time(forecast, view, rows)

    def with_forecast(frame: Frame) -> Frame:
        frame = replace(frame, leads=ranges_at.get(frame.time, {}), risks=risks_at.get(frame.time))
        return replace(frame, forecast=worded(frame.forecast, frame, view))

    return list(map(with_forecast, outlines))


def _rows(forecast: StormForecast, frames: Iterable[Frame]) -> Rows:
    """The places of these frames' cycles."""
    times = np.array([frame.time.to_datetime64() for frame in frames], "datetime64[ns]")
    return np.flatnonzero(np.isin(forecast.cycles.time, times))


def _last_before(time: pd.Timestamp, official: dict[pd.Timestamp, Advisory]) -> Advisory | None:
    earlier = (time - steps * STEP for steps in range(1, STEPS_BACK + 1))
    return next((official[each] for each in earlier if each in official), None)


def _inputs(one: LeadForecast, unit: Unit) -> pd.DataFrame:
    """Each quantity that the scatter can show, as the map saw it, by time."""
    known = known_columns(one)
    values = np.array([each.values(known, unit) for each in QUANTITIES.values()]).T
    return pd.DataFrame(values, index=one.times, columns=list(QUANTITIES))


def _modes(forecast: StormForecast, lead: int) -> dict[pd.Timestamp, Mode | None]:
    """Each case's mode, by time. It is that of the wind, whichever outcome is in view."""
    if lead not in forecast.maps.leads(WIND):
        return {}
    one = forecast.at(lead, WIND)
    return dict(zip(one.times, case_modes(forecast.maps, known_columns(one)), strict=True))
