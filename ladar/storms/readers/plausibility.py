"""Catches values that parse but cannot be true: a wrong scale, unit, hemisphere or position."""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ladar.errors import FileError
from ladar.geography.land import separation
from ladar.maps.arrays import Floats
from ladar.storms.identity import basin_of
from ladar.storms.leads import LEADS
from ladar.storms.predictors import PREDICTORS
from ladar.storms.readers.columns import Columns
from ladar.storms.readers.contents import Kind

_LARGEST_ERROR = 150  # kt; the largest on record are about 110
_STRONGEST_AID = 220  # kt

# A column with this share of implausible values is wrong throughout, its plausible ones included.
_SPOILT_SHARE = 0.2

# A scale that is too small can leave every value in range. Over enough rows the median shows it.
_ROWS_FOR_A_MEDIAN = 40
_LEAST_MEDIAN = {"lat": 6, "wind": 15, "U200": 2, "SHDC": 3, "SHRD": 3, "SHRG": 4, "RHMD": 15}

# A few storms can keep to an extreme for weeks, as many cannot. Over ten days, one has had a median
# wind of 15 kt, and another a median U200 of 2.7 kt.
_MANY_STORMS = 5
_LEAST_MEDIAN_OF_FEW = _LEAST_MEDIAN | {"wind": 10, "U200": 1}

# No Atlantic storm has lived south of 6N, but Pacific ones have: Pali (2016) came down to 2N.
_LEAST_EAST_PACIFIC_LATITUDE, _LEAST_CENTRAL_PACIFIC_LATITUDE = 3, 2

# A bulletin's forecast follows a storm into water colder than any in which one is analysed.
_COLDEST_SEA = -2  # °C

_SCALE = "is the scale wrong?"
_SELDOM_BELOW = 4  # °N; a stray position so far south has more likely lost a digit than a sign

# Whatever is wrong with these, the rest of their file may still give an answer.
_EXTRAS = (Kind.AIDS, Kind.OUTLOOK, Kind.LANDFALLS)


@dataclass
class Faults:
    """The lines, with causes, of rows that were dropped and of values that were blanked."""

    rows: list[tuple[int, str]] = field(default_factory=list)
    values: list[tuple[int, str]] = field(default_factory=list)


def screen(name: str, kind: Kind, table: Columns) -> tuple[Columns, Faults]:
    """Drop rows at impossible positions and blank impossible values.

    Raises `FileError` if a whole column is in the wrong scale or unit.
    """
    faults, lines = Faults(), table["line"]
    for column, values in table.items():
        if kind not in _EXTRAS:
            _check_scale(name, column, table)
        limits = _limits(column, kind)
        if limits and (wrong := (values < limits[0]) | (values > limits[1])).any():
            plausible = f"outside the plausible {limits[0]:g} to {limits[1]:g}"
            found = [
                (int(lines[row]), f"{_subject(table, column, row)} is {values[row]:g}, {plausible}")
                for row in np.flatnonzero(wrong).tolist()
            ]
            is_spoilt = len(found) >= max(3, _SPOILT_SHARE * np.isfinite(values).sum())
            is_extra = kind in _EXTRAS or column.startswith("miss_")
            if is_spoilt and not is_extra:
                line, cause = found[0]
                raise FileError(name, line, f"{cause}, as in {len(found):,} rows: {_SCALE}")
            faults.values += found
            is_lost = is_spoilt and (kind is Kind.OUTLOOK or column.startswith("miss_"))
            values[slice(None) if is_lost else wrong] = np.nan
    if "lat" not in table or "lon" not in table:
        return table, faults
    if kind in _EXTRAS:
        lat, lon = table["lat"], table["lon"]
        for row in np.flatnonzero(off_earth(lat, lon)).tolist():
            faults.values.append((int(lines[row]), f"no storm is at {place(lat[row], lon[row])}"))
            lat[row] = lon[row] = np.nan
    else:
        causes = misplaced(table)
        for row, cause in causes.items():
            where = place(table["lat"][row], table["lon"][row])
            doubt = _SCALE if 0 < table["lat"][row] < _SELDOM_BELOW else "is the hemisphere wrong?"
            fault = f"{where} is {cause} of {table['storm'][row]}: {doubt}"
            faults.rows.append((int(lines[row]), fault))
        if causes:
            table = {column: np.delete(values, list(causes)) for column, values in table.items()}
        for row, lead in jumps(table):
            lat, lon = table[f"lat_{lead}"], table[f"lon_{lead}"]
            fault = f"the forecast track jumps to {place(lat[row], lon[row])} at {lead} h"
            faults.values.append((int(table["line"][row]), fault))
            lat[row] = lon[row] = np.nan
    return table, faults


