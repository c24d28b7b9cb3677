"""Reads ATCF decks: OFCL, CARQ and early aids from an a-deck, and the track from a b-deck."""

import math
import re
from collections import defaultdict, deque
from collections.abc import Iterable
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from ladar.errors import FileError
from ladar.storms.aids import AIDS
from ladar.storms.identity import INVEST_NUMBERS
from ladar.storms.leads import LEADS
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.readers.fields import knots, moment, number, position, split_commas
from ladar.storms.readers.limits import MAX_ROWS
from ladar.storms.readers.row_log import BadRowError, RowLog, is_synoptic
from ladar.storms.readers.text import Text, quote

_START = r"^[ \t\"]*[A-Z]{2}[ \"]*[,;\t][ \"]*\d\d?[ \"]*[,;\t][ \"]*\d{10}\b"
SIGNATURE = re.compile(_START, re.M | re.ASCII)

# The first group is all that the rows of one forecast share: storm, time and technique.
_ROW = re.compile(rf"({_START}[ \"]*([,;\t])(?:[^,;\t]*\2){{2}})?(.*)", re.ASCII)

_KINDS = {"OFCL": Kind.OFCL, "CARQ": Kind.CARQ, "BEST": Kind.BEST} | dict.fromkeys(AIDS, Kind.AIDS)
_FATES = dict.fromkeys(("EX", "LO", "PT"), "post-tropical") | dict.fromkeys(
    ("DB", "WV"), "a disturbance"
)
_LEADS_READ = {"OFCL": {*range(12), *LEADS}, "CARQ": {0}, "BEST": {0}}
_LEADS_READ |= {aid: {0, *LEADS} for aid in AIDS}
_AID_COLUMNS = {lead: f"aid_{lead}" for lead in LEADS}
_OTHER_BASINS = {
    "WP": "the West Pacific (WP)",
    "IO": "the North Indian Ocean (IO)",
    "SH": "the Southern Hemisphere (SH)",
    "SL": "the South Atlantic (SL)",
}
_ONLY_NHC = "not of the Atlantic (AL) or the East or Central Pacific (EP, CP)"
_NOWHERE = (math.nan, math.nan)
_SHORTEST_ROW = len("AL, 01, 2005060900")  # that the signature knows
_FIELDS_IN_HEAD = 6  # with the empty one after the technique
_FIELDS_TO_STAGE = 11
_NAME = 22  # fields after the technique
_ROWS_REMEMBERED = 5000  # to compare a last row with, which may be cut off
_REGULAR_DELAY = 3  # h from synoptic time to the advisory

# A deck gives no season. Rows of one number that lie further apart than this are two storms.
_LONGEST_PAUSE = timedelta(days=60)


class _Run(NamedTuple):
    """What a technique said of a storm at one time. `key` is the storm's basin and number."""

    key: str
    time: datetime
    technique: str


class _DeckRow(NamedTuple):
    """One row, with its fields from the lead on."""

    lead: int
    wind: float
    lat: float
    lon: float
    fields: list[str]

    def field(self, index: int) -> str:
        return self.fields[index].strip(' \t"') if index < len(self.fields) else ""

    @property
    def stage(self) -> str | None:
        stage = self.field(5)
        return stage if len(stage) == 2 and stage.isalpha() and stage != "XX" else None


_Points = dict[int, tuple[int, _DeckRow]]
"""A run's points by lead, each with its line."""


def read(text: Text) -> Contents:
    """Read a deck into a table for each kind; that of OFCL is laid out like an advisory's."""
    log = RowLog(text.name)
    runs = _runs(text, log)
    times: dict[str, set[datetime]] = defaultdict(set)
    for run in runs:
        times[run.key].add(run.time)
    if invests := sorted(key for key in times if int(key[2:]) in INVEST_NUMBERS):
        log.note(None, f"{invests[0]} is an invest, with no official forecast; it was left out")
    seasons = {key: _seasons(key, sorted(times[key])) for key in times.keys() - invests}
    for run, points in runs.items():
        if run.key in seasons:
            line = next(iter(points.values()))[0]
            try:
                _add(log, line, f"{run.key}{seasons[run.key][run.time]:04d}", run, points)
            except BadRowError as fault:
                log.skip(line, str(fault))
    return log.close(nothing="it has no official forecast, best track or early intensity aid")


