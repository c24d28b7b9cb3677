"""The simulator's clock, and noise that runs on it."""

import numpy as np

from ladar.maps.arrays import Floats

STEP_HOURS = 6
LONGEST_LIFE = 70  # steps
STEPS = LONGEST_LIFE + 22  # a forecast looks past the storm's end


def drift(rng: np.random.Generator, spread: float, memory: float) -> Floats:
    """Draw noise with standard deviation `spread` and correlation `memory` from step to step."""
    noise = rng.normal(0, spread, STEPS).tolist()
    for step in range(1, STEPS):
        noise[step] = memory * noise[step - 1] + (1 - memory**2) ** 0.5 * noise[step]
    return np.array(noise)


def in_fives(wind: Floats) -> Floats:
    """Round winds as NHC does."""
    return np.clip(np.round(wind / 5) * 5, 15, 170)
