"""95% intervals from resampling whole storms, whose cases are far from independent."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
lazy from scipy.special import betaincinv

from ladar.maps.arrays import Floats

DRAWS = 2000
FEWEST_STORMS = 5  # with fewer, resampling gives an interval that is far too narrow


@lru_cache(32)
def draw_storms(storms: int, draws: int) -> NDArray[np.int64]:
    """How often each storm comes up in each seeded draw with replacement, (draws, storms)."""
    counts = np.random.default_rng(0).multinomial(storms, np.full(storms, 1 / storms), draws)
    counts.flags.writeable = False
    return counts


class Resampler:
    """Draws of some cases' storms. Every forecast meets the same draws, so changes pair up."""

    def __init__(self, storms: ArrayLike) -> None:
        self._storm, names = pd.factorize(np.asarray(storms))
        self.cases, self.storms = len(self._storm), len(names)
        draws = DRAWS if self.storms >= FEWEST_STORMS else 0
        self._counts = np.vstack([np.ones(self.storms), draw_storms(self.storms, draws)])
        self._totals = self._counts @ np.bincount(self._storm)

    @property
    def sizes(self) -> dict[str, int]:
        """The counts of cases and storms, by those names."""
        return {"cases": self.cases, "storms": self.storms}

    def interval(self, values: Floats) -> tuple[float, float, float]:
        """The mean of a value a case, and the ends of its interval."""
        return _ends(self._means(values))

    def share(self, values: Floats) -> tuple[float, float, float]:
        """As `interval`, for the share of cases that had an event, which may be rare or absent.

        Draws hold no event that the sample lacks. So this is Clopper and Pearson's interval, for as
        many independent cases as would vary as much as the draws do (Korn and Graubard's).
        """
        share, *draws = self._means(values).clip(0, 1)
        if not draws:
            return float(share), np.nan, np.nan
        spread = np.var(draws)
        size = min(share * (1 - share) / spread, self.cases) if spread > 1e-24 else self.cases
        hits, misses = size * share, size * (1 - share)
        low = betaincinv(hits, misses + 1, 0.025) if hits > 0 else 0
        high = betaincinv(hits + 1, misses, 0.975) if misses > 0 else 1
        return float(share), float(low), float(high)

    def estimate(
        self, values: Floats, base: Floats, *, then: Callable[[Floats], Floats] = np.asarray
    ) -> dict[str, float]:
        """The mean of `values` and its change (%) from that of `base`, each passed to `then`."""
        ours, theirs = then(self._means(values)), then(self._means(base))
        # Rounded, so that the last bit of two equal scores is never a change beyond noise.
        change = np.round(100 * (ours / np.where(theirs > 0, theirs, np.nan) - 1), 6)
        names = ("value", "low", "high", "change", "change_low", "change_high")
        return dict(zip(names, (*_ends(ours), *_ends(change)), strict=True))

    def _means(self, values: Floats) -> Floats:
        """The sample's own mean, and then each draw's."""
        return self._counts @ np.bincount(self._storm, values) / self._totals


def _ends(means: Floats) -> tuple[float, float, float]:
    low, high = np.quantile(means[1:], [0.025, 0.975]) if len(means) > 1 else (np.nan, np.nan)
    return float(means[0]), float(low), float(high)
