"""`ladar.find_modes`: its speed, and how often it confirms a mode of a true forecast."""

import time

import numpy as np
from scipy import stats

from benchmarks.measurement import Measurement
from ladar import find_modes
from tests.maps.grouped import sample

RUNS = 500


def measure() -> list[Measurement]:
    return [_speed(), _false_modes()]


def _speed() -> Measurement:
    X, z, groups = sample(groups=500, size=20, features=30)
    y = z + ((X["f0"] > 0.3) & (X["f1"] <= 0))
    X = X.mask(np.random.default_rng(1).random(X.shape) < 0.05)
    start = time.perf_counter()
    confirmed = find_modes(X, y, base=stats.norm(), groups=groups)["confirmed"].sum()
    seconds = time.perf_counter() - start
    return Measurement(
        "`find_modes` on 10,000 cases with 30 features, first call",
        f"{seconds:.2f} s, {confirmed} confirmed",
        "",
        "under 5 s, and the planted mode confirmed",
        seconds < 5 and confirmed > 0,
    )


def _false_modes() -> Measurement:
    def has_mode(seed: int, *, grouped: bool) -> bool:
        X, z, groups = sample(seed, groups=60, size=15, shared=0.7)
        modes = find_modes(X, z, base=stats.norm(), groups=groups if grouped else None)
        return bool(modes["confirmed"].any())

    ours, ungrouped = (
        np.mean([has_mode(seed, grouped=grouped) for seed in range(RUNS)])
        for grouped in (True, False)
    )
    return Measurement(
        f"True forecasts with a confirmed mode, of {RUNS} with 60 correlated groups",
        f"{ours:.1%}",
        f"{ungrouped:.1%} without `groups=`",
        "at most 5%",
        ours <= 0.05,
    )
