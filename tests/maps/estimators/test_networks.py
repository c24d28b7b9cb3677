"""What is particular to the networks: their layers, their training and their stored state."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import torch
from hypothesis import given
from hypothesis import strategies as st
from safetensors.numpy import load, save
from scipy import stats
from sklearn.base import clone

from ladar import MonotoneNetworkMap, NetworkMap
from ladar.errors import LadarError
from ladar.maps.estimators import layers, monotone_network
from ladar.maps.estimators.calibration import Calibration

networks = pytest.mark.parametrize("network", [NetworkMap, MonotoneNetworkMap])


@pytest.fixture
def sample(problem):
    drawn = problem(200, seed=1)
    return pd.DataFrame(drawn.X, columns=["rain", "snow"]), drawn.base.cdf(drawn.y)


def test_the_convolutions_are_torch_s_own():
    rng = np.random.default_rng(0)
    x, weights = rng.normal(size=(7, 5, 4)), layers.new_convolutions(5, 4, 6, rng)
    expected = torch.tensor(x).permute(0, 2, 1)
    for layer in range(3):
        kernel = torch.tensor(weights[f"convolution{layer}.weight"]).reshape(3, -1, 6)
        padded = torch.nn.functional.pad(expected, (1, 1), mode="replicate")
        expected = torch.conv1d(padded, kernel.permute(2, 1, 0)).relu()
    np.testing.assert_allclose(layers.convolve(weights, x), expected.permute(0, 2, 1).flatten(1))


def test_the_paper_s_network_has_three_and_five_layers_and_widens_with_the_sample():
    rng = np.random.default_rng(0)
    small, large = (
        NetworkMap(max_epochs=1).fit(rng.normal(size=(n, 3, 2)), rng.random(n)).weights_
        for n in (100, 2500)
    )
    kinds = [name.split(".")[0][:-1] for name in small if name.endswith("weight")]
    assert kinds == ["convolution"] * 3 + ["dense"] * 5
    assert (small["dense1.bias"].size, large["dense1.bias"].size) == (16, 50)


@given(seed=st.integers(0, 1000))
def test_the_monotone_network_rises_whatever_its_weights(seed):
    rng = np.random.default_rng(seed)
    shapes = layers.new_convolutions(3, 2, 4, rng) | monotone_network._new_monotone(12, 4, rng)
    weights = {name: rng.normal(size=array.shape) for name, array in shapes.items()}
    assert (np.diff(monotone_network._forward(weights, rng.normal(size=(5, 3, 2)))) > 0).all()


@given(groups=st.lists(st.sampled_from("abcdefg"), min_size=10), share=st.floats(0.01, 0.99))
def test_validation_never_splits_a_group(groups, share):
    labels = np.array([*groups, "y", "z"])
    count = len(labels)
    sample = Calibration.gather(np.zeros((count, 1, 1)), np.full(count, 0.5), None, labels, None)
    training, held = sample.hold_out(share, np.random.default_rng(0))
    assert sorted([*training, *held]) == list(range(count))
    assert min(len(training), len(held)) > 0
    assert not set(labels[training]) & set(labels[held])


def test_groups_keep_a_network_from_learning_repeated_noise():
    rng = np.random.default_rng(0)
    groups = np.repeat(np.arange(60), 10)
    X, pit = rng.normal(size=(60, 5))[groups], rng.random(60)[groups]
    honest = NetworkMap(max_epochs=40).fit(X, pit, groups=groups).predict(X).lds().mean()
    fooled = NetworkMap(max_epochs=40).fit(X, pit).predict(X).lds().mean()
    assert honest < fooled / 5


def test_averaging_keeps_its_share_of_the_first_weights():
    rng = np.random.default_rng(0)
    X, pit = rng.normal(size=(400, 2)), rng.random(400) ** 2
    plain, averaged = (
        NetworkMap(max_epochs=1, averaging=kept).fit(X, pit).weights_["dense4.bias"]
        for kept in (0, 0.75)
    )
    assert plain.all()
    assert averaged == pytest.approx(plain / 4)


@pytest.mark.parametrize("jitter", [0, 1])
def test_jitter_flattens_a_slope_as_errors_in_variables_do(jitter):
    rng = np.random.default_rng(0)
    x = rng.normal(size=(3000, 1))
    y = 0.6 * x[:, 0] + rng.normal(size=3000)
    fitted = NetworkMap(jitter=jitter, width=16).fit(x, y, base=stats.norm())
    low, high = fitted.reshape([[-1], [1]], stats.norm()).mean()
    assert (high - low) / 2 == pytest.approx(0.6 / (1 + jitter**2), abs=0.08)


@networks
def test_the_state_restores_a_map_without_pickle(network, sample):
    fitted = network(max_epochs=5).fit(*sample)
    restored = clone(fitted).set_state(load(save(fitted.get_state())))
    expected = fitted.predict(sample[0]).lds()
    assert expected.max() > 0
    assert (restored.predict(sample[0][["snow", "rain"]]).lds() == expected).all()


@networks
@pytest.mark.parametrize("damage", [None, np.zeros((2, 2)), np.nan], ids=["gone", "shape", "NaN"])
def test_a_damaged_state_is_refused_and_changes_nothing(network, sample, damage):
    fitted = network(max_epochs=1).fit(*sample)
    state, before = fitted.get_state(), fitted.predict(sample[0]).lds()
    weight = state.pop("weights.convolution1.weight")
    if damage is not None:
        state["weights.convolution1.weight"] = weight * damage if np.isscalar(damage) else damage
    with pytest.raises(LadarError, match="not that of a fitted"):
        fitted.set_state(state)
    assert (fitted.predict(sample[0]).lds() == before).all()


def test_only_a_fit_imports_torch(sample, tmp_path):
    np.savez(tmp_path / "state.npz", **NetworkMap(max_epochs=1).fit(*sample).get_state())
    script = """
import sys
import ladar
assert not {"numpy", "torch", "dash"} & set(sys.modules)
import numpy as np
ladar.NetworkMap().set_state(np.load("state.npz")).predict([[0, 0]]).lds()
assert not {"torch", "dash", "matplotlib", "sklearn.ensemble"} & set(sys.modules)
"""
    result = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"loss": "mse"}, "loss must be 'log' or 'crps'"),
        ({"family": "beta"}, "family must be an instance"),
        ({"tail": "upper"}, "tail must be None or"),
        ({"width": 0}, "width must be a whole number"),
        ({"learning_rate": 0}, "learning_rate must be positive"),
        ({"averaging": 1}, "averaging must be 0 or more and under 1"),
        ({"jitter": -1}, "jitter 0 or more"),
        ({"validation_share": 1}, "validation_share must lie strictly between"),
    ],
)
def test_bad_parameters_are_named(sample, parameters, message):
    with pytest.raises(LadarError, match=message):
        NetworkMap(**parameters).fit(*sample)


def test_one_group_leaves_nothing_to_validate_on(sample):
    with pytest.raises(LadarError, match="at least 2 groups"):
        NetworkMap().fit(*sample, groups=["Katrina"] * 200)
