"""Reads NHC's forecast advisories (TCM)."""

import math
import re
from datetime import datetime, timedelta

from ladar.storms.identity import ID_PATTERN
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.readers.fields import moment, position
from ladar.storms.readers.ledger import BadRowError, Ledger, is_synoptic
from ladar.storms.readers.products import Product, split_products
from ladar.storms.readers.text import Text, quote
from ladar.storms.record import FORECAST_LEADS

SIGNATURE = re.compile(r"FORECAST/ADVISORY\s+NUMBER\s+\d")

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
_TITLE = rf"({'|'.join(_STAGES)}) (.{{1,40}}?)(?: SPECIAL)? FORECAST/ADVISORY"
_ISSUE = rf"^(\d\d)(\d\d) ?(?:UTC|Z) [A-Z]{{3}} ({'|'.join(_MONTHS)}) (\d\d?) (\d{{4}})"
_PLACE = r"(\d+\.\d[NS]) ?(\d+\.\d[EW])"
_POINT = re.compile(r"(?:FORECAST|OUTLOOK) VALID (\d\d)/(\d\d)(\d\d)Z(.*)", re.ASCII)
_END = r"^(?:REQUEST FOR|NEXT ADVISORY|THIS IS THE LAST|\$\$|FORECASTER)"


def read(text: Text) -> Contents:
    """Read a file into a table with issued_at, the current fix, official_* and fate_*."""
    ledger = Ledger(text.name)
    for product in split_products(text, ledger, title=SIGNATURE, once="MAX SUSTAINED WINDS"):
        with ledger.row(product.lines[0][0]):
            _add(product, ledger)
    return ledger.close()


def _add(product: Product, ledger: Ledger) -> None:
    first_line, title = product.lines[0]
    is_whole = product.find(_END) is not None
    if not is_whole:
        ledger.cut_off(product.lines[-1][0], "before the advisory's end")
        product = Product(product.lines[:-1])
    storm, issue = product.find(rf"\b{ID_PATTERN}\b"), product.find(_ISSUE)
    if storm is None or issue is None:
        raise BadRowError(f"the advisory has no {'time of issue' if storm else 'ATCF id'}")
    issued_at = moment(issue[5], _MONTHS.index(issue[3]) + 1, issue[4], issue[1], issue[2])
    if abs(issued_at.year - int(storm[0][4:])) > 1 or not 1800 < issued_at.year < 2200:
        raise BadRowError(f"{issued_at:%Y-%m-%d} is not in the season of {storm[0]}")
    points = _points(product, issued_at, ledger, is_whole=is_whole)
    time = _synoptic_time(issued_at, [valid for _, valid, _, _ in points])
    # A correction keeps the time of the advisory that it replaces.
    values: dict[str, object] = {
        "issued_at": issued_at + timedelta(seconds="CORRECTED" in title),
        "special": float("SPECIAL" in title),
        **_current(product, time),
    }
    lines = dict(product.lines)
    for line, valid, wind, fate in points:
        lead = (valid - time) / timedelta(hours=1)
        if lead in FORECAST_LEADS and f"fate_{lead:.0f}" not in values:
            values |= {f"official_{lead:.0f}": wind, f"fate_{lead:.0f}": fate}
            if place := re.search(_PLACE, lines[line]):
                values |= {f"{k}_{lead:.0f}": v for k, v in position(place[1], place[2]).items()}
            if mark := re.search("INLAND|OVER WATER", lines[line]):
                values[f"mark_{lead:.0f}"] = mark[0].lower()
        elif lead % 12 or lead <= FORECAST_LEADS[-1]:
            ledger.note(line, f"the point at {lead:g} h was left out: it is not the next lead")
    # Nothing is listed after the point at which a storm dissipates.
    for lead in FORECAST_LEADS:
        if (
            points
            and points[-1][3] == "dissipated"
            and time + timedelta(hours=lead) > points[-1][1]
        ):
            values |= {f"official_{lead}": math.nan, f"fate_{lead}": "dissipated"}
    if is_whole and not points:
        ledger.note(first_line, "the advisory has no FORECAST VALID lines")
    ledger.add(Kind.ADVISORY, first_line, storm[0], time, values)


def _points(
    product: Product, issued_at: datetime, ledger: Ledger, *, is_whole: bool
) -> list[tuple[int, datetime, float, str]]:
    """List each forecast point's line, valid time, wind (kt) and fate."""
    points = []
    following = [line for _, line in product.lines[1:]] + [""]
    for (line_number, line), below in zip(product.lines, following, strict=False):
        if not re.match("(?:FORECAST|OUTLOOK) VALID", line):
            continue
        try:
            if not (point := _POINT.match(line)):
                raise BadRowError(f"{quote(line)} gives no day and hour")
            valid = _next_such_time(issued_at, *map(int, point.group(1, 2, 3)))
            if wind := re.match(r"MAX WIND ([0-9]{1,4}) ?KT", below):
                ended = re.search("POST-TROP|EXTRATROP|REMNA?N?T", point[4])
                fate = "post-tropical" if ended else "tropical"
                points.append((line_number, valid, float(wind[1]), fate))
            elif re.search("DISSIPAT|ABSORBED|MERGED", point[4]):
                points.append((line_number, valid, math.nan, "dissipated"))
            elif below or is_whole:
                raise BadRowError("no MAX WIND in knots follows it")
        except BadRowError as fault:
            ledger.note(line_number, f"a forecast point was left out: {fault}")
    return points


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
        start = valid_times[0] - timedelta(hours=FORECAST_LEADS[0])
        if is_synoptic(start) and timedelta(0) <= issued_at - start < timedelta(hours=9):
            return start
    return issued_at.replace(hour=issued_at.hour // 6 * 6, minute=0)


def _current(product: Product, time: datetime) -> dict[str, object]:
    values: dict[str, object] = {"lat": math.nan, "lon": math.nan}
    if title := re.search(_TITLE, product.lines[0][1]):
        values |= {"stage": _STAGES[title[1]], "name": title[2]}
    at_synoptic_time = product.find(rf"^AT {time:%d/%H%M}Z CENTER WAS LOCATED NEAR {_PLACE}")
    if place := at_synoptic_time or product.find(rf"CENTER LOCATED NEAR {_PLACE}"):
        values |= position(place[1], place[2])
    if wind := product.find(r"^MAX SUSTAINED WINDS (\d{1,4}) ?KT"):
        values["wind"] = float(wind[1])
    if pressure := product.find(r"MINIMUM CENTRAL PRESSURE (\d{1,5}) ?MB"):
        values["pressure"] = float(pressure[1])
    return values
