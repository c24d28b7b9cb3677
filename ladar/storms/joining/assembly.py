"""Builds the record from what the readers found. Tables join on ATCF id and time, never on name."""

import hashlib
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.storms.identity import basin_of, is_exercise, season_of
from ladar.storms.joining.aids import join_aids
from ladar.storms.joining.forecasts import join_forecasts, list_advisories
from ladar.storms.joining.inventory import listing, set_simulated_apart, take_stock
from ladar.storms.joining.overlaps import KEY, first_known, merge, with_columns
from ladar.storms.joining.renumbering import sort_out_ids
from ladar.storms.predictors import ENVIRONMENT, PREDICTORS, unbroken_longitude
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.record import Record

_FIX = ("lat", "lon", "wind", "pressure", "stage")
_IN_BULLETIN = [code for code in ENVIRONMENT if PREDICTORS[code].in_bulletin]
_BORROWED = "The SHIPS bulletin is missing, so the one from 6 h before stands in."
_HASHED_AT_ONCE = 200_000  # rows

_Tables = dict[Kind, pd.DataFrame]


def assemble(files: Sequence[Contents], place: str) -> Record:
    """Join files into a record. `place` says where they are, as the subject of a sentence."""
    files, simulated, notes = set_simulated_apart(files)
    notes += take_stock(files, place)
    files, renumbered = sort_out_ids(files)
    notes += renumbered
    tables: _Tables = {}
    for kind in (kind for kind in Kind if kind is not Kind.OFCL):
        # An a-deck's OFCL rows are the advisories in another form.
        kinds = (kind, Kind.OFCL) if kind is Kind.ADVISORY else (kind,)
        tables[kind], disagreements = merge(files, *kinds)
        notes += disagreements

    track = _track(tables)
    advisories = list_advisories(tables[Kind.ADVISORY])
    forecasts, issued, forecast_notes = join_forecasts(tables[Kind.ERRORS], advisories, track)
    notes += _unplaced(tables, track)
    environment = _environment(tables, track)
    surveyed = environment[
        environment["storm"].isin(track["storm"][~track["provisional"]].unique())
    ]
    wanted = pd.concat([table["storm"] for table in (forecasts, surveyed, tables[Kind.BULLETIN])])
    track = track[track["storm"].isin(wanted.unique())].reset_index(drop=True)
    if track.empty:
        raise LadarError(f"{place} has no storm with both a position and a wind.")
    storms = _storms(tables, track, simulated=simulated)
    aids, aid_notes = join_aids(tables[Kind.AIDS], forecasts, track)
    notes += forecast_notes + aid_notes + _unmatched(tables, storms, forecasts)

    timed = {
        "environment": environment,
        "outlook": _as_predictors(tables[Kind.OUTLOOK], "lead", *_IN_BULLETIN),
        "issued": first_known([issued, *_estimates(tables)], "wind", "lat", "lon"),
        "advisories": advisories,
        "forecasts": forecasts,
        "guidance": _guidance(tables[Kind.BULLETIN]),
    }
    frames = {
        "storms": storms,
        "track": track,
        "landfalls": _landfalls(tables[Kind.LANDFALLS], storms),
        **{name: frame.merge(track[KEY], on=KEY) for name, frame in timed.items()},
        "aids": aids,
    }
    digest = hashlib.sha256()
    for frame in frames.values():
        for start in range(0, len(frame), _HASHED_AT_ONCE):
            rows = frame.iloc[start : start + _HASHED_AT_ONCE]
            digest.update(pd.util.hash_pandas_object(rows).to_numpy().tobytes())
    return Record(
        **frames, notes=tuple(dict.fromkeys(notes)), fingerprint=digest.hexdigest()[:16], whole=None
    )


def _estimates(tables: _Tables) -> list[pd.DataFrame]:
    """List the real-time estimates of a storm's state, the most trusted first."""
    return [tables[Kind.BULLETIN], tables[Kind.CARQ], tables[Kind.ADVISORY]]


def _track(tables: _Tables) -> pd.DataFrame:
    """Take the final best track, else the working one, else the real-time estimates."""

    def fixes(*sources: pd.DataFrame) -> pd.DataFrame:
        return first_known(sources, *_FIX).dropna(subset=["lat", "lon", "wind"])

    archived = {*tables[Kind.HURDAT]["storm"].unique(), *tables[Kind.ERRORS]["storm"].unique()}
    real = [storm for storm in archived if not is_exercise(storm)]
    # The error file and lsdiag repeat the best track, which mends a row that HURDAT2 has lost.
    best = fixes(tables[Kind.HURDAT], tables[Kind.ERRORS], tables[Kind.LSDIAG])
    # lsdiag is also written in real time, so by itself it does not make a track final.
    is_final = best["storm"].isin(real)
    working = fixes(tables[Kind.BEST], best[~is_final])
    estimates = fixes(*_estimates(tables))
    # Analyses from before or after a finished storm's life are no part of it.
    current = pd.concat([tables[kind][KEY] for kind in (Kind.BULLETIN, Kind.ADVISORY)])
    layers = [
        best[is_final].assign(provisional=False, is_outcome=True),
        working[~working["storm"].isin(real)].assign(provisional=True, is_outcome=True),
        estimates[~estimates["storm"].isin(real)].assign(provisional=True, is_outcome=False),
        estimates.merge(current).assign(provisional=True, is_outcome=False),
    ]
    track = pd.concat(layers).drop_duplicates(KEY).sort_values(KEY, ignore_index=True)
    return track.fillna({"stage": ""})


def _landfalls(table: pd.DataFrame, storms: pd.DataFrame) -> pd.DataFrame:
    rows = with_columns(table, *KEY, "lat", "lon", "wind", "is_landfall")
    rows = rows[rows["storm"].isin(storms.index)].assign(is_landfall=rows["is_landfall"] == 1)
    return rows.dropna().reset_index(drop=True)


