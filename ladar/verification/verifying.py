"""Verifying maps on a record: which cases, each by the map that judges it, and what to warn of."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial

import pandas as pd

from ladar.errors import LadarError
from ladar.forecast.base_model import PastErrors
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.prediction import base_forecast
from ladar.forecast.storm_forecast import forecasts_of
from ladar.forecast.storm_maps.kinds import KINDS, cycles_without, without
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import SIMULATED, StormMap, span
from ladar.maps.bases import as_forecast
from ladar.maps.estimators.estimator import Progress, silent
from ladar.storms.cycles import cycles_of
from ladar.storms.identity import BASINS
from ladar.storms.observed import Observed
from ladar.storms.record import Record
from ladar.verification import rivals
from ladar.verification.report import BASE, HAD, MASKS, Report
from ladar.verification.scoring import Summaries, all_scores, count_cases, overall_scores, skill

TEST_SEASONS = (2016, 2022)


class NothingToScoreError(LadarError):
    """The data hold no case with a verified outcome, of those that were asked for."""


def verifiable(cases: pd.DataFrame) -> pd.DataFrame:
    """The `scored` cases, and in a basin's seasons that have none, the `verified` ones."""
    has_scored = cases.groupby(["basin", "season"])["scored"].transform("any")
    return cases[cases["scored"] | (cases["verified"] & ~has_scored)]


def choose_seasons(
    cases: pd.DataFrame, *, basin: str, lead: int, seasons: tuple[int, int] | None, after: int
) -> tuple[int, int]:
    """The seasons to score, of `verifiable` cases: by default those `after` one, else all."""
    if basin not in BASINS:
        raise LadarError(f"The basin must be {' or '.join(BASINS)}, not {basin[:20]!r}.")
    held, lacking = cases.loc[cases["basin"] == basin, "season"], f"scored {BASINS[basin]} case"
    if held.empty:
        raise NothingToScoreError(
            f"The data have no {lacking} at {lead} h: that takes official forecasts and HURDAT2 "
            "for the same storms."
        )
    if seasons is None:
        return season_span(held[held > after] if held.max() > after else held)
    if not held.between(*seasons).any():
        raise NothingToScoreError(
            f"The data have no {lacking} in {span(seasons)}, only in {span(season_span(held))}."
        )
    return seasons


def season_span(seasons: pd.Series) -> tuple[int, int]:
    """The first and the last."""
    return int(seasons.min()), int(seasons.max())


Parts = list[tuple[StormMap, pd.DataFrame]]  # each map, with the cases that it judges


def verify(
    record: Record,
    maps: MapSet,
    *,
    lead: int,
    basin: str,
    outcome: Outcome = WIND,
    seasons: tuple[int, int] | None = None,
    compare: Collection[str] = (),
    progress: Progress = silent,
) -> Report:
    """Score the maps of one lead and outcome on one basin.

    Args:
        seasons: The first and the last. By default, those after the first map's calibration, or
            all if the record has none after it.
        compare: Keys of `rivals.LABELS`, to fit on each map's own seasons and score as well.
    """
    calibrated = maps.map(lead, outcome).seasons[1]
    judging = _Judging(record, maps, lead, outcome)
    everywhere = verifiable(judging.cases())
    seasons = choose_seasons(everywhere, basin=basin, lead=lead, seasons=seasons, after=calibrated)
    in_seasons = everywhere[everywhere["season"].between(*seasons)]
    parts = judging.split(in_seasons[in_seasons["basin"] == basin])
    first, cases = parts[0][0], pd.concat([own for _, own in parts])
    recipe = first.recipe
    scored = {BASE: _base_scores(cases), recipe: judging.scores(cases, all_scores)}
    others = [key for key in compare if key != recipe]
    for done, key in enumerate(others):
        progress(done / len(others), f"Fitting {key}")
        scored[key] = pd.concat(
            all_scores(rivals.forecast(key, record, judge, own), own) for judge, own in parts
        )
        progress((done + 1) / len(others), f"Fitted {key}")
    summaries = Summaries(cases, scored)
    is_own_kind = record.simulated == first.simulated
    calibration = everywhere[everywhere["scored"] & first.calibration_covers(everywhere)]
    return Report(
        version=first.version,
        recipe=recipe,
        inputs=first.inputs,
        lead=lead,
        outcome=outcome.name,
        calibration_seasons=first.seasons,
        basin=basin,
        seasons=season_span(cases["season"]),
        cases=len(cases),
        storms=cases["storm"].nunique(),
        simulated=record.simulated,
        warnings=_warnings(record, parts),
        notes=_notes(parts, cases),
        forecasts={BASE: "Base model"} | {k: rivals.LABELS.get(k, k) for k in (recipe, *others)},
        samples=count_cases(
            {"calibration": calibration if is_own_kind else cases[:0], "verification": cases}
        ),
        scores=summaries.scores(),
        tails=summaries.tails(),
        events=summaries.events(),
        by_season=summaries.by_season(),
        by_inputs=_by_inputs(judging, cases, scored[recipe], scored[BASE]),
        by_basin=_by_basin(judging, in_seasons, {basin: (scored[recipe], scored[BASE])}),
        bias=summaries.bias(recipe),
        pit=summaries.pit(BASE, recipe),
        reliability=summaries.reliability(BASE, recipe),
        extremes=summaries.extremes(recipe, record.storms["name"]),
    )


