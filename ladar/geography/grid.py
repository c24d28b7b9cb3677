"""The part of the world whose coasts are named, and the squares that index it."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ladar.maps.arrays import Floats

# From Japan eastward, across 180° and the Americas, to the Baltic. Degrees north and east.
SOUTH, NORTH, WEST, EAST = 0, 72, -235, 35
SQUARES_A_DEGREE = 2
ROWS, COLUMNS = (NORTH - SOUTH) * SQUARES_A_DEGREE, (EAST - WEST) * SQUARES_A_DEGREE
OUTSIDE = ROWS * COLUMNS  # the square of a position that is unknown, or beyond the grid
CELLS = 25  # along a square's side, in the raster of coasts: 2.2 km each
STEPS = 10  # along a square's side, between the stored distances to an island group
DISTANCE_UNIT = 0.5  # km


def eastward(lon: ArrayLike) -> Floats:
    """Give longitudes that run on from WEST, with no jump at 180°."""
    lon = np.asarray(lon, dtype=float)
    with np.errstate(invalid="ignore"):
        return lon - 360 * np.floor((lon - WEST) / 360)


def locate(lat: ArrayLike, lon: ArrayLike) -> tuple[NDArray[np.intp], Floats, Floats]:
    """Give each position's square, and how far north and east in it that lies, from 0 to 1."""
    y = (np.asarray(lat, dtype=float) - SOUTH) * SQUARES_A_DEGREE
    x = (eastward(lon) - WEST) * SQUARES_A_DEGREE
    inside = (y >= 0) & (y < ROWS) & (x >= 0) & (x < COLUMNS)
    y, x = np.where(inside, y, ROWS), np.where(inside, x, 0)
    row, column = y.astype(np.intp), x.astype(np.intp)
    return row * COLUMNS + column, y - row, x - column
