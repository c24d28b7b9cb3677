"""Base forecasts that are known at a few quantiles: given as such, or by an ensemble."""

from copy import copy
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ladar.errors import LadarError
from ladar.maps import logits
from ladar.maps.arrays import Floats, Index, as_floats, limits, require_finite, take
from ladar.maps.forecast import Forecast
from ladar.maps.spline import RisingSpline

# Through more knots than this, an ensemble's density would mostly show sampling noise.
_MOST_KNOTS = 21


class Quantiles(Forecast):
    """A forecast given as quantiles. A smooth CDF passes through them, with exponential tails.

    Args:
        levels: (m,) rising probabilities, strictly between 0 and 1; at least two.
        values: (n, m) quantiles, in the outcome's unit. Those that cross are sorted.
        lower: The least outcome that is possible: a scalar, or (n,). The tail beyond the outermost
            quantile is squeezed to end there, and the quantiles stay where they are.
        upper: The greatest, likewise.

    Raises:
        ValueError: If a shape is wrong, or a row has NaN, no spread, or a value out of bounds.

    Example:
        >>> rain = Quantiles([0.05, 0.5, 0.95], [[1, 4, 20]], lower=0)
        >>> rain.cdf([[0, 1, 20]]).round(2)
        array([[0.  , 0.05, 0.95]])
    """

    def __init__(
        self,
        levels: ArrayLike,
        values: ArrayLike,
        *,
        lower: ArrayLike = -np.inf,
        upper: ArrayLike = np.inf,
    ) -> None:
        shares = as_floats(levels, "levels")
        if shares.ndim != 1 or shares.size < 2 or not (np.diff([0, *shares, 1]) > 0).all():
            raise LadarError("levels must be two or more, and rise strictly between 0 and 1.")
        table = require_finite(as_floats(values, "values"), "values")
        if table.shape[1:] != shares.shape:
            raise LadarError(f"values must have shape (n, {shares.size}), not {table.shape}.")
        self._join(shares, np.sort(table, axis=1), lower, upper, "values")

    def __len__(self) -> int:
        return len(self._bounds)

    def __getitem__(self, index: Index) -> Self:
        part = copy(self)
        part._spline, part._bounds = self._spline[index], take(self._bounds, index)
        return part

    def to_logit(self, y: Floats) -> Floats:
        return self._spline.value(self._unsqueeze(y)[0])

    def from_logit(self, logit: Floats) -> Floats:
        y = self._spline.inverse(logit)
        for bound, knot in self._tails():
            with np.errstate(all="ignore"):
                beyond = (y - knot) / (knot - bound)
                y = np.where(beyond < 0, bound + (knot - bound) * np.exp(beyond), y)
        return y

    def log_density(self, y: Floats) -> Floats:
        free, log_slope = self._unsqueeze(y)
        log_slope = log_slope + self._spline.log_slope(free)
        return log_slope + logits.log_jacobian(self._spline.value(free))

    def joints(self) -> Floats:
        return self._spline.x

    def _join(
        self, levels: Floats, knots: Floats, lower: ArrayLike, upper: ArrayLike, name: str
    ) -> None:
        low, high = limits(lower, upper, len(knots))
        if (outside := ((knots < low) | (knots > high)).any(axis=1)).any():
            raise LadarError(f"The {name} in row {outside.argmax()} pass lower or upper.")
        spread = np.ptp(knots, axis=1, keepdims=True)
        if (spread == 0).any():
            raise LadarError(f"The {name} in row {spread.argmin()} are all equal: no spread.")
        # Ties, with each other or a bound, are parted by a hair: the CDF is steep but continuous.
        hair = np.maximum(1e-9 * spread, 4 * np.spacing(np.abs(knots).max(axis=1, keepdims=True)))
        ranks = np.arange(levels.size)
        knots = knots + hair * (ranks - ranks.size // 2)
        knots = knots.clip(low + hair * (1 + ranks), high - hair * (ranks.size - ranks))
        self._spline = RisingSpline.through(knots, special.logit(levels[None]))
        self._bounds = np.hstack([low, high])

    def _tails(self) -> list[tuple[Floats, Floats]]:
        """The bound and the outermost knot, each (n, 1), on each side that has a bound."""
        sides = [side for side in (0, -1) if np.isfinite(self._bounds[:, side]).any()]
        return [(self._bounds[:, [side]], self._spline.x[:, [side]]) for side in sides]

    def _unsqueeze(self, y: Floats) -> tuple[Floats, Floats]:
        """Where `y` would lie with no bounds, and the log of that map's slope."""
        free, log_slope = y, np.zeros(())
        for bound, knot in self._tails():
            with np.errstate(all="ignore"):
                log_share = np.log(((y - bound) / (knot - bound)).clip(min=0))
                free = np.where(log_share < 0, knot + (knot - bound) * log_share, free)
            log_slope = np.where((log_share < 0) & np.isfinite(log_share), -log_share, log_slope)
        return free, log_slope


class Ensemble(Quantiles):
    """A forecast given as samples.

    The i-th smallest of m members is taken as the quantile at i / (m + 1). A smooth CDF joins
    them, with exponential tails, so an outcome outside the ensemble still has a PIT value.

    Args:
        members: (n, m) samples in any order, in the outcome's unit; at least two a case.
        lower: The least outcome that is possible, as for `Quantiles`.
        upper: The greatest.

    Raises:
        ValueError: If the shape is wrong, or a row has NaN, no spread, or a member out of bounds.

    Example:
        >>> Ensemble([[3, 1, 8]], lower=0).cdf([[0, 1, 8]]).round(2)
        array([[0.  , 0.25, 0.75]])
    """

    def __init__(
        self, members: ArrayLike, *, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
    ) -> None:
        samples = require_finite(as_floats(members, "members"), "members")
        if samples.ndim != 2 or samples.shape[1] < 2:
            raise LadarError(f"members must have shape (n, 2 or more), not {samples.shape}.")
        count = samples.shape[1]
        ranks = np.arange(count)
        if count > _MOST_KNOTS:
            scores = np.linspace(-1, 1, _MOST_KNOTS) * special.ndtri(count / (count + 1))
            ranks = np.unique(np.rint(special.ndtr(scores) * (count + 1)).astype(int) - 1)
        knots = np.sort(samples, axis=1)[:, ranks]
        self._join((ranks + 1) / (count + 1), knots, lower, upper, "members")
