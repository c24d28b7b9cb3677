"""Reads NHC's table of official forecast errors, as published or as saved from a spreadsheet."""

import csv
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache

from ladar.errors import FileError
from ladar.storms.identity import ID_PATTERN
from ladar.storms.leads import LEADS
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.readers.fields import full_year, moment, number, wrap
from ladar.storms.readers.limits import MAX_ROWS, MAX_SKIPPED_ROWS
from ladar.storms.readers.row_log import BadRowError, RowLog
from ladar.storms.readers.text import Text, quote

_TIME_HEADING = re.compile(r"DATE[ /_]{0,3}TIME")

# Any two of the three kinds of heading make a header, so that the third is missed by name.
SIGNATURE = re.compile(
    r"^(?=.*{time})(?=.*(?:STMID|{error}))|^(?=.*STMID)(?=.*{error})".format(
        time=_TIME_HEADING.pattern, error=r"\b\d{1,3}H[A-Z]{1,2}\d"
    ),
    re.M,
)

_HEADING = re.compile(r"DATE/TIME|STMID|\d{1,3}H[A-Z]{1,2}\d\d?")
_MODELS = re.compile(r"MODEL\(S\)[\W_]{0,9}VERIFIED(.*)")
_ROW = re.compile(rf"{ID_PATTERN}.{{0,99}}\d:\d\d|\d:\d\d.{{0,99}}{ID_PATTERN}")
_TRACK_HEADINGS = {"WS": "wind", "LAT": "lat", "LON": "lon"}
_STEMS, _LEADS_READ = {"I": "error", "T": "miss"}, {"I": (0, *LEADS), "T": LEADS}
_MISSING = re.compile(r"-9[,. ']?999(?:[.,]0*)?|N/?A|#N/A|NAN|NULL|NONE")
_THOUSANDS = re.compile(r"(?<=^[1-9])[,.' \u00a0\u202f](?=\d{3}(?:[.,]\d*)?$)")
_DATE = re.compile(
    r"(\d{1,4})([-/.])(\d\d?)[-/.](\d{1,4})"
    r"(?:([ /T]) *(\d\d?):(\d\d)(?::00(?:\.0+)?)? ?([AP]M)?(?:Z|\+00:?00| ?UTC)?)?",
    re.ASCII,
)

# About a third of real initial winds differ from the best track, so so many zeros are not chance.
_TOO_MANY_ZEROS = 60


@dataclass(frozen=True)
class _Header:
    """How to split a row, and where its fields are."""

    separator: str | None
    width: int
    time: int
    storm: int
    values: dict[str, int]


@dataclass(frozen=True)
class _Row:
    """A row that has been read but for its date, whose order only the whole file can settle."""

    line: int
    storm: str
    date: re.Match[str]
    values: dict[str, float]


def read(text: Text) -> Contents:
    """Read a file into a table with wind, lat, lon, error_<lead> and miss_<lead>.

    An error is the observed wind minus the official one, and a miss is the track's error in nmi.
    """
    log = RowLog(text.name)
    rows = list(_rows(text, log))
    day_first = _is_day_first(text.name, rows)
    initial = [row for row in rows if not math.isnan(row.values.get("error_0", math.nan))]
    if len(initial) >= _TOO_MANY_ZEROS and not any(row.values["error_0"] for row in initial):
        log.note(
            initial[0].line, "000hI01 is 0 in every row, so it was not taken for the wind as issued"
        )
        for row in initial:
            del row.values["error_0"]
    for row in rows:
        with log.row(row.line):
            log.add(Kind.ERRORS, row.line, row.storm, _time(row, day_first), row.values)
    return log.close()


def _rows(text: Text, log: RowLog) -> Iterator[_Row]:
    header: _Header | None = None
    model, previous = 1, ""
    for count, (line_number, line) in enumerate(_without_titles(text)):
        if count > MAX_ROWS:
            raise FileError(text.name, line_number, f"it has more than {MAX_ROWS:,} rows")
        if models := _MODELS.search(line):
            names = re.findall(r"\w+", models[1])
            if "OFCL" not in names:
                raise FileError(text.name, line_number, "it verifies models other than OFCL")
            model = names.index("OFCL") + 1
        elif _is_header(line):
            header = _header(text.name, line_number, line, model)
        else:
            with log.row(line_number):
                if header is None:
                    raise BadRowError("the row has no header above it")
                fields = _fields(line, header)
                if text.ends_mid_line and _is_cut(fields, header, previous):
                    log.cut_off(line_number, "inside a row")
                    return
                yield _row(line_number, fields, header)
            previous = line.rstrip()


def _without_titles(text: Text) -> Iterator[tuple[int, str]]:
    """Drop the prose above each header. Prose anywhere else is passed on, as a bad row."""
    prose: list[tuple[int, str]] = []
    for line_number, line in text.lines():
        if _MODELS.search(line):
            yield line_number, line
        elif _is_header(line):
            prose = []
            yield line_number, line
        elif _ROW.search(line) or len(prose) > MAX_SKIPPED_ROWS:
            yield from [*prose, (line_number, line)]
            prose = []
        elif line.strip(' \t,;"'):
            prose.append((line_number, line))
    yield from prose


def _is_header(line: str) -> bool:
    return ("TIME" in line or "STMID" in line) and SIGNATURE.match(line) is not None


