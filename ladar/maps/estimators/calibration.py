"""The calibration sample: the arguments of `fit`, checked and lined up."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
lazy import pandas as pd
lazy import scipy
lazy from scipy import special

from ladar.errors import LadarError
from ladar.maps.arrays import Floats, as_floats, as_probabilities, require_finite
from ladar.maps.bases import BaseLike, as_forecast
from ladar.maps.forecast import Forecast
from ladar.maps.masks import masked_as_nan
from ladar.maps.pit import draw_pit_logits

FEWEST_CASES = 10

Rows = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Calibration:
    """What an estimator learns from. The first axis of every field is cases."""

    features: Floats  # (n, steps, features)
    logit: Floats  # of the PIT values; finite
    base: Forecast  # a standard normal if only PIT values were given
    weights: Floats  # positive
    groups: Rows  # whole numbers

    @classmethod
    def gather(
        cls,
        features: Floats,
        y: ArrayLike,
        base: BaseLike | None,
        groups: ArrayLike | None,
        sample_weight: ArrayLike | None,
        random_state: int | None = 0,
    ) -> Self:
        """Check the arguments of `fit`, and leave out cases that have no weight."""
        count = len(features)
        weights = np.ones(count)
        if sample_weight is not None:
            weights = _column(sample_weight, count, "sample_weight")
        if (weights < 0).any():
            raise LadarError(f"sample_weight is negative in row {np.argmax(weights < 0)}.")
        kept = np.flatnonzero(weights)
        if kept.size < FEWEST_CASES:
            rest = "; the weight of the rest is zero" * (kept.size < count)
            raise LadarError(
                f"A map needs at least {FEWEST_CASES} cases with a weight, "
                f"but got {kept.size}{rest}."
            )
        forecast = as_forecast(scipy.stats.norm() if base is None else base, count)
        logit = pit_logits(y, None if base is None else forecast, count, random_state)
        weights = weights / weights[kept].mean()
        return cls(features, logit, forecast, weights, _codes(groups, count)).select(kept)

    def __len__(self) -> int:
        return len(self.logit)

    def select(self, rows: Rows) -> Self:
        """The same sample, cut to some rows."""
        fields = (self.features, self.logit, self.base, self.weights, self.groups)
        return type(self)(*(field[rows] for field in fields))  # type: ignore[arg-type]

    def table(self) -> Floats:
        """The features with the steps side by side."""
        return flatten(self.features)

    def hold_out(self, share: float, rng: np.random.Generator) -> tuple[Rows, Rows]:
        """Rows to train on and rows to validate on, with every group wholly in one of them."""
        if not 0 < share < 1:
            raise LadarError(f"validation_share must lie strictly between 0 and 1, not {share}.")
        names = np.unique(self.groups)
        if names.size < 2:
            raise LadarError("groups must hold at least 2 groups, so that one can be held out.")
        count = np.clip(round(share * names.size), 1, names.size - 1)
        held = np.isin(self.groups, rng.permutation(names)[:count])
        return np.flatnonzero(~held), np.flatnonzero(held)


def flatten(features: Floats) -> Floats:
    """From (n, steps, features) to (n, steps * features)."""
    return features.reshape(len(features), features.shape[1] * features.shape[2])


def pit_logits(
    y: ArrayLike, base: Forecast | None, count: int, random_state: int | None = 0
) -> Floats:
    """Finite logits of the PIT values: of `y` itself, or of outcomes `y` under `base`.

    A PIT value of exactly 0 or 1 would make a likelihood infinite. It is moved in to
    1 / (2 n) from its end, or to the most extreme other value if that is nearer the end.
    """
    if y is None:
        raise LadarError("A map requires y to be passed, but the target y is None.")
    values = _column(y, count, "y")
    if base is None:
        logit = special.logit(as_probabilities(values, "Without base=, y holds PIT values and"))
    else:
        logit = draw_pit_logits(base, values, random_state)
    finite, edge = logit[np.isfinite(logit)], np.log(2 * max(count, 1))
    return np.clip(logit, finite.min(initial=-edge), finite.max(initial=edge))


def _column(values: ArrayLike, count: int, name: str) -> Floats:
    array = as_floats(values, name)
    _require_shape(array, count, name)
    return require_finite(array, name)


def _require_shape(array: np.ndarray, count: int, name: str) -> None:
    if array.shape != (count,):
        raise LadarError(
            f"X has {count} cases, so {name} needs shape ({count},), not {array.shape}."
        )


def _codes(groups: ArrayLike | None, count: int) -> Rows:
    if groups is None:
        return np.arange(count)
    # Among a list of strings, numpy would make NaN the label "nan".
    labels = np.asarray(masked_as_nan(groups), object if isinstance(groups, list | tuple) else None)
    _require_shape(labels, count, "groups")
    codes = pd.factorize(labels)[0]
    if (codes < 0).any():
        raise LadarError(f"groups has no label in row {np.argmin(codes)}.")
    return codes
