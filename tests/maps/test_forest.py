import numpy as np
from sklearn.ensemble import ExtraTreesRegressor

from ladar.maps import forest


def test_the_arrays_predict_as_scikit_learn_does():
    rng = np.random.default_rng(0)
    table, new, weights = rng.normal(size=(600, 5)), rng.normal(size=(3000, 5)), rng.random(600)
    targets = np.column_stack([np.sin(table[:, 0]), table[:, 1] ** 2])
    theirs = ExtraTreesRegressor(
        20,
        min_samples_leaf=5,
        max_features=forest.FEATURE_SHARE,
        max_depth=forest.DEPTH,
        random_state=3,
    ).fit(table, targets, weights)

    ours = forest.grow(table, targets, weights, trees=20, leaf=5, seed=3)

    # Thresholds are stored in half precision, so a rare case takes the other branch of one tree.
    gaps = np.abs(forest.average(ours, new) - theirs.predict(new))
    assert np.quantile(gaps, 0.95) < 1e-3
    assert gaps.max() < 0.3


def test_a_sample_too_small_to_split_gives_its_mean():
    table = np.arange(6.0)[:, None]
    grown = forest.grow(table, table.repeat(2, axis=1), np.ones(6), trees=3, leaf=10, seed=0)
    np.testing.assert_array_equal(forest.average(grown, table), 2.5)
