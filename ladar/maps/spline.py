"""Rising splines, one a case, with a continuous slope and an exact inverse."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ladar.maps.arrays import Floats, Index, locate, take


@dataclass(frozen=True, eq=False)
class RisingSpline:
    """Rational quadratic pieces through (x, y), continued as straight lines.

    Arrays are (n, knots). scipy's monotone interpolator has no closed-form inverse, and takes
    one set of knots for all rows.
    """

    x: Floats
    y: Floats
    slopes: Floats

    @classmethod
    def through(cls, x: Floats, y: Floats) -> Self:
        """Join strictly rising knots. Either array may be a single row that all cases share."""
        x, y = np.broadcast_arrays(x, y)
        secants = np.diff(y) / np.diff(x)
        inner = 2 / (1 / secants[:, :-1] + 1 / secants[:, 1:])
        # The outermost piece is the noisiest, so each tail takes the slope of its whole half.
        last = x.shape[1] - 1
        starts, ends = [0, last // 2], [(last + 1) // 2, last]
        outer = (y[:, ends] - y[:, starts]) / (x[:, ends] - x[:, starts])
        return cls(x, y, np.hstack([outer[:, :1], inner, outer[:, 1:]]))

    def __getitem__(self, index: Index) -> Self:
        return type(self)(take(self.x, index), take(self.y, index), take(self.slopes, index))

    def value(self, x: Floats) -> Floats:
        inside = np.clip(x, self.x[:, :1], self.x[:, -1:])
        x0, width, y0, height, left, right = self._piece(self.x, inside)
        t = (inside - x0) / width
        share = (t**2 + left * t * (1 - t)) / (1 + (left + right - 2) * t * (1 - t))
        return y0 + height * share + (x - inside) * self._tail_slope(x < inside)

    def log_slope(self, x: Floats) -> Floats:
        inside = np.clip(x, self.x[:, :1], self.x[:, -1:])
        x0, width, _, height, left, right = self._piece(self.x, inside)
        t = (inside - x0) / width
        rise = right * t**2 + 2 * t * (1 - t) + left * (1 - t) ** 2
        return np.log(height / width * rise / (1 + (left + right - 2) * t * (1 - t)) ** 2)

    def inverse(self, y: Floats) -> Floats:
        inside = np.clip(y, self.y[:, :1], self.y[:, -1:])
        x0, width, y0, height, left, right = self._piece(self.y, inside)
        share = (inside - y0) / height
        # The odds t / (1 - t) solve a quadratic; take its root in the form that does not cancel.
        lean = left * (1 - share) - right * share
        root = np.sqrt(lean**2 + 4 * share * (1 - share)) + np.abs(lean)
        near = 2 * np.where(lean > 0, share, 1 - share)
        t = np.where(lean > 0, near, root) / (near + root)
        return x0 + width * t + (y - inside) / self._tail_slope(y < inside)

    def _tail_slope(self, below: np.ndarray) -> Floats:
        return np.where(below, self.slopes[:, :1], self.slopes[:, -1:])

    def _piece(self, knots: Floats, values: Floats) -> tuple[Floats, ...]:
        """The corner and size of each value's piece, and its end slopes relative to its secant."""
        index = locate(knots, values)
        (x0, x1), (y0, y1), (left, right) = (
            (np.take_along_axis(table, index, 1), np.take_along_axis(table, index + 1, 1))
            for table in (self.x, self.y, self.slopes)
        )
        secant = (y1 - y0) / (x1 - x0)
        return x0, x1 - x0, y0, y1 - y0, left / secant, right / secant
