"""Reads NHC's HURDAT2 best tracks: the synoptic times, and the landfalls and peaks between."""

import re
from dataclasses import dataclass

from ladar.storms.identity import ID_PATTERN
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.readers.fields import knots, moment, number, position, split_commas
from ladar.storms.readers.row_log import BadRowError, RowLog, is_synoptic
from ladar.storms.readers.text import Text, quote

_NEXT = r'[ "]*[,;\t][ "]*'
_ROW = rf"\d{{8}}{_NEXT}\d{{1,4}}{_NEXT}.{{0,20}}\d\.\d[NS]"
_HEADER = rf'{ID_PATTERN}{_NEXT}[A-Z][A-Z-]+{_NEXT}\d{{1,3}}(?:\.0)?[ ",;\t]*$'
SIGNATURE = re.compile(rf'^[ \t"]*(?:{_ROW}|{_HEADER})', re.M)

_MISSING = (-99, -999, 0)
_FIELDS_READ = 8


@dataclass
class _Storm:
    """A header, and how many of its rows have come."""

    line: int
    id: str
    name: str
    promised: int
    found: int = 0
    latest: str = ""


def read(text: Text) -> Contents:
    """Read a file into a table with name, stage, lat, lon, wind and pressure."""
    log = RowLog(text.name)
    storm: _Storm | None = None
    last, previous, cut_mid_row = 0, "", False
    for last, line in text.lines():
        fields = split_commas(line)
        is_row = re.match(r"\d{6}", fields[0]) is not None
        if cut_mid_row := text.ends_mid_line and _is_cut(line, previous, is_row=is_row):
            break
        if re.fullmatch(ID_PATTERN, fields[0]) and len(fields) >= 3:
            _check_count(storm, log)
            promised = int(fields[2]) if re.fullmatch(r"[0-9]{1,4}", fields[2]) else 0
            storm = _Storm(last, fields[0], fields[1], promised)
        elif is_row or (storm and len(fields) >= _FIELDS_READ and all(fields[3:_FIELDS_READ])):
            previous = line
            with log.row(last):
                _add(log, last, storm, fields)
        elif not (storm and any(fields)):
            log.pass_over(last)
        else:
            log.skip(last, f"{quote(line)} is neither a storm's header nor a row of its track")
            # If that was a damaged header, the rows that follow are another storm's.
            storm = storm if storm.found < storm.promised else None
    if cut_mid_row or (storm and storm.found < storm.promised):
        log.cut_off(last, f"inside or just after {storm.id}" if storm else "inside a row")
    else:
        _check_count(storm, log)
    return log.close()


def _is_cut(line: str, previous: str, *, is_row: bool) -> bool:
    """Tell whether a last line with no line end is the stump of a row or a header."""
    fields = split_commas(line)
    if not is_row:
        return re.fullmatch(r"\d+|[ACE][LP]?\d*", fields[0]) is not None
    # As published, all rows are equally long. A spreadsheet keeps only their number of fields.
    if ",  " in previous:
        return len(line.rstrip(", ")) < len(previous.rstrip(", "))
    return len(fields) < len(split_commas(previous))


def _add(log: RowLog, line: int, storm: _Storm | None, fields: list[str]) -> None:
    if storm is None:
        raise BadRowError("the row has no storm's header above it")
    storm.found += 1
    if len(fields) < _FIELDS_READ:
        raise BadRowError(f"the row has {len(fields)} fields, fewer than {_FIELDS_READ}")
    date, clock, mark, stage, lat, lon, wind, pressure = fields[:_FIELDS_READ]
    clock = clock.zfill(4)  # a spreadsheet writes 0600 as 600
    if len(date) != 8 or len(clock) != 4:
        raise BadRowError(f"{quote(f'{date} {clock}')} is not a date and time")
    time = moment(date[:4], date[4:6], date[6:], clock[:2], clock[2:])
    if storm.found > storm.promised > 0 and not _follows(storm.latest, date):
        raise BadRowError(f"the row is past the end of {storm.id}: is a header missing?")
    storm.latest = date
    if not re.fullmatch(r"[A-Z]{2}", stage):
        raise BadRowError(f"{quote(stage)} is not a stage, such as TS")
    values = {
        "name": storm.name,
        "stage": stage,
        **position(lat, lon),
        "wind": knots(wind),
        "pressure": number(pressure, *_MISSING),
    }
    if is_synoptic(time):
        log.add(Kind.HURDAT, line, storm.id, time, values)
    if mark == "L" or not is_synoptic(time):
        fix = {name: values[name] for name in ("lat", "lon", "wind")}
        log.add(Kind.LANDFALLS, line, storm.id, time, fix | {"is_landfall": float(mark == "L")})


def _follows(latest: str, date: str) -> bool:
    """Tell whether a row beyond the header's count is dated as if it continued the track."""
    return bool(latest) and 0 <= int(date) - int(latest) <= 1


def _check_count(storm: _Storm | None, log: RowLog) -> None:
    if storm and storm.found != storm.promised:
        cause = f"the header of {storm.id} promises {storm.promised} rows, but {storm.found} follow"
        log.note(storm.line, cause)
