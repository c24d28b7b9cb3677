"""The training loop of the networks. Torch is imported only once it runs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Self

import numpy as np

from ladar.errors import LadarError
from ladar.maps.arrays import Floats, blocks
from ladar.maps.estimators.calibration import Calibration, Rows
from ladar.maps.estimators.estimator import Progress, State, StorableEstimator
from ladar.maps.estimators.layers import Tensor, Weights
from ladar.maps.estimators.losses import Loss, derivatives

Forward = Callable[[Weights, Tensor], Tensor]


@dataclass(frozen=True)
class Objective:
    """A loss of the network's outputs and its gradient with respect to them, both in numpy."""

    loss: Loss
    gradient: Callable[[Floats, Rows], Floats]

    @classmethod
    def by_differences(cls, loss: Loss) -> Self:
        """For a loss of a few outputs."""
        return cls(loss, lambda outputs, rows: derivatives(lambda at: loss(at, rows), outputs).T)


def run(forward: Forward, weights: State, features: Floats, *, width: int = 64) -> Floats:
    """A network's outputs, in numpy. `width` is about how many numbers a case needs at once."""
    parts = blocks(len(features), width)
    return np.concatenate([forward(weights, features[rows]) for rows in parts])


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

        best, least, waited = initial, held_out_loss(initial), 0
        with one_thread():
            epochs = self._epochs(forward, initial, objective, sample, training, rng)
            for epoch, weights in enumerate(epochs, start=1):
                waited += 1
                if (loss := held_out_loss(weights)) < least:
                    best, least, waited = weights, loss, 0
                progress(epoch / self.max_epochs, f"Epoch {epoch}")
                if waited >= self.patience:
                    break
        return best

    def _epochs(
        self,
        forward: Forward,
        initial: State,
        objective: Objective,
        sample: Calibration,
        training: Rows,
        rng: np.random.Generator,
    ) -> Iterator[State]:
        """The running mean of the weights after each pass. All that is random comes from `rng`."""
        import torch

        weights = {
            name: torch.tensor(array, dtype=torch.float32, requires_grad=True)
            for name, array in initial.items()
        }
        features = torch.tensor(sample.features, dtype=torch.float32)
        optimiser = torch.optim.AdamW(
            weights.values(), lr=self.learning_rate, weight_decay=self.weight_decay, fused=True
        )
        batches, mean = -(-len(training) // self.batch_size), initial
        kept = self.averaging
        for _ in range(self.max_epochs):
            for rows in np.array_split(rng.permutation(training), batches):
                optimiser.zero_grad()
                batch = features[rows]
                if self.jitter:
                    batch += self.jitter * torch.from_numpy(rng.standard_normal(batch.shape, "f4"))
                with torch.enable_grad():
                    outputs = forward(weights, batch)
                gradient = objective.gradient(outputs.detach().numpy().astype(float), rows)
                gradient = gradient * sample.weights[rows, None] / len(rows)
                outputs.backward(torch.tensor(gradient, dtype=torch.float32))
                # One outcome far out in a tail must not throw the weights off.
                torch.nn.utils.clip_grad_norm_(weights.values(), 1.0, foreach=True)
                optimiser.step()
            mean = {
                name: (kept * mean[name] + (1 - kept) * tensor.detach().numpy()).astype("f4")
                for name, tensor in weights.items()
            }
            yield mean


@contextmanager
def one_thread() -> Iterator[None]:
    """Small networks train faster so, and a seed gives one result whatever the cores."""
    import torch

    before = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        yield
    finally:
        torch.set_num_threads(before)
