"""PIT-CDFs, one a case: the diagnosis of a base forecast, and the map that repairs it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from copy import copy
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
lazy from scipy import special

from ladar.errors import LadarError
from ladar.maps import logits
from ladar.maps.arrays import (
    Floats,
    Index,
    as_floats,
    as_probabilities,
    evaluate,
    in_blocks,
    one_per_case,
    require_finite,
    take,
)
from ladar.maps.families import Family
from ladar.maps.readings import Bends
from ladar.maps.spline import RisingSpline

LDS_LEVELS = ((np.arange(100) + 0.5) / 100)[None]

# The logits at which nonparametric curves are tabulated: evenly spaced normal scores.
KNOTS = logits.normal_grid(np.linspace(-3, 3, 25))[None]

# Stands in for an infinite logit, so that formulas never meet 0 * inf.
_HUGE = 1e100


class PitCurves(ABC):
    """G(alpha | x) for each case: the chance of an outcome under the base's alpha quantile.

    A calibrated forecast has G(alpha) = alpha. Index or slice it to select cases, and join an
    estimator's curves by `np.concatenate`. A level may be a scalar or (n,), which gives (n,); or
    a (1, m) or (n, m) grid, which gives (n, m).

    Example:
        >>> curves = ParametricCurves(Kumaraswamy(), [[1, 1], [2, 1]])
        >>> curves.cdf(0.5), curves[1].reading().item()
        (array([0.5 , 0.25]), 'too weak and too wide')
    """

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def __getitem__(self, index: Index) -> Self: ...

    @abstractmethod
    def _warp(self, logit: Floats) -> Floats: ...

    @abstractmethod
    def _unwarp(self, logit: Floats) -> Floats: ...

    @abstractmethod
    def _log_density(self, logit: Floats) -> Floats: ...

    def warp(self, logit: Floats) -> Floats:
        """`cdf` from logits to logits, for a (1, m) or (n, m) array."""
        return _keeping_ends(self._warp, logit)

    def unwarp(self, logit: Floats) -> Floats:
        """`ppf` from logits to logits, for a (1, m) or (n, m) array."""
        return _keeping_ends(self._unwarp, logit)

    def log_density(self, logit: Floats) -> Floats:
        """The log of `pdf`, for a (1, m) or (n, m) array of logits."""
        return self._log_density(np.clip(logit, -_HUGE, _HUGE))

    def cdf(self, alpha: ArrayLike) -> Floats:
        """G(alpha)."""
        return self._at(alpha, "alpha", lambda part, logit: part._cdf(logit))

    def pdf(self, alpha: ArrayLike) -> Floats:
        """The density of the PIT value, which may be infinite at 0 and 1."""
        with np.errstate(over="ignore"):
            return self._at(alpha, "alpha", lambda part, logit: np.exp(part.log_density(logit)))

    def ppf(self, level: ArrayLike) -> Floats:
        """The alpha at which G reaches `level`."""
        return self._at(level, "level", lambda part, logit: special.expit(part.unwarp(logit)))

    def lds(self) -> Floats:
        """The local discrepancy score: the mean of (G - alpha)² over 0.005, 0.015, ..., 0.995."""
        return in_blocks(
            self, LDS_LEVELS.size, lambda part: ((part.cdf(LDS_LEVELS) - LDS_LEVELS) ** 2).mean(1)
        )

    def bends(self) -> Bends:
        """How far each curve moves the base forecast, and how much it widens it."""
        levels = logits.from_normal(np.array([[-1.0, 0.0, 1.0]]))
        low, middle, high = logits.to_normal(self.unwarp(levels)).T
        return Bends(shift=middle, stretch=np.log((high - low) / 2))

    def reading(self) -> NDArray[np.str_]:
        """The fault of the base forecast in words, such as "too strong and too wide".

        It takes the curve at its word. An estimator's `diagnose` allows for noise.
        """
        return self.bends().reading()

    def shrink(self, keep: ArrayLike) -> PitCurves:
        """Fade towards the diagonal: 1 keeps a curve as it is, and 0 gives the diagonal."""
        return TabulatedCurves(KNOTS + self._shares(keep) * (self.warp(KNOTS) - KNOTS))

    def _cdf(self, logit: Floats) -> Floats:
        return special.expit(self.warp(logit))

    def _at(self, at: ArrayLike, name: str, compute: Callable[[Self, Floats], Floats]) -> Floats:
        return evaluate(self, special.logit(as_probabilities(at, name)), name, compute)

    def _shares(self, keep: ArrayLike) -> Floats:
        shares = require_finite(as_probabilities(keep, "keep"), "keep")
        return one_per_case(shares, len(self), "keep")[:, None]

    @classmethod
    def _concatenate(cls, parts: Sequence[Self]) -> Self:
        raise LadarError(f"{cls.__name__} cannot be concatenated.")

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Self:
        # By this, `cross_val_predict` joins the curves of its folds.
        if function is not np.concatenate or any(type(part) is not type(self) for part in args[0]):
            return NotImplemented
        return self._concatenate(args[0])

    def __repr__(self) -> str:
        return f"<{type(self).__name__} for {len(self)} cases>"


class ParametricCurves(PitCurves):
    """Members of a family, one for each case.

    Args:
        family: An instance of a `Family`.
        parameters: (n, k) positive numbers, in the order of the family's `names`.

    Raises:
        ValueError: If the parameters have another shape, or are not finite and positive.

    Example:
        >>> ParametricCurves(Beta(), [[2, 2]]).cdf([[0.1, 0.5]]).round(3)
        array([[0.028, 0.5  ]])
    """

    def __init__(self, family: Family, parameters: ArrayLike) -> None:
        self.family = require_family(family)
        self.parameters = require_finite(as_floats(parameters, "parameters"), "parameters")
        if self.parameters.shape[1:] != (len(family.names),):
            wanted = f"(n, {len(family.names)})"
            raise LadarError(f"parameters must have shape {wanted}, not {self.parameters.shape}.")
        if (self.parameters <= 0).any():
            raise LadarError("parameters must be positive.")

    def __len__(self) -> int:
        return len(self.parameters)

    def __getitem__(self, index: Index) -> Self:
        return type(self)(self.family, take(self.parameters, index))

    def shrink(self, keep: ArrayLike) -> Self:
        return type(self)(self.family, self.parameters ** self._shares(keep))

    @classmethod
    def _concatenate(cls, parts: Sequence[Self]) -> Self:
        if any(part.family != parts[0].family for part in parts):
            raise LadarError("Curves of different families cannot be concatenated.")
        return cls(parts[0].family, np.concatenate([part.parameters for part in parts]))

    def _cdf(self, logit: Floats) -> Floats:
        return self.family.cdf(np.clip(logit, -_HUGE, _HUGE), *self.parameters.T[..., None])

    def _warp(self, logit: Floats) -> Floats:
        return self.family.warp(logit, *self.parameters.T[..., None])

    def _unwarp(self, logit: Floats) -> Floats:
        return self.family.unwarp(logit, *self.parameters.T[..., None])

    def _log_density(self, logit: Floats) -> Floats:
        return self.family.log_density(logit, *self.parameters.T[..., None])


class TabulatedCurves(PitCurves):
    """Curves of any shape, given as the logit of G at KNOTS, and joined smoothly."""

    def __init__(self, values: Floats) -> None:
        # A flat stretch would have no density and no inverse.
        least = 1e-6 * KNOTS
        rising = np.maximum.accumulate(require_finite(values, "values") - least, axis=1) + least
        self._spline = RisingSpline.through(KNOTS, rising)

    def __len__(self) -> int:
        return len(self._spline.y)

    def __getitem__(self, index: Index) -> Self:
        part = copy(self)
        part._spline = self._spline[index]
        return part

    @classmethod
    def _concatenate(cls, parts: Sequence[Self]) -> Self:
        return cls(np.concatenate([part._spline.y for part in parts]))

    def _warp(self, logit: Floats) -> Floats:
        return self._spline.value(logit)

    def _unwarp(self, logit: Floats) -> Floats:
        return self._spline.inverse(logit)

    def _log_density(self, logit: Floats) -> Floats:
        change = logits.log_jacobian(self._spline.value(logit)) - logits.log_jacobian(logit)
        return self._spline.log_slope(logit) + change


def require_family(family: Family) -> Family:
    """Refuse a name or a class where an instance of a family belongs."""
    if not isinstance(family, Family):
        raise LadarError(f"family must be an instance such as Kumaraswamy(), not {family!r}.")
    return family


def _keeping_ends(function: Callable[[Floats], Floats], logit: Floats) -> Floats:
    """Every curve maps 0 to 0 and 1 to 1."""
    return np.where(np.isinf(logit), logit, function(np.clip(logit, -_HUGE, _HUGE)))
