"""A scipy distribution as a base forecast, with tails that hold where scipy's give out."""

from copy import copy
from typing import Any, Self

import numpy as np
lazy import scipy
lazy from scipy import special

from ladar.errors import LadarError
from ladar.maps import random_variables
from ladar.maps.arrays import Floats, Index, blocks, one_per_case, require_finite, take
from ladar.maps.forecast import Forecast
from ladar.maps.normal import Normal

_FAR = 18.0  # the logit beyond which a tail that is computed as 1 - cdf has lost half its digits
# A tail is integrated at these logs of the distance from its start, over a rough unit.
_LOG_STEP = 0.4
_LOG_DISTANCES = np.arange(-30, 24, _LOG_STEP)[None]
_FARTHEST = 230.0  # the log of the greatest such distance at which a quantile is sought

_BODY = np.array([[-6.0, 6.0]])  # logits
_BODY_SHARES = np.linspace(0, 1, 24)


def is_continuous(candidate: Any) -> bool:
    """Whether this is a continuous scipy distribution: a frozen one, or one of the newer kind."""
    kinds = {kind.__name__ for kind in type(candidate).__mro__}
    newer = bool(kinds & {"ContinuousDistribution", "Mixture"})  # scipy exports no base class.
    return newer or isinstance(getattr(candidate, "dist", None), scipy.stats.rv_continuous)


