"""Finds positions at which no storm can be, and passes every storm that ever was."""

import numpy as np
from numpy.typing import NDArray

from ladar.maps.arrays import Floats
from ladar.storms.land import separation
from ladar.storms.readers.columns import Columns
from ladar.storms.record import LEADS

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
