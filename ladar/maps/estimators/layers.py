"""Network layers, in operations that numpy arrays and torch tensors share.

One forward function thus serves both: torch differentiates it in a fit, and numpy runs it after.
"""

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from ladar.maps.arrays import Floats, blocks
from ladar.maps.estimators.state import State

Tensor = Any  # A numpy array or a torch tensor.
Weights = Mapping[str, Tensor]
Forward = Callable[[Weights, Tensor], Tensor]

CONVOLUTIONS = 3


def run(forward: Forward, weights: State, features: Floats, *, width: int = 64) -> Floats:
    """A network's outputs, in numpy. `width` is about how many numbers a case needs at once."""
    parts = blocks(len(features), width)
    return np.concatenate([forward(weights, features[rows]) for rows in parts])


def width_for(cases: int) -> int:
    """Units a layer: the square root of the sample's size, from 16 to 128."""
    return int(np.clip(round(cases**0.5), 16, 128))


def new_layer(
    name: str, inputs: int, outputs: int, rng: np.random.Generator, *, gain: float = 1.0
) -> State:
    """He's initial weights, times `gain`."""
    weight = rng.normal(0, gain * (2 / inputs) ** 0.5, (inputs, outputs))
    return {f"{name}.weight": weight, f"{name}.bias": np.zeros(outputs)}


def affine(weights: Weights, name: str, x: Tensor) -> Tensor:
    return x @ weights[f"{name}.weight"] + weights[f"{name}.bias"]


def new_dense(sizes: list[int], rng: np.random.Generator) -> State:
    """Dense layers between these sizes. The last starts at 0, where a map is the identity."""
    weights: State = {}
    for layer, (inputs, outputs) in enumerate(pairwise(sizes)):
        gain = float(layer < len(sizes) - 2)
        weights |= new_layer(f"dense{layer}", inputs, outputs, rng, gain=gain)
    return weights


def dense(weights: Weights, x: Tensor, layers: int) -> Tensor:
    """Dense layers with a ReLU after each but the last."""
    for layer in range(layers - 1):
        x = affine(weights, f"dense{layer}", x).clip(min=0)
    return affine(weights, f"dense{layers - 1}", x)


def new_convolutions(steps: int, features: int, channels: int, rng: np.random.Generator) -> State:
    weights: State = {}
    for layer in range(CONVOLUTIONS):
        inputs = _windows(steps).shape[1] * (channels if layer else features)
        weights |= new_layer(f"convolution{layer}", inputs, channels, rng)
    return weights


def convolve(weights: Weights, x: Tensor) -> Tensor:
    """ReLU convolutions along the steps: from (n, steps, features) to (n, steps * channels)."""
    cases, steps, _ = x.shape
    windows = _windows(steps)
    for layer in range(CONVOLUTIONS):
        patches = x[:, windows.ravel()].reshape(cases * steps, windows.shape[1] * x.shape[2])
        x = affine(weights, f"convolution{layer}", patches).clip(min=0)
        x = x.reshape(cases, steps, x.shape[1])
    return x.reshape(cases, steps * x.shape[2])


def _windows(steps: int) -> np.ndarray:
    """The steps that each step sees: itself and its neighbours, with the ends repeated."""
    reach = np.arange(-1, 2) if steps > 1 else np.zeros(1, dtype=int)
    return np.clip(np.arange(steps)[:, None] + reach, 0, steps - 1)
