"""The lines of the map, from Natural Earth at 1:10 million."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ladar.maps.arrays import Floats
from ladar.resources import shipped

STEPS_A_DEGREE = 1000  # positions are stored as whole numbers of these

Layer = Literal["land", "lakes", "borders", "states"]  # the first two are closed rings


@dataclass(frozen=True, eq=False)
class Outline:
    """Columns with an entry for each vertex. No line jumps at 180°, so some run past it."""

    line: NDArray[np.int64]
    lon: Floats
    lat: Floats
    rank: Floats  # the coarsest tolerance, in degrees, at which the vertex still matters
    region: NDArray[np.int64]  # on land, the number of its coast or island group

    def __getitem__(self, kept: NDArray[np.bool_] | NDArray[np.intp]) -> Outline:
        return Outline(*(column[kept] for column in vars(self).values()))


@cache
def outline(layer: Layer) -> Outline:
    with np.load(shipped("data") / "geography" / "outlines.npz") as stored:
        line, *scaled, region = stored[layer].cumsum(axis=1)
    lon, lat, rank = (column / STEPS_A_DEGREE for column in scaled)
    return Outline(line, lon, lat, rank, region)