def _header(name: str, line_number: int, line: str, model: int) -> _Header:
    line = _TIME_HEADING.sub("DATE/TIME", line)
    separator = _separator(line)
    headings = _split(line, separator)
    values: dict[str, int] = {}
    for index, heading in enumerate(headings):
        column = _TRACK_HEADINGS.get(heading)
        error = re.fullmatch(r"([0-9]{1,3})H([IT])([0-9]{1,2})", heading)
        if error and int(error[3]) == model and int(error[1]) in _LEADS_READ[error[2]]:
            column = f"{_STEMS[error[2]]}_{int(error[1])}"
        if column in values:
            raise FileError(name, line_number, f"two columns are headed {heading}")
        if column:
            values[column] = index
    if not any(f"error_{lead}" in values for lead in LEADS):
        cause = "it has no intensity errors, such as 024hI01; use NHC's TI file, not the AC file"
        raise FileError(name, line_number, cause)
    for needed in ("DATE/TIME", "STMID"):
        if needed not in headings:
            raise FileError(name, line_number, f"the header has no {needed} column")
    width = max(index for index, heading in enumerate(headings) if heading) + 1
    return _Header(separator, width, headings.index("DATE/TIME"), headings.index("STMID"), values)


def _separator(header: str) -> str | None:
    """Give what parts the fields, or None if any blanks do, as when tabs only pad the columns."""
    if re.search("[,;|]", header) and header.count("\t") <= max(map(header.count, ",;|")):
        return max(",;|", key=header.count)
    cells = [cell.split() for cell in header.strip().split("\t")]
    is_shared = any(len(words) > 1 and any(map(_HEADING.fullmatch, words)) for words in cells)
    return None if is_shared or cells.count([]) > len(cells) / 4 else "\t"


def _fields(line: str, header: _Header) -> list[str]:
    if header.separator == "\t":
        # A row with a word for each column has no empty cell, so several tabs count as one.
        words = _split(line, None)
        if len(words) == header.width and re.search(r"/\d\d:\d\d", words[header.time]):
            return words
    return _split(line, header.separator)


def _split(line: str, separator: str | None) -> list[str]:
    if separator is None:
        return line.replace('"', "").split()
    try:
        fields = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise BadRowError(f"the row cannot be split ({error})") from None
    return [field.strip() for field in fields]


def _is_cut(fields: list[str], header: _Header, previous: str) -> bool:
    """Tell whether a last row with no line end has lost fields, or digits of its last field."""
    if len(fields) != header.width:
        return len(fields) < header.width
    # As published, every row ends with one decimal.
    if header.separator is None and re.search(r"\.\d$", previous):
        return re.search(r"\.\d", fields[-1]) is None
    if header.width - 1 not in header.values.values() or _MISSING.fullmatch(fields[-1]):
        return False
    # Winds and their errors come in fives, and the stump of one seldom does.
    is_wind = any(
        at == header.width - 1 and name.startswith(("wind", "error"))
        for name, at in header.values.items()
    )
    return is_wind and re.fullmatch(r"-|-?\d*[1-46-9]", fields[-1]) is not None


def _row(line: int, fields: list[str], header: _Header) -> _Row:
    if len(fields) < header.width or any(fields[header.width :]):
        raise BadRowError(f"the row has {len(fields)} fields, but the header has {header.width}")
    storm = fields[header.storm]
    if not re.fullmatch(ID_PATTERN, storm, re.ASCII):
        raise BadRowError(f"{quote(storm)} is not the id of an Atlantic or East Pacific storm")
    if not (date := _DATE.fullmatch(fields[header.time])):
        raise BadRowError(f"{quote(fields[header.time])} is not a date and time")
    values = {column: _value(column, fields[index]) for column, index in header.values.items()}
    return _Row(line, storm, date, values)


@lru_cache(maxsize=8192)
def _value(column: str, field: str) -> float:
    if _MISSING.fullmatch(field):
        return math.nan
    if column.startswith("miss_"):
        return _miss(field)
    # No other value here reaches 1,000, so a comma can only be a decimal mark.
    value = number(field.replace(",", "."))
    if column == "lon":
        return wrap(-value)
    # NHC counts official minus observed. Subtracting from 0 keeps a zero positive.
    return 0 - value if column.startswith("error_") else value


def _miss(field: str) -> float:
    """A track error may have a mark between its thousands. One that is no number is infinite.

    It is then left out as implausible, with a note, and its row's intensity errors are kept.
    """
    try:
        return number(_THOUSANDS.sub("", field).replace(",", "."))
    except BadRowError:
        return math.inf


def _is_day_first(name: str, rows: list[_Row]) -> bool:
    """Settle the order of day and month in dates that a spreadsheet has written its own way."""
    open_rows = [
        row for row in rows if len(row.date[1]) <= 2 and row.date.group(2, 5) != ("-", "/")
    ]
    day_first = any(int(row.date[1]) > 12 for row in open_rows)
    month_first = any(int(row.date[3]) > 12 for row in open_rows)
    if open_rows and day_first == month_first:
        row = open_rows[0]
        cause = f"{quote(row.date[0])} may be day or month first; write dd-mm-yyyy/hh:mm:ss"
        raise FileError(name, row.line, cause)
    return not month_first


def _time(row: _Row, day_first: bool) -> datetime:
    first, mark, second, third, joint, hour, minute, half = row.date.groups()
    if len(first) > 2:
        year, month, day = first, second, third
    else:
        as_published = (mark, joint) == ("-", "/")
        day, month = (first, second) if day_first or as_published else (second, first)
        year = third if len(third) > 2 else full_year(third, row.storm)
    if hour is None:
        raise BadRowError(f"{quote(row.date[0])} has no hour")
    if half:
        hour = int(hour) % 12 + (12 if half == "PM" else 0)
    return moment(year, month, day, hour, minute)
