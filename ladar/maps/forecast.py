"""A predictive distribution for each case, and all that follows from its CDF."""

from abc import ABC, abstractmethod
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
lazy from scipy import special

from ladar.maps import logits
from ladar.maps.arrays import Floats, Index, as_probabilities, evaluate, in_blocks

# Evenly spaced normal scores. Against the normal density the trapezoid rule converges
# geometrically, so these few integrate a smooth quantile function to many digits.
_SCORES = np.linspace(-6.4, 6.4, 33)
_LEVELS = logits.normal_grid(_SCORES)[None]
_MASSES = np.exp(-(_SCORES**2) / 2) / np.exp(-(_SCORES**2) / 2).sum()
# Further logits for the moments, to which a heavy tail adds long after a score has settled.
_REMOTE = np.outer([-1, 1], np.arange(27.0, 60, 4)).reshape(1, -1)
_HEAVY = 1.25  # a tail's growth over the last step of _SCORES; an exponential one's is 1.12

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


class Forecast(ABC):
    """Distributions, one a case. Index or slice it to select cases.

    An outcome or a level may be a scalar or (n,), which gives (n,); or a (1, m) or (n, m) grid,
    which gives (n, m). The abstract methods take only the grids.

    A CDF may jump. The outcome at a jump has a chance of its own, which is called its mass.
    """

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def __getitem__(self, index: Index) -> Self: ...

    @abstractmethod
    def to_logit(self, y: Floats) -> Floats:
        """The logit of the CDF."""

    @abstractmethod
    def from_logit(self, logit: Floats) -> Floats:
        """The quantile at a logit."""

    @abstractmethod
    def log_density(self, y: Floats) -> Floats:
        """The log of the density, which leaves out any masses."""

    def to_logit_below(self, y: Floats) -> Floats:
        """The logit of the chance of less than `y`. It is under `to_logit` only at a mass."""
        return self.to_logit(y)

    def pit_range(self, y: Floats) -> tuple[Floats, Floats]:
        """The logits between which the PIT value of each of (n, 1) outcomes is drawn."""
        return self.to_logit_below(y), self.to_logit(y)

    def log_mass(self, y: Floats) -> Floats:
        """The log of the chance of exactly `y`."""
        return logits.log_between(self.to_logit_below(y), self.to_logit(y))

    @property
    def shape(self) -> tuple[int]:
        """(n,), by which scikit-learn knows to split a forecast with the folds."""
        return (len(self),)

    def joints(self) -> Floats:
        """The outcomes, (n, k), at which a quadrature must break: where a density's pieces meet."""
        return np.empty((len(self), 0))

    def cdf(self, y: ArrayLike) -> Floats:
        """The chance of an outcome of at most `y`."""
        return special.expit(self._logit(y))

    def sf(self, y: ArrayLike) -> Floats:
        """The chance of an outcome over `y`, accurate where 1 - cdf would round to 0."""
        return special.expit(-self._logit(y))

    def logcdf(self, y: ArrayLike) -> Floats:
        """The log of `cdf`, finite far into the tail."""
        return special.log_expit(self._logit(y))

    def logsf(self, y: ArrayLike) -> Floats:
        """The log of `sf`, finite far into the tail."""
        return special.log_expit(-self._logit(y))

    def logpdf(self, y: ArrayLike) -> Floats:
        """The log of `pdf`, finite far into the tail."""
        return evaluate(self, y, "y", lambda part, values: part.log_density(values))

    def pdf(self, y: ArrayLike) -> Floats:
        """The density, per unit of the outcome. It leaves out what `pmf` gives."""
        with np.errstate(over="ignore"):
            return np.exp(self.logpdf(y))

    def pmf(self, y: ArrayLike) -> Floats:
        """The chance of exactly `y`, such as of no rain. It is 0 unless the CDF jumps there."""
        return np.exp(evaluate(self, y, "y", lambda part, values: part.log_mass(values)))

    def ppf(self, level: ArrayLike) -> Floats:
        """The quantile at `level`, between 0 and 1."""
        logit = special.logit(as_probabilities(level, "level"))
        return evaluate(self, logit, "level", lambda part, values: part.from_logit(values))

    def median(self) -> Floats:
        """The outcome that is as likely to be passed as not."""
        return self.ppf(0.5)

    def interval(self, confidence: ArrayLike) -> tuple[Floats, Floats]:
        """The ends of the central range that holds the outcome with a chance of `confidence`.

        The range includes its ends, so its chance is greater if an end has a mass.
        """
        tail = (1 - as_probabilities(confidence, "confidence")) / 2
        return self.ppf(tail), self.ppf(1 - tail)

    def rvs(
        self, size: int | None = None, *, random_state: int | np.random.Generator | None = None
    ) -> Floats:
        """Random outcomes: (n,), or (n, size)."""
        shape = (len(self),) if size is None else (len(self), size)
        return self.ppf(np.random.default_rng(random_state).random(shape))

    def mean(self) -> Floats:
        """The expected outcome."""
        return self._moments()[:, 0]

    def var(self) -> Floats:
        """The variance."""
        return self._moments()[:, 1]

    def std(self) -> Floats:
        """The standard deviation."""
        return np.sqrt(self.var())

    def landmarks(self) -> Floats:
        """Outcomes, (n, k), that span each distribution, between which its CDF is smooth."""
        return np.hstack([self.from_logit(_LEVELS), self.joints()])

    def quadrature_size(self) -> int:
        """About how many nodes a case `quadrature` makes of the landmarks."""
        return (_LEVELS.size + self[:1].joints().shape[1]) * _NODES.size

    def _logit(self, y: ArrayLike) -> Floats:
        return evaluate(self, y, "y", lambda part, values: part.to_logit(values))

    def _moments(self) -> Floats:
        if self[:1].joints().size:
            return in_blocks(self, self.quadrature_size(), _moments_from_cdf)
        return in_blocks(self, _LEVELS.size, _moments_from_quantiles)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} for {len(self)} cases>"


def quadrature(breaks: Floats) -> tuple[Floats, Floats]:
    """Nodes and weights, (n, m), of Gauss's rule between each row's breaks, taken in order."""
    ordered = np.sort(breaks, axis=1)[..., None]
    half = np.diff(ordered, axis=1) / 2
    shape = (len(breaks), half.shape[1] * _NODES.size)
    return (ordered[:, :-1] + half * (1 + _NODES)).reshape(shape), (half * _WEIGHTS).reshape(shape)


def _moments_from_quantiles(forecast: Forecast) -> Floats:
    quantiles = forecast.from_logit(_LEVELS)
    mean = (quantiles * _MASSES).sum(axis=1, keepdims=True)
    return np.column_stack([mean, ((quantiles - mean) ** 2 * _MASSES).sum(axis=1)])


def _moments_from_cdf(forecast: Forecast) -> Floats:
    """Slower, but right where the quantile function jumps, as it does between two modes."""
    median = forecast.from_logit(np.zeros((1, 1)))
    landmarks = forecast.landmarks()
    reach = np.abs(landmarks[:, : _LEVELS.size] - median)
    heavy = (reach[:, [0, -1]] > _HEAVY * reach[:, [1, -2]]).any()
    remote = [forecast.from_logit(_REMOTE)] if heavy else []
    y, weights = quadrature(np.hstack([landmarks, median, *remote]))
    side = np.where(y > median, 1, -1)
    excess = weights * side * special.expit(-side * forecast.to_logit(y))
    offset = excess.sum(axis=1)
    variance = 2 * (excess * (y - median)).sum(axis=1) - offset**2
    return np.column_stack([median[:, 0] + offset, variance])
