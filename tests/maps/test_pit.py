"""PIT values where a CDF jumps, on simulated rain: a normal that is censored at 0."""

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import special, stats

from ladar import (
    DiagnosticMap,
    Ensemble,
    LocalMap,
    NetworkMap,
    Quantiles,
    calibration_test,
    plot,
    scores,
)
from ladar.maps.pit import draw_pit_logits

SCORES = stats.norm.ppf((np.arange(100) + 0.5) / 100)


def rain(cases, seed):
    """Features, outcomes, the true forecast, and one that is too wet where x₁ > 0.5."""
    rng = np.random.default_rng(seed)
    X = rng.random((cases, 2))
    centre = 2 * X[:, :1] - 1.3
    true, wrong = (
        Ensemble((each + SCORES).clip(min=0), lower=0)
        for each in (centre, centre + (X[:, 1:] > 0.5))
    )
    return X, rng.normal(centre[:, 0]).clip(min=0), true, wrong


X, Y, TRUE, WRONG = rain(2000, seed=0)
NEW_X, NEW_Y, NEW_TRUE, NEW_WRONG = rain(2000, seed=1)


def test_a_true_forecast_has_uniform_pit_values():
    pit = special.expit(draw_pit_logits(TRUE, Y, 0))
    assert np.mean(Y == 0) > 0.5
    assert stats.kstest(pit, "uniform").pvalue > 0.05
    np.testing.assert_allclose(pit[Y > 0], TRUE.cdf(Y)[Y > 0], atol=0.011)
    bars = plot.pit_histogram(TRUE, Y, ax=Figure().subplots()).patches[-1].get_data().values
    np.testing.assert_allclose(bars, 1, atol=0.2)


@pytest.mark.parametrize("members", [3, 10])
def test_an_ensemble_drawn_like_the_outcome_is_calibrated_and_left_alone(members):
    rng = np.random.default_rng(members)
    base, new = (
        Ensemble(rng.normal(2 * each[:, :1] - 1.3, 1, (len(each), members)).clip(min=0), lower=0)
        for each in (X, NEW_X)
    )
    assert calibration_test(X, Y, base=base).pvalue > 0.05
    reshaped = DiagnosticMap(members=2, trees=8).fit(X, Y, base=base).reshape(NEW_X, new)
    assert scores.crps(reshaped, NEW_Y).mean() < 1.01 * scores.crps(new, NEW_Y).mean()


@pytest.mark.parametrize(
    ("forecast", "y", "expected"),
    [
        (Ensemble([[0, 0, 0, 0]], lower=0), 0, (0, 1)),
        (Ensemble([[0, 0, 0, 0]], lower=0), 5, (0.8, 1)),
        (Ensemble([[1, 2, 3, 4]], lower=0), 0, (0, 0.2)),
        (Ensemble([[1, 2, 2, 4]]), 2, (0.2, 0.8)),
        (Ensemble([[1, 2, 3, 4]]), 2, (0.4, 0.4)),
        (Quantiles([0.1, 0.5, 0.9], [[0, 0, 3]], lower=0), 0, (0, 0.5)),
        (Quantiles([0.1, 0.5, 0.9], [[0, 0, 0]], lower=0), 2, (0.9, 1)),
        (Quantiles([0.1, 0.5, 0.9], [[1, 2, 3]], upper=4), 4, (0.9, 1)),
    ],
)
def test_draws_fill_the_levels_that_an_outcome_may_have(forecast, y, expected):
    pit = special.expit(draw_pit_logits(forecast[[0] * 2000], np.full(2000, y), 0))
    assert (pit.min(), pit.max()) == pytest.approx(expected, abs=0.005)


def test_the_draws_do_not_echo_data_made_from_the_same_seed():
    dry = Ensemble(np.zeros((2000, 2)), lower=0)
    pit = special.expit(draw_pit_logits(dry, np.zeros(2000), 0))
    assert abs(np.corrcoef(pit, np.random.default_rng(0).random(2000))[0, 1]) < 0.1


def test_the_test_passes_the_true_forecast_and_rejects_the_wrong_one():
    assert calibration_test(X, Y, base=TRUE).pvalue > 0.05
    assert calibration_test(X, Y, base=WRONG).pvalue < 0.001


def test_a_fit_draws_by_its_seed():
    def fitted(seed):
        estimator = LocalMap(random_state=seed).fit(X[:50], Y[:50], base=TRUE[:50])
        return estimator.diagnose(X[:3]).band(0.5), estimator.score(X, Y, base=TRUE)

    np.testing.assert_equal(fitted(1), fitted(1))
    assert fitted(1)[1] != fitted(2)[1]


def test_a_map_leaves_the_true_forecast_alone():
    fitted = DiagnosticMap(members=2, trees=8).fit(X, Y, base=TRUE)
    reshaped = fitted.reshape(NEW_X, NEW_TRUE)
    assert scores.crps(reshaped, NEW_Y).mean() < 1.01 * scores.crps(NEW_TRUE, NEW_Y).mean()
    assert fitted.score(NEW_X, NEW_Y, base=NEW_TRUE) == pytest.approx(-1 / 6, abs=0.005)
    assert np.mean(fitted.diagnose(NEW_X).reading == "no fault found") > 0.9


@pytest.mark.parametrize(
    "estimator", [DiagnosticMap(members=2, trees=8), NetworkMap(loss="crps", patience=5)]
)
def test_a_map_repairs_the_wrong_forecast(estimator):
    reshaped = estimator.fit(X, Y, base=WRONG).reshape(NEW_X, NEW_WRONG)
    before, after = (scores.ise(each, NEW_TRUE).mean() for each in (NEW_WRONG, reshaped))
    assert after < 0.2 * before
    assert reshaped.pmf(0).mean() == pytest.approx(NEW_TRUE.pmf(0).mean(), abs=0.04)
