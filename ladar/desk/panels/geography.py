"""The chart under a storm's track: a Mercator projection, land, borders and a graticule.

Chart coordinates are in degrees of longitude on both axes, so a true picture has an aspect of 1.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ladar.resources import shipped

CREDIT = "Natural Earth"

REACH = 150  # degrees of longitude either side of the centre that the chart covers
SOUTH, NORTH = -56, 80
METRES_A_DEGREE = 111_319.49  # along the equator
SMALLEST_SPAN = 12.0  # degrees; a storm that stays put is still shown with its surroundings
MARGIN = 0.1  # of the track's span, on each side
DETAIL = 1 / 900  # of the track's span: about half a pixel in a panel

Floats = NDArray[np.float64]
Lines = tuple[Floats, Floats]  # x and y, with NaN between one line and the next
Graticule = tuple[tuple[float, str], ...]  # position and label


@dataclass(frozen=True)
class Chart:
    """What lies under a track. `land` is closed rings, so its outline is the coast."""

    centre: int  # degrees east
    land: Lines
    borders: Lines
    meridians: Graticule
    parallels: Graticule

    def project(self, lat: ArrayLike, lon: ArrayLike) -> Lines:
        """Chart coordinates of positions in degrees north and east. NaN stays NaN."""
        return _project(self.centre, lat, lon)

    @staticmethod
    def extent(
        x: ArrayLike, y: ArrayLike, *, aspect: float | None = None
    ) -> tuple[float, float, float, float]:
        """A box (x0, x1, y0, y1) with a margin round the points, and width / height if given."""
        points = np.array([np.ravel(x), np.ravel(y)], dtype=float)
        points = points[:, np.isfinite(points).all(axis=0)]
        if not points.size:
            points = np.array([[-30.0, 30.0], [10.0, 40.0]])
        low, high = points.min(axis=1), points.max(axis=1)
        width, height = np.maximum((high - low) * (1 + 2 * MARGIN), SMALLEST_SPAN)
        if aspect is not None:
            width, height = max(width, height * aspect), max(height, width / aspect)
        east, north = (low + high) / 2
        return (
            float(east - width / 2),
            float(east + width / 2),
            float(north - height / 2),
            float(north + height / 2),
        )


def chart(lat: ArrayLike, lon: ArrayLike) -> Chart:
    """The chart for a track in degrees north and east: detailed near it, and coarse far away."""
    track = np.array([np.ravel(lon), np.ravel(lat)], dtype=float)
    track = track[:, np.isfinite(track).all(axis=0)]
    if not track.size:
        track = np.array([[-90.0, -30.0], [10.0, 40.0]])
    track[0] = np.unwrap(track[0], period=360)
    middle = (track.min(axis=1) + track.max(axis=1)) / 2
    middle[0] = _wrap(middle[0])
    span = max(float(np.ptp(track, axis=1).max()), SMALLEST_SPAN)
    # A few fixed centres let storms share a projection, which is slow to set up.
    centre = 30 * round(middle[0] / 30)
    step = 5 if span <= 25 else 10 if span <= 70 else 20
    lons = np.arange(-360, 360, step)
    lons = lons[abs(lons - centre) <= REACH]
    lats = np.arange(-40, NORTH + 1, min(step, 10))
    return Chart(
        centre=centre,
        land=_lines("land", centre, middle, span),
        borders=_lines("borders", centre, middle, span),
        meridians=_graticule(_project(centre, 0, lons)[0], _wrap(lons), "W", "E"),
        parallels=_graticule(_project(centre, lats, centre)[1], lats, "S", "N"),
    )


def place(lat: float, lon: float) -> str:
    """A position in words: "22.9°N 60.9°W"."""
    return f"{abs(lat):.1f}°{'S' if lat < 0 else 'N'} {abs(lon):.1f}°{'W' if lon < 0 else 'E'}"


def _wrap(lon: ArrayLike) -> Floats:
    return (np.asarray(lon, dtype=float) + 180) % 360 - 180


def _graticule(positions: Floats, degrees: NDArray[Any], minus: str, plus: str) -> Graticule:
    def label(angle: float) -> str:
        side = "" if angle % 180 == 0 else plus if angle > 0 else minus
        return f"{abs(angle):.0f}°{side}"

    return tuple(
        (round(float(position), 3), label(angle))
        for position, angle in zip(positions, degrees, strict=True)
    )


@cache
def _mercator(centre: int) -> Any:
    from cartopy.crs import Mercator  # slow to import, and not every command draws a map

    return Mercator(central_longitude=centre)


def _project(centre: int, lat: ArrayLike, lon: ArrayLike) -> Lines:
    north, east = np.broadcast_arrays(np.asarray(lat, dtype=float), _wrap(lon))
    mercator = _mercator(centre)
    points = mercator.transform_points(mercator.as_geodetic(), east.ravel(), north.ravel())
    points[~np.isfinite(points).all(axis=1)] = np.nan
    x, y = points[:, :2].T / METRES_A_DEGREE
    return x.reshape(north.shape), y.reshape(north.shape)


@cache
def _vertices(layer: str) -> Floats:
    """Rows of line number, longitude, latitude and rank, for three worlds side by side.

    A vertex's rank is the coarsest tolerance, in degrees, at which it still matters.
    """
    with np.load(shipped("data") / "coastlines" / "coastlines.npz") as stored:
        world = stored[layer].cumsum(axis=1) / np.array([[1], [100], [100], [100]])
    next_world = np.array([[world[0, -1] + 1], [360], [0], [0]])
    return np.hstack([world + copy * next_world for copy in (-1, 0, 1)])


def _lines(layer: str, centre: int, middle: Floats, span: float) -> Lines:
    line, lon, lat, rank = _vertices(layer)
    # Panels are wider than tall, so the fine detail reaches farther east and west.
    distance = np.maximum(abs(lon - middle[0]) / 1.5, abs(lat - middle[1])) / span
    tolerance = np.minimum(span * DETAIL * np.maximum(distance / 0.8, 1) ** 4, rank.max())
    kept = rank >= tolerance
    line, lon, lat = line[kept], lon[kept], lat[kept]

    starts = np.flatnonzero(np.diff(line, prepend=-np.inf))
    inside = (abs(lon - centre) < REACH) & (lat > SOUTH) & (lat < NORTH)
    # Vertices beyond the chart move to its edge, which keeps a continent's ring closed.
    points = np.column_stack([lat.clip(SOUTH, NORTH), lon.clip(centre - REACH, centre + REACH)])
    pieces = [np.empty((0, 2))]
    for start, end in zip(starts, [*starts[1:], len(line)], strict=True):
        if end - start >= (3 if layer == "land" else 2) and inside[start:end].any():
            closing = points[start : start + (layer == "land")]
            pieces += [points[start:end], closing, np.full((1, 2), np.nan)]
    x, y = _project(centre, *np.concatenate(pieces).T)
    return x.round(2), y.round(2)
