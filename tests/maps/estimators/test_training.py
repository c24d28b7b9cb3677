"""The training loop, against what AdamW must do."""

import numpy as np
import pytest
import torch

from ladar import NetworkMap
from ladar.maps.estimators.training import minimise


def descend(slopes, **options):
    """Where a weight ends that starts at 0, and meets these gradients."""

    def losses(weights):
        return (slope * weights["w"].sum() for slope in slopes)

    return minimise(losses, {"w": np.zeros(1)}, learning_rate=0.1, **options)["w"].item()


def test_one_huge_gradient_counts_for_no_more_than_the_others():
    # Adam steps by the learning rate for as long as the gradient stays the same.
    assert descend([1e6, 1, 1, 1, 1]) == pytest.approx(-0.5, rel=1e-4)


def test_the_rate_falls_evenly_to_nothing():
    assert descend([1] * 9, steps=4) == pytest.approx(-0.1 * (4 + 3 + 2 + 1) / 4, rel=1e-4)


def test_weights_without_a_gradient_decay():
    # A constant feature is standardised to 0, so its weights feel nothing but their decay.
    rng = np.random.default_rng(0)
    X, pit = np.c_[rng.normal(size=100), np.ones(100)], rng.random(100) ** 3
    free, decayed = (
        NetworkMap(max_epochs=1, batch_size=20, weight_decay=decay).fit(X, pit).weights_
        for decay in (0, 10)
    )
    shares = decayed["convolution0.weight"][1] / free["convolution0.weight"][1]
    np.testing.assert_allclose(shares, (1 - 0.002 * 10) ** 4, rtol=1e-5)


def test_training_stops_when_patience_runs_out_and_keeps_the_best_weights():
    # So wild a rate never does better than the identity, from which it starts.
    rng, seen = np.random.default_rng(0), []
    X, pit = rng.normal(size=(200, 1)), rng.random(200)
    fitted = NetworkMap(learning_rate=5, patience=3)
    fitted.fit(X, pit, progress=lambda done, message: seen.append(message))
    assert seen == ["Epoch 1", "Epoch 2", "Epoch 3", "Fitted"]
    np.testing.assert_array_equal(fitted.predict(X).parameters, 1)


def test_a_fit_works_where_the_caller_has_turned_gradients_off():
    with torch.no_grad():
        assert descend([1]) == pytest.approx(-0.1, rel=1e-4)
