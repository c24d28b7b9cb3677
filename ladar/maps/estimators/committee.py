"""The default estimator of map format 1. Stored ones still predict; none is fitted any more."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from ladar.errors import LadarError
from ladar.maps.arrays import Floats
from ladar.maps.curves import ParametricCurves
from ladar.maps.estimators import layers
from ladar.maps.estimators.calibration import Calibration, flatten
from ladar.maps.estimators.estimator import StorableEstimator
from ladar.maps.families import KUMARASWAMY, Family
from ladar.maps.nearest import kumaraswamy_with
from ladar.maps.progress import Progress
from ladar.maps.readings import Bends

# No curve moves the base by more than 2 standard deviations, or scales it by more than 3.
BEND_LIMITS = np.array([2.0, np.log(3)])
LAYERS = 3


@dataclass(kw_only=True, eq=False, repr=False)
class CommitteeMap(StorableEstimator):
    """A network that gives the two `Bends` of a Kumaraswamy curve."""

    family: ClassVar[Family] = KUMARASWAMY

    def _fit(self, sample: Calibration, progress: Progress) -> None:
        raise LadarError("A CommitteeMap can only be loaded; fit a DiagnosticMap.")

    def _predict(self, features: Floats) -> ParametricCurves:
        forward = partial(layers.dense, layers=LAYERS)
        bends = layers.run(forward, self.weights_, flatten(features))
        return kumaraswamy_with(Bends(*bends.clip(-BEND_LIMITS, BEND_LIMITS).T))
