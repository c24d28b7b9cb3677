"""Builds the record from what the readers found. Tables join on ATCF id and time, never on name."""

import hashlib
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.storms.identity import basin_of, season_of
from ladar.storms.joining.forecasts import join_forecasts
from ladar.storms.joining.inventory import listing, set_simulated_apart, take_stock
from ladar.storms.joining.overlaps import KEY, first_known, merge, with_columns
from ladar.storms.predictors import ENVIRONMENT
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.record import Record

_FIX = ("lat", "lon", "wind", "pressure", "stage")
_BORROWED = "The SHIPS bulletin is missing, so the one from 6 h before stands in."

_Tables = dict[Kind, pd.DataFrame]


def assemble(files: Sequence[Contents], place: str) -> Record:
    """Join files into a record. `place` says where they are, as the subject of a sentence."""
    files, simulated, notes = set_simulated_apart(files)
    notes += take_stock(files, place)
    tables: _Tables = {}
    for kind in Kind:
        # An a-deck's OFCL rows are the advisories in another form.
        kinds = {Kind.ADVISORY: (Kind.ADVISORY, Kind.OFCL), Kind.OFCL: ()}.get(kind, (kind,))
        tables[kind], disagreements = merge(files, *kinds)
        notes += disagreements

    track = _track(tables)
    forecasts, issued, forecast_notes = join_forecasts(
        tables[Kind.ERRORS], tables[Kind.ADVISORY], track
    )
    notes += _unplaced(tables, track)
    issued = first_known([issued, *_estimates(tables)], "wind").dropna()
    environment = _environment(tables, track)
    track = track[
        track["storm"].isin({*forecasts["storm"].unique(), *environment["storm"].unique()})
    ]
    if track.empty:
        raise LadarError(f"{place} has no storm with both a position and a wind.")
    storms = _storms(tables, track, simulated=simulated)
    notes += forecast_notes + _unmatched(tables, storms, forecasts, environment)

    frames = [
        frame.merge(track[KEY], on=KEY)
        for frame in (track, environment, issued, forecasts, _guidance(tables[Kind.BULLETIN]))
    ]
    digest = hashlib.sha256()
    for frame in (storms, *frames):
        digest.update(pd.util.hash_pandas_object(frame).to_numpy().tobytes())
    track, environment, issued, forecasts, guidance = frames
    unique_notes = tuple(dict.fromkeys(notes))
    fingerprint = digest.hexdigest()[:16]
    return Record(
        storms, track, environment, issued, forecasts, guidance, unique_notes, fingerprint
    )


def _estimates(tables: _Tables) -> list[pd.DataFrame]:
    """List the real-time estimates of a storm's state, the most trusted first."""
    return [tables[Kind.BULLETIN], tables[Kind.CARQ], tables[Kind.ADVISORY]]


def _track(tables: _Tables) -> pd.DataFrame:
    """Take the final best track, else the working one, else the real-time estimates."""

    def fixes(*sources: pd.DataFrame) -> pd.DataFrame:
        return first_known(sources, *_FIX).dropna(subset=["lat", "lon", "wind"])

    # The error file and lsdiag repeat the best track, which mends a row that HURDAT2 has lost.
    final = fixes(tables[Kind.HURDAT], tables[Kind.ERRORS], tables[Kind.LSDIAG])
    working = fixes(tables[Kind.BEST])
    working = working[~working["storm"].isin(final["storm"].unique())]
    layers = [
        final.assign(provisional=False, is_outcome=True),
        working.assign(provisional=True, is_outcome=True),
        fixes(*_estimates(tables)).assign(provisional=True, is_outcome=False),
    ]
    track = pd.concat(layers).drop_duplicates(KEY).sort_values(KEY, ignore_index=True)
    return track.fillna({"stage": ""})


def _environment(tables: _Tables, track: pd.DataFrame) -> pd.DataFrame:
    positions = {"lat": "LAT", "lon": "LON"}
    archived = tables[Kind.LSDIAG].rename(columns={"wind": "VMAX", "pressure": "MSLP", **positions})
    bulletins = with_columns(tables[Kind.BULLETIN].rename(columns=positions), *KEY, *ENVIRONMENT)

    later = bulletins.assign(time=bulletins["time"] + pd.Timedelta(hours=6))
    borrowed = later.merge(tables[Kind.ADVISORY][KEY], on=KEY)
    # The storm's position is known afresh even when its surroundings are not.
    fresh = first_known(_estimates(tables), *positions).rename(columns=positions)
    borrowed = first_known([borrowed[KEY].merge(fresh, on=KEY), borrowed], *ENVIRONMENT)

    layers = [
        with_columns(archived, *KEY, *ENVIRONMENT).assign(note=""),
        bulletins.assign(note=""),
        borrowed.assign(note=_BORROWED),
    ]
    environment = pd.concat(layers).drop_duplicates(KEY).sort_values(KEY, ignore_index=True)
    past_date_line = ~environment["storm"].str.startswith("AL") & (environment["LON"] > 0)
    environment.loc[past_date_line, "LON"] -= 360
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
    return pd.DataFrame(
        {"name": names, "basin": basin_of(ids), "season": season_of(ids), "source": source}
    )


def _unplaced(tables: _Tables, track: pd.DataFrame) -> list[str]:
    """Name the SHIPS records and advisories that have no place on a track."""
    kinds = (Kind.LSDIAG, Kind.BULLETIN, Kind.ADVISORY)
    times = pd.concat([tables[kind][KEY] for kind in kinds]).drop_duplicates()
    times = times.merge(track[KEY], how="left", indicator=True).query("_merge == 'left_only'")
    names = [f"{storm} at {time:%Y-%m-%d %H} UTC" for storm, time in times[KEY].to_numpy()]
    return [f"Left out for want of a position or a wind: {listing(names)}."] if names else []


def _unmatched(
    tables: _Tables, storms: pd.DataFrame, forecasts: pd.DataFrame, environment: pd.DataFrame
) -> list[str]:
    """Name the storms for which one kind of file is missing, where that is not to be expected."""
    operational = [table["storm"] for table in (tables[Kind.BEST], *_estimates(tables))]
    current = set(pd.concat(operational).unique())
    with_ships = set(environment["storm"].unique())
    lacking = {
        "a SHIPS bulletin, and so no case": current - with_ships,
        "an official forecast, and so no case": (current & with_ships)
        - {*forecasts["storm"].unique()},
        "a HURDAT2 track, and so no full name or stage": (
            set(storms.index[storms["source"] == "archive"])
            - {*tables[Kind.HURDAT]["storm"].unique()}
        ),
    }
    return [
        f"Storms without {what}: {listing(sorted(ids))}." for what, ids in lacking.items() if ids
    ]
