"""The Monte Carlo study: how far each kind of map is from the truth, by the size of the sample."""

from collections.abc import Callable
from dataclasses import asdict, dataclass

import numpy as np
import pandas as pd
from joblib import Parallel, delayed

from ladar.maps import LocalMap, MonotoneBoostingMap, Reshaped, scores
from ladar.maps.estimators.estimator import Progress
from ladar.maps.forecast import Forecast
from ladar.study import gumbel

SIZES = (25, 50, 75, 100)
PAPER_NEIGHBOURS = 15
TAIL_LEVEL = 0.95

# Beyond the paper: larger samples, each with the paper's k and with k = 15% of the sample.
GROWING_SIZES = (100, 400, 1600, 6400)
NEIGHBOUR_SHARE = 0.15


@dataclass(frozen=True)
class Error:
    """Means over the grid of x. The tail is what lies above the base's 95th percentile."""

    ise: float
    ise_tail: float

    @classmethod
    def of(cls, forecast: Forecast) -> Error:
        truth, edge = gumbel.PAPER.truth(gumbel.GRID), gumbel.base(gumbel.GRID).ppf(TAIL_LEVEL)
        whole, tail = scores.ise(forecast, truth), scores.ise(forecast, truth, lower=edge)
        return cls(float(whole.mean()), float(tail.mean()))


def base_error() -> Error:
    """The error of leaving the base forecast alone."""
    return Error.of(gumbel.base(gumbel.GRID))


def least_error() -> Error:
    """The error of the best Kumaraswamy curve, under which no amount of data goes."""
    best = gumbel.PAPER.curves(gumbel.GRID).best_kumaraswamy()
    return Error.of(Reshaped(gumbel.base(gumbel.GRID), best))


def compare_maps(replicates: int, seed: int, progress: Progress) -> pd.DataFrame:
    """The paper's comparison. Columns: method, n, replicate, ise, ise_tail."""
    return _run(_compare, SIZES, replicates, seed, progress)


def grow_sample(replicates: int, seed: int, progress: Progress) -> pd.DataFrame:
    """The semiparametric map on larger samples. Columns: n, k, replicate, ise, ise_tail."""
    return _run(_grow, GROWING_SIZES, replicates, seed, progress)


def _run(
    trial: Callable[[int, int, int], list[dict]],
    sizes: tuple[int, ...],
    replicates: int,
    seed: int,
    progress: Progress,
) -> pd.DataFrame:
    tasks = [delayed(trial)(n, replicate, seed) for n in sizes for replicate in range(replicates)]
    rows = []
    for done, result in enumerate(Parallel(n_jobs=-1, return_as="generator")(tasks), start=1):
        rows += result
        progress(done / len(tasks), f"N = {result[0]['n']}")
    return pd.DataFrame(rows)


def _compare(n: int, replicate: int, seed: int) -> list[dict]:
    errors = {
        "base": base_error(),
        "semiparametric": _trial(LocalMap(n_neighbors=PAPER_NEIGHBOURS), n, replicate, seed),
        "nonparametric": _trial(MonotoneBoostingMap(), n, replicate, seed),
    }
    return [
        {"method": method, "n": n, "replicate": replicate, **asdict(error)}
        for method, error in errors.items()
    ]


def _grow(n: int, replicate: int, seed: int) -> list[dict]:
    return [
        {"n": n, "k": k, "replicate": replicate}
        | asdict(_trial(LocalMap(n_neighbors=k), n, replicate, seed))
        for k in sorted({PAPER_NEIGHBOURS, round(NEIGHBOUR_SHARE * n)})
    ]


def _trial(estimator: LocalMap | MonotoneBoostingMap, n: int, replicate: int, seed: int) -> Error:
    """Every estimator meets the same sample, whichever process runs it."""
    rng = np.random.default_rng([seed, n, replicate])
    fitted = gumbel.PAPER.fit(estimator, gumbel.walk(n, rng), rng)
    return Error.of(fitted.reshape(gumbel.GRID, gumbel.base(gumbel.GRID)))
