"""Verifying maps on a record: which cases, each by the map that judges it, and what to warn of."""

from collections.abc import Collection, Iterable, Iterator
from functools import cache, partial

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.forecast.base_model import FITTED_LEADS, NEIGHBOURS
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.prediction import base_forecast
from ladar.forecast.storm_maps.kinds import KINDS, without
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import SIMULATED, StormMap, span
from ladar.maps.bases import as_forecast
from ladar.maps.progress import Progress, silent
from ladar.storms.identity import BASINS
from ladar.storms.leads import ADDED_LEAD
from ladar.storms.record import Record
from ladar.verification.hindcasts import Hindcasts, Seasons
from ladar.verification.report import BASE, HAD, MASKS, Report, basins_of
from ladar.verification.scoring import Summaries, all_scores, count_cases, overall_scores, skill
lazy from ladar.verification import rivals

TEST_SEASONS = (2016, 2022)

INTERPOLATED = (
    f"NHC's errors at {ADDED_LEAD} h start only in 2019, so nothing is fitted at this lead: its "
    f"correction lies halfway between those at {NEIGHBOURS[0]} and {NEIGHBOURS[1]} h. The other "
    "recipes and the rivals can be compared at those two."
)

Parts = list[tuple[StormMap, pd.DataFrame]]  # each map, with the cases that it judges


class NothingToScoreError(LadarError):
    """The data hold no case with a verified outcome, of those that were asked for."""


def verify(
    record: Record,
    maps: MapSet,
    *,
    lead: int,
    basin: str,
    outcome: Outcome = WIND,
    seasons: Seasons | None = None,
    compare: Collection[str] = (),
    progress: Progress = silent,
) -> Report:
    """One report. See `Verifier.report`, which is quicker for several."""
    verifier = Verifier(Hindcasts(record, maps), lead, outcome)
    return verifier.report(basin, seasons=seasons, compare=compare, progress=progress)


