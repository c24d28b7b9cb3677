"""From a record to maps, by a recipe."""

import multiprocessing
import os
import signal
from collections.abc import Iterator, Sequence
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import asdict, replace
from functools import partial
from multiprocessing.connection import Connection, wait
from threading import Thread
from typing import Any

import joblib
import numpy as np
import pandas as pd
lazy from scipy import stats

from ladar.errors import LadarError
from ladar.forecast.base_model import PastErrors
from ladar.forecast.fitting.recipes import Recipe
from ladar.forecast.fitting.sample import Sample, choose_sample
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.features import feature_table
from ladar.forecast.storm_maps.screening import support_by_kind
from ladar.forecast.storm_maps.storage import with_version
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.forecast.storm_maps.stretch import Stretch
from ladar.maps import logits
from ladar.maps.bases import as_forecast
from ladar.maps.estimators.calibration import Calibration
from ladar.maps.estimators.estimator import StorableEstimator
from ladar.maps.noise import Refits
from ladar.maps.progress import Progress, silent
from ladar.maps.support import Support
from ladar.storms.leads import LEADS
from ladar.storms.predictors import PREDICTORS
from ladar.storms.record import Record

CALIBRATION = (2000, 2015)
FOLDS, FOLD_SEASONS = 3, 3  # the last seasons of a calibration, each forecast from those before it

_MOST_WORKERS = 2  # each needs about 1 GB


def fit_maps(
    record: Record,
    recipe: Recipe,
    wanted: Sequence[tuple[Outcome, int]],
    *,
    progress: Progress = silent,
    **choices: Any,
) -> Iterator[StormMap]:
    """A map for each outcome and lead, side by side if there are several. See `fit_map`."""
    fit = partial(_fit_one, record, recipe, choices)
    if len(wanted) == 1:
        yield fit(wanted[0], progress)
        return
    progress(0.0, f"0 of {len(wanted)} maps fitted")
    with _workers() as workers:
        for done, fitting in enumerate([workers.submit(fit, each) for each in wanted], 1):
            storm_map = fitting.result()
            progress(done / len(wanted), f"{done} of {len(wanted)} maps fitted")
            yield storm_map


def fit_map(
    record: Record,
    recipe: Recipe,
    *,
    lead: int = 24,
    outcome: Outcome = WIND,
    inputs: str = "as-issued",
    seasons: tuple[int, int] = CALIBRATION,
    seed: int = 0,
    splits: int = 2,
    progress: Progress = silent,
) -> StormMap:
    """Fit a map on the scored cases of `seasons`. The same seed and data give the same map.

    Its noise is measured on `splits` of the storms, which leave its forecasts as they are. Later
    seasons of the record count only in the stretch of the seasons after them, and in which
    predictors the data cover.
    """

    def stage(start: float, share: float, words: str) -> Progress:
        return lambda done, _: progress(start + share * done, words)

    sample = choose_sample(
        record, recipe, lead=lead, inputs=inputs, seasons=seasons, outcome=outcome
    )
    cases = sample.cases
    estimator, support, learnt, own = fit_estimator(sample, seed, stage(0, 0.2, "Fitting"))
    refits = Refits.of(
        estimator, learnt, splits=splits, progress=stage(0.2, 0.4, "Measuring noise")
    )
    storm_map = StormMap(
        recipe=recipe.name,
        rarity=asdict(recipe.rarity) if recipe.rarity else None,
        inputs=inputs,
        outcome=outcome,
        lead=lead,
        keep=outcome.keep.get(lead, 1.0) if recipe.allows_for_drift else 1.0,
        seed=seed,
        seasons=(int(cases["season"].min()), int(cases["season"].max())),
        basins=tuple(sorted(cases["basin"].unique())),
        case_count=len(cases),
        storm_count=cases["storm"].nunique(),
        simulated=record.simulated,
        sigmas=PastErrors(record).latest(lead, outcome, through=seasons[1]),
        names=sample.names,
        steps=sample.steps,
        left_out=sample.left_out,
        typical=typical_inputs(sample),
        estimator=estimator,
        support=support,
        noise=refits.noise(learnt.select(own)),
    )
    if recipe.allows_for_drift:
        scores = forward_scores(storm_map, sample, stage(0.6, 0.4, "Fitting the stretch"))
        storm_map = replace(storm_map, stretch=Stretch.fit(scores, lead))
    progress(1.0, "Fitted")
    return with_version(storm_map)


def fit_estimator(
    sample: Sample, seed: int, progress: Progress = silent
) -> tuple[StorableEstimator, Support, Calibration, np.ndarray]:
    """The fitted estimator, the support of its inputs, what it learnt, and its own lead's rows."""
    table, rows = feature_table(sample.cases, sample.names), sample.rows(seed)
    if sample.recipe.adaptable:
        support, features = support_by_kind(table, sample.names), rows.table
    else:
        support = Support.of(table)
        features = support.fill(rows.table)
    features = features.reshape(len(features), sample.steps, -1)
    estimator = sample.recipe.new_estimator(seed, share=len(table) / len(features)).fit(
        features,
        rows.scores,
        base=stats.norm(),
        groups=rows.storms,
        sample_weight=rows.weights,
        progress=progress,
    )
    learnt = Calibration(
        features,
        logits.from_normal(rows.scores),
        as_forecast(stats.norm(), len(features)),
        rows.weights / rows.weights.mean(),
        pd.factorize(rows.storms)[0],
    )
    return estimator, support, learnt, np.flatnonzero(rows.leads == rows.leads[0])


