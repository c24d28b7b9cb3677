"""Reads CIRA's SHIPS developmental data, 5-day or 7-day, keeping hour 0 of each predictor.

The later hours were made knowing the storm's future, so nothing may use them. The archive runs to
hundreds of megabytes, and nine lines in ten are not needed, so the reader learns their labels from
the first records and has them sieved out unread.
"""

import math
import re
from dataclasses import dataclass, field
from functools import lru_cache

from ladar.storms.identity import ID_PATTERN
from ladar.storms.predictors import ENVIRONMENT, PREDICTORS
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.readers.fields import full_year, moment, number, wrap
from ladar.storms.readers.row_log import BadRowError, RowLog
from ladar.storms.readers.text import Sieve, Text, quote

SIGNATURE = re.compile(
    r"\b[A-Z]{2}\d{6}[ \t][ \t\d.]{0,200}HEAD\b"
    r"|^[ \t]*-12[ \t]+-6[ \t]+0[ \t]+6[ \t][ \t\d]+TIME[ \t]*$",
    re.M,
)

_WIDTH = 5
_MISSING = 9999
_MOST_LABELS = 1000  # the fullest edition has 183
_HEAD = re.compile(
    r"\s*(?P<name>.{0,12}?)\s*(\d\d)(\d\d)(\d\d) +(\d\d?) +(?P<wind>\S+) +(?P<lat>\S+)"
    r" +(?P<lon>\S+) +\S+ +(?P<storm>[A-Z]{2}\d{6})\b",
    re.ASCII,
)
_LABEL = re.compile(r"[A-Z][A-Z0-9]{1,3}(?=(?: +-?\d+)?$)")
_ALIGNED = re.compile(r"(?: {5}| {4}\d| {3}[-\d]\d| {2}[-\d]\d\d| [-\d]\d{3}|[-\d]\d{4})+ ")
_SCALES = {
    label: PREDICTORS[code].scale
    for code in ENVIRONMENT
    for label in (code, *PREDICTORS[code].stand_ins)
}
_WANTED = frozenset(_SCALES)
_STAND_INS = [(code, label) for code in ENVIRONMENT for label in PREDICTORS[code].stand_ins]


@dataclass(frozen=True)
class _Layout:
    """Where a record's TIME line puts the label and hour 0, and how many hours it has."""

    label: int
    hour_zero: int
    hours: int
    hours_from_zero: int


@dataclass
class _Entry:
    """A record, as far as it has been read."""

    line: int
    head: str
    layout: _Layout | None = None
    fields: dict[str, float] = field(default_factory=dict)
    fault: tuple[int, str] | None = None

    def spoil(self, line: int, cause: str) -> None:
        self.fault = self.fault or (line, cause)


def read(text: Text) -> Contents:
    """Read a file into a table with name, wind, pressure, lat, lon and the other predictors."""
    log = RowLog(text.name)
    entry: _Entry | None = None
    previous: _Entry | None = None
    stray = False  # inside a record whose HEAD line is lost
    sieve = Sieve()
    last, label = 0, ""
    for last, raw in text.raw_lines(sieve):
        if raw.isspace():
            continue
        line = _untabbed(raw, last, entry) if "\t" in raw else raw
        label, at = line[sieve.column : sieve.column + 4].rstrip(), sieve.column
        if label not in _WANTED:
            label, at = _label(line)
        if label == "HEAD":
            if entry:
                log.skip(entry.line, "the record has no LAST line")
            entry, stray = _Entry(last, line), False
        elif entry is None:
            if (label == "TIME" or label in _WANTED) and not stray and _has_fields(line):
                log.skip(last, "the record has no HEAD line")
                stray = True
            stray = stray and label != "LAST"
            log.pass_over(last)
        elif label in _WANTED:
            _keep(entry, last, line, label, at)
        elif label == "LAST":
            _finish(entry, previous, log)
            entry, previous = None, entry
        elif label == "TIME":
            _lay_out(entry, last, line)
            sieve.column = entry.layout.label if entry.layout else sieve.column
        elif label and at == sieve.column and len(sieve.labels) < _MOST_LABELS:
            sieve.labels.add(line[at : at + 4].ljust(4))
        elif not _has_fields(line):
            log.pass_over(last)
        elif not label:
            entry.spoil(last, f"the line {quote(line)} has no label")
    if entry or (text.ends_mid_line and label != "LAST"):
        log.cut_off(last, "inside a record")
    return log.close()


def _label(line: str) -> tuple[str, int]:
    """Find a line's label and where it starts."""
    line = line.rstrip()
    found = _LABEL.search(line[-12:].upper())
    return (found[0], max(len(line) - 12, 0) + found.start()) if found else ("", 0)


def _has_fields(line: str) -> bool:
    return re.match(r"\s*-?\d+\s+-?\d+\b", line) is not None


def _lay_out(entry: _Entry, line_number: int, line: str) -> None:
    if entry.layout:
        entry.spoil(line_number, "the record runs into the next one")
    entry.layout = _layout(line)
    if entry.layout is None:
        entry.spoil(line_number, "the TIME line does not give hours in fields of five characters")


