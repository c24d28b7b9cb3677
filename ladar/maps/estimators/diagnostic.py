"""The estimator to reach for first: one network, taught by a committee and a forest.

Together the teachers are better than any one network that learns from the outcomes, and the mean
of their whole curves has thicker tails than any of them. Their pupil gives one sinh-arcsinh curve
a case. It is smooth, holds no cases, and is many times quicker to ask.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ladar.errors import LadarError
from ladar.maps import logits
from ladar.maps.arrays import Floats
from ladar.maps.curves import ParametricCurves
from ladar.maps.estimators import layers, pupil, teachers
from ladar.maps.estimators.calibration import Calibration
from ladar.maps.estimators.estimator import StorableEstimator
from ladar.maps.estimators.layers import Tensor, Weights
from ladar.maps.estimators.shapes import Shapes, grid
from ladar.maps.estimators.state import State
from ladar.maps.estimators.teachers import BATCH, Lesson
from ladar.maps.estimators.training import as_tensor, import_torch, minimise
from ladar.maps.families import Family
from ladar.maps.progress import Progress
from ladar.maps.sinh_arcsinh import SINH_ARCSINH

EPOCHS = 20  # noise and the penalty regularise, so no case is held out for stopping
FEWEST_STEPS, MOST_STEPS = 100, 2000
PENALTY = 15.0  # on the committee's squared weights, beside the sum of the cases' losses
LEAF = 16  # cases

CELLS = 28
# The teachers are asked about made-up cases near the real ones, and not about those, whose
# outcomes they partly remember.
JITTER = 0.25  # of the features' own spread
PASSES = 4  # over the made-up cases


@dataclass(kw_only=True, eq=False, repr=False)
class DiagnosticMap(StorableEstimator):
    """A map of the sinh-arcsinh family, which repairs bias, spread, skew and tails.

    X may have missing values and, as a data frame, categorical columns.

    Args:
        members: Networks in the committee.
        trees: Trees in the forest.
        forest_share: The forest's share of the blend.
        jitter: Noise that training adds to the features, in their standard deviations.
        independence: What a row is worth beside an independent case, up to 1. Lower it where rows
            repeat each other, for a smoother map.

    Example:
        The base ignores x. The library's other examples use these names too.

        >>> rng = np.random.default_rng(0)
        >>> X = rng.uniform(-1, 1, (500, 1))
        >>> y = rng.normal(X[:, 0], 1)
        >>> fitted = DiagnosticMap().fit(X, y, base=stats.norm())
        >>> fitted.reshape([[-0.9], [0.9]], stats.norm()).median().round()
        array([-1.,  1.])
    """

    allows_missing: ClassVar[bool] = True
    family: ClassVar[Family] = SINH_ARCSINH

    members: int = 8
    trees: int = 48
    forest_share: float = 0.4
    jitter: float = 0.3
    independence: float = 1.0

    def _fit(self, sample: Calibration, progress: Progress) -> None:
        self._require_counts("members", "trees")
        if self.tail is not None:
            raise LadarError("A DiagnosticMap learns both tails, and takes no `tail`.")
        if not (0 <= self.forest_share <= 1 and 0 < self.independence <= 1 and self.jitter >= 0):
            raise LadarError(
                "forest_share must be from 0 to 1, independence over 0 and up to 1, "
                "and jitter 0 or more."
            )
        rng = np.random.default_rng(self.random_state)
        lesson, gaps = _lesson(sample)
        worth = self.independence * len(sample)
        steps = int(np.clip(EPOCHS * worth // BATCH, FEWEST_STEPS, MOST_STEPS))
        progress(0.0, "Training the committee")
        committee = teachers.train_committee(
            lesson,
            members=self.members,
            steps=steps,
            noise=self.jitter,
            penalty=PENALTY / worth,
            rng=rng,
        )
        progress(0.35, "Growing the forest")
        forest = teachers.grow_forest(lesson, trees=self.trees, leaf=LEAF / worth, rng=rng)
        progress(0.55, "Teaching the network")
        made_up = _near(lesson, BATCH * (2 * steps // PASSES), rng)
        share = self.forest_share
        answers = (1 - share) * committee(made_up) + share * forest(made_up)
        self.weights_ = {**_imitate(made_up, answers, lesson.edges, rng), "gaps": gaps}

    def _predict(self, features: Floats) -> ParametricCurves:
        return pupil.curves_of(self.weights_, features)


def _lesson(sample: Calibration) -> tuple[Lesson, np.ndarray]:
    """The sample for the teachers, and one column for each way in which values go missing."""
    table, scores = sample.table(), logits.to_normal(sample.logit)
    missing = np.isnan(table)
    patterns = {np.packbits(column).tobytes(): i for i, column in enumerate(missing.T)}
    gaps = np.array([i for i in patterns.values() if missing[:, i].any()], dtype=np.int64)
    free = np.hstack([~missing, np.zeros((len(table), len(gaps)), bool)])
    chances = sample.weights / sample.weights.sum()
    marked = pupil.with_marks(table, gaps)
    return Lesson(marked, free, scores, chances, grid(scores, CELLS)), gaps


def _near(lesson: Lesson, count: int, rng: np.random.Generator) -> Floats:
    """Made-up cases. The difference of two is noise that keeps the features' ties to each other."""
    own, one, other = rng.choice(len(lesson.table), (3, count), p=lesson.chances)
    table, free = lesson.table.astype("f4"), lesson.free
    return table[own] + np.float32(JITTER / 2**0.5) * free[own] * (table[one] - table[other])


def _imitate(cases: Floats, answers: Floats, edges: Floats, rng: np.random.Generator) -> State:
    """The weights of a network whose curves match the CDFs `answers` at `edges`.

    The loss is the one that the committee learnt by: the CRPS, and the log score of the cells.
    """
    torch = import_torch()
    x, wanted, scores = map(as_tensor, (cases, answers, edges))
    masses = as_tensor(np.diff(answers, prepend=0, append=1).clip(min=0))
    widths = as_tensor(np.gradient(edges))
    ends = torch.zeros(BATCH, 1)

    def losses(state: Weights) -> Iterator[Tensor]:
        for _ in range(PASSES):
            for batch, cdf, mass in zip(
                *(t.split(BATCH) for t in (x, wanted, masses)), strict=True
            ):
                warped = Shapes.of(pupil.forward(state, batch), torch).warp(scores)
                # Each cell's mass is taken from the nearer end, where single precision keeps it.
                upper = (warped > 0).float()
                tail = (0.5 - upper) * torch.erfc(warped.abs().clip(max=12) / 2**0.5)
                cells = tail.diff(prepend=ends, append=ends)
                cells = cells + upper.diff(prepend=ends, append=ends + 1)
                crps = ((tail + upper - cdf).square() * widths).sum()
                log = -(mass * (cells.clip(min=0) + 1e-20).log()).sum()
                yield (crps + teachers.LOG_SHARE * log) / BATCH

    initial = layers.new_dense([cases.shape[1], *pupil.HIDDEN, 4], rng)
    # Starting small keeps the network smooth between cases.
    initial = {name: array / 2 for name, array in initial.items()}
    steps = PASSES * len(cases) // BATCH
    rate, longest = teachers.LEARNING_RATE, teachers.LONGEST_GRADIENT
    return minimise(losses, initial, steps, learning_rate=rate, longest_gradient=longest)
