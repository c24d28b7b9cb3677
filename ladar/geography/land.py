"""Where positions and tracks lie against the land. Degrees are north and east."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ladar.maps.arrays import Floats
from ladar.resources import shipped

EARTH_RADIUS = 6371.0  # km
KM_A_DEGREE = EARTH_RADIUS * np.pi / 180
CELLS_A_DEGREE = 10


def distance_to_land(lat: ArrayLike, lon: ArrayLike) -> Floats:
    """Give the distance (km) to the nearest large land mass, negative inland.

    As in SHIPS, islands too small to weaken a storm do not count. NaN stays NaN.
    """
    return _look_up("large", lat, lon)


def is_over_land(lat: ArrayLike, lon: ArrayLike) -> NDArray[np.bool_]:
    """Tell which positions are on land of any size, down to islands some 15 km across."""
    return _look_up("any", lat, lon) < 0


def land_spans(hours: ArrayLike, lat: ArrayLike, lon: ArrayLike) -> list[tuple[float, float]]:
    """List the first and last hour of each stay on land, along a track with points at `hours`."""
    hours = np.asarray(hours, dtype=float)
    if not hours.size:
        return []
    steps = np.arange(hours[0], hours[-1] + 1)
    ashore = is_over_land(*along_tracks(hours, np.atleast_2d(lat), np.atleast_2d(lon), steps))[0]
    edges = np.flatnonzero(np.diff(ashore, prepend=False, append=False))
    return list(zip(steps[edges[::2]].tolist(), steps[edges[1::2] - 1].tolist(), strict=True))


def along_tracks(hours: Floats, lat: Floats, lon: Floats, at: Floats) -> tuple[Floats, Floats]:
    """Give the positions at the hours `at`, of tracks that are (tracks, points at `hours`).

    A missing point is bridged. Before a track's first point and after its last, there is NaN.
    """
    known = ~np.isnan(lat + lon)
    north, east = np.full((2, len(lat), len(at)), np.nan)
    patterns, groups = np.unique(known, axis=0, return_inverse=True)
    for group, has in enumerate(patterns):
        if has.any():
            rows = groups == group
            weights = np.array(
                [np.interp(at, hours[has], unit, np.nan, np.nan) for unit in np.eye(has.sum())]
            )
            north[rows] = lat[rows][:, has] @ weights
            east[rows] = np.unwrap(lon[rows][:, has], period=360) @ weights
    return north, east


def separation(lat: Floats, lon: Floats, other_lat: Floats, other_lon: Floats) -> Floats:
    """Give the great-circle distance (km) between positions."""
    one, other, turn = np.radians(lat), np.radians(other_lat), np.radians(other_lon - lon)
    chord = np.sin((other - one) / 2) ** 2 + np.cos(one) * np.cos(other) * np.sin(turn / 2) ** 2
    return 2 * EARTH_RADIUS * np.arcsin(np.sqrt(chord.clip(0, 1)))


def on_sphere(lat: ArrayLike, lon: ArrayLike) -> Floats:
    """Give positions as x, y and z (km) from the Earth's centre, on a new last axis."""
    north, east = np.radians(np.asarray(lat)), np.radians(np.asarray(lon))
    across = np.cos(north)
    return EARTH_RADIUS * np.stack(
        [across * np.cos(east), across * np.sin(east), np.sin(north)], -1
    )


def _look_up(layer: str, lat: ArrayLike, lon: ArrayLike) -> Floats:
    """Interpolate a grid of signed distances, which places a coast well within one cell."""
    grid = _grid(layer)
    lat, lon = np.broadcast_arrays(np.asarray(lat, dtype=float), np.asarray(lon, dtype=float))
    known = np.isfinite(lat + lon)
    y, x = (lat[known] * CELLS_A_DEGREE).clip(0, len(grid) - 1), lon[known] % 360 * CELLS_A_DEGREE
    row, left = np.minimum(y.astype(int), len(grid) - 2), x.astype(int)
    y, x = y - row, x - left
    left, right = left % grid.shape[1], (left + 1) % grid.shape[1]
    south, north = (grid[at, left] * (1 - x) + grid[at, right] * x for at in (row, row + 1))
    distances = np.full(lat.shape, np.nan)
    distances[known] = south * (1 - y) + north * y
    return distances


@cache
def _grid(layer: str) -> NDArray[np.int16]:
    with np.load(shipped("data") / "geography" / "distances.npz") as stored:
        return stored[layer].cumsum(axis=1, dtype=np.int16)
