"""Tables as plain arrays. An archive is hundreds of small files, and frames are slow to make."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

Columns = dict[str, NDArray]

_EPOCH = datetime(1970, 1, 1)


def dtype_of(column: str) -> str:
    """Give a column's type, which its name decides."""
    if column in ("time", "issued_at"):
        return "datetime64[ns]"
    if column in ("storm", "name", "stage", "model") or column.startswith(("fate_", "mark_")):
        return "object"
    return "int64" if column in ("line", "lead") else "float64"


def from_rows(rows: Sequence[Mapping[str, object]]) -> Columns:
    """Turn rows into columns. What a row lacks is NaN or None."""
    names = dict.fromkeys(chain.from_iterable(rows))
    return {name: _column(name, rows) for name in names}


def _column(name: str, rows: Sequence[Mapping[str, object]]) -> NDArray:
    dtype = dtype_of(name)
    absent = np.nan if dtype == "float64" else None
    values: list[Any] = [row.get(name, absent) for row in rows]
    if dtype.startswith("datetime"):
        # numpy is slow to convert datetimes itself.
        seconds = {time: (time - _EPOCH).total_seconds() for time in set(values)}
        return (
            np.array(list(map(seconds.get, values)), np.int64).astype("datetime64[s]").astype(dtype)
        )
    if dtype == "object":  # equal words share one copy
        values = list(map({}.setdefault, values, values, strict=True))
    return np.array(values, dtype)


def _blank(name: str, size: int) -> NDArray:
    dtype = dtype_of(name)
    return np.full(size, np.nan if dtype == "float64" else None, dtype)


def stack(tables: Sequence[Columns]) -> Columns:
    """Put tables one below the other. What a table lacks is NaN or None."""
    if len(tables) == 1:
        return tables[0]
    sizes = [len(table["line"]) for table in tables]
    return {
        name: np.concatenate(
            [
                table[name] if name in table else _blank(name, size)
                for table, size in zip(tables, sizes, strict=True)
            ]
        )
        for name in dict.fromkeys(chain.from_iterable(tables))
    }