def _subject(table: Columns, column: str, row: int) -> str:
    if "model" in table:
        return f"{table['model'][row]} at {column.removeprefix('aid_')} h"
    return f"{column} at {table['lead'][row]} h" if "lead" in table else column


@lru_cache(maxsize=1024)
def _limits(column: str, kind: Kind) -> tuple[float, float] | None:
    if (column, kind) == ("RSST", Kind.OUTLOOK):
        return _COLDEST_SEA, PREDICTORS[column].high
    stem = column.partition("_")[0]
    others = {
        "error": (-_LARGEST_ERROR, _LARGEST_ERROR),
        "miss": (0, 3000),  # nmi
        "chance": (0, 100),
        "aid": (1, _STRONGEST_AID),
    }
    code = {"wind": "WIND", "official": "WIND", "pressure": "MSLP"}.get(stem, column)
    predictor = PREDICTORS.get(code)
    return (predictor.low, predictor.high) if predictor else others.get(stem)


def _check_scale(name: str, column: str, table: Columns) -> None:
    values = table[column]
    in_fives = column.partition("_")[0] in ("wind", "official", "error")
    if len(values) < _ROWS_FOR_A_MEDIAN or not (in_fives or column in _LEAST_MEDIAN):
        return
    known = np.isfinite(values)
    if known.sum() < _ROWS_FOR_A_MEDIAN:
        return
    line, sizes = int(table["line"][known][0]), abs(values[known])
    if column in _LEAST_MEDIAN and (median := np.median(sizes)) < _least_median(column, table):
        raise FileError(name, line, f"{column} is typically only {median:g} in this file: {_SCALE}")
    if in_fives and (sizes % 5 != 0).mean() > 0.5:
        raise FileError(name, line, "the winds are not in steps of 5: is the unit knots?")


def _least_median(column: str, table: Columns) -> float:
    storms = set(table["storm"])
    if len(storms) >= _MANY_STORMS:
        return _LEAST_MEDIAN[column]
    if column == "lat" and any(basin_of(storm) == "EP" for storm in storms):
        is_central = is_central_pacific(table["lon"]).any() if "lon" in table else False
        return _LEAST_CENTRAL_PACIFIC_LATITUDE if is_central else _LEAST_EAST_PACIFIC_LATITUDE
    return _LEAST_MEDIAN_OF_FEW[column]


_FASTEST_STORM = 370  # km/h; the fastest extratropical storms make about 220

# The fastest that a forecast track may run (km/h), which rises with latitude. Over 12 h, the
# best tracks of 1998 to 2022 reach 61 south of 20N, and 122 north of 40N.
_LATITUDES, _FASTEST_FORECAST = (20, 40), (75, 150)

_OUTSIDE, _OFF_TRACK = "outside the basin", "off the track"


