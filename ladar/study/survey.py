"""A fitted map of the synthetic example, surveyed at test points for the LDS scatter."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ladar.maps import PitCurves
from ladar.maps.arrays import Floats
from ladar.study import gumbel
from ladar.study.diagnosis import TrueAndFitted
from ladar.study.truth import TrueCurves
lazy from ladar.maps import LocalMap

POINTS = 300

# Neighbours, by the size of the calibration sample. The first is the paper's.
NEIGHBOURS = {100: 15, 2000: 200}

# Chosen for a walk that visits all four quadrants, so that every fault of VARYING is on show.
_SEED = 177


@dataclass(frozen=True, eq=False)
class Survey:
    """Test points, in rising order of their estimated LDS."""

    x: Floats
    true: TrueCurves
    fitted: PitCurves

    def diagnose(self, point: int) -> TrueAndFitted:
        return TrueAndFitted.of(self.true[point], self.fitted[point])


@cache
def survey(example: gumbel.Example, cases: int) -> Survey:
    """Fit on `cases` points of one fixed walk, and predict at fresh points near it.

    A larger sample takes the same path in finer steps, so that surveys can be compared.
    """
    rng = np.random.default_rng(_SEED)
    fewest, most = min(NEIGHBOURS), max(NEIGHBOURS)
    path = gumbel.walk(most, rng, step=gumbel.STEP * (fewest / most) ** 0.5)
    x = rng.choice(path, POINTS) + rng.normal(0, gumbel.STEP / 2, (POINTS, 2))
    fitted = example.fit(LocalMap(n_neighbors=NEIGHBOURS[cases]), path[:: most // cases], rng)
    x = x[np.argsort(fitted.predict(x).lds(), kind="stable")]
    return Survey(x, example.curves(x), fitted.predict(x))
