"""Tables as plain arrays. An archive is hundreds of small files, and frames are slow to make."""

from collections.abc import Mapping, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

Columns = dict[str, NDArray]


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
    return {name: np.array([row.get(name) for row in rows], dtype_of(name)) for name in names}


def stack(tables: Sequence[Columns]) -> Columns:
    """Put tables one below the other. What a table lacks is NaN or None."""
    sizes = [len(table["line"]) for table in tables]
    return {
        name: np.concatenate(
            [
                table[name] if name in table else np.full(size, None, dtype_of(name))
                for table, size in zip(tables, sizes, strict=True)
            ]
        )
        for name in dict.fromkeys(chain.from_iterable(tables))
    }
