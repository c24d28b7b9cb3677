"""Make distances.npz: signed kilometres to land. README.md has the command."""

import json
import sys
from pathlib import Path

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree

from ladar.geography.land import CELLS_A_DEGREE, EARTH_RADIUS, on_sphere

NORTHERN_LIMIT = 85
LARGE = 5000  # km²: Puerto Rico and Jamaica are large, and no island of the Bahamas is
NEAR = 20  # km; beyond this, only the side of the coast matters for land of any size
HERE = Path(__file__).parent


def land_masses(source: Path) -> list[shapely.Polygon]:
    """The outer ring of each land mass but Antarctica, to a hundredth of a degree."""
    topology = json.loads(source.read_text(encoding="utf-8"))
    # TopoJSON stores each arc as steps on a grid. A negative number means that arc backwards.
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]]
    (land,) = topology["objects"]["land"]["geometries"]
    rings = [
        simplified(np.concatenate([arcs[n] if n >= 0 else arcs[~n][::-1] for n in outer]))
        for outer, *_ in land["arcs"]
    ]
    return [shapely.Polygon(ring) for ring in rings if len(ring) > 3 and ring[:, 1].max() > -60]


def simplified(ring: NDArray) -> NDArray:
    ring = np.column_stack([np.unwrap(ring[:, 0], period=360), ring[:, 1]])
    simpler = shapely.simplify(shapely.LineString(ring), 0.01, preserve_topology=False)
    corners = shapely.get_coordinates(simpler)
    if len(corners) > 3:
        ring = ring[np.isin(ring @ [1, 1j], corners @ [1, 1j])]
    return (ring * 100).round() / 100


def area(mass: shapely.Polygon) -> float:
    return mass.area * np.radians(EARTH_RADIUS) ** 2 * np.cos(np.radians(mass.centroid.y))


def distances(masses: list[shapely.Polygon], farthest: float) -> NDArray[np.int16]:
    """Rows run north from the equator and east from Greenwich, as steps that zip well."""
    lat, lon = np.mgrid[: NORTHERN_LIMIT * CELLS_A_DEGREE + 1, : 360 * CELLS_A_DEGREE]
    lat, lon = lat / CELLS_A_DEGREE, lon / CELLS_A_DEGREE
    shore = shapely.get_coordinates(shapely.segmentize(masses, 0.04))
    tree = KDTree(
        on_sphere(*shore.T[::-1]) / EARTH_RADIUS, compact_nodes=False, balanced_tree=False
    )
    cells = on_sphere(lat, lon) / EARTH_RADIUS
    chords, _ = tree.query(cells, distance_upper_bound=farthest / EARTH_RADIUS)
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
    masses = land_masses(Path(sys.argv[1]))
    np.savez_compressed(
        HERE / "distances.npz",
        large=distances([mass for mass in masses if area(mass) > LARGE], np.inf),
        any=distances(masses, NEAR),
    )
