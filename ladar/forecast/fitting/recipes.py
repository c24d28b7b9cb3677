"""The recipes: which cases, inputs, weights and estimator make a map."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.forecast.outcomes import Outcome
from ladar.forecast.storm_maps.features import FEATURES
from ladar.maps import MonotoneNetworkMap, NetworkMap, inverse_probability_weights
from ladar.maps.arrays import Floats
from ladar.maps.estimators.diagnostic import DiagnosticMap
from ladar.maps.estimators.estimator import StorableEstimator
from ladar.storms.predictors import LAGS, column


@dataclass(frozen=True)
class Rarity:
    """Inverse-probability weights: the density of a quantity, to the power minus `exponent`."""

    of: str = "intensity"
    exponent: float = 1.0

    def __post_init__(self) -> None:
        if self.of not in ("intensity", "error"):
            raise LadarError(f"Cases can be weighted by intensity or error, not {self.of!r}.")
        if not 0 <= self.exponent < np.inf:
            raise LadarError(f"The weights' exponent must be 0 or more, not {self.exponent}.")

    def weights(self, cases: pd.DataFrame) -> Floats:
        values = cases["observed"] - cases["official"] if self.of == "error" else cases["WIND_0"]
        return inverse_probability_weights(values.to_numpy(float), exponent=self.exponent)


@dataclass(frozen=True)
class Recipe:
    """How to fit a map.

    Attributes:
        channels: Names of features, a tuple for each quantity, with a name for each step.
        takes_outcomes_features: Whether it adds the features that each outcome names.
        basins: Those to calibrate on; None for all that the data hold.
        rarity: Favours rare cases, if set.
        half_life: Seasons over which a case loses half its weight, as forecasts improve.
        neighbours: What a case of the lead before or after counts for. They steady a map, and
            make the fan smooth.
        allows_for_drift: Whether its maps keep only a share of their shift, and are stretched.
        options: The estimator's parameters. They may affect only its training, as none is stored.
    """

    name: str
    label: str
    estimator: type[StorableEstimator]
    channels: tuple[tuple[str, ...], ...]
    takes_outcomes_features: bool = False
    basins: tuple[str, ...] | None = None
    rarity: Rarity | None = None
    half_life: float = np.inf
    neighbours: float = 0.0
    allows_for_drift: bool = False
    options: Mapping[str, Any] = field(default_factory=dict)

    @property
    def adaptable(self) -> bool:
        """Whether its maps learn to answer from whatever kinds of input there are."""
        return self.estimator.allows_missing

    def channels_of(self, outcome: Outcome) -> tuple[tuple[str, ...], ...]:
        own = outcome.features if self.takes_outcomes_features else ()
        return (*self.channels, *((name,) for name in own))

    def new_estimator(self, seed: int = 0, *, share: float = 1.0) -> StorableEstimator:
        """`share` is the number of cases over the number of rows that are made of them."""
        own: dict[str, Any] = {"independence": min(1.5 * share, 1.0)} if self.adaptable else {}
        return self.estimator(random_state=seed, **own, **self.options)

    def weights(self, cases: pd.DataFrame) -> Floats:
        """What each calibration case counts for."""
        age = (cases["season"].max() - cases["season"]).to_numpy(float)
        return 0.5 ** (age / self.half_life) * (self.rarity.weights(cases) if self.rarity else 1)


_PAPERS_CODES = "WIND VMAX SHRG SHRD SHDC RHLO RHMD RHHI VMPI U200 DTL LAT LON"
_PAPERS_CHANNELS = (
    *(tuple(column(code, lag) for lag in LAGS) for code in _PAPERS_CODES.split()),
    tuple(f"WIND_change_{lag}" for lag in LAGS),
)
# The paper does not say how it restrains its networks. This is by cross-validation within 2000-15.
_PAPERS_TRAINING = {"jitter": 1.0, "averaging": 0.8}

# The 12 h sequence enters as values now and changes since: its three steps are nearly collinear.
_STATE = """
    lead official forecast_change relative_change miss_12 miss_24
    WIND_0 WIND_change_6 WIND_change_12 LAT_0 LAT_change_12 LON_0 LON_change_12 coast_now
    SHDC_0 SHDC_mean SHDC_change_12 RHMD_0 RHMD_change_12 T200_0 T200_change_12
    Z850_0 Z850_change_12 D200_0 D200_change_12
    RSST_0 RSST_change_12 room_now room_forecast usable_room
    DTL_0 DTL_change_12 land_near land_ahead
"""

_DEFAULT = Recipe(
    "default",
    "Default recipe",
    DiagnosticMap,
    tuple((name,) for name in _STATE.split()),
    takes_outcomes_features=True,
    half_life=6,
    neighbours=0.3,
    allows_for_drift=True,
)


RECIPES = {
    recipe.name: recipe
    for recipe in (
        _DEFAULT,
        replace(
            _DEFAULT,
            name="guidance-only",
            label="Guidance alone, no SHIPS",
            channels=tuple(c for c in _DEFAULT.channels if FEATURES[c[0]].kind != "ships"),
        ),
        Recipe(
            "paper",
            "Paper, semiparametric",
            NetworkMap,
            _PAPERS_CHANNELS,
            basins=("AL",),
            rarity=Rarity(),
            options=_PAPERS_TRAINING,
        ),
        Recipe(
            "paper-nonparametric",
            "Paper, nonparametric",
            MonotoneNetworkMap,
            _PAPERS_CHANNELS,
            basins=("AL",),
            options=_PAPERS_TRAINING,
        ),
    )
}


def find_recipe(name: str) -> Recipe:
    """The recipe of this name."""
    if name not in RECIPES:
        raise LadarError(f"There is no recipe {name!r}; choose from {', '.join(RECIPES)}.")
    return RECIPES[name]
