"""From a storm's forecast to its frames, with a view's draft and what-if laid over them."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import numpy as np
import pandas as pd

from ladar.desk import products, wording
from ladar.desk.frames import (
    ALPHAS,
    LIKELY,
    Advisory,
    Answer,
    Frame,
    Odds,
    Range,
    Risks,
    StormFrames,
)
from ladar.desk.risks import risks_by_time, strikes_after
from ladar.desk.view import View
from ladar.forecast.catalog import RECENT, Catalog, Storm
from ladar.forecast.changes import OLDEST, changes_by_time
from ladar.forecast.draft import with_draft
from ladar.forecast.odds import HURRICANE, events
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.skill import skills
from ladar.forecast.storm_forecast import NEAR_LANDFALL, RANGE_LEVELS, LeadForecast, StormForecast
from ladar.forecast.what_if import lever_settings
from ladar.maps.arrays import Floats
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

Ranges = dict[pd.Timestamp, dict[Outcome, tuple[Range, ...]]]


def storm_frames(catalog: Catalog, view: View) -> StormFrames:
    """All frames of the view's storm, with its draft and its what-if."""
    storm = catalog.storm(view.storm, view.lead, view.outcome)
    record, forecast = catalog.record_of(storm.id), catalog.forecast(storm.id)
    plain = View(
        lead=view.lead,
        outcome=view.outcome,
        unit=view.unit,
        threshold=view.threshold,
        place=view.place,
    )
    frames = _real_frames(storm, record, forecast, plain)
    if drafted := drafted_forecast(forecast, view):
        frames = _with_draft(frames, record, forecast, drafted, view)
    if view.scenario:
        frames = _with_what_ifs(frames, [forecast, *filter(None, [drafted])], view)
    return replace(frames, outage=catalog.alerts.get(storm.id, ""))


def drafted_forecast(forecast: StormForecast, view: View) -> StormForecast | None:
    """The forecast of a view's draft, if it has one at a time of this storm."""
    if view.draft is None or not (view.time is None or (forecast.cycles.time == view.time).any()):
        return None
    return forecast.of(with_draft(forecast.cycles, view.draft, view.time))


@lru_cache(RECENT)  # so that they are at hand while a draft or a lever moves
def _real_frames(storm: Storm, record: Record, forecast: StormForecast, view: View) -> StormFrames:
    unit, one = view.unit, forecast.at(view.lead, view.outcome)
    sigma = float(one.prediction.sigma[0]) if len(one) else USUAL_SIGMA
    series, official = (
        products.storm_series(record, unit),
        products.advisories(forecast.cycles, unit),
    )
    aids, outlooks = products.aids(record, unit), products.outlooks(record, unit)
    answered, frames = _answering(record, forecast, view, DENSITY_GRID * sigma), []
    strikes = strikes_after(record, storm.id, view)
    changes = changes_by_time(forecast, forecast, view.place)
    for time, wind, stage in series[["time", "wind", "stage"]].itertuples(index=False):
        lines, previous = aids.get(time, ()), _last_before(time, official)
        frame = Frame(
            time=time,
            valid=time + pd.Timedelta(hours=view.lead),
            official=official.get(time),
            previous=previous,
            changes=changes.get(time),
            starts=products.draft_starts(time, official.get(time, previous), lines, unit),
            aids=lines,
            outlook=outlooks.get(time, {}),
            strikes=strikes(time),
        )
        frames.append(answered(frame, wind, stage))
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
        frames=tuple(frames),
    )


