"""What every estimator of a diagnostic transport map shares."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import Any, ClassVar, Self, overload

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator
from sklearn.utils import Tags, check_scalar
from sklearn.utils.validation import check_is_fitted
lazy from scipy import special, stats

from ladar.errors import LadarError
from ladar.maps.arrays import Floats, as_floats
from ladar.maps.bases import BaseLike, as_forecast
from ladar.maps.curves import LDS_LEVELS, PitCurves
from ladar.maps.diagnosis import Diagnosis, Doubts
from ladar.maps.estimators import storage
from ladar.maps.estimators.calibration import Calibration, pit_logits
from ladar.maps.estimators.columns import Columns
from ladar.maps.estimators.features import Scaling
from ladar.maps.estimators.state import State, gather, split, trial_of
from ladar.maps.estimators.weights import Tail
from ladar.maps.noise import UnmeasurableError
from ladar.maps.progress import Progress, silent
from ladar.maps.reshaping import Reshaped


@dataclass(kw_only=True, eq=False, repr=False)
class MapEstimator(BaseEstimator, ABC):
    """Learns the PIT-CDF as a function of features.

    Subclasses are dataclasses, whose fields are their scikit-learn parameters.

    Args:
        tail: Weights the fit towards one tail of the base forecast.
        random_state: The seed. No global random state is read or changed.
    """

    # Whether `_fit` and `_predict` take NaN for a missing value. X may then have categories too.
    allows_missing: ClassVar[bool] = False

    # Where scikit-learn routes metadata, these arrive without being asked for.
    __metadata_request__fit: ClassVar = {"base": True, "groups": True}
    __metadata_request__predict: ClassVar = {"base": True}
    __metadata_request__score: ClassVar = {"base": True}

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
            y: (n,) PIT values; or outcomes, if `base` is given. Where its CDF jumps at an outcome,
                the PIT value is drawn at random, by `random_state`.
            base: The forecast for each case.
            groups: A label a case. Validation and `diagnose` never split a group.
            sample_weight: What each case counts for.
            progress: Called with the fraction that is done and a message.

        Raises:
            ValueError: For a bad argument or parameter, or fewer than 10 cases.
        """
        if not isinstance(self.tail, Tail | None):
            raise LadarError(f"tail must be None or such as Tail('upper'), not {self.tail!r}.")
        columns = Columns.of(X, categorical=self.allows_missing)
        features = columns.read(X, allow_missing=self.allows_missing)
        sample = Calibration.gather(features, y, base, groups, sample_weight, self.random_state)
        scaling = Scaling.of(sample.features)
        report = progress or silent
        self._fit(replace(sample, features=scaling.apply(sample.features)), report)
        self._remember_inputs(scaling, columns)
        # The sample waits for the first `diagnose`. Not every base can be pickled with it.
        plain = as_forecast(stats.norm(), len(sample))
        self._sample: Calibration | None = replace(sample, base=plain)
        like_pit = np.mean(np.abs(as_floats(y, "y") - 0.5) <= 0.5) > 0.5
        self._score_needs_base = bool(base is not None and like_pit)
        report(1.0, "Fitted")
        return self

    @overload
    def predict(self, X: ArrayLike) -> PitCurves: ...

    @overload
    def predict(self, X: ArrayLike, *, base: BaseLike) -> Reshaped: ...

    def predict(self, X: ArrayLike, *, base: BaseLike | None = None) -> PitCurves | Reshaped:
        """The PIT-CDF of each case. Given `base` it is `reshape`, which a pipeline can so reach."""
        return self.curves_of(self._read(X)) if base is None else self.reshape(X, base)

    def reshape(self, X: ArrayLike, base: BaseLike) -> Reshaped:
        """The recalibrated forecast for each case of `X`, whose base forecast is `base`."""
        return Reshaped(base, self.predict(X))

    def diagnose(self, X: ArrayLike, *, progress: Progress | None = None) -> Diagnosis:
        """Each case's curve and band, a reading that allows for noise, and whether X is familiar.

        The first call measures the noise, by six more fits on halves of the sample.

        Args:
            X: Cases, with the features of the fit.
            progress: Called as in `fit`, while the noise is measured.

        Raises:
            ValueError: If the fit had fewer than 6 groups, or under 10 cases in a half of them.
        """
        features = self._read(X)
        curves, doubts = self.curves_of(features), self._measured(progress or silent)
        return doubts.diagnose(curves, features, self.columns_)

    def score(self, X: ArrayLike, y: ArrayLike, *, base: BaseLike | None = None) -> float:
        """Minus the Brier score of the PIT-CDF, averaged over alpha: higher is better.

        The arguments are as in `fit`. A calibrated forecast that is left alone scores -1/6.

        Raises:
            ValueError: Without `base`, if the fit was on outcomes that could pass for PIT values.
        """
        curves = self.curves_of(self._read(X))
        if base is None and self._score_needs_base:
            raise LadarError(
                "This map was fitted on outcomes that look like PIT values, so score needs base=. "
                "In a search, call sklearn.set_config(enable_metadata_routing=True) first."
            )
        forecast = None if base is None else as_forecast(base, len(curves))
        pit = special.expit(pit_logits(y, forecast, len(curves), self.random_state))
        return -float(np.mean((curves.cdf(LDS_LEVELS) - (pit[:, None] <= LDS_LEVELS)) ** 2))

    def curves_of(self, features: Floats) -> PitCurves:
        """`predict`, for (n, steps, features) that have been read."""
        return self._predict(self.scaling_.apply(features))

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "scaling_")

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.target_tags.required = tags.input_tags.three_d_array = True
        tags.input_tags.allow_nan = self.allows_missing
        return tags

    def _read(self, X: ArrayLike) -> Floats:
        check_is_fitted(self)
        return self.columns_.read(X, allow_missing=self.allows_missing, width=self.n_features_in_)

    def _measured(self, progress: Progress) -> Doubts:
        if (sample := self._sample) is not None:
            self._doubts: Doubts | None = Doubts.measure(self, sample, self.columns_, progress)
            self._sample = None
            progress(1.0, "Measured")
        if self._doubts is None:
            raise UnmeasurableError(
                "This map came without a measure of its noise: it was restored by set_state, "
                "or saved from too small a fit."
            )
        return self._doubts

    def _remember_inputs(self, scaling: Scaling, columns: Columns) -> None:
        self.scaling_, self.columns_ = scaling, columns
        self.n_features_in_ = len(columns.starts(scaling.low.shape[1]))
        self.__dict__.pop("feature_names_in_", None)
        if columns.names is not None:
            self.feature_names_in_ = np.array(columns.names, dtype=object)
        self._sample = None
        self._doubts, self._score_needs_base = None, False

    def _require_counts(self, *names: str) -> None:
        """Check that these parameters are positive whole numbers."""
        for name in names:
            require_count(getattr(self, name), name)


