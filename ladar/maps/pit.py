"""The PIT values of outcomes, which are drawn at random where a forecast's CDF jumps."""

import numpy as np

from ladar.maps import logits
from ladar.maps.arrays import Floats
from ladar.maps.forecast import Forecast


def draw_pit_logits(forecast: Forecast, y: Floats, random_state: int | None) -> Floats:
    """The logits of the PIT values of (n,) outcomes.

    An outcome that has a mass gets a value drawn evenly from its forecast's `pit_range`.
    Only then are the PIT values of a true forecast uniform.
    """
    low, high = (end[:, 0] for end in forecast.pit_range(y[:, None]))
    if not (low < high).any():
        return high
    # The seed's own stream may well have made the caller's data, and the draws would echo them.
    rng = np.random.default_rng(np.random.default_rng(random_state).integers(2**63))
    return logits.part_way(low, high, rng.random(len(y)))
