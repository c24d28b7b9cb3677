"""Extremely randomised trees, grown by scikit-learn and kept as plain arrays."""

import numpy as np

from ladar.maps.arrays import Floats, blocks
from ladar.maps.estimator import State

# Every case takes this many steps through every tree. Stored forests need it never to be lowered.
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
    # Each node gets two places, so that adding a comparison to its own picks the way on. This has
    # no branch, and takes half the time of a masked step. "wrap" spares checks of bounds.
    nodes = np.arange(len(skip))
    onward = 2 * np.column_stack([nodes + (skip > 0), nodes + skip]).ravel()
    feature, threshold = feature.repeat(2), forest["threshold"].astype(np.float32).repeat(2)
    value = forest["value"].astype(np.float32).repeat(2, axis=0)

    def descend(part: Floats) -> Floats:
        values, starts = part.astype(np.float32).ravel(), np.arange(len(part)) * part.shape[1]
        place = np.repeat(2 * roots[:, None], len(part), axis=1)
        for _ in range(DEPTH):
            asked = values.take(feature.take(place, mode="wrap") + starts, mode="wrap")
            place += asked > threshold.take(place, mode="wrap")
            place = onward.take(place, mode="wrap")
        return value.take(place, axis=0).mean(axis=0, dtype=np.float64)

    return np.concatenate([descend(table[rows]) for rows in blocks(len(table), 4 * len(roots))])


def _compact(counts: np.ndarray) -> np.ndarray:
    return counts.astype(np.min_scalar_type(counts.max()))