def _runs(text: Text, log: RowLog) -> dict[_Run, _Points]:
    """Gather the rows that are wanted. An archive has millions, so the loop is kept lean."""
    runs: dict[_Run, _Points] = {}
    recent: deque[str] = deque(maxlen=_ROWS_REMEMBERED)
    head, separator, run, is_aid = "\n", ",", None, False
    points: _Points = {}
    for line_number, line in text.lines():
        if text.ends_mid_line and _is_stump(line, recent, log, line_number):
            break
        try:
            if not line.startswith(head):
                head, run, is_aid = "\n", None, False
                start = _ROW.match(line)
                assert start is not None
                if not start[1]:
                    if SIGNATURE.match(line):
                        raise BadRowError("the row ends before its wind")
                    if recent and line.strip(' \t,;"'):
                        raise BadRowError(f"{quote(line)} is not a row of a deck")
                    continue
                run, head, separator = _run(start[1], start[2]), start[1], start[2]
                recent.append(line)
                points = runs.setdefault(run, {}) if run else {}
                is_aid = run is not None and run.technique in AIDS
                if len(runs) > MAX_ROWS:
                    cause = f"it has more than the limit of {MAX_ROWS:,} rows"
                    raise FileError(text.name, line_number, cause)
            if is_aid:  # as most rows are, and nearly all of those need no more than this
                fields = line[len(head) :].split(separator, 4)
                usual = len(fields) > 4 and _aid_point(fields[0], fields[3])
                if usual and usual.lead not in points:
                    points[usual.lead] = line_number, usual
                    continue
            if run is None:
                continue
            rest = line[len(head) :]
            if text.ends_mid_line:  # so the last field may be half of one
                rest = rest.rpartition(separator)[0]
            if len(fields := rest.split(separator, 4 if is_aid else -1)) < 4:
                raise BadRowError("the row ends before its wind")
            # An aid's first position tells whose deck this is. The others are not needed.
            if is_aid and (lead := _lead(fields[0])):
                point = _DeckRow(lead, knots(fields[3]), *_NOWHERE, [])
            else:
                recent.append(line)
                lead = _lead(fields[0])
                point = _DeckRow(lead, knots(fields[3]), *_place(fields[1], fields[2]), fields)
            if lead in points:
                _repeat(points, point, line_number)
            elif lead in _LEADS_READ[run.technique]:
                points[lead] = line_number, point
        except BadRowError as fault:
            log.skip(line_number, str(fault))
    return {run: points for run, points in runs.items() if points}


def _ending(line: str) -> tuple[int, bool]:
    return line.count(","), line.rstrip().endswith(",")


def _is_stump(line: str, recent: Iterable[str], log: RowLog, line_number: int) -> bool:
    """Note a last line that is cut off, and tell whether too little of it is left to read."""
    if not SIGNATURE.match(line) and len(line.strip()) >= _SHORTEST_ROW:
        return False
    lacks_wind, ending = len(split_commas(line)) <= _FIELDS_TO_STAGE, _ending(line)
    endings = set(map(_ending, recent))
    # Rows differ in length, so a stump is known by ending as no row before it did.
    if lacks_wind or (endings and ending not in endings and ending < max(endings)):
        log.cut_off(line_number, "inside a row")
    return lacks_wind


def _run(head: str, separator: str) -> _Run | None:
    if len(fields := head.replace('"', "").lstrip().split(separator)) != _FIELDS_IN_HEAD:
        raise BadRowError("the row mixes commas, semicolons or tabs")
    basin, storm_number, date, minutes, technique, _ = fields
    if (technique := technique.strip()) not in _KINDS:
        return None
    key, time = _cycle(basin, storm_number, date, minutes if technique == "BEST" else "")
    return _Run(key, time, technique) if technique == "BEST" or is_synoptic(time) else None


