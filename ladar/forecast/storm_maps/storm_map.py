"""A fitted map of one outcome at one lead, and the correction that it makes to cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, ClassVar, Protocol, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ladar.forecast.cases import WEAKEST_SCORED_WIND
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.storm_maps.features import FEATURES, Columns, features_of, reader
from ladar.forecast.storm_maps.screening import AdaptableScreening, Screening
from ladar.forecast.storm_maps.stretch import Stretch, shrink_shift
from ladar.maps import ParametricCurves, PitCurves
from ladar.maps.arrays import Floats
from ladar.maps.curves import KNOTS, TabulatedCurves
from ladar.maps.estimators.state import State
from ladar.maps.noise import Noise
from ladar.maps.support import Support
from ladar.storms.arrays import Rows
from ladar.storms.identity import BASINS
from ladar.storms.leads import ADDED_LEAD

DEPRESSION = "The map was calibrated on storms, not on depressions."
SIMULATED = "This map was fitted on simulated data, and has no skill on real storms."

_BY_LEAD = ("official", "advised", "lat", "lon", "coast", "nearest")  # the stems of such columns


class Fitted(Protocol):
    """What a storm map asks of its estimator."""

    allows_missing: ClassVar[bool]

    def predict(self, X: Floats) -> PitCurves: ...

    def get_state(self) -> State: ...


@dataclass(frozen=True, eq=False, kw_only=True)
class StormMap:
    """A diagnostic transport map of the official forecast's base model. It holds no cases.

    Attributes:
        rarity: How its recipe favoured rare cases, if it did.
        inputs: "as-issued" or "best-track": how its cases must be built.
        keep: The share of the estimator's shift of the median that is kept, as biases drift.
        seasons: The first and the last season of its calibration.
        simulated: Whether any storm of its calibration was simulated.
        sigmas: Each basin's sigma (kt), for storms that come without a record.
        names: Its features, step by step.
        left_out: The recipe's predictors that the data did not cover.
        typical: The mean of each column of a case, in each of a few groups of like cases.
        version: A digest of all the above.
    """

    recipe: str
    rarity: Mapping[str, Any] | None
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
    estimator: Fitted
    support: Support
    noise: Noise
    outcome: Outcome = WIND
    keep: float = 1.0
    stretch: Stretch = field(default_factory=Stretch)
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
        table = features_of(self._seen(reader(cases)), self.names)
        return pd.DataFrame(table, index=cases.index, columns=list(self.names))

    def correct(
        self, read: Columns, basins: NDArray[np.str_], trust: ArrayLike | None = None
    ) -> Correction:
        """Diagnose cases from their columns. `trust`, if given, replaces the map's own."""
        return Correction(self, read, basins, trust)

    def _seen(self, read: Columns) -> Columns:
        return read


