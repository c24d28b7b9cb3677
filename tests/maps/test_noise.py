"""The band and the reading, on simulated storms whose cases are correlated."""

import numpy as np
import pytest
from scipy.signal import lfilter
from scipy.special import ndtr

from ladar.errors import LadarError
from ladar.maps import DiagnosticMap, MonotoneNetworkMap, NetworkMap
from ladar.maps.curves import LDS_LEVELS
from ladar.maps.estimators.shapes import Shapes
from ladar.maps.noise import Noise, NoiseBand
from ladar.maps.readings import NO_FAULT

ESTIMATORS = {
    "diagnostic": DiagnosticMap(members=4, trees=16),
    "network": NetworkMap(patience=4),
    "monotone": MonotoneNetworkMap(patience=4, width=8),
}
LENGTH = 12
PERSISTENCE = 0.85  # from one case to the next; a little more than real 24 h errors have


def storms(count, seed):
    """Features, standard normal scores that owe nothing to them, and each case's storm."""
    shocks = np.random.default_rng(seed).normal(size=(count, LENGTH, 5))
    shocks[:, 1:] *= np.sqrt(1 - PERSISTENCE**2)
    walks = lfilter([1], [1, -PERSISTENCE], shocks, axis=1).reshape(-1, 5)
    return walks[:, 1:], walks[:, 0], np.repeat(np.arange(count), LENGTH)


def band_for(estimator, X, scores, groups, new):
    fitted = estimator.fit(X, ndtr(scores), groups=groups)
    # As few splits as a storm map takes. `diagnose` takes three.
    noise = Noise.measure(fitted, X, ndtr(scores), groups=groups, splits=2)
    return noise.band(fitted.predict(new), new)


def false_alarms(estimator, seeds, *, grouped=True):
    new, shares = storms(40, seed=99)[0], []
    for seed in seeds:
        X, scores, groups = storms(60, seed)
        band = band_for(estimator, X, scores, groups if grouped else None, new)
        shares.append(np.mean(band.reading() != NO_FAULT))
    return np.mean(shares)


@pytest.fixture(scope="module", params=ESTIMATORS)
def planted(request):
    """Where the first feature is high, outcomes come in low."""
    X, scores, groups = storms(200, seed=1)
    scores = scores - 1.5 * (X[:, 0] > 0.5)
    new = storms(100, seed=2)[0]
    return new, band_for(ESTIMATORS[request.param], X, scores, groups, new)


@pytest.mark.parametrize("name", ESTIMATORS)
def test_a_calibrated_forecast_raises_few_false_alarms(name):
    assert false_alarms(ESTIMATORS[name], range(8)) <= 0.10


def test_a_small_sample_that_lacks_an_extreme_outcome_proves_no_thin_tail():
    # The top 2% is empty, as it is in about one calibrated sample of this size in fifty.
    rng = np.random.default_rng(1)
    X, pit = rng.normal(size=(200, 2)), rng.permutation(np.linspace(0.0025, 0.98, 200))
    reading = ESTIMATORS["diagnostic"].fit(X, pit).diagnose(X).reading
    assert np.mean(np.char.startswith(reading, "too")) <= 0.10


def test_ignoring_the_storms_would_raise_too_many():
    assert false_alarms(ESTIMATORS["diagnostic"], range(2), grouped=False) > 0.10


def test_a_planted_bias_is_found_where_it_lies(planted):
    new, band = planted
    reading = band.reading()
    assert np.mean(np.char.find(reading[new[:, 0] > 1], "too strong") >= 0) > 0.9
    assert np.mean(reading[new[:, 0] < -0.5] == NO_FAULT) > 0.7


@pytest.mark.parametrize(("scale", "fault"), [(0.5, "too wide"), (1.8, "too narrow")])
def test_a_planted_fault_of_spread_is_named(scale, fault):
    X, scores, groups = storms(120, seed=1)
    reading = band_for(ESTIMATORS["diagnostic"], X, scale * scores, groups, X).reading()
    assert np.mean(np.char.find(reading, fault) >= 0) > 0.9


@pytest.mark.parametrize(
    ("stretch", "words"), [(0.05, "too weak"), (0.2, "too weak and too narrow")]
)
def test_a_second_fault_is_named_only_if_it_is_worth_a_word(stretch, words):
    curves = Shapes.of(np.array([[1.0, stretch, 0, 0]])).curves()
    sure = NoiseBand(curves, np.full(LDS_LEVELS.size, 0.01), np.full(2, 0.001), np.ones(1))
    assert sure.reading().item() == words


def test_no_fault_is_found_just_where_the_band_holds_the_diagonal(planted):
    _, band = planted
    low, high = band.edges(LDS_LEVELS)
    holds = ((low <= LDS_LEVELS) & (high >= LDS_LEVELS)).all(axis=1)
    assert 0.1 < holds.mean() < 0.9
    np.testing.assert_array_equal(band.reading() == NO_FAULT, holds)


def test_the_band_holds_its_curve_and_is_pinned_at_the_ends(planted):
    _, band = planted
    alpha = np.linspace(0, 1, 41)[None]
    low, high = band.edges(alpha)
    cdf = band.curves.cdf(alpha)
    assert ((low <= cdf) & (cdf <= high)).all()
    np.testing.assert_array_equal(high[:, 0], 0)
    np.testing.assert_array_equal(low[:, -1], 1)


def test_the_band_narrows_with_more_storms():
    def reach(count):
        X, scores, groups = storms(count, seed=3)
        return band_for(ESTIMATORS["network"], X, scores, groups, X).reach.mean()

    assert reach(240) < 0.7 * reach(20)


def test_too_few_groups_are_refused():
    X, scores, groups = storms(4, seed=0)
    with pytest.raises(LadarError, match="at least 6 groups"):
        band_for(ESTIMATORS["diagnostic"], X, scores, groups, X)
