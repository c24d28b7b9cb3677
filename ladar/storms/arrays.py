"""A record laid out as arrays, with a row for each storm and time of its track.

Cycles and observations are both cut from these, so the work that they share is done once.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary, ref

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.maps.arrays import Floats
from ladar.storms.leads import LEADS
from ladar.storms.record import Record

Flags = NDArray[np.bool_]
Rows = NDArray[np.intp]

HOURS = (0, *LEADS)
"""The leads of the columns that `RecordArrays.by_lead` gives."""

_MINUTES = 60
_known: WeakKeyDictionary[Record, RecordArrays] = WeakKeyDictionary()


class RecordArrays:
    """Reads a record's frames at, or around, each time of its track. Get one with `of`."""

    def __init__(self, record: Record) -> None:
        self._record = ref(record)
        self._memory: dict[tuple[object, ...], Any] = {}

    @staticmethod
    def of(record: Record) -> RecordArrays:
        """Give a record's arrays, which last as long as the record does."""
        return _known.setdefault(record, RecordArrays(record))

    @property
    def record(self) -> Record:
        """The record, which its arrays must not keep alive."""
        if (record := self._record()) is None:
            raise ReferenceError("The record of these arrays is gone.")
        return record

    def __len__(self) -> int:
        return len(self._keys)

    def once[T](self, compute: Callable[..., T], *arguments: object) -> T:
        """Give `compute(self, *arguments)`, and remember it. Callers must not change it."""
        key = (compute, *arguments)
        if key not in self._memory:
            self._memory[key] = compute(self, *arguments)
        return self._memory[key]

    @cached_property
    def owner(self) -> Rows:
        """Each row's place in the record's storms."""
        return self._keys >> 32

    @cached_property
    def best_track_winds(self) -> Floats:
        """The winds of the final or working best track, without the real-time estimates."""
        is_outcome = self.column("track", "is_outcome", False)
        return np.where(is_outcome, self.column("track", "wind"), np.nan)

    def column(self, frame: str, name: str, missing: Any = np.nan) -> NDArray:
        """Give a column of a frame that has at most one row for each time."""
        return self.once(RecordArrays._spread, frame, name, missing, False)

    def by_lead(self, frame: str, name: str, missing: Any = np.nan) -> NDArray:
        """Give a column of a frame that has leads, as (rows, `HOURS`)."""
        return self.once(RecordArrays._spread, frame, name, missing, True)

    def shift(self, values: NDArray, hours: int, missing: Any = np.nan) -> NDArray:
        """Give for each row the value of the same storm `hours` later."""
        rows = self.once(RecordArrays._later, hours)
        return np.where((rows >= 0).reshape(-1, *[1] * (values.ndim - 1)), values[rows], missing)

    def rows(self, frame: str) -> Rows:
        """Find the row for each of a frame's own, or -1."""
        return self.once(RecordArrays._place, frame)

    def find(self, rows: pd.DataFrame) -> Rows:
        """The same for any rows with a storm and a time, which are not remembered."""
        return self._find(self._keys_of(rows))

    def highest_after(self, hours: int) -> Floats:
        """Give the highest best-track wind after each time and up to `hours` later, or NaN."""
        keys, winds = self._best_track
        first, end = (keys.searchsorted(self._keys + h * _MINUTES, "right") for h in (0, hours))
        highest = np.full(len(self), np.nan)
        for step in range((end - first).max(initial=0)):
            within = first + step < end
            highest[within] = np.fmax(highest[within], winds[first[within] + step])
        return highest

    @cached_property
    def _best_track(self) -> tuple[NDArray[np.int64], Floats]:
        is_outcome, between = self.column("track", "is_outcome", False), self.record.landfalls
        keys = np.append(self._keys[is_outcome], self._keys_of(between))
        winds = np.append(self.column("track", "wind")[is_outcome], between["wind"])
        order = keys.argsort()
        return keys[order], winds[order]

    @cached_property
    def _keys(self) -> NDArray[np.int64]:
        return self._keys_of(self.record.track)

    def _keys_of(self, frame: pd.DataFrame) -> NDArray[np.int64]:
        """Pack storm and time into one number that sorts as they do."""
        ids = np.asarray(frame["storm"].array, dtype=object)
        starts = np.flatnonzero(np.append(len(ids) > 0, ids[1:] != ids[:-1]))
        owners = self.record.storms.index.get_indexer(ids[starts]).astype(np.int64)
        minutes = frame["time"].to_numpy().astype("datetime64[m]").astype(np.int64)
        return (owners.repeat(np.diff(starts, append=len(ids))) << 32) + minutes + 2**31

    def _find(self, keys: NDArray[np.int64]) -> Rows:
        rows = self._keys.searchsorted(keys).clip(max=len(self) - 1)
        return np.where(self._keys[rows] == keys, rows, -1)

    def _later(self, hours: int) -> Rows:
        return self._find(self._keys + hours * _MINUTES)

    def _place(self, frame: str) -> Rows:
        return self.find(getattr(self.record, frame))

    def _spread(self, frame: str, name: str, missing: Any, by_lead: bool) -> NDArray:
        table = getattr(self.record, frame)
        shape = (len(self) + 1, len(HOURS)) if by_lead else (len(self) + 1,)
        spread = np.full(shape, missing, dtype=object if isinstance(missing, str) else None)
        rows = self.rows(frame)
        # A row of -1 lands in the spare one at the end.
        at = (rows, np.searchsorted(HOURS, table["lead"].to_numpy())) if by_lead else rows
        spread[at] = table[name].to_numpy()
        return spread[:-1]
