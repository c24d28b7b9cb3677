"""The calibration cases most like a given one, with what really happened to them."""

import numpy as np
import pandas as pd

from ladar.forecast.explaining.likeness import distances
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.storms.predictors import column

COLUMNS = ("case", "rank", "storm", "time", "distance", "wind", "official", "observed", "error")


def find_analogues(
    storm_map: StormMap, cases: pd.DataFrame, past_cases: pd.DataFrame, *, count: int = 5
) -> pd.DataFrame:
    """For each case, its `count` nearest among the map's calibration cases in `past_cases`.

    Each comes from a different storm, and none from the case's own, since neighbouring times of
    one storm are nearly the same case.

    Returns:
        A row an analogue. `case` is a label of `cases.index`, and `rank` counts from 1. `distance`
        is that of `likeness.distances`. Winds are in knots; `error` is observed minus official.
    """
    past = past_cases[past_cases["scored"] & storm_map.calibration_covers(past_cases)].reset_index(
        drop=True
    )
    if past.empty or cases.empty:
        return pd.DataFrame(columns=list(COLUMNS))
    apart, storms = distances(storm_map, cases, past), pd.factorize(past["storm"])[0]
    found = []
    for case, row in enumerate(apart):
        order = np.argsort(row, kind="stable")[: np.isfinite(row).sum()]
        _, first_of_storm = np.unique(storms[order], return_index=True)
        nearest = order[np.sort(first_of_storm)[:count]]
        found += [(case, rank, other) for rank, other in enumerate(nearest, 1)]
    own, ranks, others = np.array(found, dtype=int).reshape(-1, 3).T
    chosen = past.iloc[others]
    return chosen.assign(
        case=cases.index[own],
        rank=ranks,
        distance=apart[own, others],
        wind=chosen[column("WIND", 0)],
        error=chosen["observed"] - chosen["official"],
    )[list(COLUMNS)].reset_index(drop=True)
