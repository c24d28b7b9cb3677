"""The training loop of every network. Torch is imported only once it runs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from types import ModuleType
from typing import Self

import numpy as np

from ladar.errors import LadarError
from ladar.maps.arrays import Floats
from ladar.maps.estimators.calibration import Calibration, Rows
from ladar.maps.estimators.estimator import Progress, StorableEstimator
from ladar.maps.estimators.layers import Forward, Tensor, Weights, run
from ladar.maps.estimators.losses import Loss, derivatives
from ladar.maps.estimators.state import State

# One outcome far out in a tail must not throw the weights off.
LONGEST_GRADIENT = 1.0


def import_torch() -> ModuleType:
    """Torch, which is not to be had for every machine."""
    try:
        import torch
    except ImportError:
        raise LadarError(
            "Fitting this map needs torch, which is not installed; fitted maps work without it."
        ) from None
    return torch


def as_tensor(array: np.ndarray) -> Tensor:
    """A single-precision torch tensor."""
    torch = import_torch()
    return torch.tensor(array, dtype=torch.float32)


def minimise(
    losses: Callable[[Weights], Iterator[Tensor]],
    initial: State,
    steps: int | None = None,
    *,
    learning_rate: float,
    weight_decay: float = 0.0,
    longest_gradient: float = LONGEST_GRADIENT,
) -> State:
    """Take a step of AdamW on each loss, and give the last weights.

    Args:
        losses: Given the weights, which change in place, it yields one batch's loss after another.
        initial: The weights to start from.
        steps: If given, the rate falls to 0 over so many steps. Else it holds until `losses` ends.
        learning_rate: AdamW's step.
        weight_decay: AdamW's decay.
        longest_gradient: A gradient of a greater norm is cut to this.
    """
    torch = import_torch()
    weights = {name: as_tensor(array).requires_grad_() for name, array in initial.items()}
    optimiser = torch.optim.AdamW(weights.values(), weight_decay=weight_decay, fused=True)
    with one_thread(), torch.enable_grad():
        for step, loss in enumerate(islice(losses(weights), steps)):
            optimiser.param_groups[0]["lr"] = learning_rate * (1 - step / steps if steps else 1)
            optimiser.zero_grad()
            loss.backward()
            torch.nn.utils.clip_grad_norm_(weights.values(), longest_gradient, foreach=True)
            optimiser.step()
    return {name: tensor.detach().numpy() for name, tensor in weights.items()}


@dataclass(frozen=True)
class Objective:
    """A loss of the network's outputs and its gradient with respect to them, both in numpy."""

    loss: Loss
    gradient: Callable[[Floats, Rows], Floats]

    @classmethod
    def by_differences(cls, loss: Loss) -> Self:
        """For a loss of a few outputs."""
        return cls(loss, lambda outputs, rows: derivatives(lambda at: loss(at, rows), outputs).T)


@dataclass(kw_only=True, eq=False, repr=False)
class TrainedEstimator(StorableEstimator):
    """An estimator trained by AdamW, and stopped early on held-out groups.

    Args:
        learning_rate: AdamW's step.
        weight_decay: AdamW's decay.
        jitter: Noise that training adds to the features, in their standard deviations.
        averaging: What a running mean of the weights keeps at each pass; 0 for none. Like
            `jitter`, it blurs the map, which helps where the signal is weak and the groups few.
        batch_size: Cases a step.
        max_epochs: The most passes over the sample.
        patience: Stop after this many passes without a better held-out loss.
        validation_share: The share of the groups to hold out.
    """

    learning_rate: float = 2e-3
    weight_decay: float = 0.1
    jitter: float = 0.0
    averaging: float = 0.0
    batch_size: int = 128
    max_epochs: int = 200
    patience: int = 15
    validation_share: float = 0.2

    def _train(
        self,
        forward: Forward,
        initial: State,
        objective: Objective,
        sample: Calibration,
        rng: np.random.Generator,
        progress: Progress,
    ) -> State:
        """The weights with the least held-out loss. The initial ones compete too."""
        self._require_counts("batch_size", "max_epochs", "patience")
        if not (self.learning_rate > 0 and self.weight_decay >= 0 and 0 <= self.jitter < np.inf):
            raise LadarError(
                "learning_rate must be positive, and weight_decay and jitter 0 or more."
            )
        if not 0 <= self.averaging < 1:
            raise LadarError(f"averaging must be 0 or more and under 1, not {self.averaging}.")
        training, held = sample.hold_out(self.validation_share, rng)

        def held_out_loss(weights: State) -> float:
            losses = objective.loss(run(forward, weights, sample.features[held]), held)
            return float(np.average(losses, weights=sample.weights[held]))

        best = initial

        def losses(weights: Weights) -> Iterator[Tensor]:
            nonlocal best
            mean, least, waited, kept = initial, held_out_loss(initial), 0, self.averaging
            batches = -(-len(training) // self.batch_size)
            for epoch in range(1, self.max_epochs + 1):
                for rows in np.array_split(rng.permutation(training), batches):
                    outputs = forward(weights, self._batch(sample.features[rows], rng))
                    gradient = objective.gradient(outputs.detach().numpy().astype(float), rows)
                    gradient = gradient * sample.weights[rows, None] / len(rows)
                    # Not the objective's value, but it has the objective's gradient.
                    yield (outputs * as_tensor(gradient)).sum()
                mean = {
                    name: (kept * mean[name] + (1 - kept) * tensor.detach().numpy()).astype("f4")
                    for name, tensor in weights.items()
                }
                waited += 1
                if (loss := held_out_loss(mean)) < least:
                    best, least, waited = mean, loss, 0
                progress(epoch / self.max_epochs, f"Epoch {epoch}")
                if waited >= self.patience:
                    return

        minimise(losses, initial, learning_rate=self.learning_rate, weight_decay=self.weight_decay)
        return best

    def _batch(self, features: Floats, rng: np.random.Generator) -> Tensor:
        batch = as_tensor(features)
        if self.jitter:
            batch += self.jitter * as_tensor(rng.standard_normal(features.shape, "f4"))
        return batch


@contextmanager
def one_thread() -> Iterator[None]:
    """Small networks train faster so, and a seed gives one result whatever the cores."""
    torch = import_torch()
    before = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        yield
    finally:
        torch.set_num_threads(before)
