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


@dataclass(frozen=True, eq=False)
class SteppedSpline:
    """A `RisingSpline` whose knots may share an x. At a step, its value is that of the top.

    A row with fewer knots than others repeats its last one.
    """

    pieces: RisingSpline  # It holds only between a row's ends, and off its steps.
    tail_slopes: Floats  # (n, 2); an infinite one makes that end a step to infinity

    @classmethod
    def through(cls, x: Floats, y: Floats, kept: np.ndarray, closed: np.ndarray) -> Self:
        """Join the knots of (n, m) that are `kept`. The ends that are `closed`, (n, 2), step."""
        last = kept.sum(axis=1, keepdims=True) - 1
        places = np.minimum(np.arange(last.max(initial=1) + 1), last)
        columns = np.take_along_axis(np.argsort(~kept, axis=1, kind="stable"), places, 1)
        x, y = (np.take_along_axis(table, columns, 1) for table in (x, y))
        starts, ends = np.hstack([0 * last, last // 2]), np.hstack([(last + 1) // 2, last])
        run, rise = (
            np.take_along_axis(table, ends, 1) - np.take_along_axis(table, starts, 1)
            for table in (x, y)
        )
        with np.errstate(all="ignore"):
            outer = np.where(run > 0, rise / run, np.inf)
            slopes = RisingSpline.through(x, y).slopes
        slopes = np.where(places == 0, outer[:, :1], np.where(places == last, outer[:, 1:], slopes))
        # A slope is infinite only within a step, where any finite one serves.
        pieces = RisingSpline(x, y, np.where(np.isfinite(slopes), slopes, 1))
        return cls(pieces, np.where(closed, np.inf, outer))

    @property
    def x(self) -> Floats:
        return self.pieces.x

    def __getitem__(self, index: Index) -> Self:
        return type(self)(self.pieces[index], take(self.tail_slopes, index))

    def value(self, x: Floats) -> Floats:
        below, beyond, end_x, end_y, slope = self._tail(x, self.x)
        with np.errstate(all="ignore"):
            tail = np.where(np.isinf(slope), _infinity(below), end_y + (x - end_x) * slope)
            return np.where(beyond, tail, self.pieces.value(x))

    def value_before(self, x: Floats) -> Floats:
        """The limit from the left: the foot of a step, and elsewhere the value."""
        ahead = np.where(x <= self.x[:, :1], 0, locate(self.x, np.nextafter(x, -np.inf)) + 1)
        knot, foot = (np.take_along_axis(table, ahead, 1) for table in (self.x, self.pieces.y))
        foot = np.where((ahead == 0) & np.isinf(self.tail_slopes[:, :1]), -np.inf, foot)
        return np.where(knot == x, foot, self.value(x))

    def log_slope(self, x: Floats) -> Floats:
        """The log of the slope to the right of `x`; 0 where the value is infinite."""
        _, beyond, _, _, slope = self._tail(x, self.x)
        with np.errstate(all="ignore"):
            tail = np.where(np.isinf(slope), 0, np.log(slope))
            return np.where(beyond, tail, self.pieces.log_slope(x))

    def inverse(self, y: Floats) -> Floats:
        _, beyond, end_x, end_y, slope = self._tail(y, self.pieces.y)
        with np.errstate(all="ignore"):
            tail = np.where(np.isinf(slope), end_x, end_x + (y - end_y) / slope)
            return np.where(beyond, tail, self.pieces.inverse(y))

    def _tail(self, values: Floats, knots: Floats) -> tuple[np.ndarray, ...]:
        """Which values are in the lower tail, and in either; and that tail's x, y and slope."""
        below = values < knots[:, :1]
        tables = (self.x, self.pieces.y, self.tail_slopes)
        ends = (np.where(below, table[:, :1], table[:, -1:]) for table in tables)
        return below, below | (values >= knots[:, -1:]), *ends


def _infinity(negative: np.ndarray) -> Floats:
    return np.where(negative, -np.inf, np.inf)
