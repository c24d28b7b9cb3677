"""The estimators inside scikit-learn's own tools."""

import numpy as np
import pytest
import sklearn
from scipy import stats
from sklearn.base import clone
from sklearn.linear_model import LinearRegression
from sklearn.model_selection import GridSearchCV, KFold, cross_val_predict, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

import ladar
from ladar import Distribution, Ensemble, LocalMap, Quantiles, Reshaped
from ladar.errors import LadarError
from ladar.maps.estimators import diagnostic
from ladar.maps.estimators.estimator import MapEstimator

FOLDS = KFold(3, shuffle=True, random_state=0)
ALPHA = np.array([[0.1, 0.5, 0.9]])
LINEAR = LocalMap(n_neighbors=20, regressor=LinearRegression())

# docs/reference/library.md gives the reasons.
CANNOT_APPLY = {
    "check_sample_weight_equivalence_on_dense_data",
    "check_dtype_object",
    "check_fit2d_1sample",
    "check_n_features_in_after_fitting",
}
SMALL = [
    ladar.DiagnosticMap(members=1, trees=2),
    ladar.NetworkMap(max_epochs=1),
    ladar.MonotoneNetworkMap(max_epochs=1),
    ladar.LocalMap(n_neighbors=5, regressor=LinearRegression()),
    ladar.MonotoneBoostingMap(max_iter=2),
]


@pytest.fixture
def on_numbers(monkeypatch):
    """The checks fit on any numbers and compare arrays, so give a base and take the medians."""
    fit, predict, score = MapEstimator.fit, MapEstimator.predict, MapEstimator.score
    base = stats.norm(0, 3)

    def fit_outcomes(self, X, y, sample_weight=None):
        return fit(self, X, y, base=base, sample_weight=sample_weight)

    monkeypatch.setattr(MapEstimator, "fit", fit_outcomes)
    monkeypatch.setattr(MapEstimator, "predict", lambda self, X: predict(self, X).ppf(0.5))
    monkeypatch.setattr(MapEstimator, "score", lambda self, X, y: score(self, X, y, base=base))
    monkeypatch.setattr(diagnostic, "FEWEST_STEPS", 2)


@pytest.fixture
def routing():
    with sklearn.config_context(enable_metadata_routing=True):
        yield


@pytest.fixture(params=["scipy", "ensemble", "array", "quantiles"])
def shares(request):
    """Outcomes within [0, 1], which could pass for PIT values, and a base that lacks x."""
    rng = np.random.default_rng(0)
    X, centre = rng.uniform(-1, 1, (240, 1)), rng.uniform(0.3, 0.7, 240)
    members, levels = rng.normal(centre, 0.04, (30, 240)).T, np.array([0.1, 0.5, 0.9])
    base = {
        "scipy": Distribution(stats.norm(centre, 0.04)),
        "ensemble": Ensemble(members),
        "array": members,
        "quantiles": Quantiles(levels, stats.norm.ppf(levels, centre[:, None], 0.04)),
    }[request.param]
    return X, rng.normal(centre + 0.04 * X[:, 0], 0.04), base


def by_hand(X, y, base):
    for training, held in FOLDS.split(X):
        yield clone(LINEAR).fit(X[training], y[training], base=base[training]), held


@pytest.mark.parametrize("estimator", SMALL, ids=lambda estimator: type(estimator).__name__)
def test_scikit_learn_s_checks_pass_but_for_those_that_cannot_apply(
    estimator, on_numbers, brief_training
):
    results = check_estimator(estimator, on_fail=None, on_skip=None)
    failed = {result["check_name"] for result in results if result["status"] == "failed"}
    if "family" in estimator.get_params():
        failed.remove("check_parameters_default_constructible")
    assert failed <= CANNOT_APPLY
    assert sum(result["status"] == "passed" for result in results) > 35


def test_a_base_is_split_with_the_folds_and_reaches_the_score(shares, routing):
    X, y, base = shares
    expected = [fit.score(X[held], y[held], base=base[held]) for fit, held in by_hand(*shares)]
    assert list(cross_val_score(LINEAR, X, y, cv=FOLDS, params={"base": base})) == expected
    search = GridSearchCV(LINEAR, {"n_neighbors": [20]}, cv=FOLDS).fit(X, y, base=base)
    assert search.best_score_ == pytest.approx(np.mean(expected))


def test_without_routing_a_search_refuses_to_score_outcomes_as_pit_values(shares):
    X, y, base = shares
    search = GridSearchCV(LINEAR, {"n_neighbors": [20]}, cv=FOLDS, error_score="raise")
    with pytest.raises(LadarError, match="enable_metadata_routing"):
        search.fit(X, y, base=base)


def test_cross_val_predict_gives_each_case_the_curve_of_its_fold(shares):
    X, y, base = shares
    curves = cross_val_predict(LINEAR, X, y, cv=FOLDS, params={"base": base})
    for fit, held in by_hand(*shares):
        np.testing.assert_allclose(curves[held].cdf(ALPHA), fit.predict(X[held]).cdf(ALPHA))
    assert ladar.scores.crps(Reshaped(base, curves), y).mean() < ladar.scores.crps(base, y).mean()


def test_cross_val_predict_joins_curves_of_any_shape(shares):
    X, y, base = shares
    boosting = ladar.MonotoneBoostingMap(max_iter=5)
    curves = cross_val_predict(boosting, X, y, cv=FOLDS, params={"base": base})
    training, held = next(FOLDS.split(X))
    first = boosting.fit(X[training], y[training], base=base[training]).predict(X[held])
    np.testing.assert_allclose(curves[held].cdf(ALPHA), first.cdf(ALPHA))


@pytest.mark.parametrize("routed", [False, True])
def test_a_pipeline_reshapes(shares, routed):
    X, y, base = shares
    pipeline = make_pipeline(StandardScaler(), clone(LINEAR))
    with sklearn.config_context(enable_metadata_routing=routed):
        pipeline.fit(X, y, **{"base" if routed else "localmap__base": base})
        forecast = pipeline.predict(X, base=base)
    expected = clone(LINEAR).fit(X, y, base=base).reshape(X, base)
    np.testing.assert_allclose(forecast.median(), expected.median())