@dataclass(kw_only=True, eq=False, repr=False)
class StorableEstimator(MapEstimator):
    """An estimator that keeps all it learns as named arrays in `weights_`, so needs no pickle."""

    def save(self, path: str | PathLike[str]) -> None:
        """Write the map to one file, for `ladar.load`. The file holds no cases.

        The noise is measured first, if `diagnose` has not yet done so.

        Raises:
            ValueError: If the file cannot be written.
        """
        arrays = self.get_state()
        with suppress(UnmeasurableError):
            arrays |= self._measured(silent).get_state()
        description = {
            "estimator": type(self).__name__,
            "parameters": self.get_params(deep=False),
            "score_needs_base": self._score_needs_base,
        }
        storage.write(Path(path), description, arrays)

    def restore(self, description: Mapping[str, Any], arrays: State) -> Self:
        """Take up what `save` wrote, in an estimator with the same parameters."""
        self.set_state(arrays)
        self._doubts = Doubts.from_state(arrays) if "gaps" in arrays else None
        self._score_needs_base = description["score_needs_base"]
        return self

    def get_state(self) -> State:
        """The fitted state, as numeric arrays, without the parameters or the measure of noise."""
        check_is_fitted(self)
        return gather(self.scaling_, self.weights_, self._family_name()) | self.columns_.get_state()

    def set_state(self, state: Mapping[str, np.ndarray]) -> Self:
        """Take up what `get_state` gave, in an estimator with the same parameters.

        Raises:
            ValueError: If the state is damaged, or is that of another estimator or family.
        """
        with trial_of(state, type(self).__name__, self._family_name()):
            trial = replace(self)
            trial._load(state)
            trial.curves_of(trial.scaling_.centre[None])
        self._load(state)
        return self

    def _family_name(self) -> str:
        return type(self.family).__name__ if hasattr(self, "family") else ""

    def _load(self, state: Mapping[str, np.ndarray]) -> None:
        scaling, self.weights_ = split(state)
        self._remember_inputs(scaling, Columns.from_state(state))


def require_count(value: Any, name: str) -> None:
    """Refuse anything but a positive whole number."""
    try:
        check_scalar(value, name, Integral, min_val=1)
    except TypeError, ValueError:
        raise LadarError(f"{name} must be a whole number of at least 1, not {value!r}.") from None
