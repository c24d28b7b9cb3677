"""Finds positions at which no storm can be, and passes every storm that ever was."""

import numpy as np
from numpy.typing import NDArray

from ladar.maps.arrays import Floats
from ladar.storms.land import separation
from ladar.storms.readers.columns import Columns
from ladar.storms.record import FORECAST_LEADS

_FASTEST_STORM = 370  # km/h; the fastest extratropical storms make about 220

# The fastest that a forecast track may run (km/h), which rises with latitude.
_LATITUDES, _FASTEST_FORECAST = (20, 40), (65, 150)


def misplaced(table: Columns) -> dict[int, str]:
    """Give the rows whose position is wrong, each with how.

    A storm may wander anywhere, as one that crosses basins does. So a position is outside the basin
    only if no unbroken stretch of track joins it to a usual place.
    """
    rows = np.flatnonzero(~np.isnan(table["lat"] + table["lon"]))
    if not rows.size:
        return {}
    rows = rows[np.lexsort((table["time"][rows], table["storm"][rows].astype("U8")))]
    storms, lat, lon = table["storm"][rows].astype("U8"), table["lat"][rows], table["lon"][rows]
    hours = np.maximum(np.diff(table["time"][rows]) / np.timedelta64(1, "h"), 6)
    is_same = storms[1:] == storms[:-1]
    leaps = separation(lat[:-1], lon[:-1], lat[1:], lon[1:]) > _FASTEST_STORM * hours
    stretch = np.append(0, np.cumsum(leaps | ~is_same))
    on_earth = (lat > 0) & (lat <= 85) & (abs(lon) <= 180)
    anchored = np.bincount(stretch, _is_usual(storms, lat, lon) & on_earth)[stretch] > 0
    outside = ~(anchored & on_earth)
    # A lone point is off the track if the rest of its storm keeps one.
    owner, length = np.append(0, np.cumsum(~is_same)), np.bincount(stretch)[stretch]
    lone = (length == 1) & (np.bincount(owner)[owner] > 2)
    return dict.fromkeys(rows[lone].tolist(), "off the track") | dict.fromkeys(
        rows[outside].tolist(), "outside the basin"
    )


def jumps(table: Columns) -> list[tuple[int, int]]:
    """List the row and lead of each forecast point that cannot be reached from the one before."""
    leads = [lead for lead in FORECAST_LEADS if f"lat_{lead}" in table]
    lat, lon, hour = table["lat"], table["lon"], np.zeros(len(table["lat"]))
    found = []
    for lead in leads:
        north, east = table[f"lat_{lead}"], table[f"lon_{lead}"]
        fastest = np.interp(np.maximum(lat, north), _LATITUDES, _FASTEST_FORECAST)
        wrong = separation(lat, lon, north, east) > fastest * (lead - hour)
        wrong |= (north <= 0) | (north > 85) | (abs(east) > 180)
        found += [(row, lead) for row in np.flatnonzero(wrong).tolist()]
        good = ~wrong & ~np.isnan(north)
        lat, lon, hour = np.where(good, (north, east, np.full_like(hour, lead)), (lat, lon, hour))
    return found


def place(lat: float, lon: float) -> str:
    """Write a position as forecasters do."""
    return f"{abs(lat):g}{'N' if lat >= 0 else 'S'} {abs(lon):g}{'E' if lon >= 0 else 'W'}"


def _is_usual(storms: NDArray[np.str_], lat: Floats, lon: Floats) -> NDArray[np.bool_]:
    # Only storms that have turned north cross the Greenwich meridian, and far only near the pole.
    atlantic = (lon >= -140) & (lon <= np.where(lat >= 50, 70, np.where(lat >= 30, 25, 0)))
    atlantic &= (lat >= 4) & ((lat >= 20) | (lon <= -14))
    # A Pacific storm may have begun in the Caribbean or east of it, and may end near Asia.
    pacific = (lon <= -70) | (lon >= 165) | ((lat < 20) & (lon <= -20))
    return np.where(np.char.startswith(storms, "AL"), atlantic, pacific)
