"""Make coastlines.npz from world-atlas's countries-50m.json. README.md has the command."""

import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

TOLERANCES = (0.01, 0.02, 0.04, 0.08, 0.16, 0.32, 0.64, 1.28)  # degrees
ISLAND_FAVOUR = 8  # Bermuda is a speck, and matters more to a forecaster than a bay of its size
SOUTHERN_LIMIT = -60  # leaves out Antarctica, whose ring circles the pole

Line = NDArray[np.float64]  # a row a vertex: longitude, latitude


def decode_arcs(topology: dict[str, Any]) -> list[Line]:
    """TopoJSON stores each arc as steps on a grid of integers."""
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    return [np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]]


def polygons(collection: dict[str, Any]) -> list[list[list[int]]]:
    """Each polygon as rings of arc numbers, its outer ring first."""
    return [
        polygon
        for shape in collection["geometries"]
        for polygon in (shape["arcs"] if shape["type"] == "MultiPolygon" else [shape["arcs"]])
    ]


def shores(topology: dict[str, Any], arcs: list[Line]) -> list[Line]:
    """The outer ring of each land mass. A negative arc number means that arc backwards."""
    return [
        np.concatenate([arcs[number] if number >= 0 else arcs[~number][::-1] for number in outer])
        for outer, *_ in polygons(topology["objects"]["land"])
    ]


def borders(topology: dict[str, Any], arcs: list[Line]) -> list[Line]:
    """The arcs that two countries share."""
    uses = Counter(
        max(number, ~number)
        for polygon in polygons(topology["objects"]["countries"])
        for ring in polygon
        for number in ring
    )
    return [arcs[number] for number, count in sorted(uses.items()) if count > 1]


def rank(line: Line) -> NDArray[np.float64]:
    """For each vertex, the coarsest tolerance at which Douglas-Peucker still keeps it."""
    closed = np.allclose(line[0], line[-1])
    vertices = line @ [1, 1j]
    ranks = np.zeros(len(line))
    kept, last = np.ones(len(line), dtype=bool), TOLERANCES[0]
    for tolerance in TOLERANCES:
        simpler = shapely.simplify(shapely.LineString(line), tolerance, preserve_topology=False)
        corners = shapely.get_coordinates(simpler)
        if closed and len(corners) < 4:
            ranks[kept] = min(last * ISLAND_FAVOUR, TOLERANCES[-1])
            break
        kept, last = np.isin(vertices, corners @ [1, 1j]), tolerance
        ranks[kept] = tolerance
    return ranks


def pack(lines: list[Line]) -> NDArray[np.int32]:
    """Rows of line number, longitude, latitude and rank (1/100 degree), as steps that zip well."""
    tables = []
    for number, line in enumerate(line for line in lines if line[:, 1].max() > SOUTHERN_LIMIT):
        whole = np.column_stack([np.unwrap(line[:, 0], period=360), line[:, 1]])
        ranks = rank(whole)
        table = np.column_stack([np.full(len(whole), number), whole * 100, ranks * 100])
        tables.append(table[ranks > 0].round())
    return np.diff(np.concatenate(tables).T, prepend=0).astype(np.int32)


def main(source: Path) -> None:
    topology = json.loads(source.read_text(encoding="utf-8"))
    arcs = decode_arcs(topology)
    np.savez_compressed(
        Path(__file__).with_name("coastlines.npz"),
        land=pack(shores(topology, arcs)),
        borders=pack(borders(topology, arcs)),
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
