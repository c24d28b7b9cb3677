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
from ladar.forecast.cases import WEAKEST_SCORED_WIND
from ladar.forecast.envelope import Envelope
from ladar.forecast.fitting.recipes import Rarity
from ladar.forecast.storm_maps.drift import shrink_shift
from ladar.forecast.storm_maps.features import FEATURES, feature_table
from ladar.forecast.storm_maps.formulas import Columns, reader
from ladar.forecast.storm_maps.screening import AdaptableScreening, Screening
from ladar.maps import Kumaraswamy, ParametricCurves, PitCurves, Reshaped
from ladar.maps.arrays import Floats
from ladar.maps.distribution import normal
from ladar.maps.estimators.estimator import StorableEstimator
from ladar.maps.nearest import nearest_kumaraswamy
from ladar.maps.noise import Band, Noise
from ladar.maps.readings import UNKNOWN
from ladar.maps.sinh_arcsinh import SinhArcsinh
from ladar.maps.support import Support
from ladar.storms.identity import BASINS

DEPRESSION = "The map was calibrated on storms, not on depressions."
SIMULATED = "This map was fitted on simulated data, and has no skill on real storms."


@dataclass(frozen=True, eq=False, kw_only=True)
class StormMap:
    """A diagnostic transport map of the official forecast's base model. It holds no cases.

    Attributes:
        inputs: "as-issued" or "best-track": how its cases must be built.
        outcome: "wind" at the lead, or the "peak" until then.
        keep: The share of the estimator's shift of the median that is kept, as biases drift.
        seasons: The first and the last season of its calibration.
        simulated: Whether any storm of its calibration was simulated.
        sigmas: Each basin's sigma (kt), for storms that come without a record.
        names: Its features, step by step.
        left_out: The recipe's predictors that the data did not cover.
        typical: The mean of each column of a case, in each of a few groups of like cases.
        version: A digest of all the above.
        earlier: For the peak, the maps of the shorter leads, below whose odds its own never fall.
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
    keep: float = 1.0
    version: str = ""
    earlier: tuple["StormMap", ...] = ()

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

    def predict(
        self,
        cases: pd.DataFrame,
        *,
        trust: ArrayLike | None = None,
        earlier: Sequence["Prediction"] = (),
    ) -> "Prediction":
        """Diagnose and reshape each case. `trust`, if given, replaces the map's own.

        A caller who has what each of the `earlier` maps says of the same storms and times may pass
        it, which saves asking them again.
        """
        if (cases["lead"] != self.lead).any():
            raise LadarError(f"A map for {self.lead} h cannot judge cases of another lead.")
        return Prediction(self, cases, trust, reader(cases), earlier)


def span(seasons: tuple[int, int]) -> str:
    """Seasons in words: such as "2016–2022", or "2019"."""
    return "–".join(map(str, dict.fromkeys(seasons)))


def base_forecast(cases: pd.DataFrame) -> Any:
    """The base model of each case, as a frozen scipy normal distribution in knots."""
    return stats.norm(*_centre_and_sigma(cases))


def _centre_and_sigma(cases: pd.DataFrame) -> tuple[Floats, Floats]:
    official, sigma = cases["official"].to_numpy(float), cases["sigma"].to_numpy(float)
    if not (np.isfinite(official) & np.isfinite(sigma) & (sigma > 0)).all():
        raise LadarError("Every case needs a finite official forecast and a positive sigma.")
    return official, sigma


def _changed(read: Columns, changes: Mapping[str, Floats]) -> Columns:
    return lambda name: changes[name] if name in changes else read(name)


class Prediction:
    """What a map says of each case. All but the curves is computed when first asked for.

    Attributes:
        trust: The share of the correction that is kept: 1 where the map can judge, down to 0.
        curves: The PIT-CDFs in force, after shrinking and fading.
    """

    def __init__(
        self,
        storm_map: StormMap,
        cases: pd.DataFrame,
        trust: ArrayLike | None,
        read: Columns,
        earlier: Sequence["Prediction"] = (),
    ) -> None:
        self._map, self._cases, self._read = storm_map, cases, read
        self._normal = _centre_and_sigma(cases)
        given = (read, storm_map.names, storm_map.support)
        self._screening = (
            AdaptableScreening(*given, storm_map.typical)
            if storm_map.estimator.allows_missing
            else Screening(*given)
        )
        steps = storm_map.steps
        shape = (len(cases), steps, len(storm_map.names) // steps)
        self._sequences = self._screening.seen().reshape(shape)
        judged = trust
        if judged is None:
            judged = self._screening.trust() * ~(self._foreign | np.isnan(self._wind))
        self.trust: Floats = np.asarray(judged, dtype=float)
        fitted = storm_map.estimator.predict(self._sequences)
        self._own = shrink_shift(fitted, storm_map.keep).shrink(self.trust)
        earlier = earlier or [self._ask(each, trust) for each in storm_map.earlier]
        self.curves: PitCurves = self._above(earlier) if earlier else self._own

    @cached_property
    def base(self) -> Any:
        """The base model (kt)."""
        return stats.norm(*self._normal)

    @cached_property
    def forecast(self) -> Reshaped:
        """The reshaped forecast (kt)."""
        return Reshaped(normal(*self._normal), self.curves)

    @property
    def a(self) -> Floats:
        """The first parameter of the nearest Kumaraswamy curve; NaN for a nonparametric map."""
        return self._kumaraswamy[:, 0]

    @property
    def b(self) -> Floats:
        """Its second parameter."""
        return self._kumaraswamy[:, 1]

    @property
    def parameters(self) -> dict[str, Floats]:
        """A sinh-arcsinh map's own parameters, by the names of their columns; else nothing."""
        own = self._own
        if not (isinstance(own, ParametricCurves) and isinstance(own.family, SinhArcsinh)):
            return {}
        exp_mu, s, exp_epsilon, delta = own.parameters.T
        return {"mu": np.log(exp_mu), "s": s, "epsilon": np.log(exp_epsilon), "delta": delta}

    @cached_property
    def had(self) -> NDArray[np.str_]:
        """What the map had: "guidance and SHIPS", "SHIPS", "guidance" or "advisories"."""
        return self._screening.had()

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
        notes = np.array(self._screening.notes(), dtype=object)
        for row in np.flatnonzero(self._wind < WEAKEST_SCORED_WIND):
            notes[row] = f"{DEPRESSION} {notes[row]}".strip()
        notes[np.isnan(self._wind)] = "The current wind is missing."
        for row in np.flatnonzero(self._foreign):
            basin = self._cases["basin"].iloc[row]
            notes[row] = f"The map was not calibrated on the {BASINS.get(basin, basin)} basin."
        for row in np.flatnonzero(self.trust < 1):
            notes[row] = f"{notes[row]} {self._faded(self.trust[row])}".strip()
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
        return ~np.isin(self._cases["basin"].to_numpy(str), self._map.basins)

    @cached_property
    def _wind(self) -> Floats:
        """The current wind, for which no typical value can stand in."""
        return self._read("WIND_0")

    @cached_property
    def _kumaraswamy(self) -> Floats:
        curves = self.curves
        if not isinstance(self._own, ParametricCurves):
            return np.full((len(curves), 2), np.nan)
        if isinstance(curves, ParametricCurves) and isinstance(curves.family, Kumaraswamy):
            return curves.parameters
        return nearest_kumaraswamy(curves).parameters

    def _ask(self, earlier: StormMap, trust: ArrayLike | None) -> "Prediction":
        then = {name: self._read(f"{name}_{earlier.lead}") for name in ("official", "sigma")}
        then["lead"] = np.full(len(self._cases), float(earlier.lead))
        return Prediction(earlier, self._cases, trust, _changed(self._read, then))

    def _above(self, earlier: Sequence["Prediction"]) -> Envelope:
        leads = [*earlier, self]
        centres, sigmas = (
            np.column_stack([each._read(name) for each in leads]) for name in ("official", "sigma")
        )
        return Envelope([each._own for each in leads], centres, sigmas)

    def _faded(self, trust: float) -> str:
        if trust >= 0.005:
            return f"The correction is faded to {min(trust, 0.99):.0%}."
        if self._map.earlier:
            return "The base model is left as it is, but never under an earlier lead's peak."
        return "The base model is left as it is."
