import numpy as np
import pytest
from scipy import optimize, stats
from sklearn.dummy import DummyRegressor
from sklearn.ensemble import ExtraTreesRegressor
from sklearn.linear_model import LinearRegression
from sklearn.neighbors import KNeighborsRegressor

from ladar import Beta, Kumaraswamy, LocalMap, ParametricCurves, Reshaped, scores
from ladar.errors import LadarError


@pytest.mark.parametrize("family", [Kumaraswamy(), Beta()])
def test_the_local_fit_minimises_the_crps_of_the_outcome(family):
    # Wide forecasts run low and narrow ones high. In the outcome's unit the wide ones prevail,
    # where a fit to the PIT values would find no bias.
    rng = np.random.default_rng(0)
    wide = np.arange(30) < 15
    base = stats.norm(0, np.where(wide, 10, 1))
    y = base.std() * rng.normal(np.where(wide, 1, -1))

    def mean_crps(log_parameters):
        curves = ParametricCurves(family, np.tile(np.exp(log_parameters), (30, 1)))
        return scores.crps(Reshaped(base, curves), y).mean()

    best = optimize.minimize(mean_crps, [0, 0], tol=1e-4)
    fitted = LocalMap(family=family, n_neighbors=30, regressor=DummyRegressor())
    curve = fitted.fit(np.zeros((30, 1)), y, base=base).predict([[0]])
    assert mean_crps(np.log(curve.parameters[0])) == pytest.approx(best.fun, rel=1e-3)
    assert "too weak" in curve.reading()[0]


@pytest.mark.parametrize(
    "regressor", [LinearRegression(), KNeighborsRegressor(), ExtraTreesRegressor(10)], ids=repr
)
def test_any_regressor_serves(problem, regressor):
    sample = problem(600, seed=1)
    first, second = (
        LocalMap(n_neighbors=60, regressor=regressor)
        .fit(sample.X, sample.y, base=sample.base, sample_weight=2 + sample.X[:, 0])
        .reshape(sample.X, sample.base)
        for _ in range(2)
    )
    assert scores.ise(first, sample.truth).mean() < scores.ise(sample.base, sample.truth).mean() / 3
    assert (first.mean() == second.mean()).all()
    assert not hasattr(regressor, "n_features_in_")


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"n_neighbors": 30}, "n_neighbors is 30, but there are only 20"),
        ({"n_neighbors": None}, "n_neighbors must be a whole number"),
        ({"regressor": "forest"}, "must be a scikit-learn regressor"),
    ],
)
def test_bad_parameters_are_named(parameters, message):
    with pytest.raises(LadarError, match=message):
        LocalMap(**parameters).fit(np.eye(20), np.full(20, 0.5))


@pytest.mark.parametrize("n_neighbors", [20, 40], ids=["in the regression", "among neighbours"])
def test_weights_count(n_neighbors):
    # A neighbourhood is all of one weight, or else the whole sample: only one step can heed them.
    side = np.repeat([-1.0, 1.0], 20)
    y = side + np.tile(stats.norm.ppf(np.arange(0.5, 20) / 20), 2)
    estimator = LocalMap(n_neighbors=n_neighbors, regressor=DummyRegressor())
    estimator.fit(side[:, None], y, base=stats.norm(), sample_weight=np.where(side > 0, 99, 1))
    assert estimator.predict([[0]]).bends().shift == pytest.approx(1, abs=0.1)
