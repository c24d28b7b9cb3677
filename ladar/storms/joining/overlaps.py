"""Makes one table of each kind from files that may overlap, come twice or disagree."""

from collections.abc import Sequence

import pandas as pd

from ladar.errors import FileError
from ladar.storms.readers.contents import Contents, Kind

KEY = ["storm", "time"]


def merge(files: Sequence[Contents], *kinds: Kind) -> tuple[pd.DataFrame, list[str]]:
    """Merge the files' tables of these kinds into a row for each storm and time, with notes.

    Where two disagree, the fuller file wins and then the newer, and the other only fills its gaps.
    A forecast that was issued again, as a special advisory is, replaces the first one whole.
    """
    ranked = sorted(
        ((file, file.tables[kind]) for file in files for kind in kinds if kind in file.tables),
        key=lambda pair: _rank(*pair),
        reverse=True,
    )
    if not ranked:
        return with_columns(pd.DataFrame(), *KEY), []
    # Within a file, a later row is taken for a correction of an earlier one.
    rows = pd.concat(
        [table[::-1].assign(file=file.name) for file, table in ranked], ignore_index=True
    )
    if "issued_at" in rows:
        rows = rows[rows["issued_at"] == rows.groupby(KEY)["issued_at"].transform("max")]
    repeated = rows.duplicated(KEY, keep=False)
    notes = _disagreements(rows[repeated])
    merged = pd.concat([rows[~repeated], rows[repeated].groupby(KEY, as_index=False).first()])
    return merged.drop(columns=["line", "file"]).sort_values(KEY, ignore_index=True), notes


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


def _type_of(column: str) -> str:
    if column == "time":
        return "datetime64[ns]"
    return (
        "str" if column in ("storm", "name", "stage") or column.startswith("fate_") else "float64"
    )


def _rank(file: Contents, table: pd.DataFrame) -> tuple[object, ...]:
    values = table.count()
    return (values > 0).sum(), values.sum(), table["time"].max(), file.modified, file.name


def _disagreements(rows: pd.DataFrame) -> list[str]:
    if rows.empty:
        return []
    groups = rows.groupby(KEY)
    # Positions and stages differ between an advisory and a deck without either being wrong.
    compared = rows.select_dtypes("float").columns
    if "issued_at" in rows:
        compared = compared[compared.str.startswith("official_")]
    kept = groups[list(compared)].transform("first")
    differs = ((rows[compared] - kept).abs() > 1e-6).any(axis=1)
    losers = rows[differs].assign(winner=groups["file"].transform("first"))
    notes = []
    for (name, winner), lost in losers.groupby(["file", "winner"]):
        other = (
            "a later line for the same time, which was used"
            if name == winner
            else f"{winner}, which was used because it is fuller or newer"
        )
        count = "1 row disagrees" if len(lost) == 1 else f"{len(lost):,} rows disagree"
        notes.append(str(FileError(str(name), int(lost["line"].min()), f"{count} with {other}")))
    return notes
