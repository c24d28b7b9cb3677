"""What is particular to `DiagnosticMap`."""

import numpy as np
import pandas as pd
import pytest
import torch
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.special import ndtr

from ladar import DiagnosticMap, Reshaped, Tail, scores
from ladar.errors import LadarError
from ladar.maps.estimators.shapes import LIMITS, Shapes

NORMAL = stats.norm()


def held(forecast, truth, confidence):
    """The exact chance that the central ranges hold an outcome."""
    low, high = forecast.interval(confidence)
    return np.mean(truth.cdf(high) - truth.cdf(low))


@pytest.mark.parametrize(("features", "scale"), [(1, 1), (5, 3**0.5)])
def test_it_repairs_the_tails_of_a_student_t(features, scale):
    rng, truth, base = np.random.default_rng(0), stats.t(3), stats.norm(0, scale)
    X, new = rng.normal(size=(2, 5000, features))
    fitted = DiagnosticMap().fit(X, truth.rvs(5000, random_state=rng), base=base)
    forecast = fitted.reshape(new, base)
    assert held(forecast, truth, 0.5) == pytest.approx(0.5, abs=0.04)
    assert 0.984 <= held(forecast, truth, 0.99) < 0.997
    assert held(forecast, truth, 0.999) >= 0.995


def test_it_recovers_a_shift_and_a_spread_that_vary():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(3500, 4))
    shift, stretch = 0.5 * np.tanh(X[:, 0]), 0.3 * np.tanh(X[:, 1])
    pit = ndtr(rng.normal(shift, np.exp(stretch)))
    bends = DiagnosticMap().fit(X[500:], pit[500:]).predict(X[:500]).bends()
    assert np.sqrt(np.mean((bends.shift - shift[:500]) ** 2)) < 0.45 * shift.std()
    assert np.sqrt(np.mean((bends.stretch - stretch[:500]) ** 2)) < 0.5 * stretch.std()


def test_it_costs_a_calibrated_base_little():
    rng = np.random.default_rng(0)
    X, new = rng.normal(size=(2, 500, 8))
    forecast = DiagnosticMap().fit(X, rng.random(500)).reshape(new, NORMAL)
    # A standard normal's own CRPS is 1 / √π.
    assert scores.ise(forecast, NORMAL).mean() < 0.02 / np.pi**0.5


def test_it_learns_from_categories_and_from_gaps():
    rng = np.random.default_rng(0)
    site, rain = rng.choice(["hill", "plain", "coast"], 2000), rng.normal(size=2000)
    unknown = rng.random(2000) < 0.3
    y = rng.normal((site == "hill") - 1.0 * unknown)
    X = pd.DataFrame({"site": site, "rain": np.where(unknown, np.nan, rain)})
    fitted = DiagnosticMap().fit(X, y, base=NORMAL)
    new = pd.DataFrame({"site": ["hill", "plain", "coast", "moon"], "rain": [0, 0, np.nan, 0]})
    assert fitted.reshape(new[:3], NORMAL).median() == pytest.approx([1, 0, -1], abs=0.25)
    assert fitted.n_features_in_ == 2
    diagnosis = fitted.diagnose(new)
    biases = [reading.split(" and ")[0] for reading in diagnosis.reading]
    assert biases == ["too weak", "no fault found", "too strong", "unknown"]
    assert diagnosis.note[3].startswith("The site is a category")


def test_rows_that_repeat_each_other_give_a_smoother_map_if_it_is_told():
    rng = np.random.default_rng(0)
    X, pit = np.tile(rng.normal(size=(150, 3)), (8, 1)), np.tile(rng.random(150), 8)
    told, fooled = (
        DiagnosticMap(independence=share).fit(X, pit).predict(X).lds().mean()
        for share in (1 / 8, 1)
    )
    assert told < fooled / 2


@pytest.mark.parametrize("forest_share", [0, 1])
def test_each_teacher_heeds_the_weights(forest_share):
    rng, low = np.random.default_rng(0), np.arange(600) % 2 == 0
    X, pit = rng.normal(size=(600, 2)), ndtr(rng.normal(np.where(low, -1, 1)))
    small = DiagnosticMap(members=2, trees=8, forest_share=forest_share)
    curves = small.fit(X, pit, sample_weight=np.where(low, 1, 0.01)).predict(X)
    assert curves.bends().shift.mean() == pytest.approx(-1, abs=0.2)


@given(st.tuples(*[st.floats(-2, 2)] * 4))
def test_what_is_trained_in_torch_is_the_curve_that_is_given_out(outputs):
    outputs, y = np.array([outputs]), np.array([[-0.5, 0.1, 0.8]])
    curves, shapes = Shapes.of(outputs).curves(), Shapes.of(torch.tensor(outputs), torch)
    forecast, bends = Reshaped(NORMAL, curves), curves.bends()
    eased = LIMITS * np.tanh(outputs[0] / LIMITS)
    np.testing.assert_allclose(np.r_[bends.shift, bends.stretch], eased[:2], atol=1e-9)
    quantiles = shapes.quantile(torch.tensor(y).asinh())
    np.testing.assert_allclose(quantiles, forecast.ppf(ndtr(y)), atol=1e-9)
    np.testing.assert_allclose(shapes.warp(quantiles), y, atol=1e-9)
    log_density = -shapes.log_loss(quantiles) + NORMAL.logpdf(0)
    np.testing.assert_allclose(log_density, forecast.logpdf(quantiles.numpy()), atol=1e-7)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"tail": Tail("upper")}, "takes no `tail`"),
        ({"trees": 0}, "trees must be a whole number"),
        ({"forest_share": 1.5}, "forest_share must be"),
        ({"independence": 0}, "independence"),
    ],
)
def test_bad_parameters_are_named(parameters, message):
    with pytest.raises(LadarError, match=message):
        DiagnosticMap(**parameters).fit(np.eye(20), np.full(20, 0.5))
