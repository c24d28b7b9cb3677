"""Features as the estimators see them: checked, standardised, and (n, steps, features)."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
lazy from sklearn.utils import check_array

from ladar.errors import LadarError
from ladar.maps.arrays import GAP_ADVICE, Floats
from ladar.maps.masks import masked_as_nan


def column_names(X: Any) -> list[str] | None:
    """A data frame's column names, if they are all strings."""
    names = list(getattr(X, "columns", ()))
    if not names or not all(isinstance(name, str) for name in names):
        return None
    if len(set(names)) < len(names):
        repeated = next(name for name in names if names.count(name) > 1)
        raise LadarError(f"X has more than one column named {repeated!r}.")
    return names


def as_sequences(X: ArrayLike, *, allow_missing: bool = False) -> Floats:
    """Check a table or sequences. A table is taken as sequences of one step."""
    values = _as_numbers(X)
    if values.ndim not in (2, 3) or 0 in values.shape[1:]:
        raise LadarError(
            f"X must have shape (n, features) or (n, steps, features), not {values.shape}. "
            "Reshape your data by X[:, None] if it has a single feature."
        )
    if (refused := np.isinf(values) if allow_missing else ~np.isfinite(values)).any():
        row, *_, column = np.argwhere(refused)[0]
        label = repr(names[column]) if (names := column_names(X)) else column
        what = "infinity" if allow_missing else "NaN or infinity"
        raise LadarError(f"X has {what} in row {row}, column {label}; {GAP_ADVICE}")
    return values if values.ndim == 3 else values[:, None]


@dataclass(frozen=True, eq=False)
class Scaling:
    """Standardises each feature alike at every step. Every array is (steps, features).

    Values are first held to the range seen in the fit, because networks extrapolate wildly.
    A column that was constant there therefore has no effect. NaN stays NaN.
    """

    low: Floats
    high: Floats
    centre: Floats
    scale: Floats

    @classmethod
    def of(cls, sequences: Floats) -> Self:
        known = ~np.isnan(sequences)
        # A column with no value at all is taken as a constant.
        if (empty := ~known.any(axis=0)).any():
            sequences, known = np.where(empty, 0, sequences), known | empty
        low, high = np.nanmin(sequences, axis=0), np.nanmax(sequences, axis=0)
        varies = high.max(axis=0) > low.min(axis=0)
        # Dividing by a power of 2 is exact, and keeps squares from overflowing or vanishing.
        unit = np.ldexp(0.5, np.frexp(np.maximum(high, -low).max(axis=0))[1])
        scale = np.where(varies, unit * (sequences / unit).std(axis=(0, 1), where=known), 1)
        centre = sequences.mean(axis=(0, 1), where=known)
        return cls(low, high, np.tile(centre, (len(low), 1)), np.tile(scale, (len(low), 1)))

    def apply(self, sequences: Floats) -> Floats:
        if sequences.shape[1:] != self.low.shape:
            given, fitted = _describe(*sequences.shape[1:]), _describe(*self.low.shape)
            raise LadarError(f"X has {given}, but the map was fitted on {fitted}.")
        scaled = np.clip(sequences, self.low, self.high)
        scaled -= self.centre
        scaled /= self.scale
        return scaled


def _as_numbers(X: ArrayLike) -> Floats:
    if type(X) is np.ndarray and X.dtype == np.float64 and 0 not in X.shape[1:]:
        return X
    try:
        # Shapes and gaps are left to the caller, whose message can name a row and a column.
        return check_array(
            masked_as_nan(X),
            dtype=np.float64,
            ensure_all_finite=False,
            ensure_2d=False,
            allow_nd=True,
            ensure_min_samples=0,
        )
    except (TypeError, ValueError) as error:
        cause = str(error).splitlines()[0]
        raise LadarError(f"X must be an array of real numbers ({cause}).") from None


def _describe(steps: int, features: int) -> str:
    columns = f"{features} feature{'s' * (features != 1)}"
    return columns if steps == 1 else f"{steps} steps of {columns}"
