"""Coasts and island groups: which one a position is on, and which are within reach of it.

A *coast* is the part of a state of the United States or Mexico, or else of a country, that is on
a land mass of 5,000 km² or more, with its lakes and the islands that fringe it. All other land is
in *island groups*. Positions are in degrees north and east, and longitudes may run past ±180°.
"""

import csv
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ladar.geography import grid
from ladar.maps.arrays import Floats
from ladar.resources import shipped

COAST, ISLANDS = "coast", "islands"
NONE = -1  # in place of a region's number
REACH = 100.0  # km

_WITH_ARTICLE = (
    *("Azores", "Bahamas", "Big Island", "Dominican Republic", "District of", "Gambia"),
    *("Islands", "Islas", "Isle of", "Keys", "Netherlands", "Republic of", "State of", "United"),
)


@dataclass(frozen=True)
class Region:
    """A coast or an island group. `lat` and `lon` are a point for its label."""

    number: int
    name: str
    kind: str  # COAST or ISLANDS
    lat: float
    lon: float
    area: float  # km²
    has_towns: bool  # not so for reefs and rocks, such as Aves Island

    @property
    def phrase(self) -> str:
        """The name inside a sentence: "Florida", but "the Bahamas"."""
        if self.name.startswith(("Outlying", "Smaller")):
            return f"the {self.name[0].lower()}{self.name[1:]}"
        return "the " * any(word in self.name for word in _WITH_ARTICLE) + self.name


class IslandsInReach(NamedTuple):
    """An entry for each pair of a position and an island group, in the order of the positions."""

    position: NDArray[np.intp]  # an index into the flattened positions
    region: NDArray[np.int16]
    distance: Floats  # km to the group's nearest shore, and 0 on one of its islands


@cache
def regions() -> tuple[Region, ...]:
    """List every coast and island group. A region's number is its index here."""
    with (shipped("data") / "geography" / "regions.csv").open(encoding="utf-8") as file:
        _, *rows = csv.reader(file)
    return tuple(
        Region(number, name, kind, float(lat), float(lon), float(area), has_towns == "1")
        for number, (name, kind, lat, lon, area, has_towns) in enumerate(rows)
    )


def region_named(name: str) -> Region:
    """Give the region of exactly this name, or raise KeyError."""
    return {region.name: region for region in regions()}[name]


def coast_at(lat: ArrayLike, lon: ArrayLike) -> NDArray[np.int16]:
    """Give the number of the coast that each position is on, to about 2 km.

    It is NONE at sea, on an island group, beyond the grid, and for NaN.

    >>> regions()[coast_at(28.5, -81.4)].name
    'Florida'
    """
    square, north, east = grid.locate(lat, lon)
    stored = _stored()
    row, column = (north * grid.CELLS).astype(np.intp), (east * grid.CELLS).astype(np.intp)
    tile = stored["tile_of_square"].take(square)
    return stored["tiles"].take((tile * grid.CELLS + row) * grid.CELLS + column)


def islands_in_reach(lat: ArrayLike, lon: ArrayLike) -> IslandsInReach:
    """Find the island groups within 100 km of each position. A position may have several.

    A distance is good to 1 km, or to 4 km within 10 km of a shore.
    """
    square, north, east = grid.locate(*map(np.ravel, np.broadcast_arrays(lat, lon)))
    stored = _stored()
    near = np.flatnonzero(stored["patches_in_square"].take(square))
    counts = stored["patches_in_square"].take(square[near])
    position = np.repeat(near, counts)
    # The patches of a square are stored in a row, so each position takes a run of them.
    ends = stored["end_of_patches"].take(square[near])
    patch = np.arange(len(position)) + np.repeat(ends - counts.cumsum(), counts)

    y, x = north[position] * grid.STEPS, east[position] * grid.STEPS
    row, column, side = y.astype(np.intp), x.astype(np.intp), grid.STEPS + 1
    y, x, corner = y - row, x - column, (patch * side + row) * side + column
    below, above = (
        stored["patches"].take(at) * (1 - x) + stored["patches"].take(at + 1) * x
        for at in (corner, corner + side)
    )
    distance = (below * (1 - y) + above * y) * grid.DISTANCE_UNIT
    kept = distance <= REACH
    return IslandsInReach(position[kept], stored["group_of_patch"][patch[kept]], distance[kept])


def open_sea(lat: ArrayLike, lon: ArrayLike) -> Floats:
    """Give a distance (km) from each position within which no coast lies, nor an island's reach.

    It is a cheap lower bound, for skipping work. It is 0 beyond the grid, and for NaN.
    """
    return _stored()["clearances"].take(grid.locate(lat, lon)[0]).astype(float)


@cache
def _stored() -> dict[str, NDArray[Any]]:
    with np.load(shipped("data") / "geography" / "regions.npz") as file:
        stored = dict(file)
    for name in ("tile_of_square", "patches_in_square"):
        stored[name] = stored[name].astype(np.intp)
    return stored | {"end_of_patches": stored["patches_in_square"].cumsum()}
