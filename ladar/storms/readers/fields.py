"""Parsers for the fields that several formats share. Each raises `BadRowError`."""

import math
import re
from datetime import datetime
from functools import lru_cache

from ladar.storms.readers.row_log import BadRowError
from ladar.storms.readers.text import quote

_NUMBER = re.compile(r"[-+]?(?:\d{1,12}(?:\.\d*)?|\.\d+)(?:E[-+]?\d\d?)?", re.ASCII)


@lru_cache(maxsize=8192)
def number(field: str, *missing: float) -> float:
    """Read a decimal number; a blank, or one of the `missing` marks, gives NaN."""
    field = field.strip()
    if not field:
        return math.nan
    if not _NUMBER.fullmatch(field):
        raise BadRowError(f"{quote(field)} is not a number")
    return math.nan if float(field) in missing else float(field)


@lru_cache(maxsize=1024)
def knots(field: str) -> float:
    """Read the wind of a deck or of HURDAT2, which is a whole number; NaN if it is missing."""
    wind = number(field.strip(' "'), 0, -99, -999)
    if wind % 1 > 0:
        raise BadRowError(f"the wind {quote(field)} is not a whole number of knots")
    return wind


def moment(
    year: int | str, month: int | str, day: int | str, hour: int | str, minute: int | str = 0
) -> datetime:
    """Build a time from its parts."""
    try:
        return datetime(int(year), int(month), int(day), int(hour), int(minute))
    except ValueError:
        written = f"{year}-{month}-{day} {hour}:{minute:0>2}"
        raise BadRowError(f"{quote(written)} is not a date and time") from None


def full_year(two_digits: str, storm: str) -> int:
    """Give the year with these last digits that is nearest to the storm's season."""
    return _nearest(two_digits, int(storm[4:]))


def full_id(storm: str, year: int) -> str:
    """Write out an id that has only two digits of its season, such as EP0499, in a given year."""
    return storm if len(storm) == 8 else f"{storm[:4]}{_nearest(storm[4:], year):04d}"


def _nearest(two_digits: str, year: int) -> int:
    return year + (int(two_digits) - year + 50) % 100 - 50


def position(latitude: str, longitude: str, *, scale: float = 1) -> dict[str, float]:
    """Read a position such as 25.3N, 78.3W, written times `scale`, as lat and lon (east)."""
    return {
        "lat": _degrees(latitude, "NS") / scale,
        "lon": wrap(_degrees(longitude, "EW") / scale),
    }


def wrap(east: float) -> float:
    """Bring a longitude of -360 to 360 into -180 to 180. Any other is left to be found wrong."""
    if 180 <= east <= 360:
        return round(east - 360, 6)
    return round(east + 360, 6) if -360 <= east < -180 else east


@lru_cache(maxsize=8192)
def _degrees(field: str, hemispheres: str) -> float:
    field = field.strip()
    if len(field) < 2 or field[-1] not in hemispheres:
        raise BadRowError(f"{quote(field)} is not a position ending in {' or '.join(hemispheres)}")
    return number(field[:-1]) * (1 if field[-1] == hemispheres[0] else -1)


def split_commas(line: str) -> list[str]:
    """Split a row of HURDAT2 or a deck, also one that a spreadsheet has quoted or re-separated."""
    separator = max(",;\t", key=line.count)
    return [field.strip(' \t"') for field in line.lstrip().split(separator)]
