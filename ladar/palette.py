"""Colours that the page and the exports share. All survive the common colour blindnesses."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

RESHAPED = "#e67e00"
WINDOW = "#d7263d"
OBSERVED = "#0072b2"
WHAT_IF = "#9b59d0"
PINNED = "#009e73"
UNKNOWN = "#8b93a1"

# Depression, storm, then categories 1 to 5: two blues, then warm colours that darken.
CATEGORIES = ("#a9c8e8", "#3f93cf", "#ffe27a", "#fdb24c", "#f0712f", "#c22a5e", "#6d2a96")
NON_TROPICAL = "#c4c8ce"

# After viridis, reversed so that a larger fault is darker, on paper too.
LDS_RAMP = ("#f2e661", "#8fd16a", "#35b779", "#21918c", "#31688e", "#414487", "#561a78")
LDS_TICKS = (0, 0.002, 0.01, 0.03, 0.06)


def lds_position(lds: ArrayLike) -> NDArray[np.float64]:
    """Where an LDS lies on the ramp, from 0 to 1, on a scale that never changes.

    It follows the square root, which is the curve's typical distance from the diagonal.
    """
    return np.sqrt(np.clip(np.asarray(lds, dtype=float) / LDS_TICKS[-1], 0, 1))
