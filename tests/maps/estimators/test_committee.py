import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ndtr, ndtri
from sklearn.base import clone

from ladar.errors import LadarError
from ladar.maps import Tail
from ladar.maps.estimators.committee import BEND_LIMITS, CommitteeMap, kumaraswamy_with
from ladar.maps.readings import Bends


def truth(X):
    return 0.5 * np.tanh(X[:, 0]), 0.3 * np.tanh(X[:, 1])


@pytest.fixture(scope="module")
def sample():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(3000, 4))
    shift, stretch = truth(X)
    return X, ndtr(rng.normal(shift, np.exp(stretch)))


@pytest.fixture(scope="module")
def fitted(sample):
    return CommitteeMap().fit(*sample)


@given(*(st.floats(-limit, limit) for limit in BEND_LIMITS))
def test_the_curve_has_the_quantiles_that_were_asked_for(shift, stretch):
    ((a, b),) = kumaraswamy_with(Bends(np.array([shift]), np.array([stretch]))).parameters
    # Kumaraswamy's quantile function, in closed form.
    quantiles = (-np.expm1(np.log(ndtr([1.0, -1.0])) / b)) ** (1 / a)
    wanted = shift + np.exp(stretch) * np.array([-1, 1])
    np.testing.assert_allclose(ndtri(quantiles), wanted, atol=1e-5)


def test_no_bend_is_the_identity():
    curves = kumaraswamy_with(Bends(np.zeros(1), np.zeros(1)))
    np.testing.assert_allclose(curves.parameters, 1, atol=1e-7)


def test_it_recovers_a_shift_and_a_spread_that_vary(fitted):
    new = np.random.default_rng(1).normal(size=(500, 4))
    bends, (shift, stretch) = fitted.predict(new).bends(), truth(new)
    assert np.sqrt(np.mean((bends.shift - shift) ** 2)) < 0.45 * shift.std()
    assert np.sqrt(np.mean((bends.stretch - stretch) ** 2)) < 0.5 * stretch.std()


def test_weights_decide_which_cases_count(sample):
    X, _ = sample
    low = np.arange(len(X)) % 2 == 0
    pit = ndtr(np.random.default_rng(2).normal(np.where(low, -1, 1)))
    small = CommitteeMap(members=2, trees=8)
    curves = small.fit(X, pit, sample_weight=np.where(low, 1, 0.01)).predict(X)
    assert curves.bends().shift.mean() == pytest.approx(-0.85, abs=0.15)


def test_a_seed_gives_one_map_and_another_seed_another(sample):
    X, pit = (part[:300] for part in sample)
    first, again, other = (
        CommitteeMap(random_state=seed).fit(X, pit).predict(X).parameters for seed in (1, 1, 2)
    )
    np.testing.assert_array_equal(first, again)
    assert not np.allclose(first, other)


def test_its_state_restores_it(fitted, sample):
    restored = clone(fitted).set_state(fitted.get_state())
    X = sample[0][:50]
    np.testing.assert_array_equal(restored.predict(X).parameters, fitted.predict(X).parameters)


@pytest.mark.parametrize("pit", [0.0, 0.5, 1.0])
def test_degenerate_outcomes_give_bounded_curves(pit):
    X = np.column_stack([np.arange(30.0), np.ones(30)])
    bends = CommitteeMap().fit(X, np.full(30, pit)).predict(X * 1e6).bends()
    assert (np.abs([bends.shift, bends.stretch]).T < BEND_LIMITS + 0.3).all()


def test_a_tail_is_refused(sample):
    with pytest.raises(LadarError, match="tail"):
        CommitteeMap(tail=Tail("upper")).fit(*sample)
