"""Numbers as the page wants them: short, and with None for what is missing."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike


def numbers(values: ArrayLike, digits: int = 2) -> Any:
    """A number, or nested lists of them."""
    rounded = np.asarray(values, dtype=float).round(digits)
    finite = np.isfinite(rounded)
    return (rounded if finite.all() else np.where(finite, rounded, np.array(None))).tolist()


def figure_or_dash(value: float, spec: str = ".0f") -> str:
    """A number in a table."""
    return "–" if np.isnan(value) else format(value, spec).replace("-", "−")
