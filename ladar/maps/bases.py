"""The forms that a base forecast may take: a scipy distribution, quantiles, an ensemble, a grid."""

from copy import copy
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
lazy from scipy import special

from ladar.errors import LadarError
from ladar.maps import logits
from ladar.maps.arrays import Floats, Index, as_floats, locate, require_finite, take
from ladar.maps.distribution import Distribution, is_continuous
from ladar.maps.forecast import Forecast
from ladar.maps.quantiles import Ensemble

# A Forecast, a continuous scipy distribution, or an (n, members) array.
# scipy has no public type for the second.
BaseLike = Any


def as_forecast(base: BaseLike, cases: int, name: str = "base") -> Forecast:
    """Take any form of base forecast, and check that it has `cases` cases."""
    if isinstance(base, Forecast):
        forecast = base
    elif is_continuous(base):
        forecast = Distribution(base, cases, name)
    elif hasattr(base, "__len__") and as_floats(base, name).ndim == 2:
        forecast = Ensemble(base)
    else:
        raise LadarError(
            f"{name} must be a frozen continuous scipy distribution such as "
            f"stats.norm(mean, sd), Quantiles, an Ensemble or a DensityGrid, "
            f"not {type(base).__name__}."
        )
    if len(forecast) != cases:
        raise LadarError(f"{name} has {len(forecast)} cases, but {cases} are needed.")
    return forecast


def count_cases(base: BaseLike, name: str) -> int:
    """How many cases a base forecast has of itself."""
    if is_continuous(base):
        return len(Distribution(base, name=name))
    return len(base) if hasattr(base, "__len__") else 1


class DensityGrid(Forecast):
    """A forecast given as densities, which are linear between grid points and zero outside them.

    Args:
        grid: (m,) strictly rising outcomes.
        densities: (n, m) heights at those outcomes. Each row is scaled to integrate to 1.

    Raises:
        ValueError: If a shape is wrong, or a row has NaN, a negative height or no mass.

    Example:
        >>> DensityGrid([0, 1, 4], [[0, 1, 0]]).cdf(1)
        array([0.25])
    """

    def __init__(self, grid: ArrayLike, densities: ArrayLike) -> None:
        points = require_finite(as_floats(grid, "grid"), "grid")
        heights = require_finite(as_floats(densities, "densities"), "densities")
        if points.ndim != 1 or points.size < 2 or (np.diff(points) <= 0).any():
            raise LadarError("grid must be a strictly rising array of two or more outcomes.")
        if heights.shape[1:] != points.shape:
            raise LadarError(f"densities must have shape (n, {points.size}), not {heights.shape}.")
        totals = np.trapezoid(heights, points, axis=1)
        invalid = np.flatnonzero((heights < 0).any(axis=1) | (totals <= 0))
        if invalid.size:
            raise LadarError(f"densities are negative, or all zero, in row {invalid[0]}.")
        self._grid, self._heights = points, heights / np.reshape(totals, (-1, 1))

    def __len__(self) -> int:
        return len(self._heights)

    def __getitem__(self, index: Index) -> Self:
        part = copy(self)
        part._heights = take(self._heights, index)
        return part

    # The upper tail is the lower tail of the mirror image. Summing from each end keeps both exact.

    def to_logit(self, y: Floats) -> Floats:
        return logits.from_tails(self._side(1).mass_under(y), self._side(-1).mass_under(-y))

    def from_logit(self, logit: Floats) -> Floats:
        tail = special.expit(-np.abs(logit))
        return np.where(logit < 0, self._side(1).quantile(tail), -self._side(-1).quantile(tail))

    def log_density(self, y: Floats) -> Floats:
        outside = (y < self._grid[0]) | (y > self._grid[-1])
        with np.errstate(divide="ignore"):
            return np.log(np.where(outside, 0, self._side(1).height(y)))

    def joints(self) -> Floats:
        return np.broadcast_to(self._grid, self._heights.shape)

    def _side(self, sign: int) -> _Polygon:
        return _Polygon(sign * self._grid[::sign], self._heights[:, ::sign])


class _Polygon:
    """The area under piecewise linear densities, counted from the left."""

    def __init__(self, grid: Floats, heights: Floats) -> None:
        self._grid, self._heights = grid, heights
        cells = np.diff(grid) * (heights[:, :-1] + heights[:, 1:]) / 2
        self._areas = np.pad(np.cumsum(cells, axis=1), ((0, 0), (1, 0)))

    def height(self, y: Floats) -> Floats:
        share, _, _, left, right = self._around(y)
        return (1 - share) * left + share * right

    def mass_under(self, y: Floats) -> Floats:
        share, width, area, left, right = self._around(y)
        return area + share * width * (left + share * (right - left) / 2)

    def quantile(self, mass: Floats) -> Floats:
        start, width, area, left, right = self._cell(locate(self._areas, mass))
        rest = (mass - area) / width
        root = left + np.sqrt(np.maximum(left**2 + 2 * (right - left) * rest, 0))
        return start + width * 2 * rest / np.where(root > 0, root, 1)

    def _around(self, y: Floats) -> tuple[Floats, ...]:
        start, width, *rest = self._cell(locate(self._grid[None], y))
        return np.clip((y - start) / width, 0, 1), width, *rest

    def _cell(self, index: np.ndarray) -> tuple[Floats, ...]:
        """A cell's start, its width, the area before it, and the heights at its ends."""
        tables = (self._areas, self._heights, self._heights[:, 1:])
        values = (np.take_along_axis(table, index, axis=1) for table in tables)
        return self._grid[index], np.diff(self._grid)[index], *values
