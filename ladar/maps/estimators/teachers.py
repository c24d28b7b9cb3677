"""The two learners behind a `CommitteeMap`: a committee of networks, and a forest.

Each learns from a table and the normal scores of its PIT values. It is then a function from rows
to their shift and stretch, (n, 2). Neither outlives the fit.
"""

from collections.abc import Callable, Iterator

import numpy as np

from ladar.maps.arrays import Floats
from ladar.maps.estimators.estimator import State
from ladar.maps.estimators.layers import Tensor, Weights
from ladar.maps.estimators.training import one_thread, run

Teacher = Callable[[Floats], Floats]

BATCH = 256
LEARNING_RATE = 0.01

WIDTH = 32
EPOCHS = 12  # noise and the penalty regularise, so no case is held out for stopping
FEWEST_STEPS = 40
NOISE = 0.45  # the standard deviation of what is added to standardised features
PENALTY = 10.0  # on the squared weights, beside the sum of the cases' losses

LEAF = 16
DEPTH = 14
FEATURE_SHARE = 0.65
# The forest's centre is the mean of scores held within this bound. Like the CRPS, and unlike a
# plain mean, it then pays little heed to one storm far out in a tail.
SCORE_BOUND = 2.5
# The standard deviation that minimises the CRPS, over the mean absolute score. It is 1.25 for a
# normal sample, and less for the heavier tails of real errors.
SPREAD_PER_ABSOLUTE = 1.2


def train_committee(
    table: Floats, scores: Floats, weights: Floats, *, members: int, rng: np.random.Generator
) -> Teacher:
    """Networks that minimise the CRPS of the scores. They train as one batched model."""
    import torch

    inputs, steps = table.shape[1], max(EPOCHS * len(table) // BATCH, FEWEST_STEPS)
    initial = {
        "first.weight": rng.normal(0, 0.7 / inputs**0.5, (members, inputs, WIDTH)),
        "first.bias": rng.normal(0, 0.3, (members, 1, WIDTH)),
        "second.weight": rng.normal(0, 1 / WIDTH**0.5, (members, WIDTH, WIDTH)),
        # At 0 a map is the identity.
        "last.weight": np.zeros((members, WIDTH, 2)),
        "last.bias": np.zeros((members, 1, 2)),
    }
    generator = torch.Generator().manual_seed(int(rng.integers(2**31)))
    features, outcomes, chances = as_tensor(table), as_tensor(scores), weights / weights.sum()

    def losses(state: Weights) -> Iterator[Tensor]:
        while True:
            rows = torch.tensor(rng.choice(len(table), (members, BATCH), p=chances))
            noise = NOISE * torch.randn((members, BATCH, inputs), generator=generator)
            shift, stretch = _forward(state, features[rows] + noise).unbind(-1)
            crps = _normal_crps(outcomes[rows] - shift, stretch.exp()).mean(1).sum()
            size = state["first.weight"].square().sum() + state["last.weight"].square().sum()
            yield crps + PENALTY / len(table) * size

    fitted = minimise(losses, initial, steps)
    return lambda rows: run(
        lambda state, x: _forward(state, x).mean(0), fitted, rows, width=members * WIDTH
    )


def grow_forest(
    table: Floats, scores: Floats, weights: Floats, *, trees: int, rng: np.random.Generator
) -> Teacher:
    """Extremely randomised trees, whose leaves hold the mean score and the mean absolute score."""
    from sklearn.ensemble import ExtraTreesRegressor  # Slow to import, and only a fit needs it.

    forest = ExtraTreesRegressor(
        trees,
        min_samples_leaf=LEAF,
        max_features=FEATURE_SHARE,
        max_depth=DEPTH,
        random_state=int(rng.integers(2**31)),
    )
    targets = np.column_stack([scores.clip(-SCORE_BOUND, SCORE_BOUND), np.abs(scores)])
    forest.fit(table, targets, weights)

    def teach(rows: Floats) -> Floats:
        centre, absolute = forest.predict(rows).T
        about_zero = (SPREAD_PER_ABSOLUTE * absolute).clip(min=0.1) ** 2
        # A large centre is itself uncertain, so it may explain at most two thirds of the variance.
        variance = np.maximum(about_zero - centre**2, about_zero / 3)
        return np.column_stack([centre, np.log(variance) / 2])

    return teach


def minimise(losses: Callable[[Weights], Iterator[Tensor]], initial: State, steps: int) -> State:
    """Take a step of Adam on each of the first `steps` losses, at a rate that falls to 0."""
    import torch

    state = {name: as_tensor(array).requires_grad_() for name, array in initial.items()}
    optimiser = torch.optim.Adam(state.values(), lr=LEARNING_RATE, fused=True)
    schedule = torch.optim.lr_scheduler.LinearLR(optimiser, 1.0, 0.0, steps)
    with one_thread(), torch.enable_grad():
        for _, loss in zip(range(steps), losses(state), strict=False):
            optimiser.zero_grad()
            loss.backward()
            optimiser.step()
            schedule.step()
    return {name: value.detach().numpy() for name, value in state.items()}


def as_tensor(array: np.ndarray) -> Tensor:
    """A single-precision torch tensor."""
    import torch

    return torch.tensor(array, dtype=torch.float32)


def _forward(weights: Weights, x: Tensor) -> Tensor:
    """Each member's shift and stretch, (members, n, 2), in numpy or in torch."""
    hidden = (x @ weights["first.weight"] + weights["first.bias"]).clip(min=0)
    hidden = hidden + (hidden @ weights["second.weight"]).clip(min=0)
    return hidden @ weights["last.weight"] + weights["last.bias"]


def _normal_crps(error: Tensor, spread: Tensor) -> Tensor:
    """The closed form for a normal distribution."""
    z = error / spread
    return spread * (z * (z / 2**0.5).erf() + (2**0.5 * (-z * z / 2).exp() - 1) / np.pi**0.5)
