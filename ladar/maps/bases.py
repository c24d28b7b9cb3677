"""The forms that a base forecast may take: a scipy distribution, an ensemble, or a grid."""

from copy import copy
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special, stats

from ladar.errors import LadarError
from ladar.maps import logits
from ladar.maps.arrays import Floats, Index, as_floats, locate, one_per_case, require_finite, take
from ladar.maps.forecast import Forecast
from ladar.maps.spline import RisingSpline

# A Forecast, a frozen continuous scipy distribution, or an (n, members) array.
# scipy has no public type for the second.
BaseLike = Any

# Through more knots than this, an ensemble's density would mostly show sampling noise.
_MOST_KNOTS = 21


def as_forecast(base: BaseLike, cases: int, name: str = "base") -> Forecast:
    """Take any form of base forecast, and check that it has `cases` cases."""
    if isinstance(base, Forecast):
        forecast = base
    elif isinstance(getattr(base, "dist", None), stats.rv_continuous):
        forecast = Distribution(base, cases, name)
    elif hasattr(base, "__len__") and as_floats(base, name).ndim == 2:
        forecast = Ensemble(base)
    else:
        raise LadarError(
            f"{name} must be a frozen continuous scipy distribution such as "
            f"stats.norm(mean, sd), an Ensemble or a DensityGrid, not {type(base).__name__}."
        )
    if len(forecast) != cases:
        raise LadarError(f"{name} has {len(forecast)} cases, but {cases} are needed.")
    return forecast


class Distribution(Forecast):
    """A frozen scipy distribution, each of whose parameters is a scalar or has shape (n,)."""

    def __init__(self, frozen: BaseLike, cases: int, name: str) -> None:
        self._law = frozen.dist
        shapes = (self._law.shapes or "").replace(",", " ").split()
        given = dict(zip([*shapes, "loc", "scale"], frozen.args, strict=False)) | frozen.kwds
        self._parameters = {
            key: one_per_case(value, cases, f"The parameter {key} of {name}")[:, None]
            for key, value in ({"loc": 0.0, "scale": 1.0} | given).items()
        }
        for key in ("loc", "scale"):
            require_finite(self._parameters[key], f"The parameter {key} of {name}")
        invalid = np.flatnonzero(np.isnan(self._call("cdf", self._parameters["loc"])))
        if invalid.size:
            raise LadarError(f"{name} has parameters that scipy refuses in row {invalid[0]}.")
        # The normal is the usual base, and has quicker forms that are exact in the far tails.
        self._normal = isinstance(self._law, type(stats.norm))

    def __len__(self) -> int:
        return len(self._parameters["loc"])

    def __getitem__(self, index: Index) -> Self:
        part = copy(self)
        part._parameters = {key: take(value, index) for key, value in self._parameters.items()}
        return part

    def to_logit(self, y: Floats) -> Floats:
        if self._normal:
            return logits.from_normal((y - self._parameters["loc"]) / self._parameters["scale"])
        return self._call("logcdf", y) - self._call("logsf", y)

    def from_logit(self, logit: Floats) -> Floats:
        if self._normal:
            return self._parameters["loc"] + self._parameters["scale"] * logits.to_normal(logit)
        tail = np.where(np.isinf(logit), 0, np.maximum(special.expit(-np.abs(logit)), 1e-300))
        return np.where(logit < 0, self._call("ppf", tail), self._call("isf", tail))

    def log_density(self, y: Floats) -> Floats:
        return self._call("logpdf", y)

    def _call(self, method: str, values: Floats) -> Floats:
        with np.errstate(all="ignore"):  # Many of scipy's tails overflow on their way to 0.
            return getattr(self._law, method)(values, **self._parameters)


class Ensemble(Forecast):
    """A forecast given as samples: an (n, members) array.

    The i-th smallest of m members is taken as the quantile at i / (m + 1). A smooth CDF joins
    them, with exponential tails, so an outcome outside the ensemble still has a PIT value.
    """

    def __init__(self, members: ArrayLike) -> None:
        samples = require_finite(as_floats(members, "members"), "members")
        if samples.ndim != 2 or samples.shape[1] < 2:
            raise LadarError(f"members must have shape (n, 2 or more), not {samples.shape}.")
        count = samples.shape[1]
        ranks = np.arange(count)
        if count > _MOST_KNOTS:
            scores = np.linspace(-1, 1, _MOST_KNOTS) * special.ndtri(count / (count + 1))
            ranks = np.unique(np.rint(special.ndtr(scores) * (count + 1)).astype(int) - 1)
        knots = np.sort(samples, axis=1)[:, ranks]
        spread = np.ptp(knots, axis=1, keepdims=True)
        if (spread == 0).any():
            raise LadarError(f"The members in row {spread.argmin()} are all equal: no spread.")
        # Tied members are parted by a hair, so that the CDF is steep there but continuous.
        hair = np.maximum(1e-9 * spread, 4 * np.spacing(np.abs(knots).max(axis=1, keepdims=True)))
        knots = knots + hair * (np.arange(ranks.size) - ranks.size // 2)
        self._spline = RisingSpline.through(knots, special.logit((ranks[None] + 1) / (count + 1)))

    def __len__(self) -> int:
        return len(self._spline.x)

    def __getitem__(self, index: Index) -> Self:
        part = copy(self)
        part._spline = self._spline[index]
        return part

    def to_logit(self, y: Floats) -> Floats:
        return self._spline.value(y)

    def from_logit(self, logit: Floats) -> Floats:
        return self._spline.inverse(logit)

    def log_density(self, y: Floats) -> Floats:
        return self._spline.log_slope(y) + logits.log_jacobian(self._spline.value(y))

    def joints(self) -> Floats:
        return self._spline.x


class DensityGrid(Forecast):
    """A forecast given as `densities`, (n, m), at the m rising outcomes of `grid`.

    The density is linear between grid points, zero outside them, and scaled to integrate to 1.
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

    def _side(self, sign: int) -> "_Polygon":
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
