"""Every estimator learns, follows scikit-learn's conventions, and meets bad input well."""

import pickle
import random

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV, GroupKFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils import get_tags

from ladar import DensityGrid, Ensemble, LocalMap, scores
from ladar.errors import LadarError

ALPHA = np.array([[0.1, 0.5, 0.9]])


@pytest.fixture
def small(problem):
    """Features and PIT values."""
    sample = problem(60, seed=3)
    return sample.X, sample.base.cdf(sample.y)


def assert_same_curves(first, second):
    np.testing.assert_allclose(first.cdf(ALPHA), second.cdf(ALPHA), atol=1e-5)


def assert_proper(curves):
    cdf = curves.cdf(np.linspace(0, 1, 21)[None])
    assert np.isfinite(cdf).all()
    assert (np.diff(cdf) >= 0).all()
    assert np.isfinite(curves.lds()).all()


def test_a_fault_that_varies_with_x_is_recovered(fitted, problem):
    fresh = problem(300, seed=2)
    before = scores.ise(fresh.base, fresh.truth).mean()
    after = scores.ise(fitted.reshape(fresh.X, fresh.base), fresh.truth).mean()
    assert after < 0.25 * before


def test_readings_name_the_fault_of_the_base(fitted):
    corners = [[-0.7, -0.7], [-0.7, 0.7], [0.7, -0.7], [0.7, 0.7]]
    assert list(fitted.predict(corners).reading()) == [
        "too strong and too wide",
        "too strong and too narrow",
        "too weak and too wide",
        "too weak and too narrow",
    ]


def test_a_case_gets_the_same_curve_alone_as_in_company(fitted, problem):
    X = problem(2500, seed=2).X
    assert_same_curves(fitted.predict(X)[[0, 2499]], fitted.predict(X[[0, 2499]]))
    assert fitted.reshape(X[:0], stats.norm()).mean().shape == (0,)


def test_features_beyond_the_fit_are_not_extrapolated(fitted):
    assert_same_curves(fitted.predict([[1e9, 0.0]]), fitted.predict([[1.0, 0.0]]))


def test_a_fitted_map_survives_pickling(fitted):
    copy = pickle.loads(pickle.dumps(fitted))
    assert_same_curves(copy.predict([[0.3, 0.4]]), fitted.predict([[0.3, 0.4]]))


def test_score_prefers_the_map_to_no_map(fitted, problem):
    fresh = problem(2000, seed=2)
    pit, alpha = fresh.base.cdf(fresh.y), np.arange(0.005, 1, 0.01)
    unmapped = -np.mean((alpha - (pit[:, None] <= alpha)) ** 2)
    assert fitted.score(fresh.X, pit) > unmapped + 0.01
    assert fitted.score(fresh.X, fresh.y, base=fresh.base) == fitted.score(fresh.X, pit)


def test_sequences_are_read_at_every_step(kind):
    rng = np.random.default_rng(0)
    X = rng.normal(size=(500, 3, 1))
    y = rng.normal(X[:, 0, 0] - X[:, 2, 0])
    fitted = clone(kind).fit(X, y, base=stats.norm(0, 1.5))
    first, last = fitted.reshape([[[1], [0], [0]], [[0], [0], [1]]], stats.norm(0, 1.5)).mean()
    assert first > 0.2
    assert last < -0.2


def test_sample_weights_decide_between_two_populations(kind):
    rng = np.random.default_rng(0)
    high = rng.random(400) < 0.5
    X, pit = rng.normal(size=(400, 1)), stats.norm.cdf(rng.normal(np.where(high, 1, -1)))
    fitted = clone(kind).fit(X, pit, sample_weight=np.where(high, 20, 1))
    assert np.median(fitted.predict(X).bends().shift) > 0.5


def test_cases_without_weight_are_as_good_as_absent(quick, small):
    X, pit = small
    weighted = clone(quick).fit(X, pit, sample_weight=np.arange(60) < 40)
    assert_same_curves(weighted.predict(X), quick.fit(X[:40], pit[:40]).predict(X))


def test_outcomes_with_a_base_give_the_map_of_their_pit_values(quick, small):
    X, pit = small
    from_outcomes = clone(quick).fit(X, stats.norm.ppf(pit), base=stats.norm())
    np.testing.assert_allclose(
        from_outcomes.predict(X).cdf(ALPHA), quick.fit(X, pit).predict(X).cdf(ALPHA), atol=0.01
    )


@pytest.mark.parametrize("form", ["ensemble", "grid"])
def test_outcomes_may_fall_outside_an_ensemble_or_a_grid(quick, small, form):
    X, pit = small
    grid = np.linspace(-2, 2, 41)
    base = {
        "ensemble": Ensemble(np.random.default_rng(0).normal(size=(60, 10))),
        "grid": DensityGrid(grid, np.tile(stats.norm.pdf(grid), (60, 1))),
    }[form]
    y = np.r_[-50, 50, stats.norm.ppf(pit[2:])]
    assert np.isfinite(scores.crps(quick.fit(X, y, base=base).reshape(X, base), y)).all()


def test_a_seed_repeats_a_fit_and_leaves_global_state_alone(quick, small):
    import torch

    def state():
        legacy = np.random.get_state()  # noqa: NPY002
        return pickle.dumps((random.getstate(), legacy, torch.get_rng_state().numpy()))

    before, threads, seen = state(), torch.get_num_threads(), []
    first = clone(quick).fit(*small, progress=lambda fraction, message: seen.append(fraction))
    second = clone(quick).fit(*small)
    assert (first.predict(small[0]).lds() == second.predict(small[0]).lds()).all()
    assert (state(), torch.get_num_threads()) == (before, threads)
    assert len(seen) > 1
    assert seen == sorted(seen)
    assert seen[-1] == 1


