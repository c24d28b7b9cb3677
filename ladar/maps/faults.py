"""A forecast's bias, spread and tails on some cases, with errors that allow for their groups."""

from collections.abc import Collection
from dataclasses import dataclass
from statistics import NormalDist
from typing import Self

import numpy as np
from numpy.typing import NDArray
lazy from scipy import special

from ladar.maps.arrays import Floats
from ladar.maps.noise import FEWEST_GROUPS
from ladar.maps.readings import NO_FAULT, SHIFT_TOLERANCE, STRETCH_TOLERANCE, Bends

TAIL = 0.025  # the chance that a true forecast leaves in each of its tails
TAIL_SCORE = NormalDist().inv_cdf(1 - TAIL)
MEAN_DEVIATION = float(np.sqrt(2 / np.pi))  # of a standard normal
TAILS = ("lower_tail", "upper_tail")

# What each measure is for a true forecast, and the least departure that is worth a word.
TRUE = {"bias": 0.0, "spread": 1.0, **dict.fromkeys(TAILS, TAIL)}
_NOTABLE = {"bias": SHIFT_TOLERANCE, "spread": STRETCH_TOLERANCE, **dict.fromkeys(TAILS, TAIL / 2)}


@dataclass(frozen=True)
class GroupedMean:
    """A mean over cases, and its standard error from leaving out one group at a time.

    With too few groups the error is NaN. `freedom` is that of its t distribution.
    """

    value: float
    error: float
    freedom: float

    @classmethod
    def of(cls, values: Floats, groups: NDArray[np.intp], *, least_variance: float = 1e-6) -> Self:
        """It never counts as surer than independent cases would be."""
        _, group, sizes = np.unique(groups, return_inverse=True, return_counts=True)
        mean = float(values.mean()) if len(values) else np.nan
        if len(sizes) < FEWEST_GROUPS:
            return cls(mean, np.nan, np.nan)
        moves = np.bincount(group, values - mean) / (len(values) - sizes)
        variance = max(moves @ moves, max(values.var(), least_variance) / len(values))
        # Groups of unequal size count as fewer (Kish's number).
        counted = float(len(values) ** 2 / (sizes @ sizes))
        return cls(mean, float(np.sqrt(variance)), max(counted - 1, 1.0))

    @property
    def interval(self) -> tuple[float, float, float]:
        """The mean, and the ends of its 95% interval."""
        reach = float(special.stdtrit(self.freedom, 0.975)) * self.error
        return self.value, self.value - reach, self.value + reach

    def surety(self, against: float) -> float:
        """How far it lies over a value, as a normal score; 0 if that cannot be told."""
        ratio = np.nan_to_num((self.value - against) / self.error)
        chance = np.nan_to_num(special.stdtr(self.freedom, -abs(ratio)), nan=0.5)
        return float(-np.sign(ratio) * special.ndtri(max(chance, 1e-300)))


@dataclass(frozen=True)
class FaultMeasures:
    """Measures of the outcomes' normal scores, by the keys of `TRUE`.

    `bias` is their mean. `spread` is their mean distance from that, over a true forecast's. The
    tails are the shares of outcomes beyond the forecast's central 95%.

    Attributes:
        sureties: How surely each is off, as a signed normal score. A tail counts only as far as it
            is heavier than both the forecast's and what the middle of the outcomes would imply.
    """

    means: dict[str, GroupedMean]
    sureties: dict[str, float]

    @classmethod
    def of(cls, scores: Floats, groups: NDArray[np.intp]) -> Self:
        def share(beyond: NDArray[np.bool_]) -> GroupedMean:
            return GroupedMean.of(beyond.astype(float), groups, least_variance=TAIL * (1 - TAIL))

        bias = GroupedMean.of(scores, groups)
        spread = GroupedMean.of(np.abs(scores - bias.value) / MEAN_DEVIATION, groups)
        means = {"bias": bias, "spread": spread}
        sureties = {name: mean.surety(TRUE[name]) for name, mean in means.items()}
        low, middle, high = np.quantile(scores, [0.25, 0.5, 0.75]) if len(scores) else (0, 0, 0)
        reach = TAIL_SCORE * (high - low) / (2 * special.ndtri(0.75))
        for name, side in zip(TAILS, (-1, 1), strict=True):
            means[name] = share(side * scores > TAIL_SCORE)
            unexplained = share(side * (scores - middle) > reach)
            sureties[name] = max(min(means[name].surety(TAIL), unexplained.surety(TAIL)), 0)
        return cls(means, sureties)

    def standing(self, surety: float) -> list[str]:
        """The measures that are off by enough to matter, and at least so surely; surest first."""
        notable = (n for n in TRUE if abs(self.means[n].value - TRUE[n]) >= _NOTABLE[n])
        sure = (name for name in notable if abs(self.sureties[name]) >= surety)
        return sorted(sure, key=lambda name: -abs(self.sureties[name]))

    def reading(self, named: Collection[str]) -> str:
        """Some of the measures in words, such as "too weak, with a heavy upper tail"."""
        signs = (np.sign([self.sureties[name] * (name in named)]) for name in ("bias", "spread"))
        bends = str(Bends(*signs).reading()[0])
        sides = [name.removesuffix("_tail") for name in TAILS if name in named]
        if not sides:
            return bends
        tails = "heavy tails" if len(sides) > 1 else f"a heavy {sides[0]} tail"
        return tails if bends == NO_FAULT else f"{bends}, with {tails}"
