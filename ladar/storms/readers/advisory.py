"""Reads NHC's forecast advisories (TCM)."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import pairwise

from ladar.storms.leads import LEADS
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.readers.fields import full_id, moment, position
from ladar.storms.readers.row_log import BadRowError, RowLog, is_synoptic
from ladar.storms.readers.text import Text, quote
from ladar.storms.readers.wrapping import Prose

SIGNATURE = re.compile(r"FORECAST/\s?ADVISORY\s+NUMBER\s+\d")

_STAGES = {
    "SUBTROPICAL DEPRESSION": "SD",
    "SUBTROPICAL STORM": "SS",
    "POTENTIAL TROPICAL CYCLONE": "DB",
    "POST-TROPICAL CYCLONE": "EX",
    "TROPICAL DEPRESSION": "TD",
    "TROPICAL STORM": "TS",
    "HURRICANE": "HU",
    "REMNANTS OF": "DB",
}
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_TITLE = re.compile(rf"\b({'|'.join(_STAGES)}) (\S{{1,40}}(?: \S{{1,20}})??)( SP(?:ECIAL)?)? $")
_ISSUE = re.compile(
    rf"\b(\d\d)(\d\d) ?(?:UTC|Z) [A-Z]{{3}} ({'|'.join(_MONTHS)}) (\d\d?) (\d{{4}})\b", re.ASCII
)
_ID = re.compile(r"\b(?:AL|EP|CP)\d{4}(?:\d\d)?\b", re.ASCII)
_PLACE = r"([0-9]{1,3}(?:\.[0-9]{1,4})?[NS]) ?([0-9]{1,3}(?:\.[0-9]{1,4})?[EW])"
_CURRENT_WIND = re.compile(r"MAX SUSTAINED WINDS(?: ([0-9]{1,4}) ?KT)?")
_VALID = re.compile(r"(?:FORECAST|OUTLOOK) VALID")
_POINT = re.compile(r" (\d\d)/(\d\d)(\d\d)Z(.*?)(?:MAX WIND(.{0,12})|$)", re.ASCII)
_END = re.compile(r"REQUEST FOR|NEXT ADVISORY|THIS IS THE LAST|\$\$|FORECASTER|NNNN")
_HEADING = 300  # characters from the title, within which the id and the time of issue come
_FATES = {
    "POST-TROP|EXTRATROP|REMNA?N?T": "post-tropical",
    "POTENTIAL|DISTURBANCE": "a disturbance",
}


@dataclass(frozen=True)
class _Point:
    """A forecast point; `remarks` are what follows its time, without spaces."""

    line: int
    valid: datetime
    wind: float
    fate: str
    remarks: str


def read(text: Text) -> Contents:
    """Read a file into a table with issued_at, special, the current fix, and the points by lead."""
    log = RowLog(text.name)
    text.allow_long_lines()
    prose = Prose(text, log, marker="SUSTAINED")
    for start, end in _advisories(prose, log):
        with log.row(prose.line(start)):
            _add(prose, start, end, log)
    return log.close(nothing="it names a forecast advisory, but does not hold its text")


def _advisories(prose: Prose, log: RowLog) -> Iterator[tuple[int, int]]:
    """Find where each advisory starts and ends. Feeds, pages and mails also repeat its title."""
    words = prose.words
    titles = [title.start() for title in SIGNATURE.finditer(words)]
    dated = [
        start
        for start, end in pairwise([*titles, len(words)])
        if _ISSUE.search(words, start, min(end, start + _HEADING))
    ]
    for index, (start, end) in enumerate(pairwise([0, *dated, len(words)])):
        winds = [wind.start() for wind in _CURRENT_WIND.finditer(words, start, end)]
        # A second current wind is another advisory's, whose values must not be taken for these.
        orphans = winds[1:] if index else winds
        for orphan in orphans:
            log.skip(prose.line(orphan), "the title or the time of issue above it is damaged")
        is_cut = end == len(words) and _ID.search(words, start, start + _HEADING)
        if index and (winds or is_cut or _VALID.search(words, start, end)):
            yield start, orphans[0] if orphans else end


def _add(prose: Prose, start: int, end: int, log: RowLog) -> None:
    words, first_line = prose.words[start:end], prose.line(start)
    last = max((found.end() for found in _VALID.finditer(words)), default=0)
    if not (is_whole := _END.search(words, last) is not None):
        log.cut_off(prose.line(end - 1), "before the advisory's end")
    issue, written = _ISSUE.search(words), _ID.search(words, 0, _HEADING)
    assert issue is not None
    if written is None:
        raise BadRowError("the advisory has no ATCF id")
    issued_at = moment(issue[5], _MONTHS.index(issue[3]) + 1, issue[4], issue[1], issue[2])
    storm = full_id(written[0], issued_at.year)
    if abs(issued_at.year - int(storm[4:])) > 1 or not 1800 < issued_at.year < 2200:
        raise BadRowError(f"{issued_at:%Y-%m-%d} is not in the season of {storm}")
    points = _points(prose, start, end, issued_at, log, is_whole=is_whole)
    time = _synoptic_time(issued_at, [point.valid for point in points])
    title = _TITLE.search(prose.words[max(start - 100, 0) : start].replace("- ", "-"))
    is_off_schedule = abs(issued_at - time - timedelta(hours=3)) >= timedelta(hours=1)
    values: dict[str, object] = {
        # A correction keeps the time of the advisory that it replaces.
        "issued_at": issued_at + timedelta(seconds="CORRECTED" in words[: issue.start()]),
        "special": float(is_off_schedule or bool(title and title[3])),
        **({"stage": _STAGES[title[1]], "name": title[2]} if title else {}),
        **_current(words, time),
        **_forecast(points, time, log),
    }
    if is_whole and not points:
        log.note(first_line, "the advisory has no FORECAST VALID lines")
    for name, what in (("wind", "MAX SUSTAINED WINDS in knots"), ("lat", "position of the center")):
        if is_whole and values[name] is math.nan:
            log.note(first_line, f"the advisory has no {what}")
    log.add(Kind.ADVISORY, first_line, storm, time, values)


def _points(
    prose: Prose, start: int, end: int, issued_at: datetime, log: RowLog, *, is_whole: bool
) -> list[_Point]:
    points = []
    found = list(_VALID.finditer(prose.words, start, end))
    for valid, stop in zip(found, [*(each.start() for each in found[1:]), end], strict=False):
        line, words = prose.line(valid.start()), prose.words[valid.end() : stop][:130]
        try:
            points.append(_point(line, words, issued_at))
        except BadRowError as fault:
            if is_whole or stop < end:
                log.note(line, f"a forecast point was left out: {fault}")
    # Until the point at which a cyclone is to form, there is none, whatever else the marks say.
    formed = next((i for i, p in enumerate(points) if "...TROPICALCYCLONE" in p.remarks), 0)
    return [
        replace(point, fate="a disturbance") if i < formed and point.fate == "tropical" else point
        for i, point in enumerate(points)
    ]


def _point(line: int, words: str, issued_at: datetime) -> _Point:
    if not (point := _POINT.match(words)):
        raise BadRowError(f"{quote(words)} gives no day and hour")
    valid = _next_such_time(issued_at, *map(int, point.group(1, 2, 3)))
    remarks = point[4].replace(" ", "")
    if wind := re.match(r" ([0-9]{1,4}) ?KT", point[5] or ""):
        fate = next((f for marks, f in _FATES.items() if re.search(marks, remarks)), "tropical")
        return _Point(line, valid, float(wind[1]), fate, remarks)
    if point[5] is None and re.search("DISSIPAT|ABSORBED|MERGED", remarks[:50]):
        return _Point(line, valid, math.nan, "dissipated", "")
    raise BadRowError("no MAX WIND in knots follows it")


def _forecast(points: list[_Point], time: datetime, log: RowLog) -> dict[str, object]:
    values: dict[str, object] = {}
    for point in points:
        lead = (point.valid - time) / timedelta(hours=1)
        if lead in LEADS and f"fate_{lead:.0f}" not in values:
            own: dict[str, object] = {"official": point.wind, "fate": point.fate}
            if place := re.match(_PLACE, point.remarks):
                own |= position(place[1], place[2])
            elif point.fate != "dissipated":
                log.note(point.line, f"the position at {lead:g} h was left out: it is damaged")
            if mark := re.search("INLAND|OVERWATER", point.remarks):
                own["mark"] = "inland" if mark[0] == "INLAND" else "over water"
            values |= {f"{name}_{lead:.0f}": value for name, value in own.items()}
        elif lead % 12 or lead <= LEADS[-1]:
            cause = f"the point at {lead:g} h was left out: it is not the next lead"
            log.note(point.line, cause)
    # Nothing is listed after the point at which a storm dissipates.
    if points and points[-1].fate == "dissipated":
        for lead in LEADS:
            if time + timedelta(hours=lead) > points[-1].valid:
                values |= {f"official_{lead}": math.nan, f"fate_{lead}": "dissipated"}
    return values


def _next_such_time(issued_at: datetime, day: int, hour: int, minute: int) -> datetime:
    """Date a point that gives only its day and hour, across the end of a month or year."""
    for days in range(9):
        date = issued_at + timedelta(days=days)
        if date.day == day:
            return moment(date.year, date.month, day, hour, minute)
    raise BadRowError(f"day {day} is not within a week of the advisory")


def _synoptic_time(issued_at: datetime, valid_times: list[datetime]) -> datetime:
    """Find the time from which the leads count.

    A special advisory keeps the leads of the one that it replaces, even when it comes after the
    next synoptic time, so the first point says more than the time of issue does.
    """
    if valid_times:
        start = valid_times[0] - timedelta(hours=LEADS[0])
        if is_synoptic(start) and timedelta(0) <= issued_at - start < timedelta(hours=9):
            return start
    return issued_at.replace(hour=issued_at.hour // 6 * 6, minute=0)


def _current(words: str, time: datetime) -> dict[str, object]:
    values: dict[str, object] = dict.fromkeys(("lat", "lon", "wind"), math.nan)
    at_synoptic_time = re.search(rf"AT {time:%d/%H%M}Z CENTER WAS LOCATED NEAR {_PLACE}", words)
    if place := at_synoptic_time or re.search(rf"CENTER LOCATED NEAR {_PLACE}", words):
        values |= position(place[1], place[2])
    if (wind := _CURRENT_WIND.search(words)) and wind[1]:
        values["wind"] = float(wind[1])
    if pressure := re.search(r"MINIMUM CENTRAL PRESSURE ([0-9]{1,5}) ?MB", words):
        values["pressure"] = float(pressure[1])
    return values
