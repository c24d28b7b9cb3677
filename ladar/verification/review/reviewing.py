"""Making a season's review."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.outcomes import WIND
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import StormMap, span
from ladar.storms.aids import STANDS_IN_FOR
from ladar.storms.identity import BASINS
from ladar.storms.leads import ADDED_IN, ADDED_LEAD
from ladar.storms.record import Record
from ladar.verification.modes.stored import case_modes
from ladar.verification.report import basins_of
from ladar.verification.resampling import Resampler
from ladar.verification.review.cases import scored_cases
from ladar.verification.review.landfalls import PastLandfall, past_landfalls
from ladar.verification.review.rapid import rapid_counts, rapid_events
from ladar.verification.review.report import ISO_TIME, USUAL_CHANCE, Review
from ladar.verification.scoring import scored_events
from ladar.verification.verifying import NothingToScoreError, unfairness

MISSES = 10

PROVISIONAL = (
    "Provisional: {count:,} of the {cases:,} cases are judged by working best tracks, which NHC "
    "revises after the season."
)

_MEANS = ["error", "bias", "base_crps", "crps", "coverage_90"]
_CHANGE = ["change", "change_low", "change_high"]


def review_season(
    catalog: Catalog, season: int, *, basin: str, lead: int, chance: float = USUAL_CHANCE
) -> Review:
    """Review the forecasts of the wind. From `chance` (%), rapid intensification counts as called.

    Raises:
        NothingToScoreError: If the season has no forecast that can be judged.
    """
    check_chance(chance)
    judge, storms = catalog.maps.map(lead, WIND, season), _storms(catalog, basin)
    storms = storms[storms["season"] == season]
    if storms.empty:
        raise NothingToScoreError(_no_storms(catalog, season, basin))
    records = list(_records(catalog, storms))
    parts = [t for record, own in records for t in scored_cases(record, catalog.maps, own, lead)]
    if not parts:
        raise NothingToScoreError(_no_cases(season, lead))
    cases = pd.concat(parts).sort_values(["storm", "time"], ignore_index=True)
    bias = cases["observed"] - cases["official"]
    cases = cases.assign(name=cases["storm"].map(storms["name"]), bias=bias, error=bias.abs())
    landfalls = _landfalls(records, storms)
    aids = pd.concat(record.aids[record.aids["storm"].isin(own)] for record, own in records)
    is_simulated, event = bool((storms["source"] == "simulated").any()), scored_events(lead)[0]
    marks = {
        "provisional": cases["provisional"].any(),
        "calibration": judge.calibration_covers(cases).any() and is_simulated == judge.simulated,
        "simulated": is_simulated,
    }
    return Review(
        season=season,
        basin=basin,
        lead=lead,
        version=judge.version,
        marks=tuple(mark for mark, holds in marks.items() if holds),
        warnings=tuple(_warnings(judge, cases, is_simulated=is_simulated)),
        rapid_label=event.label,
        rapid_chance=chance,
        total=_total(cases).assign(landfalls=len(landfalls)),
        storms=_by_storm(storms, cases, landfalls),
        aids=_against_aids(cases, aids),
        misses=_stamped(_misses(cases, catalog.maps)),
        rapid_counts=rapid_counts(cases, event, chance / 100),
        rapid_events=_stamped(rapid_events(cases, event, chance / 100)),
        landfalls=_stamped(landfalls),
    )


def check_chance(chance: float) -> None:
    """Refuse what is no percentage, and a fraction that was meant for one."""
    if not 1 <= chance <= 99:
        raise LadarError(f"The RI chance must be from 1 to 99, in percent, not {chance:g}.")


def seasons_of(catalog: Catalog, basin: str) -> list[int]:
    """Those in which the basin has a storm, in order."""
    return sorted(_storms(catalog, basin)["season"].unique().tolist())


def _storms(catalog: Catalog, basin: str) -> pd.DataFrame:
    storms = catalog.storms.sort_index()
    return storms[storms["basin"].isin(basins_of(basin)) & (storms["source"] != "exercise")]


def _records(catalog: Catalog, storms: pd.DataFrame) -> Iterator[tuple[Record, pd.Index]]:
    """Each record that holds some of the storms, with their ids."""
    for record, is_uploaded in ((catalog.record, False), (catalog.uploaded, True)):
        if record and len(own := storms.index[storms["uploaded"] == is_uploaded]):
            yield record, own


def _no_storms(catalog: Catalog, season: int, basin: str) -> str:
    held = [
        f"{name} {span((seasons[0], seasons[-1]))}"
        for key, name in BASINS.items()
        if (seasons := seasons_of(catalog, key))
    ]
    names = " or ".join(BASINS[each] for each in basins_of(basin))
    kind = "simulated storms" if catalog.record.simulated and not catalog.uploaded else "storms"
    others = f" They have {kind} within {' and '.join(held)}." if held else ""
    return f"The data have no {names} storm of {season}.{others}"


def _no_cases(season: int, lead: int) -> str:
    if lead == ADDED_LEAD and season < ADDED_IN:
        return f"NHC made no {lead} h forecast before {ADDED_IN}; choose another lead."
    return (
        f"No {lead} h forecast of {season} can be judged. That takes an official forecast of a "
        f"tropical storm or hurricane, a final or working best track {lead} h later, and the "
        "errors of earlier seasons."
    )


def _warnings(judge: StormMap, cases: pd.DataFrame, *, is_simulated: bool) -> Iterator[str]:
    yield from unfairness([(judge, cases)], cases["basin"].unique(), is_simulated=is_simulated)
    if count := cases["provisional"].sum():
        yield PROVISIONAL.format(count=count, cases=len(cases))
    if cases["season"].iloc[0] < judge.seasons[0] and is_simulated == judge.simulated:
        yield f"LADaR was calibrated on later seasons, {span(judge.seasons)}, so it has hindsight."


def _total(cases: pd.DataFrame) -> pd.DataFrame:
    resampler = Resampler(cases["storm"])
    skill = resampler.estimate(cases["crps"].to_numpy(), cases["base_crps"].to_numpy())
    changes = {name: skill[name] for name in _CHANGE}
    return pd.DataFrame([resampler.sizes | dict(cases[_MEANS].mean()) | changes])


def _by_storm(storms: pd.DataFrame, cases: pd.DataFrame, landfalls: pd.DataFrame) -> pd.DataFrame:
    def count(rows: pd.DataFrame) -> pd.Series:
        return rows["storm"].value_counts().reindex(storms.index, fill_value=0)

    table = storms[["name"]].assign(cases=count(cases)).join(cases.groupby("storm")[_MEANS].mean())
    is_provisional = storms.index.isin(cases.loc[cases["provisional"], "storm"])
    table = table.assign(landfalls=count(landfalls), provisional=is_provisional)
    return table.rename_axis("storm").reset_index()


def _landfalls(records: list[tuple[Record, pd.Index]], storms: pd.DataFrame) -> pd.DataFrame:
    found = [each for record, own in records for id_ in own for each in past_landfalls(record, id_)]
    table = pd.DataFrame(found, columns=PastLandfall._fields).sort_values(["storm", "time"])
    table.insert(1, "name", table["storm"].map(storms["name"]))
    return table


def _against_aids(cases: pd.DataFrame, aids: pd.DataFrame) -> pd.DataFrame:
    """A 12 h aid counts as the 6 h aid whose place it took, as it does for NHC."""
    point, rows = ["storm", "time", "lead"], []
    paired = cases[[*point, "observed", "error", "bias"]].merge(aids, on=point)
    for aid, own in paired.groupby(paired["model"].astype(str).replace(STANDS_IN_FOR)):
        resampler, misses = Resampler(own["storm"]), own["observed"] - own["wind"]
        skill = resampler.estimate(misses.abs().to_numpy(), own["error"].to_numpy())
        means = (own["error"].mean(), own["bias"].mean(), skill["value"], misses.mean())
        rows.append((aid, *resampler.sizes.values(), *means, *(skill[name] for name in _CHANGE)))
    columns = ["aid", "cases", "storms", "error", "bias", "aid_error", "aid_bias", *_CHANGE]
    table = pd.DataFrame(rows, columns=columns)
    return table.sort_values(["cases", "change"], ascending=[False, True], ignore_index=True)


def _misses(cases: pd.DataFrame, maps: MapSet) -> pd.DataFrame:
    """A chance is that of a miss at least as large, on the same side."""
    ranked = cases[cases["error"] > 0].sort_values(["error", "time"], ascending=[False, True])
    worst = ranked.head(MISSES)

    def chance(prefix: str) -> np.ndarray:
        above, below = 1 - worst[f"{prefix}pit_lower"], worst[f"{prefix}pit_upper"]
        return np.where(worst["bias"] > 0, above, below)

    return worst[["storm", "name", "time", "official", "observed"]].assign(
        chance=chance(""),
        base_chance=chance("base_"),
        mode=[mode.title if mode else "" for mode in case_modes(maps, worst)],
    )


def _stamped(table: pd.DataFrame) -> pd.DataFrame:
    times = pd.to_datetime(table["time"]).dt.strftime(ISO_TIME)
    return table.assign(time=times).reset_index(drop=True)