class Verifier:
    """Scores one outcome at one lead. Its reports share each case's scores, and each rival."""

    def __init__(self, hindcasts: Hindcasts, lead: int, outcome: Outcome = WIND) -> None:
        self._hindcasts, self._record, self._maps = hindcasts, hindcasts.record, hindcasts.maps
        self._lead, self._outcome = lead, outcome
        self._calibrated_through = self._maps.map(lead, outcome).seasons[1]
        self._cases = hindcasts.cases(lead, outcome)
        self._base_scores = cache(self._score_base)
        self._map_scores = cache(self._score_map)
        self._rival_scores = cache(self._score_rival)

    def report(
        self,
        basin: str,
        *,
        seasons: Seasons | None = None,
        compare: Collection[str] = (),
        progress: Progress = silent,
    ) -> Report:
        """Score the maps on a basin, or on "both".

        Args:
            seasons: By default, those after the first map's calibration, or all if the record has
                none after it.
            compare: Keys of `rivals.LABELS`, to fit on each map's own seasons and score as well.
                Nothing is fitted at the added lead, and a note says so.

        Raises:
            NothingToScoreError: If a basin has no case in those seasons.
        """
        basins, record = basins_of(basin), self._record
        seasons = self._choose_seasons(basins, seasons)
        parts = self._split(self._within(seasons, *basins))
        first, cases = parts[0][0], pd.concat([own for _, own in parts])
        recipe = first.recipe
        others = [key for key in compare if key != recipe and self._lead in FITTED_LEADS]
        scored = {
            BASE: pd.concat(self._base_scores(each, seasons) for each in basins),
            recipe: pd.concat(self._map_scores(each, seasons) for each in basins),
        }
        for done, key in enumerate(others):
            progress(done / len(others), f"Fitting {key}")
            scored[key] = pd.concat(self._rival_scores(key, judge, seasons) for judge, _ in parts)
            progress((done + 1) / len(others), f"Fitted {key}")
        summaries = Summaries(cases, {key: table.loc[cases.index] for key, table in scored.items()})
        is_own_kind = record.simulated == first.simulated
        calibration = self._cases[self._cases["scored"] & first.calibration_covers(self._cases)]
        return Report(
            version=first.version,
            recipe=recipe,
            inputs=first.inputs,
            lead=self._lead,
            outcome=self._outcome,
            calibration_seasons=first.seasons,
            basin=basin,
            seasons=_season_span(cases["season"]),
            cases=len(cases),
            storms=cases["storm"].nunique(),
            simulated=record.simulated,
            warnings=unfairness(parts, basins, is_simulated=record.simulated),
            notes=tuple(_notes(parts, cases)),
            forecasts={BASE: "Base model"}
            | {key: rivals.label(key, basins) for key in (recipe, *others)},
            samples=count_cases(
                {"calibration": calibration if is_own_kind else cases[:0], "verification": cases}
            ),
            scores=summaries.scores(),
            tails=summaries.tails(),
            events=summaries.events(),
            by_season=summaries.by_season(),
            by_inputs=self._by_inputs(cases, seasons, scored[recipe], scored[BASE]),
            by_basin=self._by_basin(seasons),
            bias=summaries.bias(recipe),
            pit=summaries.pit(BASE, recipe),
            reliability=summaries.reliability(BASE, recipe),
            extremes=summaries.extremes(recipe, record.storms["name"]),
        )

    def _choose_seasons(self, basins: tuple[str, ...], asked: Seasons | None) -> Seasons:
        """A default is as wide as the record allows, so that all leads share its forecasts."""
        first, last = _season_span(self._record.storms["season"])
        held = {basin: self._within((first, last), basin)["season"] for basin in basins}
        if all((own > self._calibrated_through).any() for own in held.values()):
            first = self._calibrated_through + 1
        for basin, own in held.items():
            lacking = f"The data have no scored {BASINS[basin]} case at {self._lead} h"
            if own.empty:
                raise NothingToScoreError(
                    f"{lacking}: that takes official forecasts and HURDAT2 for the same storms."
                )
            if asked and not own.between(*asked).any():
                raise NothingToScoreError(
                    f"{lacking} in {span(asked)}, only in {span(_season_span(own))}."
                )
        return asked or (first, last)

    def _within(self, seasons: Seasons, *basins: str) -> pd.DataFrame:
        cases = self._cases
        return cases[cases["season"].between(*seasons) & cases["basin"].isin(basins)]

    def _split(self, cases: pd.DataFrame) -> Parts:
        judge = partial(self._maps.map, self._lead, self._outcome)
        judges = {season: judge(season) for season in sorted(cases["season"].unique())}
        of_each = cases["season"].map(judges)
        return [(each, cases[of_each == each]) for each in dict.fromkeys(judges.values())]

    def _score_base(self, basin: str, seasons: Seasons) -> pd.DataFrame:
        cases = self._within(seasons, basin)
        return all_scores(as_forecast(base_forecast(cases), len(cases)), cases)

    def _score_map(
        self, basin: str, seasons: Seasons, masked: tuple[str, ...] = ()
    ) -> pd.DataFrame:
        """Each case's scores, with what the map `had`. With inputs masked, only the main ones."""
        cases, parts = self._within(seasons, basin), []
        score = overall_scores if masked else all_scores
        for forecast in self._hindcasts.forecasts(basin, seasons, masked):
            one = forecast.at(self._lead, self._outcome)
            rows = forecast.cycles.row[one.rows]
            if len(places := np.flatnonzero(np.isin(rows, cases.index))):
                said = one.prediction
                scored = score(said.forecast[places], cases.loc[rows[places]])
                parts.append(scored.assign(had=said.had[places]))
        return pd.concat(parts)

    def _score_rival(self, key: str, like: StormMap, seasons: Seasons) -> pd.DataFrame:
        """On the cases of every basin that one map judges."""
        cases = dict(self._split(self._within(seasons, *BASINS)))[like]
        return all_scores(rivals.forecast(key, self._record, like, cases), cases)

    def _by_inputs(
        self, cases: pd.DataFrame, seasons: Seasons, scored: pd.DataFrame, base: pd.DataFrame
    ) -> pd.DataFrame:
        """Skill by what the cases came with, and on all of them with kinds of input taken away."""
        line, had = partial(skill, base=base), scored.loc[cases.index, "had"]
        rows = [
            {"how": "came", "inputs": inputs, **line(cases[had == inputs], scored)}
            for inputs in HAD
            if (had == inputs).any()
        ]
        # Taking away what no case has, such as the peak's guidance, needs no new scores.
        held = {kind for kind in KINDS if not without(cases, kind).equals(cases)}
        for key, (_, kinds) in MASKS.items():
            lacking = scored
            if not held.isdisjoint(kinds):
                # Guidance reaches the peak only through the winds under it, and goes with SHIPS.
                is_alone = "ships" in kinds and not self._outcome.takes_guidance
                taken = MASKS["advisories"][1] if is_alone else kinds
                basins = cases["basin"].unique()
                lacking = pd.concat(self._map_scores(each, seasons, taken) for each in basins)
            rows.append({"how": "masked", "inputs": key, **line(cases, lacking)})
        return pd.DataFrame(rows)

    def _by_basin(self, seasons: Seasons) -> pd.DataFrame:
        """Skill in each basin that has cases."""
        rows = []
        for basin in BASINS:
            if len(own := self._within(seasons, basin)):
                line = skill(
                    own, self._map_scores(basin, seasons), self._base_scores(basin, seasons)
                )
                rows.append({"basin": basin, "seen": _seen(self._split(own)), **line})
        return pd.DataFrame(rows)


