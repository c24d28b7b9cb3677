"""Extremely randomised trees, grown by scikit-learn and kept as plain arrays."""

import numpy as np

from ladar.maps.arrays import Floats, blocks
from ladar.maps.estimator import State

# Every case takes as many steps as the deepest tree needs, so this bounds a prediction's time.
DEPTH = 14
FEATURE_SHARE = 0.65


def grow(
    table: Floats, targets: Floats, weights: Floats, *, trees: int, leaf: int, seed: int
) -> State:
    """A forest whose leaves hold the weighted mean of `targets`, (n, k), over `leaf` cases or more.

    The nodes of all trees stand in one row, depth first. A case steps to the next node if its
    `feature` is at most `threshold`, and else `skip` nodes on. A leaf skips by 0.
    """
    from sklearn.ensemble import ExtraTreesRegressor  # Slow to import, and only a fit needs it.

    forest = ExtraTreesRegressor(
        trees,
        min_samples_leaf=leaf,
        max_features=FEATURE_SHARE,
        max_depth=DEPTH,
        random_state=seed,
    )
    grown = [tree.tree_ for tree in forest.fit(table, targets, weights).estimators_]
    feature = np.concatenate([tree.feature for tree in grown])
    threshold = np.concatenate([tree.threshold for tree in grown])
    skip = np.concatenate([tree.children_right - np.arange(tree.node_count) for tree in grown])
    value = np.concatenate([tree.value[..., 0] for tree in grown])
    is_leaf = feature < 0
    return {
        "roots": _compact(np.cumsum([0] + [tree.node_count for tree in grown[:-1]])),
        "feature": _compact(np.where(is_leaf, 0, feature)),
        "skip": _compact(np.where(is_leaf, 0, skip)),
        "threshold": np.where(is_leaf, 0, threshold).astype(np.float16),
        "value": np.where(is_leaf[:, None], value, 0).astype(np.float16),
    }


def average(forest: State, table: Floats) -> Floats:
    """The mean over trees of the leaf that each case falls in, (n, k)."""
    roots, feature, skip = (forest[name].astype(np.intp) for name in ("roots", "feature", "skip"))
    threshold = np.where(skip == 0, -np.inf, forest["threshold"].astype(np.float32))
    value = forest["value"].astype(np.float32)

    def descend(part: Floats) -> Floats:
        values, starts = part.astype(np.float32).ravel(), np.arange(len(part)) * part.shape[1]
        node = np.repeat(roots[:, None], len(part), axis=1)
        while (step := skip.take(node)).any():
            step[values.take(feature.take(node) + starts) <= threshold.take(node)] = 1
            node += step
        return value.take(node, axis=0).mean(axis=0, dtype=np.float64)

    return np.concatenate([descend(table[rows]) for rows in blocks(len(table), 2 * len(roots))])


def _compact(counts: np.ndarray) -> np.ndarray:
    return counts.astype(np.min_scalar_type(counts.max()))
