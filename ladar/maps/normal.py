"""The usual base forecast, in forms that are quick, and exact in the far tails."""

from typing import Self

import numpy as np

from ladar.maps import logits
from ladar.maps.arrays import Floats, Index, take
from ladar.maps.forecast import Forecast

_LOG_ROOT_TWO_PI = np.log(np.sqrt(2 * np.pi))


class Normal(Forecast):
    """Normal distributions, from valid (n,) parameters."""

    def __init__(self, mean: Floats, sd: Floats) -> None:
        self._mean, self._sd = mean[:, None], sd[:, None]

    def __len__(self) -> int:
        return len(self._mean)

    def __getitem__(self, index: Index) -> Self:
        return type(self)(take(self._mean[:, 0], index), take(self._sd[:, 0], index))

    def to_logit(self, y: Floats) -> Floats:
        return logits.from_normal((y - self._mean) / self._sd)

    def from_logit(self, logit: Floats) -> Floats:
        return self._mean + self._sd * logits.to_normal(logit)

    def log_density(self, y: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return -(((y - self._mean) / self._sd) ** 2) / 2 - _LOG_ROOT_TWO_PI - np.log(self._sd)
