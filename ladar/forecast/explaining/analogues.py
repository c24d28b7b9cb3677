"""The past cases most like a given one, in the map's own inputs, and what came of them."""

import numpy as np
import pandas as pd

from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.maps.arrays import Floats
from ladar.storms.predictors import column

COLUMNS = ("case", "rank", "storm", "time", "distance", "wind", "official", "observed", "error")

_SAMPLE = 1000  # cases, about, on which the weights of features are measured


def find_analogues(
    storm_map: StormMap, cases: pd.DataFrame, past_cases: pd.DataFrame, *, count: int = 5
) -> pd.DataFrame:
    """For each case, its `count` nearest among the map's calibration cases in `past_cases`.

    Each comes from a different storm, and none from the case's own, since neighbouring times of
    one storm are nearly the same case.

    Returns:
        A row an analogue. `case` is a label of `cases.index`, and `rank` counts from 1. `distance`
        is that of `distances`. Winds are in knots; `error` is observed minus official.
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


def distances(storm_map: StormMap, cases: pd.DataFrame, others: pd.DataFrame) -> Floats:
    """A row for each of `cases`, and a column for each of `others`; NaN within one storm.

    A distance is a weighted root mean square difference, in standard deviations of `others`, over
    the features that the case has. Where one of `others` lacks such a feature, it is as far off
    as a random one would be, so that knowing less never makes it look nearer.
    """
    features = storm_map.features(others)
    centre, deviation = features.mean(), features.std(ddof=0).where(lambda spread: spread > 1e-9)
    ours, theirs = (
        ((table - centre) / deviation).to_numpy() for table in (storm_map.features(cases), features)
    )
    weights = np.isfinite(ours) * feature_weights(storm_map, others)
    ours = np.nan_to_num(ours)
    squares = (
        (weights * ours**2).sum(axis=1, keepdims=True)
        - 2 * (weights * ours) @ np.nan_to_num(theirs).T
        + weights @ np.nan_to_num(theirs**2, nan=1).T
    )
    total = weights.sum(axis=1, keepdims=True)
    apart = np.sqrt(squares.clip(min=0) / np.where(total > 0, total, np.nan))
    storms, ids = pd.factorize(others["storm"])
    return np.where(ids.get_indexer(pd.Index(cases["storm"]))[:, None] == storms, np.nan, apart)


def feature_weights(storm_map: StormMap, cases: pd.DataFrame) -> Floats:
    """Half of the weight is shared evenly, and half by how closely the correction follows each.

    That is a feature's squared correlation with the curves' shift, plus that with their stretch.
    """
    sample = cases.iloc[:: max(len(cases) // _SAMPLE, 1)]
    bends = Prediction.of(storm_map, sample).curves.bends()
    table = pd.DataFrame(np.column_stack([bends.shift, bends.stretch, storm_map.features(sample)]))
    heed = (table.corr().iloc[2:, :2] ** 2).sum(axis=1).to_numpy()
    return 1 + heed / (heed.mean() or 1)