def _with_draft(
    storm: StormFrames, record: Record, forecast: StormForecast, drafted: StormForecast, view: View
) -> StormFrames:
    """The same frames, but for the one that is drafted."""
    index, frames = storm.index(pd.Timestamp(drafted.cycles.time[0])), list(storm.frames)
    real, row = frames[index], storm.series.iloc[index]
    frame = replace(
        real,
        draft=view.draft,
        official=products.advisories(drafted.cycles, view.unit)[real.time],
        previous=real.official or real.previous,
        changes=changes_by_time(drafted, forecast, view.place).get(real.time),
    )
    answered = _answering(record, drafted, view, storm.errors / view.unit.per_knot)
    frames[index] = answered(frame, row["wind"], row["stage"])
    inputs = storm.inputs.copy()
    inputs.iloc[[index]] = _inputs(drafted.at(view.lead, view.outcome), view.unit).reindex(
        [real.time]
    )
    return replace(storm, frames=tuple(frames), inputs=inputs)


def _with_what_ifs(storm: StormFrames, forecasts: list[StormForecast], view: View) -> StormFrames:
    """The same frames, each with its answer under the view's scenario beside the real one.

    A later forecast, the draft's, takes the place of an earlier one at its time.
    """
    answer_at: dict[pd.Timestamp, Answer | None] = {}
    ranges_at: Ranges = {}
    risks_at: dict[pd.Timestamp, Risks] = {}
    for forecast in forecasts:
        changed = forecast.of(view.scenario.apply(forecast.cycles, view.lead))
        one, errors = changed.at(view.lead, view.outcome), storm.errors / view.unit.per_knot
        answer_at |= dict.fromkeys(pd.DatetimeIndex(changed.cycles.time))
        answer_at |= dict(zip(one.times, answers(one, view, errors), strict=True))
        ranges_at |= _all_ranges(changed, view.unit)
        risks_at |= risks_by_time(changed, view)

    def with_what_if(frame: Frame) -> Frame:
        risks = frame.risks and risks_at.get(frame.time)
        around = replace(frame, leads=ranges_at.get(frame.time, {}), risks=risks)
        answer = _worded(answer_at.get(frame.time), around, view, real=frame)
        return replace(frame, what_if=answer, risks_if=risks)

    return replace(
        storm,
        hypothesis=wording.describe_scenario(view.scenario, view.unit),
        frames=tuple(map(with_what_if, storm.frames)),
    )


def _answering(
    record: Record, forecast: StormForecast, view: View, errors: Floats
) -> Callable[[Frame, float, str], Frame]:
    """A function that fills in what the forecast says, given a frame and its wind and stage."""
    unit, one = view.unit, forecast.at(view.lead, view.outcome)
    bulletins, ranges_at = products.bulletin_odds(record, view), _all_ranges(forecast, unit)
    answer_at = dict(zip(one.times, answers(one, view, errors), strict=True))
    gaps = dict(zip(pd.DatetimeIndex(forecast.cycles.time), one.cases.gaps().tolist(), strict=True))
    came = one.cases.verification(Observed(record), one.rows)
    outcomes = zip(came["observed"] * unit.per_knot, came["provisional"].tolist(), strict=True)
    outcome_at = dict(zip(one.times, outcomes, strict=True))
    risks_at = risks_by_time(forecast, view)
    mode_at = _modes(forecast, view.lead)

    def answered(frame: Frame, wind: float, stage: str) -> Frame:
        time = frame.time
        answer = _beside(answer_at.get(time), bulletins.get(time, ()))
        matched = {odds.key for odds in answer.odds} if answer else set()
        observed, provisional = outcome_at.get(time, (np.nan, False))
        frame = replace(
            frame,
            status=wording.status(time, wind, stage, answer.current if answer else np.nan, unit),
            gap=gaps.get(time, "The files hold nothing for this time."),
            leads=ranges_at.get(time, {}),
            bulletin=tuple(odds for odds in bulletins.get(time, ()) if odds.key not in matched),
            observed=observed,
            provisional=provisional,
            risks=risks_at.get(time),
            mode=mode_at.get(time),
        )
        return replace(frame, forecast=_worded(answer, frame, view))

    return answered


