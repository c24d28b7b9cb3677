"""Make distances.npz from coastlines.npz: signed kilometres to land, north of the equator."""

from pathlib import Path

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree

from ladar.geography.land import CELLS_A_DEGREE, EARTH_RADIUS

NORTHERN_LIMIT = 85
LARGE = 5000  # km²: Puerto Rico and Jamaica are large, and no island of the Bahamas is
NEAR = 20  # km; beyond this, only the side of the coast matters for land of any size
HERE = Path(__file__).parent


def land_masses() -> list[shapely.Polygon]:
    with np.load(HERE / "coastlines.npz") as stored:
        ring, lon, lat, _ = stored["land"].cumsum(axis=1)
    rings = np.split(np.column_stack([lon, lat]) / 100, np.flatnonzero(np.diff(ring)) + 1)
    return [shapely.Polygon(ring) for ring in rings if len(ring) > 3]


def area(mass: shapely.Polygon) -> float:
    return mass.area * np.radians(EARTH_RADIUS) ** 2 * np.cos(np.radians(mass.centroid.y))


def on_sphere(lon: NDArray, lat: NDArray) -> NDArray:
    lon, lat = np.radians(lon), np.radians(lat)
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def distances(masses: list[shapely.Polygon], farthest: float) -> NDArray[np.int16]:
    """Rows run north from the equator and east from Greenwich, as steps that zip well."""
    lat, lon = np.mgrid[: NORTHERN_LIMIT * CELLS_A_DEGREE + 1, : 360 * CELLS_A_DEGREE]
    lat, lon = lat / CELLS_A_DEGREE, lon / CELLS_A_DEGREE
    shore = shapely.get_coordinates(shapely.segmentize(masses, 0.04))
    tree = KDTree(on_sphere(*shore.T), compact_nodes=False, balanced_tree=False)
    chords, _ = tree.query(on_sphere(lon, lat), distance_upper_bound=farthest / EARTH_RADIUS)
    km = np.minimum(2 * EARTH_RADIUS * np.arcsin(np.minimum(chords / 2, 1)), farthest)
    inland = np.zeros(km.shape, dtype=bool)
    for mass in masses:
        west, south, east, north = mass.bounds
        rows = (lat[:, 0] >= south) & (lat[:, 0] <= north)
        shifted = (lon[0] - west) % 360 + west
        box = np.ix_(rows, shifted <= east)
        inland[box] |= shapely.contains_xy(mass, shifted[shifted <= east], lat[rows, :1])
    return np.diff(np.where(inland, -km, km).round(), prepend=0).astype(np.int16)


if __name__ == "__main__":
    masses = land_masses()
    np.savez_compressed(
        HERE / "distances.npz",
        large=distances([mass for mass in masses if area(mass) > LARGE], np.inf),
        any=distances(masses, NEAR),
    )
