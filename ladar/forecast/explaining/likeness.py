"""How alike cases are to a map: in its own inputs, each counting by how much the map heeds it."""

import numpy as np
import pandas as pd

from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.maps.arrays import Floats

_SAMPLE = 1000  # cases, about, on which the weights are measured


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
    bends = storm_map.predict(sample).curves.bends()
    table = pd.DataFrame(np.column_stack([bends.shift, bends.stretch, storm_map.features(sample)]))
    heed = (table.corr().iloc[2:, :2] ** 2).sum(axis=1).to_numpy()
    return 1 + heed / (heed.mean() or 1)
