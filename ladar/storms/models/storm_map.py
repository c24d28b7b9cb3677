"""A fitted map for one lead, and what it says of cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from ladar.errors import LadarError
from ladar.maps import ParametricCurves, PitCurves, Reshaped
from ladar.maps.arrays import Floats
from ladar.maps.estimators.estimator import StorableEstimator
from ladar.maps.noise import Band, Noise
from ladar.maps.readings import UNKNOWN
from ladar.maps.support import Support
from ladar.storms.cases import WEAKEST_SCORED_WIND
from ladar.storms.identity import BASINS
from ladar.storms.models.features import FEATURES, feature_table
from ladar.storms.models.kinds import had_words
from ladar.storms.models.recipes import Rarity

DEPRESSION = "The map was calibrated on storms, not on depressions."
SIMULATED = "This map was fitted on simulated data, and has no skill on real storms."


@dataclass(frozen=True, eq=False, kw_only=True)
class StormMap:
    """A diagnostic transport map of the official forecast's base model. It holds no cases.

    Attributes:
        inputs: "as-issued" or "best-track": how its cases must be built.
        seasons: The first and the last season of its calibration.
        simulated: Whether any storm of its calibration was simulated.
        sigmas: Each basin's sigma (kt), for storms that come without a record.
        names: Its features, step by step.
        left_out: The recipe's predictors that the data did not cover.
        typical: The mean of each column of a case, in each of a few groups of like cases.
        version: A digest of all the rest.
    """

    recipe: str
    rarity: Rarity | None
    inputs: str
    lead: int
    seed: int
    seasons: tuple[int, int]
    basins: tuple[str, ...]
    case_count: int
    storm_count: int
    simulated: bool
    sigmas: Mapping[str, float]
    names: tuple[str, ...]
    steps: int
    left_out: tuple[str, ...]
    typical: Mapping[str, Sequence[float]]
    estimator: StorableEstimator
    support: Support
    noise: Noise
    outcome: str = "wind"
    version: str = ""

    @property
    def predictors(self) -> tuple[str, ...]:
        """The codes of the predictors that it uses."""
        return tuple(dict.fromkeys(code for name in self.names for code in FEATURES[name].codes))

    def calibration_covers(self, rows: pd.DataFrame) -> pd.Series:
        """Which storms or cases lie in the seasons and basins of its calibration."""
        return rows["season"].between(*self.seasons) & rows["basin"].isin(self.basins)

    def features(self, cases: pd.DataFrame) -> pd.DataFrame:
        """Its numeric inputs for each case, with NaN for those that are missing."""
        table = feature_table(cases, self.names)
        return pd.DataFrame(table, index=cases.index, columns=list(self.names))

    def predict(self, cases: pd.DataFrame, *, trust: ArrayLike | None = None) -> "Prediction":
        """Diagnose and reshape each case. `trust`, if given, replaces the map's own."""
        if (cases["lead"] != self.lead).any():
            raise LadarError(f"A map for {self.lead} h cannot judge cases of another lead.")
        return Prediction(self, cases, trust)


def span(seasons: tuple[int, int]) -> str:
    """Seasons in words: such as "2016–2022", or "2019"."""
    return "–".join(map(str, dict.fromkeys(seasons)))


def base_forecast(cases: pd.DataFrame) -> Any:
    """The base model of each case, as a frozen scipy normal distribution in knots."""
    official, sigma = cases["official"].to_numpy(float), cases["sigma"].to_numpy(float)
    if not (np.isfinite(official) & np.isfinite(sigma) & (sigma > 0)).all():
        raise LadarError("Every case needs a finite official forecast and a positive sigma.")
    return stats.norm(official, sigma)


