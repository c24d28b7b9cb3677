"""A forecast's ranges and answers as frames hold them, in the view's unit."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np
import pandas as pd

from ladar.desk import wording
from ladar.desk.frames import ALPHAS, LIKELY, Answer, Frame, Odds, Range
from ladar.desk.view import View
from ladar.forecast.odds import HURRICANE, events
from ladar.forecast.outcomes import Outcome
from ladar.forecast.skill import skills
from ladar.forecast.storm_forecast import NEAR_LANDFALL, RANGE_LEVELS, LeadForecast, StormForecast
from ladar.forecast.what_if import lever_settings
from ladar.maps.arrays import Floats
from ladar.storms.arrays import Rows
from ladar.storms.units import Unit

type Ranges = dict[pd.Timestamp, dict[Outcome, Iterable[Range]]]


def ranges_by_time(forecast: StormForecast, unit: Unit, rows: Rows) -> Ranges:
    """Every outcome's range at every lead, for some of the cycles.

    A lead's are computed when one of them is first read. Few views read the peak at long leads.
    """

    @cache
    def at(outcome: Outcome, lead: int) -> dict[int, Range]:
        one = forecast.at(lead, outcome).only(rows)
        return dict(zip(one.rows.tolist(), ranges(one, unit), strict=True))

    maps, times = forecast.maps, pd.DatetimeIndex(forecast.cycles.time[rows])
    leads = {outcome: maps.leads(outcome) for outcome in maps.outcomes}
    return {
        time: {each: _ByLead(partial(at, each), leads[each], row) for each in leads}
        for row, time in zip(rows.tolist(), times, strict=True)
    }


@dataclass(frozen=True)
class _ByLead:
    """One cycle's ranges of one outcome, in order of lead."""

    at: Callable[[int], dict[int, Range]]
    leads: tuple[int, ...]
    row: int

    def __iter__(self) -> Iterator[Range]:
        return filter(None, (self.at(lead).get(self.row) for lead in self.leads))


def ranges(one: LeadForecast, unit: Unit) -> list[Range]:
    """Each case's range."""
    if not len(one):
        return []
    lead, prediction = one.map.lead, one.prediction
    winds = np.column_stack([prediction.official, one.quantiles]).clip(min=0) * unit.per_knot
    q10, q90 = (one.one_in_ten.clip(min=0) * unit.per_knot).T.tolist()
    valid = map(pd.Timestamp, one.cases.cycles.time[one.rows] + np.timedelta64(lead, "h"))
    chances, rises = one.categories, one.strengthens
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


def beside_bulletin(answer: Answer | None, bulletin: tuple[Odds, ...]) -> Answer | None:
    """The answer with the bulletin's odds beside its own of the same events."""
    if answer is None or not bulletin:
        return answer
    issued = {odds.key: odds.guidance for odds in bulletin}
    return replace(
        answer, odds=tuple(replace(each, guidance=issued.get(each.key, ())) for each in answer.odds)
    )


def worded(
    answer: Answer | None, frame: Frame, view: View, real: Frame | None = None
) -> Answer | None:
    """The answer with its summary, given the frame that it is of, and a what-if's `real` one."""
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
