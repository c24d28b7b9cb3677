"""A Kumaraswamy map for small, noisy samples: one network, taught by a committee and a forest.

Together the teachers are better than any one network that learns from the outcomes. Their pupil
scores as they do, is smooth, and is many times quicker to ask.

All learn the two `Bends` of a curve and not its parameters. In `a` and `b` a shift is tangled
with a change of spread, so that averaging or shrinking them would distort both.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr

from ladar.errors import LadarError
from ladar.maps import logits
from ladar.maps.arrays import Floats
from ladar.maps.curves import ParametricCurves
from ladar.maps.estimators import layers, teachers
from ladar.maps.estimators.calibration import Calibration, flatten
from ladar.maps.estimators.estimator import Progress, State, StorableEstimator
from ladar.maps.estimators.layers import Tensor, Weights
from ladar.maps.estimators.teachers import BATCH
from ladar.maps.estimators.training import run
from ladar.maps.families import KUMARASWAMY
from ladar.maps.readings import Bends

# No curve moves the base by more than 2 standard deviations, or scales it by more than 3.
BEND_LIMITS = np.array([2.0, np.log(3)])

COMMITTEE_SHARE = 0.4  # the forest has the rest
SHRINKAGE = np.array([0.95, 1.0])  # a forecast's biases drift more than its spread does

HIDDEN = (64, 32)
# The teachers are asked about made-up cases near the real ones, and not about those, whose
# outcomes they partly remember.
LESSONS = 8  # a case
JITTER = 0.25  # of the features' own spread
EPOCHS = 7  # over the lessons
FEWEST_STEPS = 100


@dataclass(kw_only=True, eq=False, repr=False)
class CommitteeMap(StorableEstimator):
    """A small network that imitates a blend of `teachers`.

    Args:
        members: Networks in the committee.
        trees: Trees in the forest.
    """

    members: int = 8
    trees: int = 48

    def _fit(self, sample: Calibration, progress: Progress) -> None:
        self._require_counts("members", "trees")
        if self.tail is not None:
            raise LadarError("A CommitteeMap cannot be weighted towards a tail; use a NetworkMap.")
        rng = np.random.default_rng(self.random_state)
        table, scores, weights = sample.table(), logits.to_normal(sample.logit), sample.weights
        progress(0.0, "Training the committee")
        committee = teachers.train_committee(table, scores, weights, members=self.members, rng=rng)
        progress(0.35, "Growing the forest")
        forest = teachers.grow_forest(table, scores, weights, trees=self.trees, rng=rng)
        progress(0.55, "Teaching the network")
        # The difference of two cases is noise that keeps the features' ties to each other.
        rows = rng.choice(
            len(table), (3, max(LESSONS * len(table), BATCH)), p=weights / weights.sum()
        )
        lessons = table[rows[0]] + JITTER * (table[rows[1]] - table[rows[2]]) / np.sqrt(2)
        bends = COMMITTEE_SHARE * committee(lessons) + (1 - COMMITTEE_SHARE) * forest(lessons)
        self.weights_ = _imitate(lessons, SHRINKAGE * bends, rng)

    def _predict(self, features: Floats) -> ParametricCurves:
        bends = run(_forward, self.weights_, flatten(features), width=2 * HIDDEN[0])
        return kumaraswamy_with(Bends(*bends.clip(-BEND_LIMITS, BEND_LIMITS).T))


def kumaraswamy_with(bends: Bends) -> ParametricCurves:
    """The Kumaraswamy curves whose central 68% ranges have this middle and this width.

    Two quantiles fix a curve. The ratio of log(1 - G) at the two does not depend on `b`, and its
    double logarithm is so nearly linear in log `a` that Newton's method needs only a few steps.
    """
    ends = np.array([[-1.0], [1.0]])
    log_alpha = log_ndtr(bends.shift + ends * np.exp(bends.stretch))
    wanted = log_ndtr(-ends[:, 0])
    goal = np.log(wanted[1] / wanted[0])
    a = np.exp(bends.shift / 2 - 1.7 * bends.stretch)
    for _ in range(5):
        log_power = a * log_alpha
        power = np.exp(log_power)
        per_b = np.log1p(-power)
        ratio = np.log(per_b[1] / per_b[0])
        slopes = log_power * power / ((power - 1) * per_b)
        a = a * (goal / ratio) ** (ratio / (slopes[1] - slopes[0]))
    b = wanted[1] / np.log1p(-np.exp(a * log_alpha[1]))
    return ParametricCurves(KUMARASWAMY, np.column_stack([a, b]))


def _imitate(lessons: Floats, answers: Floats, rng: np.random.Generator) -> State:
    """The weights of a network that is fitted to `answers` by least squares."""
    x, y = teachers.as_tensor(lessons), teachers.as_tensor(answers)

    def losses(state: Weights) -> Iterator[Tensor]:
        while True:
            for batch, wanted in zip(x.split(BATCH), y.split(BATCH), strict=True):
                yield (_forward(state, batch) - wanted).square().sum() / BATCH

    initial = layers.new_dense([lessons.shape[1], *HIDDEN, 2], rng)
    # Starting small keeps the network smooth between lessons.
    initial = {name: array / 2 for name, array in initial.items()}
    return teachers.minimise(losses, initial, max(EPOCHS * len(lessons) // BATCH, FEWEST_STEPS))


def _forward(weights: Weights, x: Tensor) -> Tensor:
    return layers.dense(weights, x, len(HIDDEN) + 1)
