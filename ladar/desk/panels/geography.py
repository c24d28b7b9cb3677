"""The chart under a storm's track: a Mercator projection, land, borders and a graticule.

Chart coordinates are in degrees of longitude on both axes, so a true picture has an aspect of 1.
"""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from math import isfinite

import numpy as np
from numpy.typing import ArrayLike

from ladar.desk.panels.marks import Span, Ticks
from ladar.maps.arrays import Floats
from ladar.resources import shipped

CREDIT = "Natural Earth"

REACH = 150  # degrees of longitude either side of the centre that the chart covers
SOUTH, NORTH = -56, 80
ECCENTRICITY = 0.0818191908426  # of the WGS 84 ellipsoid
GRATICULE = 5  # degrees
SMALLEST_SPAN = 12.0  # degrees; a storm that stays put is still shown with its surroundings
MARGIN = 0.1  # of the points' span, on each side
NEAR_COAST = 10  # degrees; a coast farther than this from the points is not brought into view
DETAIL = 1 / 1200  # of the track's span: about half a pixel in a panel

Lines = tuple[Floats, Floats]  # x and y, with NaN between one line and the next


@dataclass(frozen=True)
class Chart:
    """What lies under a track: detailed within `span` degrees of its middle, coarse beyond."""

    east: float
    north: float
    span: float

    @property
    def centre(self) -> int:
        """The longitude at which x is 0."""
        return 30 * round(self.east / 30)

    @cached_property
    def land(self) -> Lines:
        """Closed rings, whose outline is the coast."""
        return self._lines("land")

    @cached_property
    def borders(self) -> Lines:
        return self._lines("borders")

    @cached_property
    def meridians(self) -> Ticks:
        x = np.arange(-REACH, REACH + 1, GRATICULE)
        return _graticule(x, _wrap(x + self.centre), "W", "E")

    @cached_property
    def parallels(self) -> Ticks:
        lats = np.arange(-40, NORTH + 1, GRATICULE)
        return _graticule(_northing(lats), lats, "S", "N")

    def project(self, lat: ArrayLike, lon: ArrayLike) -> Lines:
        """Chart coordinates of positions in degrees north and east. NaN stays NaN."""
        x, y = _wrap(np.subtract(np.asarray(lon, dtype=float), self.centre)), _northing(lat)
        return x + 0 * y, y + 0 * x

    def spans(self, x: ArrayLike, y: ArrayLike, *, snap: float = 0) -> tuple[Span, Span]:
        """A box that holds the points and any coast near them, its sides at multiples of `snap`."""
        points = np.array([np.ravel(x), np.ravel(y)], dtype=float)
        points = points[:, np.isfinite(points).all(axis=0)]
        if not points.size:
            points = np.array(self.project([self.north], [self.east]))
        low, high = points.min(axis=1), points.max(axis=1)
        coast = _coast(self.centre)
        away = np.hypot(*np.maximum(low[:, None] - coast, coast - high[:, None]).clip(min=0))
        if away.min() < NEAR_COAST:
            nearest = coast[:, away.argmin()]
            low, high = np.minimum(low, nearest - 1.5), np.maximum(high, nearest + 1.5)
        half = np.maximum((high - low) * (1 + 2 * MARGIN), SMALLEST_SPAN) / 2
        low, high = (low + high) / 2 - half, (low + high) / 2 + half
        if snap:
            low, high = np.floor(low / snap) * snap, np.ceil(high / snap) * snap
        return (float(low[0]), float(high[0])), (float(low[1]), float(high[1]))

    def _lines(self, layer: str) -> Lines:
        line, lon, lat, rank = _vertices(layer)
        # Panels are wider than tall, so the fine detail reaches farther east and west.
        distance = np.maximum(abs(lon - self.east) / 1.5, abs(lat - self.north)) / self.span
        coarseness = np.square(np.square(np.maximum(distance / 0.8, 1)))
        kept = rank >= np.minimum(self.span * DETAIL * coarseness, rank.max())
        line, lon, lat = line[kept], lon[kept] - self.centre, lat[kept]

        starts = np.flatnonzero(np.diff(line, prepend=-np.inf))
        ends = np.append(starts[1:], len(line))
        inside = (abs(lon) < REACH) & (lat > SOUTH) & (lat < NORTH)
        drawn = np.logical_or.reduceat(inside, starts) & (ends - starts >= 2 + (layer == "land"))
        # Vertices beyond the chart move to its edge, which keeps a continent's ring closed.
        points = np.column_stack([lon.clip(-REACH, REACH), _northing(lat.clip(SOUTH, NORTH))])
        pieces, gap = [np.empty((0, 2))], np.full((1, 2), np.nan)
        for start, end in zip(starts[drawn], ends[drawn], strict=True):
            pieces += [points[start:end], points[start : start + (layer == "land")], gap]
        x, y = np.concatenate(pieces).T
        return x, y


def chart(lat: ArrayLike, lon: ArrayLike) -> Chart:
    """The chart for a track in degrees north and east: detailed near it, and coarse far away."""
    track = np.array([np.ravel(lon), np.ravel(lat)], dtype=float)
    track = track[:, np.isfinite(track).all(axis=0)]
    if not track.size:
        track = np.array([[-90.0, -30.0], [10.0, 40.0]])
    track[0] = np.unwrap(track[0], period=360)
    middle = (track.min(axis=1) + track.max(axis=1)) / 2
    span = max(float(np.ptp(track, axis=1).max()), SMALLEST_SPAN)
    return _chart(round(float(_wrap(middle[0]))), round(middle[1]), round(span))


def place(lat: float, lon: float) -> str:
    """A position in words: "22.9°N 60.9°W", or "" if it is unknown."""
    if not isfinite(lat + lon):
        return ""
    return f"{abs(lat):.1f}°{'S' if lat < 0 else 'N'} {abs(lon):.1f}°{'W' if lon < 0 else 'E'}"


def _wrap(lon: ArrayLike) -> Floats:
    return (np.asarray(lon, dtype=float) + 180) % 360 - 180


def _northing(lat: ArrayLike) -> Floats:
    sine = np.sin(np.radians(np.asarray(lat, dtype=float).clip(-89, 89)))
    return np.degrees(np.arctanh(sine) - ECCENTRICITY * np.arctanh(ECCENTRICITY * sine))


def _graticule(positions: np.ndarray, degrees: np.ndarray, minus: str, plus: str) -> Ticks:
    def label(angle: float) -> str:
        side = "" if angle % 180 == 0 else plus if angle > 0 else minus
        return f"{abs(angle):.0f}°{side}"

    return tuple(zip(positions.tolist(), map(label, degrees.tolist()), strict=True))


_chart = lru_cache(maxsize=16)(Chart)


@cache
def _coast(centre: int) -> Floats:
    """The x and y of enough of the coast's vertices to find the nearest land."""
    _, lon, lat, rank = _vertices("land")
    kept = (rank >= 0.2) & (abs(lon - centre) < REACH) & (lat > -10) & (lat < NORTH)
    return np.array([lon[kept] - centre, _northing(lat[kept])])


@cache
def _vertices(layer: str) -> Floats:
    """Rows of line number, longitude, latitude and rank, for three worlds side by side.

    A vertex's rank is the coarsest tolerance, in degrees, at which it still matters.
    """
    with np.load(shipped("data") / "coastlines" / "coastlines.npz") as stored:
        world = stored[layer].cumsum(axis=1) / np.array([[1], [100], [100], [100]])
    next_world = np.array([[world[0, -1] + 1], [360], [0], [0]])
    return np.hstack([world + copy * next_world for copy in (-1, 0, 1)])
