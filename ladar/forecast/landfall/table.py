"""Landfall odds as a table: the columns of docs/reference/landfall.md. Winds are in knots."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.forecast.catalog import SIMULATED, Catalog
from ladar.forecast.draft import DRAFT, Draft
from ladar.forecast.landfall.observed import BestTrack, may_be_scored
from ladar.forecast.landfall.odds import Landfall
from ladar.forecast.odds import CATEGORIES
from ladar.forecast.outcomes import WIND
from ladar.forecast.storm_forecast import StormForecast
from ladar.forecast.table import choose_forecasts
from ladar.geography.towns import Place
from ladar.storms.leads import LEADS
from ladar.storms.observed import Observed
from ladar.storms.times import spoken

CAVEAT = (
    "These winds are the storm's highest as it arrives, not those at any one place. Dangerous "
    "wind, rain and surge reach far from the centre. Act on NHC's warnings and wind speed "
    "probabilities."
)
NO_TRACK = "No answer: the files have no official track for this time."

_TIMES = ("official_time", "time_05", "time_50", "time_95")
_LEVELS = {"q05": 0.05, "q50": 0.5, "q95": 0.95}
_CHANCES = [f"p_{event.key}" for event in CATEGORIES]
_COLUMNS = (
    *("storm", "name", "time", "lead", "coast", "p_landfall", *_TIMES, *_LEVELS, *_CHANCES),
    *("observed_time", "observed", "scored", "note"),
)


def landfall_table(
    catalog: Catalog,
    leads: Sequence[int],
    storm: str | None = None,
    *,
    quantiles: Mapping[str, float] | None = None,
    time: pd.Timestamp | None = None,
    draft: Draft | None = None,
    place: Place | None = None,
) -> pd.DataFrame:
    """The table of `ladar landfall`, for one storm or for all. It is never empty."""
    check_leads(leads)
    if WIND not in catalog.maps.outcomes:
        raise LadarError("Landfall needs a map of the wind; `ladar fit --outcome wind` makes one.")
    forecasts, observed = choose_forecasts(catalog, storm, time=time, draft=draft)
    table = tabulate_landfalls(catalog, forecasts, observed, leads, quantiles or {}, place)
    if table.empty:
        made = f" from {spoken(time)} {time.year}" if time else ""
        subject = catalog.storm(storm).id if storm else "The record"
        raise LadarError(f"{subject} has no official forecast{made}, so there is no answer.")
    return table


def check_leads(leads: Sequence[int]) -> None:
    """Refuse a lead that NHC does not forecast."""
    if unknown := sorted(set(leads) - set(LEADS)):
        known = ", ".join(map(str, LEADS))
        raise LadarError(
            f"There is no official forecast for {unknown[0]} h; the leads are {known}."
        )


def tabulate_landfalls(
    catalog: Catalog,
    forecasts: Sequence[StormForecast],
    observed: Observed,
    leads: Sequence[int],
    quantiles: Mapping[str, float],
    place: Place | None = None,
    mark: str = "",
) -> pd.DataFrame:
    """The rows of some forecasts, of which there may be none. `mark` opens every note."""
    levels = [*_LEVELS.values(), *quantiles.values()]
    labels, winds = [], [np.empty((0, len(levels)))]
    for forecast in forecasts:
        for label, landfall in _rows(catalog, forecast, observed, leads, place, mark):
            labels.append(label)
            winds.append(
                landfall.quantiles(levels)[None] if landfall else np.full((1, len(levels)), np.nan)
            )
    table = pd.DataFrame(labels, columns=[name for name in _COLUMNS if name not in _LEVELS])
    for name in (*_TIMES, "observed_time"):
        table[name] = pd.to_datetime(table["time"]) + pd.to_timedelta(
            table[name].astype(float), unit="h"
        )
    numbers = ["p_landfall", *_CHANCES, "observed"]
    table = table.astype(dict.fromkeys(numbers, float))
    table = table.join(pd.DataFrame(np.concatenate(winds), columns=[*_LEVELS, *quantiles]))
    ordered = table.sort_values(["storm", "time", "lead"], kind="stable", ignore_index=True)
    return ordered[[*_COLUMNS, *quantiles]]


def _rows(
    catalog: Catalog,
    forecast: StormForecast,
    observed: Observed,
    leads: Sequence[int],
    place: Place | None,
    mark: str,
) -> Iterator[tuple[dict[str, Any], Landfall | None]]:
    cycles, best_track = forecast.cycles, lru_cache(1)(partial(BestTrack, observed.record))
    about = catalog.storms[["name", "source"]].to_dict("index")
    is_final = may_be_scored(observed)
    is_real = ~(cycles.is_draft | cycles.is_hypothetical | cycles.is_exercise)
    for row in np.flatnonzero(~np.isnan(cycles.official[:, 1:]).all(axis=1)).tolist():
        storm, time, odds = cycles.storm[row], cycles.time[row], forecast.landfalls[row]
        best = best_track(storm)
        scored = bool(odds and is_final[cycles.row[row]] and is_real[row] and best.is_at_sea(time))
        notes = {
            mark: True,
            DRAFT: cycles.is_draft[row],
            f"{SIMULATED}.": about[storm]["source"] == "simulated",
            "This is an exercise, not a real storm.": cycles.is_exercise[row],
            NO_TRACK: odds is None,
        }
        said = [note for note, holds in notes.items() if note and holds]
        arrivals = best.arrivals_by_lead(time, place)
        for lead in leads:
            came, ending = arrivals[lead], []
            if odds and odds.last_hour < lead:
                ending = [track_ends(odds.last_hour, is_draft=odds.ends_with_draft)]
            label = {"storm": storm, "name": about[storm]["name"], "time": time, "lead": lead}
            label |= {"scored": scored, "note": " ".join([*said, *ending])}
            if odds is None:
                yield label | {"coast": place.full_name if place else "any"}, None
                continue
            for each in [forecast.passing(row, place, lead)] if place else odds.by(lead):
                arrival = came.get(each.region)
                outcome = (
                    {"observed_time": arrival.hour, "observed": arrival.wind} if arrival else {}
                )
                yield label | _figures(each) | outcome, each


def track_ends(hour: int, *, is_draft: bool = False) -> str:
    """What a reader must know where a forecast stops short of the lead."""
    what = "draft" if is_draft else "official track"
    return f"The {what} ends at {hour} h: chances are until then, and no all-clear for later."


def _figures(landfall: Landfall) -> dict[str, Any]:
    return {
        "coast": landfall.name,
        "p_landfall": landfall.chance,
        **dict(zip(_TIMES, (landfall.official_hour, *landfall.hours), strict=True)),
        **dict(zip(_CHANCES, landfall.categories.tolist(), strict=True)),
    }