def test_clone_keeps_the_parameters_and_forgets_the_fit(quick, small):
    quick.set_params(random_state=7)
    parameters = quick.get_params()
    assert quick.fit(*small) is quick
    assert quick.get_params() == clone(quick).get_params() == parameters
    with pytest.raises(NotFittedError):
        clone(quick).predict(small[0])


def test_a_pipeline_and_a_grid_search_take_a_map(problem):
    sample = problem(200, seed=1)
    search = GridSearchCV(
        make_pipeline(StandardScaler(), LocalMap()),
        {"localmap__n_neighbors": [1, 30]},
        cv=GroupKFold(2),
    ).fit(sample.X, sample.base.cdf(sample.y), groups=np.arange(200) // 10)
    assert search.best_params_ == {"localmap__n_neighbors": 30}
    assert len(search.predict(sample.X)) == 200


def test_columns_of_a_data_frame_are_matched_by_name(quick, small):
    X, pit = small
    table = pd.DataFrame(X, columns=["rain", "snow"], index=np.arange(60)[::-1])
    quick.fit(table, pd.Series(pit), groups=pd.Series(list("abcdef") * 10))
    assert list(quick.feature_names_in_) == ["rain", "snow"]
    assert_same_curves(quick.predict(table.assign(site="A").iloc[:, ::-1]), quick.predict(X))
    with pytest.raises(LadarError, match=r"lacks columns .*: snow"):
        quick.predict(table[["rain"]])
    with pytest.raises(LadarError, match="row 0, column 'snow'"):
        quick.predict(table.assign(snow=np.inf))
    assert not hasattr(quick.fit(X, pit), "feature_names_in_")


@pytest.mark.parametrize(
    "pit",
    [np.r_[0, 1, np.linspace(0.1, 0.9, 28)], np.zeros(30), np.ones(30), np.full(30, 0.5)],
    ids=["both ends", "all 0", "all 1", "all alike"],
)
def test_extreme_pit_values_give_proper_curves(quick, small, pit):
    curves = quick.fit(small[0][:30], pit).predict(small[0])
    assert_proper(curves)
    assert (np.sign(0.5 - pit.mean().round(1)) * (curves.cdf(0.5) - 0.5) >= 0).all()


def test_a_constant_column_has_no_effect(quick, small):
    X, pit = small
    quick.fit(np.c_[X, np.full(60, 0.1)], pit)
    assert_same_curves(quick.predict(np.c_[X, np.full(60, 1e6)]), quick.predict(np.c_[X, X[:, 0]]))
    assert_proper(quick.fit(np.ones((60, 1)), pit).predict([[1.0]]))


@pytest.mark.parametrize("unit", [2.0**-700, 2.0**700])
def test_the_unit_of_a_feature_does_not_matter(quick, small, unit):
    X, pit = small
    rescaled = clone(quick).fit(X * [unit, 1], pit).predict(X * [unit, 1])
    assert_same_curves(rescaled, quick.fit(X, pit).predict(X))


def test_ten_cases_are_enough_and_nine_are_refused(quick, small):
    X, pit = small
    assert_proper(quick.fit(X[:10], pit[:10]).predict(X))
    with pytest.raises(LadarError, match="at least 10 cases"):
        quick.fit(X[:9], pit[:9])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"X": np.full((60, 2), np.inf)}, "X has .*infinity in row 0, column 0"),
        ({"X": np.zeros(60)}, r"X must have shape .* not \(60,\)"),
        ({"X": np.full((60, 2), "calm")}, "X must be an array of real numbers"),
        ({"y": np.r_[np.full(59, 0.5), np.nan]}, "y has NaN or infinity in row 59"),
        ({"y": np.full(59, 0.5)}, r"y needs shape \(60,\), not \(59,\)"),
        ({"y": np.full(60, 65.0)}, "Without base=, y holds PIT values"),
        ({"base": stats.norm(np.zeros(59))}, r"loc of base must have shape \(60,\)"),
        ({"groups": np.zeros(3)}, r"groups needs shape \(60,\)"),
        ({"groups": ["a"] * 59 + [None]}, "groups has no label in row 59"),
        ({"sample_weight": -np.ones(60)}, "sample_weight is negative"),
        ({"sample_weight": np.zeros(60)}, "at least 10 cases with a weight, but got 0"),
    ],
)
def test_bad_arguments_are_named(quick, small, change, message):
    with pytest.raises(LadarError, match=message):
        quick.fit(**{"X": small[0], "y": small[1]} | change)


def test_a_gap_is_refused_unless_the_estimator_says_that_it_takes_gaps(quick, small):
    X, pit = small
    X[7, 1] = np.nan
    if get_tags(quick).input_tags.allow_nan:
        assert_proper(quick.fit(X, pit).predict(X))
    else:
        with pytest.raises(LadarError, match="X has NaN or infinity in row 7, column 1"):
            quick.fit(X, pit)


def test_features_of_another_shape_are_refused(fitted):
    with pytest.raises(LadarError, match="3 steps of 2 features, but the map was fitted on 2 f"):
        fitted.predict(np.zeros((4, 3, 2)))
