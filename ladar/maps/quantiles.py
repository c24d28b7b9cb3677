"""Base forecasts that are known at a few quantiles: given as such, or by an ensemble."""

from copy import copy
from typing import ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike
lazy from scipy import special

from ladar.errors import LadarError
from ladar.maps import logits
from ladar.maps.arrays import Floats, Index, as_floats, limits, require_finite, take
from ladar.maps.forecast import Forecast
from ladar.maps.spline import RisingSpline, SteppedSpline

# Through more knots than this, an ensemble's density would mostly show sampling noise.
_MOST_KNOTS = 21
# The chance left between two bounds that hold every member: a flat CDF would have no inverse.
_LEAST_CHANCE = 1e-12
# Where ties leave fewer distinct values than this, they say too little of the CDF between them and
# beyond. One wet member near 0 would put a wet day hundreds of logits out, and wreck a fit.
_FEWEST_DISTINCT = 6


class Quantiles(Forecast):
    """A forecast given as quantiles. A smooth CDF passes through them, with exponential tails.

    Where quantiles are tied the CDF jumps, from the least of their levels to the greatest. A
    quantile on a bound puts all the chance beyond it on that bound.

    Args:
        levels: (m,) rising probabilities, strictly between 0 and 1; at least two.
        values: (n, m) quantiles, in the outcome's unit. Those that cross are sorted.
        lower: The least outcome that is possible: a scalar, or (n,). The tail beyond the outermost
            quantile is squeezed to end there, and the quantiles stay where they are.
        upper: The greatest, likewise.

    Raises:
        ValueError: If a shape is wrong, or a row has NaN or a value out of bounds.

    Example:
        >>> rain = Quantiles([0.05, 0.5, 0.95], [[1, 4, 20]], lower=0)
        >>> rain.cdf([[0, 1, 20]]).round(2)
        array([[0.  , 0.05, 0.95]])
    """

    # Whether the outcome is one more draw like the values, and so may take any rank in a tie.
    _exchangeable: ClassVar[bool] = False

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
        knots = np.sort(table, axis=1)
        self._bounds = _bounds_of(knots, lower, upper, "values")
        self._values, self._levels = knots, shares
        self._spline = _join(knots, shares[None], np.full(knots.shape, True), self._bounds)

    def __len__(self) -> int:
        return len(self._bounds)

    def __getitem__(self, index: Index) -> Self:
        part = copy(self)
        part._spline, part._bounds = self._spline[index], take(self._bounds, index)
        part._values = take(self._values, index)
        return part

    def to_logit(self, y: Floats) -> Floats:
        return self._spline.value(self._unsqueeze(y)[0])

    def to_logit_below(self, y: Floats) -> Floats:
        if isinstance(self._spline, SteppedSpline):
            return self._spline.value_before(self._unsqueeze(y)[0])
        return self.to_logit(y)

    def pit_range(self, y: Floats) -> tuple[Floats, Floats]:
        """The jump of the CDF at `y`, or where that would mislead, the levels around its rank."""
        values, edges = self._values, special.logit(np.r_[0, self._levels, 1])
        under, up_to = _count(values < y), _count(values <= y)
        distinct = 1 + _count(np.diff(values) > 0)
        has_ties = (distinct < values.shape[1]) | (_count(values[:, [0, -1]] == self._bounds) > 0)
        sparse = has_ties & (distinct < _FEWEST_DISTINCT)
        unresolved = (sparse & ~np.isnan(y)) | (_count(y == self._bounds) > 0)
        by_rank = np.where(under < up_to, has_ties & self._exchangeable, unresolved)
        low, high = super().pit_range(y)
        return np.where(by_rank, edges[under], low), np.where(by_rank, edges[up_to + 1], high)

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

    def _tails(self) -> list[tuple[Floats, Floats]]:
        """The bound and the outermost knot, each (n, 1), on each side with a tail to squeeze."""
        knots = self._spline.x[:, [0, -1]]
        bounds = np.where(knots == self._bounds, [-np.inf, np.inf], self._bounds)
        sides = [side for side in (0, 1) if np.isfinite(bounds[:, side]).any()]
        return [(bounds[:, [side]], knots[:, [side]]) for side in sides]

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

    Where members are tied the CDF jumps. A bound has the share of the members that lie on it,
    and those between the bounds divide the rest as an ensemble of their own would.

    Args:
        members: (n, m) samples in any order, in the outcome's unit; at least two a case.
        lower: The least outcome that is possible, as for `Quantiles`.
        upper: The greatest.

    Raises:
        ValueError: If the shape is wrong, or a row has NaN or a member out of bounds.

    Example:
        >>> Ensemble([[3, 1, 8]], lower=0).cdf([[0, 1, 8]]).round(2)
        array([[0.  , 0.25, 0.75]])
        >>> Ensemble([[0, 0, 0, 2, 7]], lower=0).sf(0).round(2)
        array([0.4])
    """

    _exchangeable: ClassVar[bool] = True

    def __init__(
        self, members: ArrayLike, *, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
    ) -> None:
        samples = require_finite(as_floats(members, "members"), "members")
        if samples.ndim != 2 or samples.shape[1] < 2:
            raise LadarError(f"members must have shape (n, 2 or more), not {samples.shape}.")
        knots = np.sort(samples, axis=1)
        self._bounds = _bounds_of(knots, lower, upper, "members")
        count = knots.shape[1]
        lowest = _count(knots == self._bounds[:, :1])
        between = count - lowest - _count(knots == self._bounds[:, 1:])
        ranks = np.arange(1, count + 1) - lowest  # from 1, among the members between the bounds
        rest = np.maximum(between / count, _LEAST_CHANCE)
        levels = lowest / count + rest * ranks / (between + 1)
        self._values, self._levels = knots, np.arange(1, count + 1) / (count + 1)
        self._spline = _join(knots, levels, _thinned(ranks, between[:, 0]), self._bounds)


def _count(flags: np.ndarray) -> np.ndarray:
    """How many in each row are true, as (n, 1)."""
    return flags.sum(axis=1, keepdims=True)


def _bounds_of(knots: Floats, lower: ArrayLike, upper: ArrayLike, name: str) -> Floats:
    """The bounds as (n, 2), once they are seen to hold the knots."""
    low, high = limits(lower, upper, len(knots))
    if (outside := ((knots < low) | (knots > high)).any(axis=1)).any():
        raise LadarError(f"The {name} in row {outside.argmax()} pass lower or upper.")
    return np.hstack([low, high])


def _thinned(ranks: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """Which of each row's `ranks` are knots, in an ensemble of that row's count."""
    kept = np.full(ranks.shape, True)
    for count in np.unique(counts[counts > _MOST_KNOTS]):
        scores = np.linspace(-1, 1, _MOST_KNOTS) * special.ndtri(count / (count + 1))
        chosen = np.rint(special.ndtr(scores) * (count + 1)).astype(int)
        kept[counts == count] = np.isin(ranks[counts == count], chosen)
    return kept


def _join(
    knots: Floats, levels: Floats, kept: np.ndarray, bounds: Floats
) -> RisingSpline | SteppedSpline:
    """The logit of the CDF, through the sorted knots that are `kept` and the ends of all ties."""
    on_lower, on_upper = knots == bounds[:, :1], knots == bounds[:, 1:]
    tied = np.diff(knots, axis=1) == 0
    tied_below, tied_above = np.pad(tied, ((0, 0), (1, 0))), np.pad(tied, ((0, 0), (0, 1)))
    smooth = ~(tied_below | on_lower | on_upper).any(axis=1)
    # Of the knots on a bound, only the innermost says anything.
    kept = np.where(
        on_lower, ~tied_above, np.where(on_upper, ~tied_below, kept | (tied_below != tied_above))
    )
    # A row that lies wholly on a bound has one knot, whose level does not matter.
    inner = np.where(on_lower[:, -1:] | on_upper[:, :1], 0.5, levels)
    y, x = special.logit(inner), knots.copy()
    # Smooth rows all keep the same columns.
    columns = kept[smooth].all(axis=0)
    x[np.ix_(smooth, columns)] = _parted(knots[np.ix_(smooth, columns)], bounds[smooth])
    if smooth.all():
        return RisingSpline.through(x[:, columns], y[:, columns])
    return SteppedSpline.through(x, y, kept, np.column_stack([on_lower[:, 0], on_upper[:, -1]]))


def _parted(knots: Floats, bounds: Floats) -> Floats:
    """Distinct knots, kept a hair from each other and their bounds, so that no slope overflows."""
    spread = np.ptp(knots, axis=1, keepdims=True)
    hair = np.maximum(1e-9 * spread, 4 * np.spacing(np.abs(knots).max(axis=1, keepdims=True)))
    ranks = np.arange(knots.shape[1])
    knots = knots + hair * (ranks - ranks.size // 2)
    return knots.clip(
        bounds[:, :1] + hair * (1 + ranks), bounds[:, 1:] - hair * (ranks.size - ranks)
    )
