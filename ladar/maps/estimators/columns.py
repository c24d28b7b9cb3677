"""The columns of X: matched by name, and with categories turned into numbers."""

import json
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np
lazy import pandas as pd
lazy from pandas.api.types import infer_dtype

from ladar.errors import LadarError
from ladar.maps.arrays import Floats
from ladar.maps.estimators.features import as_sequences, column_names
from ladar.maps.masks import masked_as_nan

Level = str | int | float | bool

# A category is learnt if it has so many cases, and is among so many of the commonest.
FEWEST_CASES = 5
MOST_LEVELS = 100

_NUMBERS = ("boolean", "decimal", "empty", "floating", "integer", "mixed-integer-float")


@dataclass(frozen=True)
class Columns:
    """What a fit saw of X's columns.

    A categorical column becomes a block of 0s and 1s: one for "any other", then one a level.

    Attributes:
        names: A data frame's, if all were strings.
        levels: The categories that are learnt, for each categorical column's position.
    """

    names: list[str] | None = None
    levels: dict[int, list[Level]] = field(default_factory=dict)

    @classmethod
    def of(cls, X: Any, *, categorical: bool) -> Self:
        """The columns of a fit. Only a pandas data frame has categorical ones."""
        levels = {}
        if categorical and hasattr(X, "iloc") and X.ndim == 2:
            for position, (name, column) in enumerate(masked_as_nan(X).items()):
                if column.dtype.kind in "mM":
                    raise LadarError(f"X has times in column {name!r}; turn them into numbers.")
                if column.dtype.kind == "O" and infer_dtype(column) not in _NUMBERS:
                    counts = column.value_counts().head(MOST_LEVELS)
                    levels[position] = [_plain(v) for v in counts.index[counts >= FEWEST_CASES]]
        return cls(column_names(X), levels)

    def read(self, X: Any, *, allow_missing: bool, width: int | None = None) -> Floats:
        """X as (n, steps, features). `width` is how many columns a fitted map expects."""
        X = masked_as_nan(X)
        present = column_names(X)
        if self.names and present and present != self.names:
            if missing := [name for name in self.names if name not in present]:
                listed = ", ".join(missing)
                raise LadarError(f"X lacks columns that the map was fitted on: {listed}.")
            X = X[self.names]
        if allow_missing and hasattr(X, "iloc"):
            X = X.fillna(np.nan)  # pandas' own NA is no number.
        if not self.levels:
            return as_sequences(X, allow_missing=allow_missing)
        if np.ndim(X) != 2 or np.shape(X)[1] != (width or np.shape(X)[1]):
            raise LadarError(f"X must have shape (n, {width}), as in the fit, not {np.shape(X)}.")
        frame = pd.DataFrame(X).copy()
        blocks = {i: _indicators(frame.iloc[:, i], known) for i, known in self.levels.items()}
        for position in blocks:
            frame.isetitem(position, 0.0)
        table = as_sequences(frame, allow_missing=allow_missing)[:, 0]
        return np.hstack([blocks.get(i, table[:, [i]]) for i in range(table.shape[1])])[:, None]

    def starts(self, features: int) -> np.ndarray:
        """Where each column begins among so many `features`."""
        count = features - sum(map(len, self.levels.values()))
        widths = [1 + len(self.levels.get(position, ())) for position in range(count)]
        return np.cumsum([0, *widths[:-1]])

    def get_state(self) -> dict[str, np.ndarray]:
        """As arrays of bytes."""
        parts = {"columns": self.names, "levels": list(self.levels.items())}
        texts = {name: json.dumps(part).encode() for name, part in parts.items() if part}
        return {name: np.frombuffer(text, np.uint8).copy() for name, text in texts.items()}

    @classmethod
    def from_state(cls, state: Any) -> Self:
        """The inverse of `get_state`."""
        names, levels = (
            json.loads(state[name].tobytes()) if name in state else None
            for name in ("columns", "levels")
        )
        return cls(names, dict(levels or ()))


def _plain(value: Any) -> Level:
    """A category as JSON can hold it."""
    value = value.item() if isinstance(value, np.generic) else value
    return value if isinstance(value, Level) else str(value)


def _indicators(column: Any, levels: list[Level]) -> Floats:
    codes, seen = column.factorize()
    places = {level: place for place, level in enumerate(levels, start=1)}
    rows = np.eye(len(levels) + 1)[[places.get(_plain(value), 0) for value in seen]]
    # A missing value has the code -1.
    return np.vstack([rows, np.full(len(levels) + 1, np.nan)])[codes]
