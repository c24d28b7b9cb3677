"""The start of Sobol's sequence, unscrambled. scipy's takes half a second to import."""

import numpy as np

from ladar.maps.arrays import Floats

# Joe and Kuo's (2008) direction numbers: a row for each dimension, and a column for each bit.
_DIRECTIONS = np.array(
    [
        [1, 1, 1, 1, 1, 1, 1],
        [1, 3, 5, 15, 17, 51, 85],
        [1, 3, 3, 9, 29, 23, 71],
        [1, 3, 1, 5, 31, 29, 81],
        [1, 1, 1, 11, 31, 55, 61],
        [1, 1, 3, 3, 25, 9, 43],
        [1, 3, 5, 13, 11, 37, 31],
        [1, 1, 5, 5, 17, 9, 9],
        [1, 1, 5, 5, 5, 53, 53],
        [1, 1, 7, 11, 19, 37, 69],
        [1, 1, 5, 1, 1, 27, 79],
        [1, 1, 1, 3, 11, 43, 75],
        [1, 3, 5, 5, 31, 35, 113],
        [1, 3, 3, 9, 7, 49, 33],
        [1, 1, 1, 15, 21, 21, 77],
    ]
)
_BITS = _DIRECTIONS.shape[1]


def sobol_points(count: int, dimensions: int) -> Floats:
    """The first points in the unit cube, (count, dimensions): up to 128, in up to 15 dimensions."""
    directions = _DIRECTIONS[np.arange(dimensions)] << np.arange(_BITS)[::-1]
    # Each point differs from the last by the direction of the lowest bit that is set in its number.
    lowest = [(number & -number).bit_length() - 1 for number in range(1, count)]
    steps = np.vstack([np.zeros(dimensions, int), directions.T[lowest]])
    return np.bitwise_xor.accumulate(steps) / 2**_BITS