def _all_ranges(forecast: StormForecast, unit: Unit) -> Ranges:
    found: Ranges = {}
    for one in forecast:
        for time, winds in zip(one.times, ranges(one, unit), strict=True):
            own, outcome = found.setdefault(time, {}), one.map.outcome
            own[outcome] = (*own.get(outcome, ()), winds)
    return found


def ranges(one: LeadForecast, unit: Unit) -> list[Range]:
    """Each case's range."""
    if not len(one):
        return []
    lead, prediction = one.map.lead, one.prediction
    winds = np.column_stack([prediction.official, one.quantiles]).clip(min=0) * unit.per_knot
    q10, q90 = (one.one_in_ten.clip(min=0) * unit.per_knot).T.tolist()
    valid, chances, rises = one.times + pd.Timedelta(hours=lead), one.categories, one.strengthens
    return [
        Range(
            lead,
            time,
            *winds[i].tolist(),  # type: ignore[misc]
            chances=tuple(chances[i].tolist()),
            strengthens=float(rises[i]),
            judged=bool(prediction.trust[i] == 1),
            had=str(prediction.had[i]),
            gain=skill.gain,
            understates=skill.understates,
            q10=q10[i],
            q90=q90[i],
        )
        for i, (time, skill) in enumerate(zip(valid, skills(one), strict=True))
    ]


def answers(one: LeadForecast, view: View, errors: Floats) -> list[Answer]:
    """Each case's answer, without its summary or the bulletin's odds. `errors` are in knots."""
    if not len(one):
        return []
    unit, prediction = view.unit, one.prediction
    base_density, density = one.densities(errors) / unit.per_knot
    moves = (
        np.array([one.base_quantiles, one.quantiles]) - prediction.official[:, None]
    ) * unit.per_knot
    arrows = np.stack(np.broadcast_arrays(*moves, RANGE_LEVELS), axis=-1)
    pit, (low, high) = prediction.curves.cdf(ALPHAS[None]), prediction.band(ALPHAS[None])
    extremes = (one.extremes * unit.per_knot).tolist()
    (weaker, stronger), settings = one.either_way, lever_settings(one)
    odds = [
        (e, one.chances(e).T.tolist())
        for e in events(view.lead, unit, view.threshold, view.outcome)
    ]
    rows = zip(ranges(one, unit), skills(one), one.nears_landfall.tolist(), strict=True)
    return [
        Answer(
            current=float(one.current[i]) * unit.per_knot,
            range=winds,
            weaker=float(weaker[i]),
            stronger=float(stronger[i]),
            lds=float(prediction.lds[i]),
            reading=str(prediction.reading[i]),
            nears_landfall=nears_landfall,
            note=wording.note_words(one.notes[i], unit),
            quoted=skill.quoted,
            settings={key: float(values[i]) for key, values in settings.items()},
            pit=pit[i],
            pit_low=low[i],
            pit_high=high[i],
            base_density=base_density[i],
            density=density[i],
            extremes=tuple(extremes[i]),
            arrows=arrows[i],
            odds=tuple(Odds(event.key, event.label, *chances[i]) for event, chances in odds),
        )
        for i, (winds, skill, nears_landfall) in enumerate(rows)
    ]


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
    if _may_soon_land(answer, frame, view.unit):
        answer = replace(answer, nears_landfall=True)
    return replace(answer, summary=wording.summarise(frame, answer, view.outcome, view.unit, real))


def _may_soon_land(answer: Answer, frame: Frame, unit: Unit) -> bool:
    """`LeadForecast.nears_landfall`, by the sampled tracks: the official one may miss the coast."""
    if (risks := frame.risks) is None:
        return False
    soon = max(NEAR_LANDFALL[0], answer.range.lead + NEAR_LANDFALL[1])
    due = [risk for risk in risks.likely if risk.hours[0] <= soon]
    if not due and not (risks.chance > LIKELY and risks.earliest <= soon):
        return False
    winds = [answer.current, answer.range.official, *(risk.winds[1] for risk in due)]
    return max(winds) >= HURRICANE.level * unit.per_knot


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
