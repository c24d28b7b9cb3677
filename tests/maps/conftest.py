"""A forecast whose fault varies with x, and every kind of estimator fitted to it."""

from dataclasses import dataclass

import numpy as np
import pytest
from scipy import stats
from sklearn.base import clone

from ladar import (
    Beta,
    DiagnosticMap,
    LocalMap,
    MonotoneBoostingMap,
    MonotoneNetworkMap,
    NetworkMap,
)

ESTIMATORS = {
    "network": NetworkMap(patience=8),
    "network-beta": NetworkMap(family=Beta(), patience=8),
    "diagnostic": DiagnosticMap(),
    "local": LocalMap(n_neighbors=60),
    "monotone-network": MonotoneNetworkMap(patience=8),
    "monotone-boosting": MonotoneBoostingMap(),
}


@dataclass(frozen=True)
class Problem:
    """The base is too weak where x₀ > 0, and too narrow where x₁ > 0."""

    X: np.ndarray
    y: np.ndarray
    base: object
    truth: object

    @classmethod
    def draw(cls, cases, seed):
        rng = np.random.default_rng(seed)
        X = rng.uniform(-1, 1, (cases, 2))
        centre = rng.normal(50, 10, cases)
        truth = stats.norm(centre + 4 * X[:, 0], 5 * np.exp(0.5 * X[:, 1]))
        return cls(X, truth.rvs(random_state=rng), stats.norm(centre, 5), truth)


@pytest.fixture(scope="session")
def problem():
    return Problem.draw


@pytest.fixture(scope="session", params=ESTIMATORS)
def kind(request):
    return ESTIMATORS[request.param]


@pytest.fixture(scope="session")
def fitted(kind):
    sample = Problem.draw(1500, seed=1)
    return clone(kind).fit(sample.X, sample.y, base=sample.base)


@pytest.fixture
def quick(kind, brief_training):
    """An unfitted estimator, cut down for tests that do not judge its skill."""
    cuts = {"max_epochs": 4, "max_iter": 15, "n_neighbors": 8, "members": 2, "trees": 4}
    return clone(kind).set_params(**{k: v for k, v in cuts.items() if k in kind.get_params()})
