"""Scoring the odds of landfall on a record."""

import hashlib
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from ladar.forecast.base_model import PastErrors
from ladar.forecast.landfall.observed import may_be_scored
from ladar.forecast.outcomes import WIND
from ladar.forecast.storm_forecast import forecasts_of
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import span
from ladar.storms.cycles import cycles_of
from ladar.storms.identity import BASINS
from ladar.storms.observed import Observed
from ladar.storms.record import Record
from ladar.verification.hindcasts import Seasons
from ladar.verification.landfall.cases import cone_cases, landfall_cases
from ladar.verification.landfall.report import ANY_COAST, CHANCE_EDGES, FORESEEN, LandfallReport
from ladar.verification.report import BOTH, basins_of
from ladar.verification.resampling import Resampler
from ladar.verification.verifying import TEST_SEASONS, NothingToScoreError

Rows = Iterator[dict[str, Any]]


def verify_landfall(
    record: Record, maps: MapSet, basin: str = BOTH, *, seasons: Seasons | None = None
) -> LandfallReport:
    """Score a basin, or both. By default on the test seasons, or on all if it has none of those.

    Raises:
        NothingToScoreError: If a basin has no case in those seasons.
    """
    cycles, observed = cycles_of(record), Observed(record)
    is_chosen = np.isin(cycles.basin, basins_of(basin)) & cycles.has_track & ~cycles.is_exercise
    first, last = seasons or TEST_SEASONS
    is_within = (first <= cycles.season) & (cycles.season <= last)
    if seasons or (is_chosen & is_within & may_be_scored(observed)).any():
        is_chosen &= is_within
    scorable = cycles[is_chosen & may_be_scored(observed)]
    cases = landfall_cases(forecasts_of(scorable, maps, PastErrors(record)), observed)
    for lacking in sorted(set(basins_of(basin)) - set(cases["basin"])):
        raise NothingToScoreError(
            f"The data hold no {BASINS[lacking]} case of landfall"
            f"{f' in {span(seasons)}' if seasons else ''}: one needs an official track, from an "
            "advisory or an a-deck, and a final best track."
        )
    cone = cone_cases(cycles[is_chosen], observed, maps.tracks)
    scored = int(cases["season"].min()), int(cases["season"].max())

    def frame(table: pd.DataFrame, score: Callable[[pd.DataFrame], Rows]) -> pd.DataFrame:
        return pd.DataFrame(
            {"basin": key, "lead": lead, **row}
            for key in dict.fromkeys([*basins_of(basin), basin])
            for lead, own in table[table["basin"].isin(basins_of(key))].groupby("lead")
            for row in score(own)
        )

    return LandfallReport(
        version=landfall_version(maps),
        basin=basin,
        seasons=scored,
        simulated=record.simulated,
        warnings=tuple(_warnings(record, maps, cases)),
        brier=frame(cases[cases["kind"] == ANY_COAST], _brier),
        reliability=frame(cases, _reliability),
        unlisted=frame(cases, _unlisted),
        arrivals=frame(cases[cases["happened"] & (cases["chance"] >= FORESEEN)], _arrivals),
        cone=frame(pd.concat([cone, cone.assign(lead=0)]), _cone),
    )


def landfall_version(maps: MapSet) -> str:
    """It changes with the first edition of the wind's maps, or with the track errors."""
    parts = [maps.map(lead).version for lead in maps.leads(WIND)]
    return hashlib.sha256("".join([*parts, maps.tracks.to_json()]).encode()).hexdigest()[:12]


def _warnings(record: Record, maps: MapSet, cases: pd.DataFrame) -> Iterator[str]:
    if record.simulated:
        yield "These storms are simulated, so the scores say nothing of real ones."
    elif (first := maps.map(maps.leads(WIND)[0])).calibration_covers(cases).any():
        yield (
            f"The wind's maps were calibrated on {span(first.seasons)}, so cases of those seasons "
            "are no fair test."
        )


def _brier(cases: pd.DataFrame) -> Rows:
    resampler, happened = Resampler(cases["storm"]), cases["happened"].to_numpy(float)
    ours, line = ((cases[name].to_numpy(float) - happened) ** 2 for name in ("chance", "official"))
    counts = resampler.sizes | {"happened": int(happened.sum())}
    yield counts | {"official": line.mean()} | resampler.estimate(ours, line)


def _reliability(cases: pd.DataFrame) -> Rows:
    # A region under the least chance has a row only if it was reached.
    listed = cases[(cases["kind"] == ANY_COAST) | (cases["chance"] > 0)]
    bins, edges = np.digitize(listed["chance"], CHANCE_EDGES), (0, *CHANCE_EDGES, 1)
    for (kind, place), own in listed.assign(bin=bins).groupby(["kind", "bin"]):
        resampler = Resampler(own["storm"])
        frequency, low, high = resampler.share(own["happened"].to_numpy(float))
        label = {"kind": kind, "start": edges[place], "end": edges[place + 1], **resampler.sizes}
        yield label | {
            "chance": own["chance"].mean(),
            "frequency": frequency,
            "low": low,
            "high": high,
        }


def _unlisted(cases: pd.DataFrame) -> Rows:
    for kind, own in cases[cases["happened"]].groupby("kind"):
        surprises = int((own["chance"] < CHANCE_EDGES[0]).sum())
        yield {"kind": kind, "happened": len(own), "unlisted": surprises}


def _arrivals(cases: pd.DataFrame) -> Rows:
    for kind, of_kind in cases.groupby("kind"):
        # A best track may lack the wind at a landfall.
        if len(own := of_kind.dropna(subset="bias")):
            for measure in ("in_window", "bias", "under_5", "over_95", "over_99"):
                yield {"kind": kind, "measure": measure} | _mean(own, measure)


def _cone(cases: pd.DataFrame) -> Rows:
    yield _mean(cases, "inside")


def _mean(cases: pd.DataFrame, column: str) -> dict[str, Any]:
    resampler, values = Resampler(cases["storm"]), cases[column].to_numpy(float)
    ends = resampler.interval(values) if column == "bias" else resampler.share(values)
    return resampler.sizes | dict(zip(("value", "low", "high"), ends, strict=True))