def misplaced(table: Columns) -> dict[int, str]:
    """Give the rows whose position is wrong, each with how.

    A storm may wander anywhere, as one that crosses basins does. So a position is outside the basin
    only if no unbroken stretch of track joins it to a usual place.
    """
    rows = np.flatnonzero(~np.isnan(table["lat"] + table["lon"]))
    on_earth = _is_on_earth(table["lat"][rows], table["lon"][rows])
    found = dict.fromkeys(rows[~on_earth].tolist(), _OUTSIDE)
    if not (rows := rows[on_earth]).size:
        return found
    rows = rows[np.lexsort((table["time"][rows], table["storm"][rows].astype("U8")))]
    if not (joined := _are_joined(table, rows[:-1], rows[1:])).all():
        spikes = 1 + np.flatnonzero(
            ~joined[:-1] & ~joined[1:] & _are_joined(table, rows[:-2], rows[2:])
        )
        found |= dict.fromkeys(rows[spikes].tolist(), _OFF_TRACK)
        rows = np.delete(rows, spikes)
        joined = _are_joined(table, rows[:-1], rows[1:])
    storms, stretch = table["storm"][rows].astype("U8"), np.append(0, np.cumsum(~joined))
    usual = _is_usual(storms, table["lat"][rows], table["lon"][rows])
    outside = np.bincount(stretch, usual)[stretch] == 0
    # A lone point at either end is off the track if the rest of its storm keeps one.
    owner = np.append(0, np.cumsum(storms[1:] != storms[:-1]))
    is_lone = np.bincount(stretch)[stretch] == 1
    stray = is_lone & (np.bincount(owner, ~is_lone & ~outside)[owner] > 0)
    found |= dict.fromkeys(rows[stray].tolist(), _OFF_TRACK)
    return found | dict.fromkeys(rows[outside].tolist(), _OUTSIDE)


def off_earth(lat: Floats, lon: Floats) -> NDArray[np.bool_]:
    """Tell which positions are given, and are not in the northern hemisphere."""
    return ~_is_on_earth(lat, lon) & ~np.isnan(lat + lon)


def is_central_pacific(lon: Floats) -> NDArray[np.bool_]:
    """Tell which longitudes are west of 140W, where storms have come within 2° of the equator."""
    return (lon <= -140) | (lon >= 100)


def jumps(table: Columns) -> list[tuple[int, int]]:
    """List the row and lead of each forecast point that cannot be reached from the one before."""
    leads = [lead for lead in LEADS if f"lat_{lead}" in table]
    lat, lon, hour = table["lat"], table["lon"], np.zeros(len(table["lat"]))
    found = []
    for lead in leads:
        north, east = table[f"lat_{lead}"], table[f"lon_{lead}"]
        fastest = np.interp(np.maximum(lat, north), _LATITUDES, _FASTEST_FORECAST)
        wrong = separation(lat, lon, north, east) > fastest * (lead - hour)
        wrong |= off_earth(north, east)
        found += [(row, lead) for row in np.flatnonzero(wrong).tolist()]
        good = ~wrong & ~np.isnan(north)
        lat, lon, hour = np.where(good, (north, east, np.full_like(hour, lead)), (lat, lon, hour))
    return found


def place(lat: float, lon: float) -> str:
    """Write a position as forecasters do."""
    return f"{abs(lat):g}{'N' if lat >= 0 else 'S'} {abs(lon):g}{'E' if lon >= 0 else 'W'}"


def _are_joined(table: Columns, rows: NDArray[np.intp], later: NDArray[np.intp]) -> NDArray:
    """Tell where one storm can have gone from a row's position to the later row's."""
    lat, lon, time = table["lat"], table["lon"], table["time"]
    hours = np.maximum((time[later] - time[rows]) / np.timedelta64(1, "h"), 6)
    is_near = separation(lat[rows], lon[rows], lat[later], lon[later]) <= _FASTEST_STORM * hours
    return is_near & (table["storm"][rows] == table["storm"][later])


def _is_on_earth(lat: Floats, lon: Floats) -> NDArray[np.bool_]:
    return (lat > 0) & (lat <= 85) & (abs(lon) <= 180)


def _is_usual(storms: NDArray[np.str_], lat: Floats, lon: Floats) -> NDArray[np.bool_]:
    # Only storms that have turned north cross the Greenwich meridian, and far only near the pole.
    atlantic = (lon >= -140) & (lon <= np.where(lat >= 50, 70, np.where(lat >= 30, 25, 0)))
    atlantic &= (lat >= 4) & ((lat >= 28) | (lon <= -14))
    # A Pacific storm may have begun in the Caribbean or east of it, and may end near Asia.
    pacific = (lon <= -70) | (lon >= 165) | ((lat < 20) & (lon <= -20))
    pacific &= (lat >= 3) | is_central_pacific(lon)
    return np.where(np.char.startswith(storms, "AL"), atlantic, pacific)
