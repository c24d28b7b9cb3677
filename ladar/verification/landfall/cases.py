"""Each scored cycle's odds of landfall and its cone, beside what the best track then did."""

from collections.abc import Iterable, Iterator
from functools import lru_cache, partial

import numpy as np
import pandas as pd

from ladar.forecast.landfall.arrivals import ANY
from ladar.forecast.landfall.observed import Arrival, BestTrack, may_be_scored
from ladar.forecast.landfall.odds import Landfall
from ladar.forecast.landfall.track_errors import TrackErrors
from ladar.forecast.storm_forecast import StormForecast
from ladar.geography.land import separation
from ladar.geography.regions import COAST, regions
from ladar.storms.cycles import Cycles
from ladar.storms.leads import LEADS
from ladar.storms.observed import Observed
from ladar.verification.landfall.report import ANY_COAST, COASTS, ISLANDS

_LEVELS = (0.05, 0.5, 0.95, 0.99)
_COLUMNS = (
    *("storm", "basin", "season", "lead", "kind", "chance", "official", "happened"),
    *("in_window", "under_5", "bias", "over_95", "over_99"),
)


def landfall_cases(forecasts: Iterable[StormForecast], observed: Observed) -> pd.DataFrame:
    """A row for each scored cycle, lead and region that was listed, or else reached.

    One that was not listed has a chance of 0. The columns from in_window on are NaN unless the
    region was both.
    """
    best_track = lru_cache(1)(partial(BestTrack, observed.record))
    rows, is_final = [], may_be_scored(observed)
    for forecast in forecasts:
        cycles = forecast.cycles
        for row in np.flatnonzero(is_final[cycles.row] & cycles.has_track).tolist():
            storm, time = cycles.storm[row], cycles.time[row]
            if best_track(storm).is_at_sea(time) and (odds := forecast.landfalls[row]):
                label = storm, cycles.basin[row], cycles.season[row]
                for lead, came in best_track(storm).arrivals_by_lead(time).items():
                    rows += [(*label, lead, *each) for each in _compared(odds.by(lead), came)]
    return pd.DataFrame(rows, columns=_COLUMNS)


def cone_cases(cycles: Cycles, observed: Observed, tracks: TrackErrors) -> pd.DataFrame:
    """A row for each official position that NHC verifies, and whether it came `inside` the cone."""
    cones = {key: tracks.cone(*key) for key in set(zip(cycles.basin, cycles.season, strict=True))}
    radii = np.array([cones[key] for key in zip(cycles.basin, cycles.season, strict=True)])
    parts = []
    for lead in LEADS:
        lat, lon = observed.position_at(lead)[:, cycles.row]
        off = separation(cycles.route.lat[:, lead], cycles.route.lon[:, lead], lat, lon)
        columns = {"storm": cycles.storm, "basin": cycles.basin, "inside": off <= radii[:, lead]}
        is_verified = observed.is_verified(lead)[cycles.row] & ~np.isnan(off)
        parts.append(pd.DataFrame(columns | {"lead": lead})[is_verified])
    return pd.concat(parts)


def _compared(listed: Iterable[Landfall], came: dict[int, Arrival]) -> Iterator[tuple]:
    unknown, unlisted = (np.nan,) * 5, set(came)
    for each in listed:
        unlisted.discard(each.region)
        arrival = came.get(each.region)
        said = _kind(each.region), each.chance, not np.isnan(each.official_hour)
        yield (
            *said,
            bool(arrival),
            *(_misses(each, arrival) if arrival and each.chance else unknown),
        )
    for region in sorted(unlisted):
        yield _kind(region), 0.0, False, True, *unknown


def _misses(landfall: Landfall, arrival: Arrival) -> list[float]:
    first, _, last = landfall.hours
    low, median, *high = arrival.wind - landfall.quantiles(_LEVELS)
    found = (first <= arrival.hour <= last, low < 0, median, *(each > 0 for each in high))
    return list(map(float, found))


def _kind(region: int) -> str:
    return ANY_COAST if region == ANY else COASTS if regions()[region].kind == COAST else ISLANDS
