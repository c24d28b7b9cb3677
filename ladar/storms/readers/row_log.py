"""Collects the rows that a reader accepts, and accounts for every one that it does not."""

import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime

import numpy as np

from ladar.errors import FileError
from ladar.storms.readers.columns import Columns, from_rows, stack
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.readers.limits import MAX_ROWS, MAX_SKIPPED_ROWS
from ladar.storms.readers.plausibility import screen

_FAULTS_NAMED = 3
_APPENDED = {Kind.OUTLOOK, Kind.LANDFALLS}  # these mean nothing without their main table
_BATCH = 2000  # rows; as columns they take far less memory than as dictionaries


class BadRowError(Exception):
    """A row cannot be used; the message says why, in words that can follow a line number."""


class RowLog:
    """Keeps one file's good rows, and counts and words its bad ones."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._rows: dict[Kind, list[dict[str, object]]] = defaultdict(list)
        self._batches: dict[Kind, list[Columns]] = defaultdict(list)
        self._skipped: list[tuple[int, str]] = []
        self._notes: list[FileError] = []
        self._untold = self._passed_over = 0
        self._cut_off = False

    def add(
        self, kind: Kind, line: int, storm: str, time: datetime, values: Mapping[str, object]
    ) -> None:
        """Accept a row. Raises `BadRowError` if its time does not suit its storm."""
        season = int(storm[4:])
        if not (season - 1, 12) <= (time.year, time.month) <= (season + 1, 1):
            raise BadRowError(f"{time:%Y-%m-%d} is not in the season of {storm}")
        if not 1800 <= season <= 2200:
            raise BadRowError(f"{season} is not a plausible season")
        if not is_synoptic(time) and kind is not Kind.LANDFALLS:
            raise BadRowError(f"{time:%H:%M} is not a synoptic time")
        rows, batches = self._rows[kind], self._batches[kind]
        if len(rows) == _BATCH:
            batches.append(from_rows(rows))
            rows.clear()
        if len(batches) * _BATCH + len(rows) == MAX_ROWS:
            raise FileError(self.name, line, f"it has more than the limit of {MAX_ROWS:,} rows")
        # A storm's rows share one copy of its id, which every join then hashes only once.
        rows.append({"line": line, "storm": sys.intern(storm), "time": time, **values})

    @contextmanager
    def row(self, line: int) -> Iterator[None]:
        """Skip and count the row at `line` if the block raises `BadRowError`."""
        try:
            yield
        except BadRowError as fault:
            self.skip(line, str(fault))

    def skip(self, line: int, cause: str) -> None:
        """Count a row as skipped."""
        self._skipped.append((line, cause))
        if len(self._skipped) > MAX_SKIPPED_ROWS:
            raise self._refusal(f"over {MAX_SKIPPED_ROWS:,} rows are bad")

    def pass_over(self, line: int) -> None:
        """Count a line that is no data, such as a title. A flood of them refuses the file."""
        self._passed_over += 1
        if self._passed_over > MAX_SKIPPED_ROWS:
            raise FileError(self.name, line, f"over {MAX_SKIPPED_ROWS:,} lines are not data")

    def note(self, line: int | None, cause: str) -> None:
        """Tell the user something about the file. Past a few such notes, they are only counted."""
        if len(self._notes) < _FAULTS_NAMED:
            self._tell(line, cause)
        else:
            self._untold += 1

    def cut_off(self, line: int, where: str) -> None:
        """Record that the file ends too soon, such as `where` = "inside a record"."""
        tell = self.note if self._cut_off else self._tell
        tell(line, f"the file is cut off {where}; only what comes before was read")
        self._cut_off = True

    def close(self, nothing: str = "it has no rows of data") -> Contents:
        """Screen the rows and hand them over, or raise `FileError` if too few are good."""
        tables = {}
        misplaced: list[int] = []
        for kind, rows in self._rows.items():
            table = stack([*self._batches[kind], from_rows(rows)])
            if misplaced:  # a bulletin's forecast hours and aids go with it
                kept = ~np.isin(table["line"], misplaced)
                table = {name: values[kept] for name, values in table.items()}
            table, faults = screen(self.name, kind, table)
            misplaced += [line for line, _ in faults.rows]
            self._skipped += faults.rows
            self._report(faults.values, "implausible value", "left out")
            if len(table["line"]):
                tables[kind] = table
        if tables.keys() <= _APPENDED and self._skipped:
            tables = {}
        if len(self._skipped) > sum(len(table["line"]) for table in tables.values()):
            raise self._refusal("most of the file is bad" if tables else "nothing could be read")
        self._report(self._skipped, "row", "skipped")
        if self._untold:
            self._tell(None, f"{self._untold:,} more faults are not listed")
        if not tables:
            first, *others = self._notes or [FileError(self.name, None, nothing)]
            also = (f"line {e.line}: {e.cause}" if e.line else e.cause for e in others)
            refusal = "; ".join([str(first), *also])
            return Contents(self.name, refusal=refusal, cut_off=self._cut_off)
        return Contents(self.name, tables, tuple(map(str, self._notes)), self._cut_off)

    def _tell(self, line: int | None, cause: str) -> None:
        self._notes.append(FileError(self.name, line, cause))

    def _report(self, faults: list[tuple[int, str]], noun: str, fate: str) -> None:
        if faults:
            (line, cause), *others = sorted(faults)[:_FAULTS_NAMED]
            count = f"{len(faults):,} {noun}{'s' if others else ''} {fate}"
            also = "".join(f"; line {number}: {why}" for number, why in others)
            self._tell(line, f"{cause}{also} ({count})")

    def _refusal(self, verdict: str) -> FileError:
        line, cause = min(self._skipped)
        return FileError(self.name, line, f"{cause}, and {verdict}")


def is_synoptic(time: datetime) -> bool:
    """Tell whether a time is 00, 06, 12 or 18 UTC."""
    return time.hour % 6 == 0 and time.minute == 0
