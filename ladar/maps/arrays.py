"""The array convention: the first axis is cases.

A scalar or an (n,) argument gives (n,). A (1, m) grid or an (n, m) argument gives (n, m).
"""

from collections.abc import Callable
from typing import Any, Protocol, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ladar.errors import LadarError
from ladar.maps.masks import masked_as_nan

Floats = NDArray[np.float64]
Index = int | slice | ArrayLike

# Work on about this many numbers at once: temporaries then stay in the processor's cache.
BLOCK = 60_000

GAP_ADVICE = "fill it in or drop the row. A masked value counts as NaN."


class Indexable(Protocol):
    """Anything with a row for each case."""

    def __len__(self) -> int: ...

    def __getitem__(self, index: Any) -> Self: ...


def as_floats(values: ArrayLike, name: str) -> Floats:
    """Convert to doubles, with NaN for what is masked, or say which argument is not numeric."""
    if type(values) is np.ndarray and values.dtype == np.float64:
        return values
    try:
        values = masked_as_nan(values)
        if np.asarray(values).dtype.kind == "c":
            raise TypeError("they are complex")
        return np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise LadarError(f"{name} must be an array of real numbers ({error}).") from None


def require_finite(values: Floats, name: str) -> Floats:
    """Refuse NaN and infinities, naming the first row that has one."""
    if not np.isfinite(values).all():
        row = np.argwhere(~np.isfinite(np.atleast_1d(values)))[0, 0]
        raise LadarError(f"{name} has NaN or infinity in row {row}; {GAP_ADVICE}")
    return values


def as_probabilities(values: ArrayLike, name: str) -> Floats:
    """Convert to doubles in [0, 1]. NaN passes through."""
    array = as_floats(values, name)
    outside = (array < 0) | (array > 1)
    if outside.any():
        raise LadarError(f"{name} must lie between 0 and 1, but holds {array[outside][0]:g}.")
    return array


def one_per_case(values: ArrayLike, cases: int, name: str) -> Floats:
    """Convert to an (n,) array. A scalar stands for every case."""
    array = as_floats(values, name)
    if array.shape not in ((), (cases,)):
        raise LadarError(f"{name} must have shape ({cases},), one a case, not {array.shape}.")
    return np.broadcast_to(array, (cases,))


def limits(lower: ArrayLike, upper: ArrayLike, cases: int) -> tuple[Floats, Floats]:
    """Convert the arguments `lower` and `upper` to (n, 1) arrays."""
    low, high = one_per_case(lower, cases, "lower"), one_per_case(upper, cases, "upper")
    if not (low < high).all():
        raise LadarError("lower must be less than upper in every case.")
    return low[:, None], high[:, None]


def take[T: np.generic](values: NDArray[T], index: Index) -> NDArray[T]:
    """Select cases, keeping the first axis even for a single one."""
    if isinstance(index, tuple) and index[1:] == (...,):  # as scikit-learn asks for a fold
        index = index[0]
    if isinstance(index, slice):
        return values[index]
    rows = np.atleast_1d(index)
    if np.ma.is_masked(rows):
        if rows.dtype != bool:
            raise LadarError("A case cannot be selected by a masked number.")
        rows = np.ma.filled(rows, False)  # as a comparison with NaN is
    return values[rows if rows.size else rows.astype(np.intp)]


def blocks(cases: int, width: int) -> list[slice]:
    """Cut the cases into runs of about BLOCK numbers. No cases give one empty run."""
    size = max(1, BLOCK // max(1, width))
    return [slice(start, start + size) for start in range(0, max(1, cases), size)]


def in_blocks[C: Indexable](cases: C, width: int, compute: Callable[[C], Floats]) -> Floats:
    """Compute a result that needs `width` numbers a case, in bounded memory."""
    return np.concatenate([compute(cases[rows]) for rows in blocks(len(cases), width)])


def evaluate[C: Indexable](
    cases: C, at: ArrayLike, name: str, compute: Callable[[C, Floats], Floats]
) -> Floats:
    """Apply the convention. `compute` gets a (1, m) or (n, m) array and returns (n, m)."""
    values, count = as_floats(at, name), len(cases)
    if values.ndim > 2 or (values.ndim > 0 and len(values) not in (1, count)):
        raise LadarError(
            f"{name} has shape {values.shape}, but there are {count} cases: give a scalar, "
            f"({count},) for one value a case, (1, m) for a shared grid, or ({count}, m)."
        )
    table = values if values.ndim == 2 else values.reshape(-1, 1)
    result = np.empty((count, table.shape[1]))
    runs = blocks(*result.shape)
    for rows in runs:
        part = cases[rows] if len(runs) > 1 else cases
        result[rows] = compute(part, table if len(table) == 1 else table[rows])
    return result if values.ndim == 2 else result[:, 0]


def locate(knots: Floats, values: Floats) -> NDArray[np.intp]:
    """For each value, the interval of its row's rising knots that holds it, or the nearest.

    This is `np.searchsorted` row by row, which numpy lacks.
    """
    last = knots.shape[1] - 2
    if len(knots) == 1:
        return np.clip(np.searchsorted(knots[0], values, side="right") - 1, 0, last)
    found = np.zeros((len(knots), values.shape[1]), dtype=np.intp)
    for power in reversed(range(last.bit_length())):
        ahead = np.minimum(found + 2**power, last)
        found = np.where(np.take_along_axis(knots, ahead, axis=1) <= values, ahead, found)
    return found