def _base_scores(cases: pd.DataFrame) -> pd.DataFrame:
    return all_scores(as_forecast(base_forecast(cases), len(cases)), cases)


@dataclass(frozen=True)
class _Judging:
    """A record's forecasts of one outcome at one lead. Cases go by their rows in its track."""

    record: Record
    maps: MapSet
    lead: int
    outcome: Outcome

    def cases(self) -> pd.DataFrame:
        forecasts = forecasts_of(cycles_of(self.record), self.maps, PastErrors(self.record))
        tables = (
            f.at(self.lead, self.outcome).cases.table(Observed(self.record)) for f in forecasts
        )
        return pd.concat(tables)

    def split(self, cases: pd.DataFrame) -> Parts:
        seasons = sorted(cases["season"].unique())
        judges = cases["season"].map(
            {s: self.maps.map(self.lead, self.outcome, s) for s in seasons}
        )
        editions = sorted(set(judges), key=lambda judge: judge.seasons[1])
        return [(judge, cases[judges == judge]) for judge in editions]

    def scores(
        self, cases: pd.DataFrame, score: Callable[..., pd.DataFrame], masked: tuple[str, ...] = ()
    ) -> pd.DataFrame:
        """Each case's scores under the forecast that people would see, with what the map `had`."""
        cycles, parts = cycles_without(cycles_of(self.record)[cases.index.to_numpy()], *masked), []
        for forecast in forecasts_of(cycles, self.maps, PastErrors(self.record)):
            said, own = (
                forecast.at(self.lead, self.outcome).prediction,
                cases.loc[forecast.cycles.row],
            )
            parts.append(score(said.forecast, own).assign(had=said.had))
        return pd.concat(parts).loc[cases.index]


def _by_inputs(
    judging: _Judging, cases: pd.DataFrame, scored: pd.DataFrame, base: pd.DataFrame
) -> pd.DataFrame:
    """Skill by what the cases came with, and on all of them with kinds of input taken away."""
    line = partial(skill, base=base)
    came = [
        {"how": "came", "inputs": had, **line(cases[scored["had"] == had], scored)}
        for had in HAD
        if (scored["had"] == had).any()
    ]
    # Taking away what no case has, such as the peak's guidance, needs no new scores.
    held = {kind for kind in KINDS if not without(cases, kind).equals(cases)}
    lines: dict[tuple[str, ...], dict[str, float]] = {(): line(cases, scored)}
    masked = []
    for key, (_, kinds) in MASKS.items():
        taken = tuple(kind for kind in kinds if kind in held)
        if taken not in lines:
            lines[taken] = line(cases, judging.scores(cases, overall_scores, taken))
        masked.append({"how": "masked", "inputs": key, **lines[taken]})
    return pd.DataFrame([*came, *masked])


def _by_basin(
    judging: _Judging,
    cases: pd.DataFrame,
    known: dict[str, tuple[pd.DataFrame, pd.DataFrame]],
) -> pd.DataFrame:
    """Skill in each basin that has cases. `known` has the map's and the base's scores of some."""
    rows = []
    for basin, own in cases.groupby("basin"):
        parts = judging.split(own)
        ours, base = known.get(str(basin)) or (
            judging.scores(own, overall_scores),
            _base_scores(own),
        )
        rows.append({"basin": basin, "seen": _seen(parts), **skill(own, ours, base)})
    return pd.DataFrame(rows)


def _seen(parts: Parts) -> int:
    """How many of the cases lie in the seasons and basins of their map's calibration."""
    return sum(int(judge.calibration_covers(own).sum()) for judge, own in parts)


def _warnings(record: Record, parts: Parts) -> tuple[str, ...]:
    first, basin = parts[0][0], parts[0][1]["basin"].iloc[0]
    seen, count = _seen(parts), sum(len(own) for _, own in parts)
    warnings = {
        "These storms are simulated, so the scores say nothing of skill on real ones.": (
            record.simulated
        ),
        SIMULATED: any(judge.simulated for judge, _ in parts),
        f"{seen:,} of the {count:,} cases are from the map's own calibration seasons "
        f"({span(first.seasons)}), so these scores flatter it.": (
            seen > 0 and record.simulated == first.simulated
        ),
        f"The map was not calibrated on the {BASINS[basin]}, and leaves its base model as it is.": (
            any(basin not in judge.basins for judge, _ in parts)
        ),
    }
    return tuple(warning for warning, holds in warnings.items() if holds)


def _notes(parts: Parts, cases: pd.DataFrame) -> tuple[str, ...]:
    notes = [
        f"The {len(own):,} cases of {span(season_span(own['season']))} are scored by map "
        f"{judge.version}, calibrated on {span(judge.seasons)}."
        for judge, own in parts
        if len(parts) > 1
    ]
    if len(lacking := cases.loc[~cases["scored"], "season"]):
        seasons = ", ".join(map(str, sorted(lacking.unique())))
        notes.append(
            f"No case of {seasons} has the three SHIPS records that the paper's sample needs, so "
            f"all {len(lacking):,} verified forecasts are scored, on whatever inputs they have."
        )
    return tuple(notes)