@lru_cache(maxsize=1024)
def _cycle(basin: str, storm_number: str, date: str, minutes: str) -> tuple[str, datetime]:
    basin, date = basin.strip(), date.strip()
    if basin not in ("AL", "EP", "CP"):
        raise BadRowError(f"the row is of {_OTHER_BASINS.get(basin, basin)}, {_ONLY_NHC}")
    time = moment(date[:4], date[4:6], date[6:8], date[8:], minutes.strip() or 0)
    return f"{basin}{int(storm_number):02d}", time


@lru_cache(maxsize=4096)
def _aid_point(lead: str, wind: str) -> _DeckRow | None:
    """Give an aid's wind at one of the official leads, and None at any other."""
    return _DeckRow(hours, knots(wind), *_NOWHERE, []) if (hours := _lead(lead)) in LEADS else None


def _repeat(points: _Points, point: _DeckRow, line: int) -> None:
    """A row repeats for each wind radius, and only the first may have the wind."""
    first_line, first = points[point.lead]
    if math.isnan(first.wind):
        points[point.lead] = line, point
    elif point.wind > 0 and point.wind != first.wind:
        raise BadRowError(f"its wind contradicts line {first_line}")


@lru_cache(maxsize=1024)
def _lead(field: str) -> int:
    if not (lead := re.fullmatch(r'[ "]*(-?[0-9]{1,3})(?:\.0+)?[ "]*', field)):
        raise BadRowError(f"{quote(field)} is not a lead")
    return int(lead[1])


@lru_cache(maxsize=8192)
def _place(lat: str, lon: str) -> tuple[float, float]:
    lat, lon = lat.strip(' "'), lon.strip(' "')
    if not lat.strip("0.NS"):
        return _NOWHERE
    if ("." in lat) != ("." in lon):
        raise BadRowError(f"{quote(f'{lat} {lon}')} mixes degrees with tenths of a degree")
    found = position(lat, lon, scale=1 if "." in lat else 10)
    return found["lat"], found["lon"]


def _add(log: RowLog, line: int, storm: str, run: _Run, numbered: _Points) -> None:
    kind, now = _KINDS[run.technique], numbered[0][1] if 0 in numbered else None
    values: dict[str, object] = {"lat": math.nan, "lon": math.nan}
    if now:
        values = {"lat": now.lat, "lon": now.lon}
    if kind is Kind.AIDS:
        winds = {_AID_COLUMNS[lead]: point.wind for lead, (_, point) in numbered.items() if lead}
        if not all(map(math.isnan, winds.values())):
            log.add(kind, line, storm, run.time, {"model": run.technique, **values, **winds})
        return
    if now and not is_synoptic(run.time):
        kind, values = Kind.LANDFALLS, values | {"wind": now.wind}
    elif now:
        values |= _state(now)
    if kind is Kind.OFCL:
        values |= _forecast(run.time, {lead: point for lead, (_, point) in numbered.items()})
    log.add(kind, line, storm, run.time, values)


def _state(point: _DeckRow) -> dict[str, object]:
    return {
        "name": point.field(_NAME) or None,
        "stage": point.stage,
        "wind": point.wind,
        "pressure": number(point.field(4), 0),
    }


def _forecast(time: datetime, points: dict[int, _DeckRow]) -> dict[str, object]:
    # The one short lead is the advisory's own time: 3 h, or later for a special advisory.
    delay = max((lead for lead in points if 0 < lead < LEADS[0]), default=_REGULAR_DELAY)
    values: dict[str, object] = {
        "issued_at": time + timedelta(hours=delay),
        "special": float(delay != _REGULAR_DELAY),
    }
    if advised := points.get(delay):
        if 0 not in points or math.isnan(points[0].lat):
            values |= {"lat": advised.lat, "lon": advised.lon, "stage": advised.stage}
        if advised.wind > 0:
            values["wind"] = advised.wind
    for lead in LEADS:
        if (point := points.get(lead)) and not math.isnan(point.wind):
            values[f"official_{lead}"] = point.wind
            values[f"lat_{lead}"], values[f"lon_{lead}"] = point.lat, point.lon
            if stage := point.stage:
                values[f"fate_{lead}"] = _FATES.get(stage, "tropical")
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