def _season_span(seasons: pd.Series) -> Seasons:
    return int(seasons.min()), int(seasons.max())


def _seen(parts: Parts) -> int:
    """How many of the cases lie in the seasons and basins of their map's calibration."""
    return sum(int(judge.calibration_covers(own).sum()) for judge, own in parts)


def unfairness(parts: Parts, basins: Iterable[str], *, is_simulated: bool) -> tuple[str, ...]:
    """Warnings: the reasons why some cases are no fair test of their maps."""
    first, seen, count = parts[0][0], _seen(parts), sum(len(own) for _, own in parts)
    warnings = {
        "These storms are simulated, so the scores say nothing of skill on real ones.": (
            is_simulated
        ),
        SIMULATED: any(judge.simulated for judge, _ in parts),
        f"{seen:,} of the {count:,} cases are from LADaR's own calibration seasons "
        f"({span(first.seasons)}), so these scores flatter it.": (
            seen > 0 and is_simulated == first.simulated
        ),
    }
    for basin in basins:
        foreign = f"LADaR was not calibrated on the {BASINS[basin]}, and leaves its base model"
        warnings[f"{foreign} as it is."] = any(basin not in judge.basins for judge, _ in parts)
    return tuple(warning for warning, holds in warnings.items() if holds)


def _notes(parts: Parts, cases: pd.DataFrame) -> Iterator[str]:
    if parts[0][0].lead == ADDED_LEAD:
        yield INTERPOLATED
    for judge, own in parts if len(parts) > 1 else ():
        yield (
            f"The {len(own):,} cases of {span(_season_span(own['season']))} are scored by map "
            f"{judge.version}, calibrated on {span(judge.seasons)}."
        )
    for basin, lacking in cases[~cases["scored"]].groupby("basin")["season"]:
        seasons = ", ".join(map(str, sorted(lacking.unique())))
        yield (
            f"No {BASINS[str(basin)]} case of {seasons} has the three SHIPS records that the "
            f"paper's sample needs, so all {len(lacking):,} verified forecasts are scored, on "
            "whatever inputs they have."
        )
