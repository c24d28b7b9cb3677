"""What every estimator of a diagnostic transport map shares."""

import json
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from numbers import Integral
from typing import ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit
from sklearn.base import BaseEstimator
from sklearn.utils.validation import check_is_fitted

from ladar.errors import LadarError
from ladar.maps.arrays import Floats
from ladar.maps.bases import BaseLike, as_forecast
from ladar.maps.curves import LDS_LEVELS, PitCurves
from ladar.maps.estimators.calibration import Calibration, pit_logits
from ladar.maps.estimators.features import Scaling, as_sequences, column_names, select_columns
from ladar.maps.estimators.weights import Tail
from ladar.maps.progress import Progress, silent
from ladar.maps.reshaping import Reshaped

State = dict[str, np.ndarray]


@dataclass(kw_only=True, eq=False, repr=False)
class MapEstimator(BaseEstimator, ABC):
    """Learns the PIT-CDF as a function of features.

    Subclasses are dataclasses, whose fields are their scikit-learn parameters.

    Args:
        tail: Weights the fit towards one tail of the base forecast.
        random_state: The seed. No global random state is read or changed.
    """

    # Whether `_fit` and `_predict` take NaN for a missing value.
    allows_missing: ClassVar[bool] = False

    tail: Tail | None = None
    random_state: int | None = 0

    @abstractmethod
    def _fit(self, sample: Calibration, progress: Progress) -> None:
        """Learn from a sample whose features are standardised."""

    @abstractmethod
    def _predict(self, features: Floats) -> PitCurves:
        """The curves for standardised (n, steps, features)."""

    def fit(
        self,
        X: ArrayLike,
        y: ArrayLike,
        *,
        base: BaseLike | None = None,
        groups: ArrayLike | None = None,
        sample_weight: ArrayLike | None = None,
        progress: Progress | None = None,
    ) -> Self:
        """Fit the map on cases that the base forecast was not trained on.

        Args:
            X: A table (n, features), or sequences (n, steps, features).
            y: PIT values; or outcomes, if `base` is given.
            base: The forecast for each case.
            groups: A label a case. Validation never splits a group.
            sample_weight: What each case counts for.
            progress: Called with the fraction that is done and a message.
        """
        if not isinstance(self.tail, Tail | None):
            raise LadarError(f"tail must be None or such as Tail('upper'), not {self.tail!r}.")
        names = column_names(X)
        features = as_sequences(X, allow_missing=self.allows_missing)
        sample = Calibration.gather(features, y, base, groups, sample_weight)
        scaling = Scaling.of(sample.features)
        report = progress or silent
        self._fit(replace(sample, features=scaling.apply(sample.features)), report)
        self._remember_inputs(scaling, names)
        report(1.0, "Fitted")
        return self

    def predict(self, X: ArrayLike) -> PitCurves:
        """The PIT-CDF of each case."""
        return self._predict(self._standardise(X))

    def curves_of(self, features: Floats) -> PitCurves:
        """`predict`, for (n, steps, features) that have been checked."""
        return self._predict(self.scaling_.apply(features))

    def reshape(self, X: ArrayLike, base: BaseLike) -> Reshaped:
        """The recalibrated forecast for each case."""
        return Reshaped(base, self.predict(X))

    def score(self, X: ArrayLike, y: ArrayLike, *, base: BaseLike | None = None) -> float:
        """Minus the Brier score of the PIT-CDF, averaged over alpha: higher is better.

        A calibrated forecast that is left alone scores -1/6.
        """
        curves = self.predict(X)
        forecast = None if base is None else as_forecast(base, len(curves))
        pit = expit(pit_logits(y, forecast, len(curves)))
        return -float(np.mean((curves.cdf(LDS_LEVELS) - (pit[:, None] <= LDS_LEVELS)) ** 2))

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "scaling_")

    def _standardise(self, X: ArrayLike) -> Floats:
        check_is_fitted(self)
        if hasattr(self, "feature_names_in_"):
            X = select_columns(X, list(self.feature_names_in_))
        return self.scaling_.apply(as_sequences(X, allow_missing=self.allows_missing))

    def _remember_inputs(self, scaling: Scaling, names: list[str] | None) -> None:
        self.scaling_ = scaling
        self.n_features_in_ = scaling.low.shape[1]
        self.__dict__.pop("feature_names_in_", None)
        if names is not None:
            self.feature_names_in_ = np.array(names, dtype=object)

    def _require_counts(self, *names: str) -> None:
        """Check that these parameters are positive whole numbers."""
        for name in names:
            value = getattr(self, name)
            if not isinstance(value, Integral) or int(value) < 1:
                raise LadarError(f"{name} must be a whole number of at least 1, not {value!r}.")


@dataclass(kw_only=True, eq=False, repr=False)
class StorableEstimator(MapEstimator):
    """An estimator that keeps all it learns as named arrays in `weights_`, so needs no pickle."""

    def get_state(self) -> State:
        """The fitted state, as numeric arrays. The parameters are not in it: see `get_params`."""
        check_is_fitted(self)
        state = {f"scaling.{name}": array for name, array in asdict(self.scaling_).items()}
        state |= {f"weights.{name}": array for name, array in self.weights_.items()}
        if hasattr(self, "feature_names_in_"):
            text = json.dumps(list(self.feature_names_in_))
            state["columns"] = np.frombuffer(text.encode(), dtype=np.uint8)
        if family := self._family_name():
            state["family"] = np.frombuffer(family.encode(), dtype=np.uint8)
        return {name: np.array(array, order="C") for name, array in state.items()}

    def set_state(self, state: Mapping[str, np.ndarray]) -> Self:
        """Take up what `get_state` gave, in an estimator with the same parameters."""
        own = self._family_name()
        # The first release's states name no family.
        stored = state["family"].tobytes().decode(errors="replace") if "family" in state else own
        if stored != own:
            raise LadarError(
                f"The state has curves of the family {stored}, "
                f"but this {type(self).__name__} has {own or 'no family'}."
            )
        trial = replace(self)
        try:
            trial._load(state)
            trial._predict(trial.scaling_.apply(trial.scaling_.centre[None]))
        except (KeyError, IndexError, TypeError, ValueError) as error:
            raise LadarError(
                f"The state is not that of a fitted {type(self).__name__} ({error})."
            ) from None
        self._load(state)
        return self

    def _family_name(self) -> str:
        return type(self.family).__name__ if hasattr(self, "family") else ""

    def _load(self, state: Mapping[str, np.ndarray]) -> None:
        self.weights_: State = {
            name.removeprefix("weights."): np.array(array)
            for name, array in state.items()
            if name.startswith("weights.")
        }
        scaling = Scaling(*(np.array(state[f"scaling.{field.name}"]) for field in fields(Scaling)))
        names = json.loads(state["columns"].tobytes()) if "columns" in state else None
        self._remember_inputs(scaling, names)
