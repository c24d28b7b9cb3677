"""A Kumaraswamy map for small, noisy samples: a committee of networks, blended with a forest.

Both learn the two `Bends` of a curve and not its parameters. In `a` and `b` a shift is tangled
with a change of spread, so that averaging or shrinking them would distort both.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr

from ladar.errors import LadarError
from ladar.maps import forest, logits
from ladar.maps.arrays import Floats, blocks
from ladar.maps.calibration import Calibration, flatten
from ladar.maps.curves import ParametricCurves
from ladar.maps.estimator import Progress, State, StorableEstimator
from ladar.maps.families import KUMARASWAMY, LOG_LIMIT
from ladar.maps.layers import Tensor, Weights
from ladar.maps.readings import Bends
from ladar.maps.training import one_thread

# No curve moves the base by more than 2 standard deviations, or scales it by more than 3.
BEND_LIMITS = np.array([2.0, np.log(3)])

# What the networks (first row) and the forest count for, in the shift and in the stretch. The
# shift is shrunk by a tenth, since a forecast's biases drift more than its spread does.
BLEND = np.outer([0.4, 0.6], [0.9, 1.0])

BATCH = 256
FEWEST_STEPS = 40
LEARNING_RATE = 0.01

# The forest's centre is the mean of scores held within this bound. Like the CRPS, and unlike a
# plain mean, it then pays little heed to one storm far out in a tail.
SCORE_BOUND = 2.5
# The standard deviation that minimises the CRPS, over the mean absolute score. It is 1.25 for a
# normal sample, and less for the heavier tails of real errors.
SPREAD_PER_ABSOLUTE = 1.2


@dataclass(kw_only=True, eq=False, repr=False)
class CommitteeMap(StorableEstimator):
    """Small networks that minimise the CRPS of the PIT's normal score, averaged with a forest.

    Args:
        members: Networks. They train side by side, as one batched model.
        width: Units in each of a network's two hidden layers.
        epochs: Passes over the sample. Noise and the penalty regularise, so none is held out.
        noise: The standard deviation of the noise that is added to standardised features.
        penalty: The weight of the squared weights, beside the sum of the cases' losses.
        trees: Trees in the forest.
        leaf: The fewest cases in a leaf.
    """

    members: int = 8
    width: int = 32
    epochs: int = 12
    noise: float = 0.45
    penalty: float = 10.0
    trees: int = 48
    leaf: int = 16

    def _fit(self, sample: Calibration, progress: Progress) -> None:
        self._require_counts("members", "width", "epochs", "trees", "leaf")
        if self.tail is not None:
            raise LadarError("A CommitteeMap cannot be weighted towards a tail; use a NetworkMap.")
        rng = np.random.default_rng(self.random_state)
        table, scores = sample.table(), logits.to_normal(sample.logit)
        with one_thread():
            networks = self._train(table, scores, sample.weights, rng, progress)
        targets = np.column_stack([scores.clip(-SCORE_BOUND, SCORE_BOUND), np.abs(scores)])
        seed = int(rng.integers(2**31))
        trees = forest.grow(
            table, targets, sample.weights, trees=self.trees, leaf=self.leaf, seed=seed
        )
        self.weights_ = networks | trees | {"blend": BLEND}

    def _predict(self, features: Floats) -> ParametricCurves:
        table = flatten(features)
        of_networks, of_forest = self.weights_["blend"]
        bends = of_networks * self._ask_networks(table) + of_forest * self._ask_forest(table)
        return kumaraswamy_with(Bends(*bends.clip(-BEND_LIMITS, BEND_LIMITS).T))

    def _ask_networks(self, table: Floats) -> Floats:
        parts = blocks(len(table), self.weights_["first.bias"].size // 2)
        return np.concatenate([_forward(self.weights_, table[rows]).mean(0) for rows in parts])

    def _ask_forest(self, table: Floats) -> Floats:
        centre, absolute = forest.average(self.weights_, table).T
        about_zero = (SPREAD_PER_ABSOLUTE * absolute).clip(min=0.1) ** 2
        # A large centre is itself uncertain, so it may explain at most two thirds of the variance.
        variance = np.maximum(about_zero - centre**2, about_zero / 3)
        return np.column_stack([centre, np.log(variance) / 2])

    def _train(
        self,
        table: Floats,
        scores: Floats,
        weights: Floats,
        rng: np.random.Generator,
        progress: Progress,
    ) -> State:
        """Each member starts from its own weights, and draws its own batches."""
        import torch

        def tensor(array: np.ndarray) -> Tensor:
            return torch.tensor(array, dtype=torch.float32)

        state = {
            name: tensor(array).requires_grad_()
            for name, array in self._initial(table.shape[1], rng).items()
        }
        steps = max(self.epochs * len(table) // BATCH, FEWEST_STEPS)
        optimiser = torch.optim.Adam(state.values(), lr=LEARNING_RATE, fused=True)
        schedule = torch.optim.lr_scheduler.LinearLR(optimiser, 1.0, 0.0, steps)
        generator = torch.Generator().manual_seed(int(rng.integers(2**31)))
        features, outcomes, chances = tensor(table), tensor(scores), weights / weights.sum()
        for step in range(steps):
            rows = torch.tensor(rng.choice(len(table), (self.members, BATCH), p=chances))
            batch = features[rows]
            batch += self.noise * torch.randn(batch.shape, generator=generator)
            shift, stretch = _forward(state, batch).unbind(-1)
            size = state["first.weight"].square().sum() + state["last.weight"].square().sum()
            loss = _normal_crps(outcomes[rows] - shift, stretch.exp()).mean(1).sum()
            optimiser.zero_grad()
            (loss + self.penalty / len(table) * size).backward()
            optimiser.step()
            schedule.step()
            progress(step / steps, "Training the committee")
        return {name: value.detach().numpy() for name, value in state.items()}

    def _initial(self, inputs: int, rng: np.random.Generator) -> State:
        """The last layer starts at 0, where a map is the identity."""
        members, width = self.members, self.width
        return {
            "first.weight": rng.normal(0, 0.7 / inputs**0.5, (members, inputs, width)),
            "first.bias": rng.normal(0, 0.3, (members, 1, width)),
            "second.weight": rng.normal(0, 1 / width**0.5, (members, width, width)),
            "last.weight": np.zeros((members, width, 2)),
            "last.bias": np.zeros((members, 1, 2)),
        }


def kumaraswamy_with(bends: Bends) -> ParametricCurves:
    """The Kumaraswamy curves whose central 68% ranges have this middle and this width.

    Two quantiles fix a curve. The ratio of log(1 - G) at the two does not depend on `b` and
    rises with `a`, which is found by bisection.
    """
    ends = np.array([[-1.0], [1.0]])
    log_alpha = log_ndtr(bends.shift + ends * np.exp(bends.stretch))
    wanted = log_ndtr(-ends)

    def per_b(log_a: Floats) -> Floats:
        return np.log1p(-np.exp(np.maximum(np.exp(log_a) * log_alpha, -700)))

    log_a = np.zeros(len(bends.shift))
    for step in LOG_LIMIT / 2 ** np.arange(1, 32):
        lower, upper = per_b(log_a)
        log_a += np.where(upper * wanted[0] < lower * wanted[1], step, -step)
    parameters = np.column_stack([np.exp(log_a), wanted[1] / per_b(log_a)[1]])
    return ParametricCurves(KUMARASWAMY, parameters)


def _forward(weights: Weights, x: Tensor) -> Tensor:
    """Each member's shift and stretch, (members, n, 2), in numpy or in torch."""
    hidden = (x @ weights["first.weight"] + weights["first.bias"]).clip(min=0)
    hidden = hidden + (hidden @ weights["second.weight"]).clip(min=0)
    return hidden @ weights["last.weight"] + weights["last.bias"]


def _normal_crps(error: Tensor, spread: Tensor) -> Tensor:
    """The closed form of Gneiting and Raftery (2007)."""
    z = error / spread
    return spread * (z * (z / 2**0.5).erf() + (2**0.5 * (-z * z / 2).exp() - 1) / np.pi**0.5)
