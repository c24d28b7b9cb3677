"""One way to score every method: from its quantiles alone."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ladar.maps.arrays import Floats

_EVEN = (np.arange(200) + 0.5) / 200
LEVELS = np.union1d(_EVEN, [0.005, 0.05, 0.95, 0.995])
FEWEST_IN_SLICE = 100


def judge(quantiles: Floats, X: pd.DataFrame, y: Floats) -> dict[str, float]:
    """The mean CRPS, two coverages, and the least coverage at 90% in any slice of a feature."""
    at = dict(zip(LEVELS, quantiles.T, strict=True))
    misses = y[:, None] - quantiles[:, np.isin(LEVELS, _EVEN)]
    within_90 = (at[0.05] <= y) & (y <= at[0.95])
    return {
        "crps": 2 * np.mean(misses * (_EVEN - (misses < 0))),
        "90": within_90.mean(),
        "99": np.mean((at[0.005] <= y) & (y <= at[0.995])),
        "worst": min(within_90[rows].mean() for rows in _slices(X)),
    }


def _slices(X: pd.DataFrame) -> Iterator[np.ndarray]:
    """The rows of each category, or of each fifth of a numeric feature, if they are enough."""
    for _, column in X.items():
        if column.dtype != "category" and column.nunique() > 5:
            column = pd.qcut(column, 5, duplicates="drop")
        slices = column.groupby(column, observed=True).indices.values()
        yield from (rows for rows in slices if len(rows) >= FEWEST_IN_SLICE)