class Prediction:
    """What a map says of each case. All but the forecasts is computed when first asked for.

    Attributes:
        trust: The share of the correction that is kept: 1 where the map can judge, down to 0.
        curves: The PIT-CDFs in force, after fading.
        base: The base model (kt).
        forecast: The reshaped forecast (kt).
    """

    def __init__(self, storm_map: StormMap, cases: pd.DataFrame, trust: ArrayLike | None) -> None:
        self._map, self._cases = storm_map, cases
        self._table = feature_table(cases, storm_map.names)
        filled = storm_map.support.fill(self._table)
        steps = storm_map.steps
        self._sequences = filled.reshape(len(cases), steps, len(storm_map.names) // steps)
        if trust is None:
            trust = storm_map.support.trust(self._table) * ~(self._foreign | np.isnan(self._wind))
        self.trust: Floats = np.asarray(trust, dtype=float)
        self.curves: PitCurves = storm_map.estimator.predict(self._sequences).shrink(self.trust)
        self.base = base_forecast(cases)
        self.forecast = Reshaped(self.base, self.curves)

    @property
    def a(self) -> Floats:
        """Kumaraswamy's first parameter; NaN for a nonparametric map."""
        return self._parameter(0)

    @property
    def b(self) -> Floats:
        """Kumaraswamy's second parameter; NaN for a nonparametric map."""
        return self._parameter(1)

    @property
    def parameters(self) -> dict[str, Floats]:
        """The exact parameters by the names of their columns, where `a` and `b` are not exact."""
        return {}

    @cached_property
    def had(self) -> NDArray[np.str_]:
        """What the map had: "guidance and SHIPS", "SHIPS", "guidance" or "advisories"."""
        ships = np.isfinite(feature_table(self._cases, ["SHDC_0", "RHMD_0"])).any(axis=1)
        return had_words(np.zeros_like(ships), ships)

    @cached_property
    def lds(self) -> Floats:
        """The local discrepancy score of the curve in force."""
        return self.curves.lds()

    @cached_property
    def reading(self) -> NDArray[np.str_]:
        """The base model's fault in words. It is "unknown" wherever the correction is faded."""
        return np.where(self.trust < 1, UNKNOWN, self._band.reading())

    @cached_property
    def note(self) -> NDArray[np.object_]:
        """Why a correction is faded, and what stands in for missing inputs; else ""."""
        labels = [FEATURES[name].label for name in self._map.names]
        notes = np.array(self._map.support.explain(self._table, labels), dtype=object)
        for row in np.flatnonzero(self._wind < WEAKEST_SCORED_WIND):
            notes[row] = f"{DEPRESSION} {notes[row]}".strip()
        notes[np.isnan(self._wind)] = "The current wind is missing."
        for row in np.flatnonzero(self._foreign):
            basin = self._cases["basin"].iloc[row]
            notes[row] = f"The map was not calibrated on the {BASINS.get(basin, basin)} basin."
        for row in np.flatnonzero(self.trust < 1):
            notes[row] = f"{notes[row]} {_faded(self.trust[row])}".strip()
        if self._map.simulated:
            notes[:] = [f"{SIMULATED} {note}".strip() for note in notes]
        return notes

    def band(self, alpha: ArrayLike) -> tuple[Floats, Floats]:
        """The edges of the PIT-CDF's 95% band at a (1, m) grid of `alpha`, each (n, m).

        As trust falls to 0 the band opens to the whole square, so that ignorance never looks like
        a good fit.
        """
        low, high = self._band.edges(alpha)
        trust = self.trust[:, None]
        return trust * low, trust * high + (1 - trust)

    @cached_property
    def _band(self) -> Band:
        return self._map.noise.band(self.curves, self._sequences)

    @cached_property
    def _foreign(self) -> NDArray[np.bool_]:
        return ~self._cases["basin"].isin(self._map.basins).to_numpy()

    @cached_property
    def _wind(self) -> Floats:
        """The current wind, for which no typical value can stand in."""
        return feature_table(self._cases, ["WIND_0"])[:, 0]

    def _parameter(self, index: int) -> Floats:
        if isinstance(self.curves, ParametricCurves):
            return self.curves.parameters[:, index]
        return np.full(len(self.curves), np.nan)


def _faded(trust: float) -> str:
    if trust < 0.005:
        return "The base model is left as it is."
    return f"The correction is faded to {min(trust, 0.99):.0%}."
