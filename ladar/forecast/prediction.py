"""The reshaped forecast of one outcome at one lead, for some cases. Winds are in knots."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
lazy import scipy

from ladar.errors import LadarError
from ladar.forecast.envelope import Envelope, Floor, ReshapedNormal
from ladar.forecast.storm_maps.features import reader
from ladar.forecast.storm_maps.storm_map import Correction, StormMap
from ladar.forecast.storm_maps.stretch import shape_parameters
from ladar.maps import Kumaraswamy, ParametricCurves, PitCurves, Reshaped
from ladar.maps.arrays import Floats
from ladar.maps.nearest import nearest_kumaraswamy
from ladar.maps.noise import NoiseBand
from ladar.maps.normal import Normal
from ladar.maps.readings import UNKNOWN

PARAMETERS = ("mu", "s", "epsilon", "delta")


class Prediction:
    """A map's correction over the base model, raised to any `floors` and `landfall`.

    Attributes:
        official: The centre of the base model, and `sigma` its standard deviation.
        trust: The share of the correction that is kept: 1 where the map can judge, down to 0.
    """

    def __init__(
        self,
        storm_map: StormMap,
        correction: Correction,
        official: Floats,
        sigma: Floats,
        floors: Sequence[Floor] = (),
        landfall: Callable[[], Floor] | None = None,
    ) -> None:
        self.map, self.correction, self.official, self.sigma = (
            storm_map,
            correction,
            official,
            sigma,
        )
        self.trust = correction.trust
        self._floors, self._landfall = floors, landfall

    @classmethod
    def of(cls, storm_map: StormMap, cases: pd.DataFrame, trust: ArrayLike | None = None) -> Self:
        """What one map alone says of a table of cases. `trust`, if given, replaces its own.

        A forecast that people see comes from `StormForecast`, which raises the peak.
        """
        if (cases["lead"] != storm_map.lead).any():
            raise LadarError(f"A map for {storm_map.lead} h cannot judge cases of another lead.")
        base = _centre_and_sigma(cases)
        correction = storm_map.correct(reader(cases), cases["basin"].to_numpy(str), trust)
        return cls(storm_map, correction, *base)

    @cached_property
    def curves(self) -> PitCurves:
        """The PIT-CDFs in force."""
        return self._raised([*self._floors, self._landfall()]) if self._landfall else self.diagnosed

    @cached_property
    def diagnosed(self) -> PitCurves:
        """The same before any landfall raises them, which `lds` and `reading` describe.

        Those are wanted for every case of a record at once, and sampling all its tracks is slow.
        """
        return self._raised(self._floors) if self._floors else self.correction.curves

    @cached_property
    def base(self) -> Normal:
        """The base model."""
        return Normal(self.official, self.sigma)

    @cached_property
    def forecast(self) -> Reshaped:
        """The reshaped forecast."""
        return Reshaped(self.base, self.curves)

    @property
    def had(self) -> NDArray[np.str_]:
        """What the map had: "guidance and SHIPS", "SHIPS", "guidance" or "advisories"."""
        return self.correction.had

    @cached_property
    def kumaraswamy(self) -> Floats:
        """The a and b of the nearest Kumaraswamy curve, (n, 2); NaN for a nonparametric map."""
        curves = self.curves
        if not isinstance(self.correction.curves, ParametricCurves):
            return np.full((len(curves), 2), np.nan)
        if isinstance(curves, ParametricCurves) and isinstance(curves.family, Kumaraswamy):
            return curves.parameters
        return nearest_kumaraswamy(curves).parameters

    @property
    def parameters(self) -> dict[str, Floats]:
        """A sinh-arcsinh map's own `PARAMETERS`; NaN for any other map."""
        found = shape_parameters(self.correction.curves)
        values = np.full((len(PARAMETERS), len(self.curves)), np.nan) if found is None else found
        return dict(zip(PARAMETERS, values, strict=True))

    @cached_property
    def lds(self) -> Floats:
        """The local discrepancy score."""
        return self.diagnosed.lds()

    @cached_property
    def reading(self) -> NDArray[np.str_]:
        """The base model's fault in words. It is "unknown" wherever the correction is faded."""
        return np.where(self.trust < 1, UNKNOWN, self._band(self.diagnosed).reading())

    def band(self, alpha: ArrayLike) -> tuple[Floats, Floats]:
        """The edges of the PIT-CDF's 95% band at a (1, m) grid of `alpha`, each (n, m).

        As trust falls to 0 the band opens to the whole square, so that ignorance never looks like
        a good fit.
        """
        low, high = self._band(self.curves).edges(alpha)
        trust = self.trust[:, None]
        return trust * low, trust * high + (1 - trust)

    def _band(self, curves: PitCurves) -> NoiseBand:
        return self.map.noise.band(curves, self.correction.sequences)

    def _raised(self, floors: Sequence[Floor]) -> Envelope:
        own = ReshapedNormal(self.correction.curves, self.official[:, None], self.sigma[:, None])
        return Envelope(own, floors)


def base_forecast(cases: pd.DataFrame) -> Any:
    """The base model of each case, as a frozen scipy normal distribution."""
    return scipy.stats.norm(*_centre_and_sigma(cases))


def _centre_and_sigma(cases: pd.DataFrame) -> tuple[Floats, Floats]:
    official, sigma = cases["official"].to_numpy(float), cases["sigma"].to_numpy(float)
    if not (np.isfinite(official) & np.isfinite(sigma) & (sigma > 0)).all():
        raise LadarError("Every case needs a finite official forecast and a positive sigma.")
    return official, sigma
