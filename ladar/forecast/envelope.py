"""Raising one forecast so that it is never under others, as the peak is never under a wind.

Maps that are fitted apart do not know of each other, and their tails may cross. All arrays of
winds (kt) and of normal scores here are (cases, m), or (1, m) for the same in every case.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol, Self

import numpy as np

from ladar.forecast.storm_maps.stretch import shape_parameters
from ladar.maps import PitCurves, logits
from ladar.maps.arrays import Floats, Index, take

_FAR = 1e150  # a normal score whose square is still finite
_WIDEST_ANGLE = 340.0  # its sinh is under `_FAR`


class Floor(Protocol):
    """A CDF of the wind for each case, which a forecast must not pass."""

    def __getitem__(self, index: Index) -> Self: ...

    def score(self, winds: Floats) -> Floats:
        """The normal score of the CDF."""

    def wind(self, scores: Floats) -> Floats:
        """The inverse of `score`."""

    def log_density(self, winds: Floats) -> Floats:
        """The log of the CDF's slope, per knot."""


@dataclass(frozen=True, eq=False)
class ReshapedNormal:
    """Curves over normal bases, as a `Floor`. `centre` and `sigma` are (cases, 1).

    A case whose centre is NaN has no forecast, and holds nothing up.
    """

    curves: PitCurves
    centre: Floats
    sigma: Floats

    def __getitem__(self, index: Index) -> Self:
        return type(self)(self.curves[index], take(self.centre, index), take(self.sigma, index))

    def score(self, winds: Floats) -> Floats:
        base = _standardised(winds, self.centre, self.sigma)
        if self._shape is None:
            return logits.to_normal(self.curves.warp(logits.from_normal(base)))
        return _sinh(_angle(base, *self._shape))

    def wind(self, scores: Floats) -> Floats:
        if self._shape is None:
            base = logits.to_normal(self.curves.unwarp(logits.from_normal(scores)))
        else:
            base = _base_score(scores, *self._shape)
        return self.centre + self.sigma * base

    def log_density(self, winds: Floats) -> Floats:
        base = np.nan_to_num((winds - self.centre) / self.sigma).clip(-_FAR, _FAR)
        return self.curves.log_density(logits.from_normal(base)) + _log_normal(base, self.sigma)

    @cached_property
    def table(self) -> Floats | None:
        """Its centre, sigma and the parameters of its shape, as (cases, 6), if it has those."""
        return None if self._shape is None else np.hstack([self.centre, self.sigma, *self._shape])

    @cached_property
    def _shape(self) -> Floats | None:
        """The shipped maps' curves have a closed form in normal scores, which is far quicker."""
        parameters = shape_parameters(self.curves)
        return None if parameters is None else parameters[..., None]


@dataclass(frozen=True, eq=False)
class _Highest:
    """Several sinh-arcsinh floors as one, so that they cost a few array operations between them.

    `table` has their centre, sigma, μ, s, ε and δ, as (cases, floors, 6).
    """

    table: Floats

    def __getitem__(self, index: Index) -> Self:
        return type(self)(take(self.table, index))

    def score(self, winds: Floats) -> Floats:
        return _sinh(self._angles(winds)[0].min(axis=0))

    def wind(self, scores: Floats) -> Floats:
        centre, sigma, *shape = self.table.T[..., None]
        return np.fmax.reduce(centre + sigma * _base_score(scores, *shape))

    def log_density(self, winds: Floats) -> Floats:
        _, sigma, mu, s, _, delta = self.table.T[..., None]
        angles, base = self._angles(winds)
        angles = angles.clip(-_WIDEST_ANGLE, _WIDEST_ANGLE)
        slopes = delta * np.cosh(angles) / np.hypot(s, base - mu)
        densities = np.log(slopes) + _log_normal(np.sinh(angles), sigma)
        return np.take_along_axis(densities, angles.argmin(axis=0)[None], axis=0)[0]

    def _angles(self, winds: Floats) -> tuple[Floats, Floats]:
        centre, sigma, *shape = self.table.T[..., None]
        base = _standardised(winds, centre, sigma)
        return _angle(base, *shape), base


def as_few(floors: Sequence[ReshapedNormal]) -> list[Floor]:
    """Floors that hold a forecast up just as these do, and are quicker to ask."""
    tables = [floor.table for floor in floors if floor.table is not None]
    others: list[Floor] = [floor for floor in floors if floor.table is None]
    return [_Highest(np.stack(tables, axis=1)), *others] if tables else others


class Envelope(PitCurves):
    """The lowest, at every wind, of a forecast's CDF and its floors', as a PIT-CDF of its base."""

    def __init__(self, own: ReshapedNormal, floors: Sequence[Floor]) -> None:
        self._own, self._floors = own, floors

    def __len__(self) -> int:
        return len(self._own.centre)

    def __getitem__(self, index: Index) -> Self:
        return type(self)(self._own[index], [floor[index] for floor in self._floors])

    def _warp(self, logit: Floats) -> Floats:
        return logits.from_normal(self._scores(self._winds(logit)).min(axis=0))

    def _unwarp(self, logit: Floats) -> Floats:
        own, scores = self._own, logits.to_normal(logit)
        highest = np.fmax.reduce([each.wind(scores) for each in (own, *self._floors)])
        return logits.from_normal(((highest - own.centre) / own.sigma).clip(-_FAR, _FAR))

    def _log_density(self, logit: Floats) -> Floats:
        winds, base = self._winds(logit), _log_normal(logits.to_normal(logit), self._own.sigma)
        lowest, density = self._scores(winds).argmin(axis=0), self._own.curves.log_density(logit)
        for number in np.unique(lowest[lowest > 0]):
            floor = self._floors[number - 1]
            density = np.where(lowest == number, floor.log_density(winds) - base, density)
        return density

    def _winds(self, logit: Floats) -> Floats:
        return self._own.centre + self._own.sigma * logits.to_normal(logit)

    def _scores(self, winds: Floats) -> Floats:
        return np.array([each.score(winds) for each in (self._own, *self._floors)])


def _standardised(winds: Floats, centre: Floats, sigma: Floats) -> Floats:
    """The base model's normal score, which is as high as can be where there is no forecast."""
    return np.maximum(np.fmin((winds - centre) / sigma, _FAR), -_FAR)


def _angle(base: Floats, *shape: Floats) -> Floats:
    """Its sinh is the reshaped forecast's normal score."""
    mu, s, epsilon, delta = shape
    return delta * np.arcsinh((base - mu) / s) - epsilon


def _base_score(scores: Floats, *shape: Floats) -> Floats:
    mu, s, epsilon, delta = shape
    return mu + s * _sinh((np.arcsinh(scores) + epsilon) / delta)


def _sinh(angle: Floats) -> Floats:
    return np.sinh(angle.clip(-_WIDEST_ANGLE, _WIDEST_ANGLE))


def _log_normal(score: Floats, sigma: Floats) -> Floats:
    return -(score**2) / 2 - np.log(sigma * np.sqrt(2 * np.pi))