class Correction:
    """What one map makes of each case.

    Attributes:
        trust: The share of the correction that is kept: 1 where the map can judge, down to 0.
        curves: The PIT-CDFs, after shrinking, stretching and fading.
        sequences: The features as the estimator got them.
    """

    def __init__(
        self, storm_map: StormMap, read: Columns, basins: NDArray[np.str_], trust: ArrayLike | None
    ) -> None:
        self._map, self._basins, self._wind = storm_map, basins, read("WIND_0")
        given = (read, storm_map.names, storm_map.support)
        self._screening = (
            AdaptableScreening(*given, storm_map.typical)
            if storm_map.estimator.allows_missing
            else Screening(*given)
        )
        shape = (len(basins), storm_map.steps, len(storm_map.names) // storm_map.steps)
        self.sequences = self._screening.seen().reshape(shape)
        self._is_foreign = ~np.isin(basins, storm_map.basins)
        if trust is None:
            # No typical value can stand in for the current wind.
            trust = self._screening.trust() * ~(self._is_foreign | np.isnan(self._wind))
        self.trust: Floats = np.asarray(trust, dtype=float)
        fitted = shrink_shift(storm_map.estimator.predict(self.sequences), storm_map.keep)
        self._unfaded = storm_map.stretch.apply(fitted, read("season"))
        self.curves = self._unfaded.shrink(self.trust)

    def __getitem__(self, places: Rows) -> Correction:
        """That of some of the cases, in order."""
        return self if len(places) == len(self.trust) else _PartCorrection(self, places)

    @cached_property
    def had(self) -> NDArray[np.str_]:
        """What the map had: "guidance and SHIPS", "SHIPS", "guidance" or "advisories"."""
        return self._screening.had()

    @cached_property
    def note(self) -> NDArray[np.object_]:
        """Why a correction is faded, and what stands in for missing inputs; else ""."""
        notes = np.array(self._screening.notes(), dtype=object)
        for row in np.flatnonzero(self._wind < WEAKEST_SCORED_WIND):
            notes[row] = f"{DEPRESSION} {notes[row]}".strip()
        notes[np.isnan(self._wind)] = "The current wind is missing."
        for row in np.flatnonzero(self._is_foreign):
            basin = self._basins[row]
            notes[row] = f"The map was not calibrated on the {BASINS.get(basin, basin)} basin."
        for row in np.flatnonzero(self.trust < 1):
            notes[row] = f"{notes[row]} {self._faded(self.trust[row])}".strip()
        if self._map.simulated:
            notes[:] = [f"{SIMULATED} {note}".strip() for note in notes]
        return notes

    def _faded(self, trust: float) -> str:
        if trust >= 0.005:
            return f"The correction is faded to {min(trust, 0.99):.0%}."
        if self._map.outcome.is_highest:
            return "The base model is left as it is, but never under a wind that it covers."
        return "The base model is left as it is."


@dataclass(frozen=True, eq=False, kw_only=True)
class InterpolatedMap(StormMap):
    """The map of the added lead, whose curve lies halfway between its two neighbours'.

    Each is asked about the added lead's own forecast, as if that were for its lead. So the answer
    needs no later wind, which the error file would have only if the storm survived.
    """

    before: StormMap
    after: StormMap

    @classmethod
    def between(cls, before: StormMap, after: StormMap) -> Self:
        """Whatever it cannot take from both, such as its noise, is that of `before`."""
        own = {each.name: getattr(before, each.name) for each in fields(StormMap)}
        typical = {
            f"{stem}_{ADDED_LEAD}": before.typical[name]
            for stem in _BY_LEAD
            if (name := f"{stem}_{before.lead}") in before.typical
        }
        basins = [basin for basin in before.sigmas if basin in after.sigmas]
        own |= {
            "lead": ADDED_LEAD,
            "sigmas": {basin: (before.sigmas[basin] + after.sigmas[basin]) / 2 for basin in basins},
            "typical": {**before.typical, **typical},
            "version": before.version[:6] + after.version[:6],
        }
        return cls(**own, before=before, after=after)

    def correct(
        self, read: Columns, basins: NDArray[np.str_], trust: ArrayLike | None = None
    ) -> Correction:
        before, after = (
            each.correct(_as_if(read, each.lead), basins, trust)
            for each in (self.before, self.after)
        )
        return _MeanCorrection(before, after)

    def _seen(self, read: Columns) -> Columns:
        return _as_if(read, self.before.lead)


class _MeanCorrection(Correction):
    def __init__(self, before: Correction, after: Correction) -> None:
        self._before, self._after = before, after
        self.sequences, self.trust = before.sequences, np.minimum(before.trust, after.trust)
        self.curves = _halfway(before._unfaded, after._unfaded).shrink(self.trust)

    @cached_property
    def had(self) -> NDArray[np.str_]:
        return self._before.had

    @cached_property
    def note(self) -> NDArray[np.object_]:
        before, after = self._before, self._after
        return np.where(after.trust < before.trust, after.note, before.note)


class _PartCorrection(Correction):
    def __init__(self, whole: Correction, places: Rows) -> None:
        self._whole, self._places = whole, places
        self.sequences, self.trust = whole.sequences[places], whole.trust[places]
        self.curves = whole.curves[places]

    @cached_property
    def had(self) -> NDArray[np.str_]:
        return self._whole.had[self._places]

    @cached_property
    def note(self) -> NDArray[np.object_]:
        return self._whole.note[self._places]


def span(seasons: tuple[int, int]) -> str:
    """Seasons in words: such as "2016–2022", or "2019"."""
    return "–".join(map(str, dict.fromkeys(seasons)))


def _halfway(one: PitCurves, other: PitCurves) -> PitCurves:
    if (
        isinstance(one, ParametricCurves)
        and isinstance(other, ParametricCurves)
        and one.family == other.family
    ):
        return ParametricCurves(one.family, np.sqrt(one.parameters * other.parameters))
    return TabulatedCurves((one.warp(KNOTS) + other.warp(KNOTS)) / 2)


def _as_if(read: Columns, lead: int) -> Columns:
    """The columns of cases of the added lead, under the names that a neighbour's map reads."""
    # The winds that are forecast on either side keep their places around it.
    beside = {"official_36": "official_48"} if lead < ADDED_LEAD else {"advised_96": "advised_72"}
    names = {f"{stem}_{lead}": f"{stem}_{ADDED_LEAD}" for stem in _BY_LEAD} | beside

    def renamed(name: str) -> Floats:
        later = lead - ADDED_LEAD if name in ("lead", "landfall") else 0
        return read(names.get(name, name)) + later

    return renamed