def _as_predictors(table: pd.DataFrame, *columns: str) -> pd.DataFrame:
    rows = with_columns(table.rename(columns={"lat": "LAT", "lon": "LON"}), *KEY, *columns)
    return rows.assign(LON=unbroken_longitude(rows["LON"].to_numpy()))


def _environment(tables: _Tables, track: pd.DataFrame) -> pd.DataFrame:
    archived = tables[Kind.LSDIAG].rename(columns={"wind": "VMAX", "pressure": "MSLP"})
    bulletins = _as_predictors(tables[Kind.BULLETIN], *ENVIRONMENT)
    own = first_known([_as_predictors(archived, *ENVIRONMENT), bulletins], *ENVIRONMENT)

    later = bulletins.assign(time=bulletins["time"] + pd.Timedelta(hours=6))
    borrowed = later.merge(tables[Kind.ADVISORY][KEY], on=KEY)
    # The storm's position is known afresh even when its surroundings are not.
    fresh = _as_predictors(first_known(_estimates(tables), "lat", "lon"), "LAT", "LON")
    borrowed = first_known([borrowed[KEY].merge(fresh, on=KEY), borrowed], *ENVIRONMENT)

    layers = [own.assign(note=""), borrowed.assign(note=_BORROWED)]
    environment = pd.concat(layers).drop_duplicates(KEY).sort_values(KEY, ignore_index=True)
    return environment.merge(track[KEY], on=KEY)


def _guidance(bulletins: pd.DataFrame) -> pd.DataFrame:
    chances = [column for column in bulletins.columns if column.startswith("chance_")]
    rows = [
        (storm, time, *column.split("_")[1:], percent / 100)
        for column in chances
        for storm, time, percent in bulletins[[*KEY, column]].dropna().itertuples(index=False)
    ]
    types = {"model": "str", "gain": "int64", "hours": "int64", "probability": "float64"}
    types = {"storm": "str", "time": "datetime64[ns]", **types}
    guidance = pd.DataFrame(rows, columns=list(types)).astype(types)
    return guidance.sort_values([*KEY, "model", "hours", "gain"])


def _storms(tables: _Tables, track: pd.DataFrame, *, simulated: bool) -> pd.DataFrame:
    is_live = track.groupby("storm")["provisional"].all()
    ids = is_live.index.to_series()
    # A storm is renamed as it grows, so its latest name counts. lsdiag has only four letters.
    current = pd.concat(
        with_columns(table, *KEY, "name") for table in (tables[Kind.BEST], *_estimates(tables))
    ).sort_values("time", kind="stable")
    named = pd.concat(
        with_columns(table, "storm", "name")
        for table in (tables[Kind.LSDIAG], current, tables[Kind.HURDAT])
    ).dropna()
    named = named.drop_duplicates(keep="last")
    named["name"] = named["name"].str.replace(r"[\x00-\x1f\x7f-\x9f]", "", regex=True).str[:40]
    named = named[~named["name"].str.fullmatch(r"|INVEST|GENESIS\d*")]
    names = named.groupby("storm")["name"].last().reindex(ids).fillna("UNNAMED").str.title()
    source = "simulated" if simulated else np.where(is_live, "live", "archive")
    storms = pd.DataFrame(
        {"name": names, "basin": ids.map(basin_of), "season": ids.map(season_of), "source": source}
    )
    storms.loc[ids.isin(_ended(tables)) & (storms["source"] == "live"), "source"] = "past"
    exercises = ids.map(is_exercise) & (not simulated)
    storms.loc[exercises, "name"] += " (exercise)"
    storms.loc[exercises, "source"] = "exercise"
    return storms


def _ended(tables: _Tables) -> list[str]:
    """List the storms that are noted as over. One that has had a forecast since has come back."""
    noted, last = (tables[k].groupby("storm")["time"].max() for k in (Kind.ENDED, Kind.ADVISORY))
    return [storm for storm, time in noted.items() if time >= last.get(storm, time)]


def _unplaced(tables: _Tables, track: pd.DataFrame) -> list[str]:
    """Name the SHIPS records and advisories that have no place on a track."""
    kinds = (Kind.LSDIAG, Kind.BULLETIN, Kind.ADVISORY)
    times = pd.concat([tables[kind][KEY] for kind in kinds]).drop_duplicates()
    times = times.merge(track[KEY], how="left", indicator=True).query("_merge == 'left_only'")
    names = [f"{storm} at {time:%Y-%m-%d %H} UTC" for storm, time in times[KEY].to_numpy()]
    return [f"Left out for want of a position or a wind: {listing(names)}."] if names else []


def _unmatched(tables: _Tables, storms: pd.DataFrame, forecasts: pd.DataFrame) -> list[str]:
    """Name the storms for which one kind of file is missing, where that is not to be expected."""

    def ids(*kinds: Kind) -> set[str]:
        return {storm for kind in kinds for storm in tables[kind]["storm"].unique()}

    def of_source(source: str) -> set[str]:
        return set(storms.index[storms["source"] == source])

    current = ids(Kind.BEST, Kind.BULLETIN, Kind.CARQ, Kind.ADVISORY, Kind.AIDS)
    lists = {
        "Exercises, not real storms, and in no sample": of_source("exercise"),
        "Storms without an official forecast, and so no case": (
            current - {*forecasts["storm"].unique()}
        ),
        "Storms without a HURDAT2 track, and so no full name or stage": (
            of_source("archive") - ids(Kind.HURDAT)
        ),
    }
    return [f"{what}: {listing(sorted(found))}." for what, found in lists.items() if found]
