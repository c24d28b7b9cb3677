import numpy as np
import pytest
from scipy import stats
from sklearn.base import clone

from ladar import DiagnosticMap, LocalMap, NetworkMap, Tail, inverse_probability_weights, scores
from ladar.errors import LadarError

VALUES = np.random.default_rng(0).gamma(2, size=400)
BRISK = {"learning_rate": 0.02, "max_epochs": 15}


@pytest.mark.parametrize("exponent", [0, 0.5, 1])
def test_weights_are_a_power_of_scipy_s_kernel_density(exponent):
    expected = stats.gaussian_kde(VALUES)(VALUES) ** -exponent
    weights = inverse_probability_weights(VALUES, exponent=exponent, cap=np.inf)
    np.testing.assert_allclose(weights, expected / expected.mean(), rtol=2e-3)


def test_weights_are_capped_and_ignore_units_and_constants():
    weights = inverse_probability_weights(VALUES, cap=4)
    assert weights.max() / np.median(weights) == pytest.approx(4, rel=1e-3)
    np.testing.assert_allclose(inverse_probability_weights(50 * VALUES + 3, cap=4), weights, 1e-4)
    np.testing.assert_allclose(inverse_probability_weights(np.full((5, 2), 0.1)), 1)


def test_weights_on_the_error_widen_the_map_and_weights_on_an_input_do_not():
    rng = np.random.default_rng(0)
    X, error = rng.normal(size=(1000, 1)), rng.normal(size=1000)

    def stretch(variable):
        weights = inverse_probability_weights(variable)
        fitted = NetworkMap().fit(X, error, base=stats.norm(), sample_weight=weights)
        return np.median(fitted.predict(X).bends().stretch)

    assert abs(stretch(X)) < 0.1
    assert stretch(error) > 0.3


@pytest.mark.parametrize("side", ["lower", "upper"])
@pytest.mark.parametrize(
    "estimator",
    [NetworkMap(**BRISK), NetworkMap(loss="crps", **BRISK), LocalMap(n_neighbors=1000)],
    ids=["log", "crps", "local"],
)
def test_weighting_a_tail_improves_it(estimator, side):
    # No Kumaraswamy curve fits both the body and the long tail, so the fit has to choose.
    rng = np.random.default_rng(0)
    truth = stats.gumbel_r(-0.6) if side == "upper" else stats.gumbel_l(0.6)
    limit = {"lower": 1.0} if side == "upper" else {"upper": -1.0}
    X, y = np.zeros((1000, 1)), truth.ppf(rng.permutation(np.arange(0.5, 1000)) / 1000)

    def tail_error(tail):
        fitted = clone(estimator).set_params(tail=tail).fit(X, y, base=stats.norm())
        return scores.ise(fitted.reshape([[0]], stats.norm()), truth, **limit)[0]

    assert tail_error(Tail(side)) < 0.8 * tail_error(None)


def test_a_tail_changes_the_fit_of_every_estimator_without_biasing_it(fitted, problem):
    if isinstance(fitted, DiagnosticMap):
        with pytest.raises(LadarError, match="takes no `tail`"):
            clone(fitted).set_params(tail=Tail("upper")).fit(np.eye(10), np.full(10, 0.5))
        return
    sample, fresh = problem(1500, seed=1), problem(300, seed=2)
    weighted = (
        clone(fitted).set_params(tail=Tail("upper")).fit(sample.X, sample.y, base=sample.base)
    )
    forecast, edge = weighted.reshape(fresh.X, fresh.base), fresh.base.ppf(0.8)
    assert not np.allclose(forecast.sf(edge), fitted.reshape(fresh.X, fresh.base).sf(edge))
    assert forecast.sf(edge).mean() == pytest.approx(fresh.truth.sf(edge).mean(), abs=0.04)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Tail("right"),
        lambda: Tail("upper", share=20),
        lambda: inverse_probability_weights([]),
        lambda: inverse_probability_weights([1, np.nan]),
        lambda: inverse_probability_weights([1, 2], exponent=-1),
    ],
)
def test_bad_arguments_are_refused(make):
    with pytest.raises(LadarError):
        make()
