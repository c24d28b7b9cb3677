"""Numbers as the page wants them: short, and with None for what is missing."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ladar.maps.readings import UNKNOWN
from ladar.palette import lds_position

SHADES = 32  # steps of the LDS ramp


def numbers(values: ArrayLike, digits: int = 2) -> Any:
    """A number, or nested lists of them."""
    rounded = np.asarray(values, dtype=float).round(digits)
    finite = np.isfinite(rounded)
    return (rounded if finite.all() else np.where(finite, rounded, np.array(None))).tolist()


def shades(lds: ArrayLike, readings: ArrayLike) -> Any:
    """Each case's step on the LDS ramp, or None where the map cannot judge it."""
    steps = np.rint(lds_position(lds) * (SHADES - 1)).astype(int)
    return np.where(np.asarray(readings) == UNKNOWN, np.array(None), steps).tolist()


def figure_or_dash(value: float, spec: str = ".0f") -> str:
    """A number in a table."""
    return "–" if np.isnan(value) else format(value, spec).replace("-", "−")
