"""The PIT-CDF of a set of outcomes, with no model."""

import numpy as np
from numpy.typing import ArrayLike

from ladar.errors import LadarError
from ladar.maps.arrays import Floats, as_probabilities, blocks, require_finite


def empirical_pit_cdf(lower: ArrayLike, upper: ArrayLike, alpha: ArrayLike) -> Floats:
    """The share of PIT values at or under each `alpha`, in the shape of `alpha`.

    An outcome that was rounded has an interval of PIT values, from `lower` to `upper`, and is
    spread evenly over it. For exact outcomes, pass the PIT values as both.

    Args:
        lower: (n,) PIT values at the least that each outcome may have been.
        upper: (n,) PIT values at the most.
        alpha: Levels, in any shape.

    Raises:
        ValueError: If a value is no probability, the shapes differ, or `lower` passes `upper`.

    Example:
        >>> empirical_pit_cdf([0.1, 0.4], [0.1, 0.6], [0.2, 0.5])
        array([0.5 , 0.75])
    """
    low = require_finite(as_probabilities(lower, "lower"), "lower")
    high = require_finite(as_probabilities(upper, "upper"), "upper")
    levels = as_probabilities(alpha, "alpha")
    if low.ndim != 1 or low.shape != high.shape or not low.size:
        raise LadarError(
            f"lower and upper must both have shape (n,), with n of at least 1, "
            f"not {low.shape} and {high.shape}."
        )
    if (low > high).any():
        raise LadarError(f"lower is over upper in row {np.argmax(low > high)}.")
    grid, total = levels.ravel(), np.zeros(levels.size)
    for rows in blocks(low.size, grid.size):
        start, end = low[rows, None], high[rows, None]
        share = (np.clip(grid, start, end) - start) / np.where(end > start, end - start, 1)
        total += np.where(grid >= end, 1, share).sum(axis=0)
    return (total / low.size).reshape(levels.shape)