class Distribution(Forecast):
    """A continuous scipy distribution that can be indexed by case.

    Wherever a base is wanted, the bare distribution will do. Wrap it so that scikit-learn can
    split it with the folds.

    Args:
        distribution: Such as `stats.norm(mean, sd)` or `stats.Normal(mu=mean, sigma=sd)`. Each
            parameter is a scalar or (n,).
        cases: n, which is needed only if all parameters are scalars.
        name: What errors call it.

    Raises:
        ValueError: If it is not continuous, or a parameter has a wrong shape or value.

    Example:
        >>> Distribution(stats.norm([10, 20, 30], 2))[1:].median()
        array([20., 30.])
    """

    def __init__(self, distribution: Any, cases: int | None = None, name: str = "base") -> None:
        if not is_continuous(distribution):
            kind = type(distribution).__name__
            raise LadarError(f"{name} must be a continuous scipy distribution, not {kind}.")
        self._law = getattr(distribution, "dist", distribution)
        if isinstance(self._law, type(scipy.stats.vonmises)):
            self._law = scipy.stats.vonmises_line  # The circular one's CDF runs on past 1.
        given = _parameters(distribution)
        if cases is None:
            cases = max((np.size(value) for value in given.values()), default=1)
        self._parameters = {
            key: one_per_case(value, cases, f"The parameter {key} of {name}")[:, None]
            for key, value in given.items()
        }
        for key in sorted({"loc", "scale"} & set(given)):
            require_finite(self._parameters[key], f"The parameter {key} of {name}")
        self._rows = np.arange(cases)
        with np.errstate(all="ignore"):
            own = {key: values[:, 0] for key, values in self._parameters.items()}
            ends = self._law.support(**own) if self._is_frozen else self._law.support()
        self._ends = np.column_stack([np.broadcast_to(end, cases) for end in ends])
        is_unknown = np.isnan(np.hstack([self._ends, *self._parameters.values()])).any(axis=1)
        if (invalid := np.flatnonzero(is_unknown)).size:
            raise LadarError(f"{name} has parameters that scipy refuses in row {invalid[0]}.")
        self._normal = isinstance(self._law, type(scipy.stats.norm))

    def __len__(self) -> int:
        return len(self._ends)

    def __getitem__(self, index: Index) -> Self:
        part = copy(self)
        part._parameters = {key: take(value, index) for key, value in self._parameters.items()}
        part._ends, part._rows = take(self._ends, index), take(self._rows, index)
        return part

    def to_logit(self, y: Floats) -> Floats:
        if self._normal:
            return self._as_normal().to_logit(y)
        y = self._each(y)
        below, above = self._call("logcdf", y), self._call("logsf", y)
        logit = below - above
        inside = (y > self._ends[:, :1]) & (y < self._ends[:, 1:])
        rows, columns = np.nonzero(inside & (_is_lost(below) | _is_lost(above)))
        outward = np.where((below > -1) | (above < -1), 1, -1)
        for some in blocks(len(rows), _LOG_DISTANCES.size) if len(rows) else ():
            at = rows[some], columns[some]
            logit[at] = self[at[0]]._integrate(y[at][:, None], outward[at][:, None])
        return logit

    def from_logit(self, logit: Floats) -> Floats:
        if self._normal:
            return self._as_normal().from_logit(logit)
        logit = self._each(logit)
        y = self._quantile(logit)
        endless = np.isinf(np.where(logit < 0, self._ends[:, :1], self._ends[:, 1:]))
        far = np.nonzero(endless & np.isfinite(logit) & (np.abs(logit) > _FAR))
        if far[0].size:
            y[far] = self[far[0]]._mend(y[far][:, None], logit[far][:, None])
        return y

    def log_density(self, y: Floats) -> Floats:
        return self._call("logpdf", self._each(y))

    def joints(self) -> Floats:
        if self._normal:
            return super().joints()
        # Quantiles alone would stride over a stretch of low density, as between two modes.
        low, high = self.from_logit(_BODY).T[..., None]
        # A density that has a corner mostly has it at `loc`.
        corner = np.clip(self._parameters.get("loc", low), low, high)
        return np.hstack([low + _BODY_SHARES * (high - low), corner])

    def _as_normal(self) -> Normal:
        return Normal(self._parameters["loc"][:, 0], self._parameters["scale"][:, 0])

    def _quantile(self, logit: Floats) -> Floats:
        tail = np.where(np.isinf(logit), 0, np.maximum(special.expit(-np.abs(logit)), 1e-300))
        y = np.full(logit.shape, np.nan)
        for method, side in (("ppf", logit < 0), ("isf", logit >= 0)):
            rows = np.nonzero(side)[0]
            if rows.size:
                y[side] = self[rows]._call(method, tail[side][:, None])[:, 0]
        return y

    def _integrate(self, y: Floats, outward: np.ndarray) -> Floats:
        """The logit, (n,), of one far outcome a case, from the density below (-1) or above (1)."""
        unit = np.abs(y - self._parameters.get("loc", 0)) + np.abs(self._parameters.get("scale", 1))
        room = np.abs(np.where(outward < 0, self._ends[:, :1], self._ends[:, 1:]) - y)
        with np.errstate(all="ignore"):
            distance = 1 / (1 / room + np.exp(-_LOG_DISTANCES) / unit)
            terms = self.log_density(y + outward * distance)
            terms = terms + np.log(_LOG_STEP * distance * (1 - distance / room))
            log_tail = special.logsumexp(np.where(terms < np.inf, terms, -np.inf), axis=1)
            return outward[:, 0] * (np.log(-np.expm1(log_tail)) - log_tail)

    def _mend(self, y: Floats, logit: Floats) -> Floats:
        """One far quantile a case, (n,): scipy's `y` if it is right, or else by bisection."""
        wrong = np.flatnonzero(~(np.abs(self.to_logit(y) - logit) < 1e-3))
        if wrong.size:
            part, goal = self[wrong], logit[wrong]
            start = part._quantile(np.zeros_like(goal))
            unit = part._quantile(np.sign(goal)) - start
            log_distance, step = np.zeros_like(goal), _FARTHEST
            while (step := step / 2) > 1e-8:
                reached = part.to_logit(start + unit * np.exp(log_distance + step))
                log_distance += step * (np.abs(reached) < np.abs(goal))
            y[wrong] = start + unit * np.exp(log_distance)
        return y[:, 0]

    def _each(self, values: Floats) -> Floats:
        return np.broadcast_to(values, (len(self), values.shape[1]))

    @property
    def _is_frozen(self) -> bool:
        return isinstance(self._law, scipy.stats.rv_continuous)

    def _call(self, method: str, values: Floats) -> Floats:
        with np.errstate(all="ignore"):  # Many of scipy's tails overflow on their way to 0.
            if self._is_frozen:
                return getattr(self._law, method)(values, **self._parameters)
            return random_variables.call(self._law, method, values, self._parameters, self._rows)


def _parameters(distribution: Any) -> dict[str, Any]:
    if not hasattr(distribution, "dist"):
        return random_variables.parameters_of(distribution)
    names = [*(distribution.dist.shapes or "").replace(",", " ").split(), "loc", "scale"]
    given = dict(zip(names, distribution.args, strict=False))
    return {"loc": 0.0, "scale": 1.0} | given | distribution.kwds


def _is_lost(log_tail: Floats) -> np.ndarray:
    """Whether a tail has underflowed, or is small and a whole number of the steps of 1 - cdf."""
    steps = np.exp(np.minimum(log_tail, -_FAR)) * 2.0**53
    coarse = (log_tail < -_FAR) & (np.abs(steps - np.rint(steps)) < 1e-13 * steps)
    subnormal = (log_tail < -708) & (log_tail > -746)
    return coarse | subnormal | ~np.isfinite(log_tail)