@lru_cache(maxsize=16)
def _layout(line: str) -> _Layout | None:
    at = line.upper().rfind("TIME")
    hours = line[:at].split()
    width = _WIDTH * len(hours) + 1
    if "0" not in hours or not _ALIGNED.fullmatch(line[:at].lstrip().rjust(width)):
        return None
    label, zero = max(at, width), hours.index("0")
    return _Layout(label, label - width + _WIDTH * zero, len(hours), len(hours) - zero)


def _untabbed(line: str, line_number: int, entry: _Entry | None) -> str:
    """Put a line back in its columns, which tabs of an unknown width have taken it out of."""
    words = " ".join(line.replace("-", " -").split())
    label, at = _label(words)
    fields = words[:at].split()
    rebuilt = "".join(field.rjust(_WIDTH) for field in fields) + " "
    # An editor's tabs nearly always stop at every eighth column.
    expanded = line.expandtabs()
    if label == "TIME":
        return expanded if _layout(expanded) else rebuilt + label
    if label not in _WANTED or entry is None or entry.layout is None:
        return " ".join(line.split())
    layout = entry.layout
    # Only the hours before 0 are ever blank, so a full line's fields can be told by their order.
    if len(fields) in (layout.hours, layout.hours_from_zero):
        return rebuilt.rjust(layout.label) + label
    columns = expanded[: layout.label].lstrip().rjust(_WIDTH * layout.hours + 1)
    if not (_ALIGNED.fullmatch(columns) and expanded.upper().startswith(label, layout.label)):
        cause = f"tabs have replaced the spaces of the {label} line, so its hours cannot be told"
        entry.spoil(line_number, f"{cause}; use the file as it was published")
    return expanded


def _keep(entry: _Entry, line_number: int, line: str, label: str, at: int) -> None:
    if (layout := entry.layout) is None:
        entry.spoil(line_number, "the record has no TIME line")
        return
    if at != layout.label:
        # A line that was trimmed on the left can be put back, as its label marks its right end.
        trimmed = at < layout.label and not line[0].isspace()
        line = " " * (layout.label - at) + line
        if not (trimmed and _ALIGNED.fullmatch(line[: layout.label])):
            entry.spoil(line_number, f"the {label} line is out of its columns")
    written = line[layout.hour_zero : layout.hour_zero + _WIDTH]
    if (value := _value(label, written)) is None:
        entry.spoil(line_number, f"hour 0 of {label} is {quote(written)}, not a whole number")
    elif label not in entry.fields:
        entry.fields[label] = value
    elif str(entry.fields[label]) != str(value):
        entry.spoil(line_number, f"the record has two {label} lines that differ")


@lru_cache(maxsize=16384)
def _value(label: str, written: str) -> float | None:
    """Convert a field to natural units: NaN if it is marked missing, None if it is damaged."""
    if not re.fullmatch(r" *-?[0-9]+", written):
        return None
    return math.nan if int(written) == _MISSING else int(written) / _SCALES[label]


def _finish(entry: _Entry, previous: _Entry | None, log: RowLog) -> None:
    if entry.fault:
        log.skip(*entry.fault)
        return
    with log.row(entry.line):
        head = _HEAD.match(entry.head.upper())
        if head is None:
            raise BadRowError("the HEAD line lacks its date, wind, position or ATCF id")
        storm = head["storm"]
        if not re.fullmatch(ID_PATTERN, storm):
            raise BadRowError(f"{storm} is not an Atlantic or East Pacific storm")
        if not entry.fields:
            raise BadRowError("the record has no predictors")
        values = dict(entry.fields)
        for code, label in _STAND_INS:
            if label in values:
                other = values.pop(label)
                values[code] = other if math.isnan(values.get(code, math.nan)) else values[code]
        stated = {
            "VMAX": number(head["wind"], _MISSING),
            "LAT": number(head["lat"], _MISSING),
            "LON": wrap(-number(head["lon"], _MISSING)),
        }
        wind, lat, lon = (
            _agreed(label, stated[label], values.pop(label, None)) for label in stated
        )
        time = moment(full_year(head[2], storm), head[3], head[4], head[5])
        pressure = values.pop("MSLP", math.nan) or math.nan
        fix = {"name": head["name"], "wind": wind, "pressure": pressure, "lat": lat, "lon": lon}
        log.add(Kind.LSDIAG, entry.line, storm, time, fix | values)
        # Editions differ in their lines, but one storm's records do not.
        expected = previous.fields if previous and storm in previous.head.upper() else {}
        if lost := expected.keys() - entry.fields.keys():
            log.note(entry.line, f"the record has lost its {', '.join(sorted(lost))} line")


def _agreed(label: str, stated: float, value: float | None) -> float:
    """Give a value that both HEAD and its own line hold, which checks the scale and the columns."""
    if value is None or math.isnan(value):
        return stated
    value = wrap(value) if label == "LON" else value
    # The wind is not compared: people who revise a best track seldom mend both places.
    if label != "VMAX" and 1 < abs(value - stated) < 359:
        raise BadRowError(
            f"{label} is {value:g} at hour 0 but {stated:g} in HEAD: is the scale or sign wrong?"
        )
    return value
