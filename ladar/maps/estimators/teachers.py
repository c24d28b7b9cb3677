"""The two learners behind a `DiagnosticMap`: a committee of networks, and a forest.

Each learns from a table and the normal scores of its PIT values. It is then a function from rows
to their CDFs at a grid of scores, (n, edges). Neither outlives the fit.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
lazy from scipy import sparse
lazy from scipy.special import ndtr
lazy from sklearn.tree import ExtraTreeRegressor

from ladar.maps.arrays import Floats
from ladar.maps.estimators.layers import Tensor, Weights
from ladar.maps.estimators.shapes import Shapes
from ladar.maps.estimators.training import as_tensor, import_torch, minimise, run

Teacher = Callable[[Floats], Floats]

BATCH = 256
LEARNING_RATE = 0.01
LONGEST_GRADIENT = 5.0

WIDTH = 32
LOG_SHARE = 0.5  # of the log score, beside the CRPS, which alone cares little for the tails
LEVELS = 8  # at which a step measures the CRPS
# Skew and tail weight rest on few outcomes, so they heed the inputs less than the bends do.
HEED = (1.0, 1.0, 0.4, 0.3)

DEPTH = 16
FEATURE_SHARE = 0.5
MOST_ROWS = 30_000  # that one tree sees
# Trees split on scores held within this bound. Like the CRPS, and unlike a plain mean, they then
# pay little heed to one outcome far out in a tail.
SCORE_BOUND = 2.5
BLUR = 0.1  # smooths a leaf's outcomes, as a share of the sample's spread


@dataclass(frozen=True, eq=False)
class Lesson:
    """What the teachers learn from."""

    table: Floats  # standardised, with 0 where a value is missing, and marks of such gaps
    free: Floats  # 1 where noise may be added to the table, and 0 at gaps and their marks
    scores: Floats
    chances: Floats  # the cases' weights, which sum to 1
    edges: Floats  # the grid at which teachers answer


def train_committee(
    lesson: Lesson,
    *,
    members: int,
    steps: int,
    noise: float,
    penalty: float,
    rng: np.random.Generator,
) -> Teacher:
    """Networks that minimise the CRPS and the log score. They train as one batched model."""
    torch = import_torch()
    count, inputs = lesson.table.shape
    initial = {
        "first.weight": rng.normal(0, 0.7 / inputs**0.5, (members, inputs, WIDTH)),
        "first.bias": rng.normal(0, 0.3, (members, 1, WIDTH)),
        "second.weight": rng.normal(0, 1 / WIDTH**0.5, (members, WIDTH, WIDTH)),
        # At 0 a map is the identity.
        "last.weight": np.zeros((members, WIDTH, 4)),
        "last.bias": np.zeros((members, 1, 4)),
        "heed": np.array(HEED),
    }
    generator = torch.Generator().manual_seed(int(rng.integers(2**31)))
    features, free, scores = map(as_tensor, (lesson.table, noise * lesson.free, lesson.scores))
    draws = torch.tensor(rng.choice(count, (steps, members, BATCH), p=lesson.chances))
    heed = as_tensor(initial.pop("heed"))

    def losses(state: Weights) -> Iterator[Tensor]:
        for rows in draws:
            # The members see different cases, so they can share their noise.
            jitter = torch.randn((BATCH, inputs), generator=generator)
            x, y = torch.addcmul(features[rows], free[rows], jitter), scores[rows][..., None]
            shapes = Shapes.of(_forward(state, x, heed), torch)
            levels = (
                torch.arange(LEVELS) + 0.1 + 0.8 * torch.rand(1, generator=generator)
            ) / LEVELS
            miss = y - shapes.quantile(torch.special.ndtri(levels).asinh())
            crps = 2 * (miss * (levels - (miss < 0).float())).mean((1, 2))
            size = state["first.weight"].square().sum() + state["last.weight"].square().sum()
            yield (crps + LOG_SHARE * shapes.log_loss(y).mean((1, 2))).sum() + penalty * size

    fitted = minimise(
        losses, initial, steps, learning_rate=LEARNING_RATE, longest_gradient=LONGEST_GRADIENT
    )

    def teach(rows: Floats) -> Floats:
        def forward(state: Weights, x: Floats) -> Floats:
            shapes = Shapes.of(_forward(state, x.astype("f4"), np.array(HEED, "f4")))
            return ndtr(shapes.warp(lesson.edges.astype("f4"))).mean(0)

        return run(forward, fitted, rows, width=members * WIDTH)

    return teach


def grow_forest(lesson: Lesson, *, trees: int, leaf: float, rng: np.random.Generator) -> Teacher:
    """Extremely randomised trees, each leaf of which holds the CDF of its outcomes.

    `leaf` is the least share of the sample in a leaf.
    """
    table, scores = lesson.table.astype("f4"), lesson.scores
    low, middle, high = np.quantile(scores, [0.16, 0.5, 0.84])
    unit = max((high - low) / 2, 0.05)
    held = ((scores - middle) / unit).clip(-SCORE_BOUND, SCORE_BOUND)
    targets = np.column_stack([held, np.abs(held)])
    below = ndtr((lesson.edges - scores[:, None]) / (BLUR * unit)).astype("f4")
    grown = []
    for _ in range(trees):
        rows, weights = np.arange(len(table)), lesson.chances
        if len(rows) > MOST_ROWS:
            rows, counts = np.unique(rng.choice(rows, MOST_ROWS, p=weights), return_counts=True)
            weights = counts.astype(float)
        tree = ExtraTreeRegressor(
            min_weight_fraction_leaf=min(leaf, 0.5),
            max_features=FEATURE_SHARE,
            max_depth=DEPTH,
            random_state=int(rng.integers(2**31)),
        ).fit(table[rows], targets[rows], weights)
        leaves = tree.apply(table[rows], check_input=False)
        shares = weights / np.bincount(leaves, weights)[leaves]
        members = sparse.csr_array((shares, (leaves, rows)), (tree.tree_.node_count, len(table)))
        grown.append((tree, (members @ below).astype("f4")))

    def teach(rows: Floats) -> Floats:
        x = rows.astype("f4")
        total = sum(cdfs[tree.apply(x, check_input=False)] for tree, cdfs in grown)
        return np.asarray(total) / trees

    return teach


def _forward(weights: Weights, x: Tensor, heed: Tensor) -> Tensor:
    """Each member's outputs, (members, n, 4), in numpy or in torch."""
    hidden = (x @ weights["first.weight"] + weights["first.bias"]).clip(min=0)
    hidden = hidden + (hidden @ weights["second.weight"]).clip(min=0)
    return hidden @ (heed * weights["last.weight"]) + weights["last.bias"]