def forward_scores(
    storm_map: StormMap, sample: Sample, progress: Progress = silent
) -> pd.DataFrame:
    """Outcomes' `storm`, `season` and normal `score`, under maps that saw only earlier seasons.

    Those are the map's like in each fold of its calibration, and then the map itself.
    """
    judged = [(storm_map, sample.later)]
    for done, (past, cases) in enumerate(folds(sample)):
        progress(done / FOLDS, "")
        estimator, support, *_ = fit_estimator(past, storm_map.seed)
        like = replace(storm_map, estimator=estimator, support=support, names=past.names)
        judged.append((replace(like, typical=typical_inputs(past)), cases))
    parts = [pd.DataFrame({"storm": [], "season": [], "score": []})]
    for judge, cases in judged:
        if len(cases):
            prediction, observed = Prediction.of(judge, cases), cases[["observed"]].to_numpy(float)
            scores = logits.to_normal(prediction.forecast.to_logit(observed))[:, 0]
            parts.append(cases[["storm", "season"]].assign(score=scores)[prediction.trust == 1])
    return pd.concat(parts)


def folds(sample: Sample) -> Iterator[tuple[Sample, pd.DataFrame]]:
    """Each fold, the latest first: the sample as it stood before the fold, and the fold's cases."""
    seasons = sample.cases["season"]
    for fold in range(FOLDS):
        start = seasons.max() + 1 - FOLD_SEASONS * (fold + 1)
        if start - seasons.min() >= FOLD_SEASONS and (past := sample.before(start)).suffices:
            yield past, sample.cases[seasons.between(start, start + FOLD_SEASONS - 1)]


def typical_inputs(sample: Sample) -> dict[str, list[float]]:
    """The `archetypes` of a sample."""
    return archetypes(sample.cases, pd.DataFrame(feature_table(sample.cases, sample.names)))


def _fit_one(
    record: Record,
    recipe: Recipe,
    choices: dict[str, Any],
    wanted: tuple[Outcome, int],
    progress: Progress = silent,
) -> StormMap:
    return fit_map(record, recipe, outcome=wanted[0], lead=wanted[1], progress=progress, **choices)


@contextmanager
def _workers() -> Iterator[ProcessPoolExecutor]:
    """Processes that end with the block, or with this process, however either ends.

    A process that is killed cannot end its workers. So each watches a pipe, which closes then too.
    """
    context, count = multiprocessing.get_context("spawn"), min(joblib.cpu_count(), _MOST_WORKERS)
    watched, held = context.Pipe(duplex=False)
    with watched, ProcessPoolExecutor(count, context, _end_with, (watched,)) as workers, held:
        try:
            yield workers
        except BrokenProcessPool as error:
            raise LadarError(
                "A process of the fit was killed, perhaps for lack of memory. The maps that were "
                "stored are whole; fit the others one at a time."
            ) from error
        workers.shutdown()


def _end_with(pipe: Connection) -> None:
    def watch() -> None:
        wait([pipe])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer
    Thread(target=watch, daemon=True).start()


HALVINGS = 5  # gives 32 archetypes
FEWEST = 3  # cases behind an archetype

# An earlier forecast that is missing is no news: it counts as equal to what it is compared with.
_NO_NEWS = {
    "previous_official": "official",
    "official_6h_ago": "official",
    "expired_forecast_12": "WIND_0",
    "expired_forecast_24": "WIND_0",
}

_INPUTS = (
    rf"^(({'|'.join(PREDICTORS)}|advised|lat|lon|coast|nearest|expired_forecast)_\d+"
    r"|sigma|official.*|previous_official|aid_.*|landfall)$"
)
_NEVER = 2.0 * LEADS[-1]  # h; stands for no landfall


def archetypes(cases: pd.DataFrame, features: pd.DataFrame) -> dict[str, list[float]]:
    """The means of the cases' inputs in equally large groups of cases that have like `features`.

    One median case would not do: it lies between the basins, where no storm is, and a map's
    answer for it is not its usual answer.
    """
    columns = cases.filter(regex=_INPUTS)
    deviation = features.std(ddof=0)
    scores = ((features - features.mean()) / deviation.where(deviation > 0)).fillna(0).to_numpy()
    groups = [np.arange(len(columns))]
    for _ in range(HALVINGS):
        if min(map(len, groups)) >= 2 * FEWEST:
            groups = [half for rows in groups for half in _halves(rows, scores[rows])]
    # So is a missing aid, or later forecast: the mean of those that exist would be of other cases.
    alike = {name: "official" for name in columns if name.startswith(("aid_", "advised_"))}
    alike |= {name: "official_12" for name in alike if name.endswith("_12")} | _NO_NEWS
    stand_ins = {name: columns[other] for name, other in alike.items()}
    filled = columns.fillna({**stand_ins, "landfall": _NEVER})
    means = pd.DataFrame([filled.iloc[rows].mean() for rows in groups])
    means = means.fillna(filled.mean()).dropna(axis="columns").round(3)
    return {str(name): values.tolist() for name, values in means.items()}


def _halves(rows: np.ndarray, scores: np.ndarray) -> list[np.ndarray]:
    """Split at the median, across the direction in which the cases differ most."""
    direction = np.linalg.eigh(np.atleast_2d(np.cov(scores.T)))[1][:, -1]
    direction *= np.sign(direction[np.abs(direction).argmax()])  # its sign is arbitrary
    return np.array_split(rows[np.argsort(scores @ direction, kind="stable")], 2)
