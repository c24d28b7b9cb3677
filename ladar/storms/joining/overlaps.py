"""Makes one table of each kind from files that may overlap, come twice or disagree."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ladar.errors import FileError
from ladar.storms.readers.columns import dtype_of, stack
from ladar.storms.readers.contents import Contents, Kind

KEY = ["storm", "time"]
_DROPPED = " as dropped"
_FURTHER_KEYS = {Kind.AIDS: ["model"], Kind.OUTLOOK: ["lead"]}


def merge(files: Sequence[Contents], *kinds: Kind) -> tuple[pd.DataFrame, list[str]]:
    """Merge the files' tables of these kinds into a row for each storm and time, with notes.

    Where two disagree, a preferred file wins, then the fuller, then the newer, and the other only
    fills its gaps. A forecast that was issued again, as a special advisory is, replaces the first
    one whole, and one that disagrees fills no gaps. Aids have a row for each model, and outlooks
    for each lead.
    """
    found = [(file, kind) for file in files for kind in kinds if kind in file.arrays]
    key = [*KEY, *_FURTHER_KEYS.get(kinds[0], [])]
    if not found:
        return with_columns(pd.DataFrame(), *key), []
    tables = [file.arrays[kind] for file, kind in found]
    rows = pd.DataFrame(stack(tables))
    source = np.repeat(np.arange(len(found)), [len(table["line"]) for table in tables])
    if "issued_at" in rows:
        rows = rows[rows["issued_at"] == rows.groupby(key)["issued_at"].transform("max")]
    repeated = rows.duplicated(key, keep=False)
    twins, notes = rows[repeated], []
    if len(twins):
        sources = source[twins.index]
        order = sorted(set(sources.tolist()), key=lambda at: _rank(*found[at]))
        rank = pd.Index(order).get_indexer(sources)
        twins = twins.assign(file=[_title(found[at][0]) for at in sources])
        # Within a file, a later row is taken for a correction of an earlier one.
        twins = twins.iloc[np.lexsort((twins.index, rank))[::-1]]
        differs = _differs(twins, key)
        notes = _disagreements(twins, differs, key)
        if "issued_at" in rows:
            twins = twins[~differs]
            twins = twins.assign(special=twins.groupby(key)["special"].transform("max"))
        twins = twins.drop(columns="file").groupby(key, as_index=False).first()
    merged = pd.concat([rows[~repeated], twins]).drop(columns="line")
    return merged.sort_values(key, ignore_index=True), notes


def with_columns(table: pd.DataFrame, *columns: str) -> pd.DataFrame:
    """Select columns, each in its usual type, and empty if the table lacks it."""
    return pd.DataFrame(
        {
            column: table[column].astype(_type_of(column))
            if column in table
            else pd.Series(index=table.index, dtype=_type_of(column))
            for column in columns
        }
    )


def first_known(tables: Sequence[pd.DataFrame], *columns: str) -> pd.DataFrame:
    """Give, for each storm and time, each column's value in the first table that has one."""
    rows = pd.concat([with_columns(table, *KEY, *columns) for table in tables])
    return rows.groupby(KEY, as_index=False).first()


def by_lead(table: pd.DataFrame, leads: Sequence[int], *stems: str) -> pd.DataFrame:
    """Turn the columns <stem>_<lead> into a row for each lead, with the table's index."""
    rows = np.arange(len(table)).repeat(len(leads))
    long = table[KEY].iloc[rows].assign(lead=np.tile(leads, len(table)))
    for stem in stems:
        values = with_columns(table, *(f"{stem}_{lead}" for lead in leads)).to_numpy().ravel()
        long[stem] = pd.Series(values, index=long.index, dtype=_type_of(f"{stem}_"))
    return long


def _type_of(column: str) -> str:
    return dtype_of(column).replace("object", "str")


def _title(file: Contents) -> str:
    """A dropped file may have the name of the server's that it disagrees with."""
    return file.name + _DROPPED if file.preferred else file.name


def _rank(file: Contents, kind: Kind) -> tuple[object, ...]:
    table = file.arrays[kind]
    values = np.array([pd.notna(column).sum() for column in table.values()])
    fullness = (values > 0).sum(), values.sum()
    return file.preferred, fullness, table["time"].max(), file.modified, file.name


def _differs(rows: pd.DataFrame, key: list[str]) -> pd.Series:
    # Positions and stages differ between an advisory and a deck without either being wrong.
    compared = rows.select_dtypes("float").columns
    if "issued_at" in rows or "model" in rows:
        compared = compared[compared.str.startswith(("official_", "aid_"))]
    kept = rows.groupby(key)[list(compared)].transform("first")
    return ((rows[compared] - kept).abs() > 1e-6).any(axis=1)


def _disagreements(rows: pd.DataFrame, differs: pd.Series, key: list[str]) -> list[str]:
    losers = rows.assign(winner=rows.groupby(key)["file"].transform("first"))[differs]
    notes = []
    for (name, winner), lost in losers.groupby(["file", "winner"]):
        reason = "" if str(winner).endswith(_DROPPED) else " because it is fuller or newer"
        other = (
            "a later line for the same time, which was used"
            if name == winner
            else f"{winner}, which was used{reason}"
        )
        count = "1 row disagrees" if len(lost) == 1 else f"{len(lost):,} rows disagree"
        notes.append(str(FileError(str(name), int(lost["line"].min()), f"{count} with {other}")))
    return notes
