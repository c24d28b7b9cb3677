"""The map's projection, which is Mercator as on NHC's maps, and shapes that are drawn in it.

cartopy is imported on first use, since most commands draw no map.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
lazy import shapely
lazy from cartopy import crs
lazy from cartopy.geodesic import Geodesic

from ladar.maps.arrays import Floats

SOUTH, NORTH = -56, 80  # degrees; what lies beyond is drawn at the map's edge
DEGREE = 6_378_137 * np.pi / 180  # metres along the equator of WGS 84
BEARINGS = np.arange(0.0, 360, 10)  # of the corners of a circle
CONE_TOLERANCE = 0.005  # degrees


@dataclass(frozen=True)
class Mercator:
    """x and y are both in degrees of longitude, so a true picture has an aspect of 1.

    x is 0 at the longitude `centre`, and the map's seam is on the far side of the Earth.
    """

    centre: float

    def project(self, lat: ArrayLike, lon: ArrayLike) -> tuple[Floats, Floats]:
        """Give the x and y of positions in degrees north and east. NaN stays NaN."""
        flat, round_ = _systems(self.centre)
        x, y = _transform(round_, flat, lon, np.clip(np.asarray(lat, dtype=float), SOUTH, NORTH))
        return x / DEGREE, y / DEGREE

    def invert(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        """Give the latitude and longitude, within ±180°, of points of the map."""
        flat, round_ = _systems(self.centre)
        lon, lat = _transform(flat, round_, np.asarray(x) * DEGREE, np.asarray(y) * DEGREE)
        return lat, lon

    def swept_circles(self, lat: ArrayLike, lon: ArrayLike, km: ArrayLike) -> shapely.Geometry:
        """Give the area, in x and y, that a circle sweeps as it moves and grows along a track.

        The circles are true ones on the Earth, of radius `km`. A point with a NaN is bridged.
        """
        track = np.column_stack([lon, lat, km]).astype(float)
        track = track[np.isfinite(track).all(axis=1)]
        if not len(track):
            return shapely.Polygon()
        middles = np.repeat(track, len(BEARINGS), axis=0)
        rims = Geodesic().direct(middles[:, :2], np.tile(BEARINGS, len(track)), middles[:, 2] * 1e3)
        circles = np.column_stack(self.project(rims[:, 1], rims[:, 0])).reshape(len(track), -1, 2)
        legs = np.hstack([circles, np.vstack([circles[1:], circles[-1:]])])
        swept = shapely.union_all(shapely.convex_hull(shapely.linestrings(legs)))
        return swept.simplify(CONE_TOLERANCE)


def _transform(source: Any, target: Any, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
    x, y = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
    known, points = np.isfinite(x + y), np.full((*x.shape, 2), np.nan)
    if known.any():
        points[known] = target.transform_points(source, x[known], y[known])[:, :2]
    return points[..., 0], points[..., 1]


@cache
def _systems(centre: float) -> tuple[Any, Any]:
    """The projection, and longitude and latitude on its ellipsoid."""
    flat = crs.Mercator(central_longitude=centre)
    return flat, flat.as_geodetic()
