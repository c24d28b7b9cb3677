"""Axis limits that hold still through a storm.

With the outcome hidden a panel knows only the frames so far. Its limits then start wide and grow in
whole steps, so that they seldom move.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from ladar.desk.panels.marks import Span


def grown(value: float, least: float, step: float) -> float:
    """`least`, plus as many whole steps as reach `value`."""
    return least + step * math.ceil((value - least) / step) if value > least else least


def widened(span: Span, values: ArrayLike, parts: int = 4) -> Span:
    """A span that holds the values, grown by whole `parts` of itself."""
    step, values = (span[1] - span[0]) / parts, np.asarray(values, dtype=float)
    low, high = np.nanmin(values, initial=span[0]), np.nanmax(values, initial=span[1])
    return -grown(-low, -span[0], step), grown(high, span[1], step)


def fitted(values: ArrayLike, usual: Span) -> Span:
    """A span with a margin round the values, or the `usual` one if there are none."""
    values = np.asarray(values, float)
    if np.isnan(values).all():
        return usual
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    pad = max(0.15 * (high - low), 0.04 * (usual[1] - usual[0]))
    return low - pad, high + pad
