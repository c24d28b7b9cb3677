"""Reads ATCF decks: OFCL and CARQ from an a-deck, and the working best track from a b-deck."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta

from ladar.errors import FileError
from ladar.storms.identity import INVEST_NUMBERS
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.readers.fields import moment, number, position, split_commas
from ladar.storms.readers.ledger import BadRowError, Ledger, is_synoptic
from ladar.storms.readers.limits import MAX_ROWS
from ladar.storms.readers.text import Text, quote
from ladar.storms.record import FORECAST_LEADS

SIGNATURE = re.compile(r"^[ \"]*[A-Z]{2}[ \"]*[,;\t][ \"]*\d\d?[ \"]*[,;\t][ \"]*\d{10}\b", re.M)

_KINDS = {"OFCL": Kind.OFCL, "CARQ": Kind.CARQ, "BEST": Kind.BEST}
_FATES = dict.fromkeys(("EX", "LO", "PT"), "post-tropical") | dict.fromkeys(
    ("DB", "WV"), "a disturbance"
)
_SHORTEST_ROW = len("AL, 01, 2005060900")  # that the signature knows
_WIND, _PRESSURE, _STAGE, _NAME = 8, 9, 10, 27

# A deck gives no season. Rows of one number that lie further apart than this are two storms.
_LONGEST_PAUSE = timedelta(days=60)


@dataclass(frozen=True)
class _Point:
    """One row: a position and a wind at one lead."""

    line: int
    fix: dict[str, object]
    wind: float
    stage: str


_Cycles = dict[tuple[datetime, Kind], dict[int, _Point]]
"""One storm number's points, by time and technique, and then by lead."""


def read(text: Text) -> Contents:
    """Read a deck into a table for each technique; that of OFCL is laid out like an advisory's."""
    ledger = Ledger(text.name)
    numbers: dict[str, _Cycles] = defaultdict(lambda: defaultdict(dict))
    endings: set[tuple[int, bool]] = set()
    for line_number, line in text.lines():
        is_row = SIGNATURE.match(line) is not None
        # Rows differ in length, so a stump is known by ending as no row before it did.
        ending = (line.count(","), line.rstrip().endswith(","))
        if text.ends_mid_line and (is_row or len(line.strip()) < _SHORTEST_ROW):
            lacks_wind = len(split_commas(line)) <= _STAGE + 1
            if lacks_wind or (endings and ending not in endings and ending < max(endings)):
                ledger.cut_off(line_number, "inside a row")
            if lacks_wind:
                break
        if not is_row:
            if endings and line.strip(' \t,;"'):
                ledger.skip(line_number, f"{quote(line)} is not a row of a deck")
            continue
        endings.add(ending)
        # Nine rows in ten are other models', which are not worth splitting.
        if "OFCL" in line or "CARQ" in line or "BEST" in line:
            with ledger.row(line_number):
                fields = split_commas(line)
                # With no line end after it, the last field may be half of one.
                _collect(
                    ledger, numbers, line_number, fields[:-1] if text.ends_mid_line else fields
                )
    invests = sorted(key for key in numbers if int(key[2:]) in INVEST_NUMBERS)
    if invests:
        ledger.note(None, f"{invests[0]} is an invest, with no official forecast; it was left out")
    for key in sorted(numbers.keys() - invests):
        _add(ledger, key, numbers[key])
    return ledger.close()


def _collect(ledger: Ledger, numbers: dict[str, _Cycles], line: int, fields: list[str]) -> None:
    if len(fields) <= _WIND:
        raise BadRowError("the row ends before its wind")
    basin, storm_number, date, minutes, technique, lead, lat, lon, wind = fields[: _WIND + 1]
    if (kind := _KINDS.get(technique)) is None:
        return
    if basin not in ("AL", "EP", "CP"):
        raise BadRowError(f"{basin} is not the Atlantic or the East Pacific")
    if not re.fullmatch(r"-?[0-9]{1,3}", lead):
        raise BadRowError(f"{quote(lead)} is not a lead")
    time = moment(date[:4], date[4:6], date[6:8], date[8:])
    between = not is_synoptic(time) or (kind is Kind.BEST and minutes.strip("0"))
    if between or (kind is not Kind.OFCL and int(lead) != 0):
        return
    rest = dict(enumerate(fields))
    stage = rest.get(_STAGE, "")
    fix: dict[str, object] = {
        "name": rest.get(_NAME) or None,
        "stage": stage if re.fullmatch("[A-Z]{2}", stage) and stage != "XX" else None,
        "pressure": number(rest.get(_PRESSURE, ""), 0),
        "lat": math.nan,
        "lon": math.nan,
    }
    if lat.strip("0NS"):
        fix |= position(lat, lon, scale=10)
    point = _Point(line, fix, number(wind, 0), stage)
    cycles = numbers[f"{basin}{int(storm_number):02d}"]
    # A row repeats for each wind radius, and only the first may have the wind.
    first = cycles[time, kind].setdefault(int(lead), point)
    if math.isnan(first.wind):
        cycles[time, kind][int(lead)] = point
    elif point.wind > 0 and point.wind != first.wind:
        raise BadRowError(f"its wind contradicts line {first.line}")
    if len(cycles) > MAX_ROWS:
        raise FileError(ledger.name, line, f"it has more than the limit of {MAX_ROWS:,} rows")


def _add(ledger: Ledger, key: str, cycles: _Cycles) -> None:
    seasons = _seasons(key, sorted({time for time, _ in cycles}))
    for (time, kind), points in cycles.items():
        line = min(point.line for point in points.values())
        values: dict[str, object] = {}
        if now := points.get(0):
            values = {**now.fix, "wind": now.wind}
        if kind is Kind.OFCL:
            values |= _forecast(time, points)
        with ledger.row(line):
            ledger.add(kind, line, f"{key}{seasons[time]:04d}", time, values)


def _forecast(time: datetime, points: dict[int, _Point]) -> dict[str, object]:
    # The one short lead is the advisory's own time: 3 h, or later for a special advisory.
    delay = max((lead for lead in points if 0 < lead < FORECAST_LEADS[0]), default=3)
    values: dict[str, object] = {"issued_at": time + timedelta(hours=delay)}
    if advised := points.get(delay):
        values["wind"] = advised.wind
    for lead in FORECAST_LEADS:
        if (point := points.get(lead)) and point.wind > 0:
            values[f"official_{lead}"] = point.wind
            values[f"fate_{lead}"] = _FATES.get(point.stage, "tropical")
    return values


def _seasons(key: str, times: list[datetime]) -> dict[datetime, int]:
    runs: list[list[datetime]] = []
    for time in times:
        if not runs or time - runs[-1][-1] > _LONGEST_PAUSE:
            runs.append([])
        runs[-1].append(time)
    seasons: dict[datetime, int] = {}
    for run in runs:
        # Around New Year, the number tells a season's first storm from the last one's.
        if int(key[2:]) == 1:
            season = run[-1].year
        else:
            season = run[0].year - (run[0].month == 1 and 10 < int(key[2:]) < 50)
        seasons |= dict.fromkeys(run, season)
    return seasons
