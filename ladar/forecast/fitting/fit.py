"""From a record to maps, by a recipe."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import joblib
import numpy as np
import pandas as pd
from scipy import stats

from ladar.forecast.base_model import latest_sigmas
from ladar.forecast.fitting.archetypes import archetypes
from ladar.forecast.fitting.recipes import Recipe
from ladar.forecast.fitting.sample import Sample, choose_sample
from ladar.forecast.storm_maps.features import feature_table
from ladar.forecast.storm_maps.screening import support_by_kind
from ladar.forecast.storm_maps.storage import with_version
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.maps import logits
from ladar.maps.bases import as_forecast
from ladar.maps.estimators.calibration import Calibration
from ladar.maps.estimators.estimator import StorableEstimator
from ladar.maps.noise import Refits
from ladar.maps.progress import Progress, silent
from ladar.maps.support import Support
from ladar.storms.record import Record

CALIBRATION = (2000, 2015)

_FIT_SHARE = 1 / 3  # of the time; measuring the noise takes the rest
_MOST_WORKERS = 2  # each needs about 1 GB


def fit_maps(
    record: Record,
    recipe: Recipe,
    wanted: Sequence[tuple[str, int]],
    *,
    progress: Progress = silent,
    **choices: Any,
) -> Iterator[StormMap]:
    """A map for each outcome and lead, side by side if there are several. See `fit_map`."""
    fit = partial(fit_map, record, recipe, **choices)
    if len(wanted) == 1:
        ((outcome, lead),) = wanted
        yield fit(outcome=outcome, lead=lead, progress=progress)
        return
    progress(0.0, f"0 of {len(wanted)} maps fitted")
    workers = joblib.Parallel(min(joblib.cpu_count(), _MOST_WORKERS), return_as="generator")
    maps = workers(joblib.delayed(fit)(outcome=outcome, lead=lead) for outcome, lead in wanted)
    for done, storm_map in enumerate(maps, 1):
        progress(done / len(wanted), f"{done} of {len(wanted)} maps fitted")
        yield storm_map


def fit_map(
    record: Record,
    recipe: Recipe,
    *,
    lead: int = 24,
    outcome: str = "wind",
    inputs: str = "as-issued",
    seasons: tuple[int, int] = CALIBRATION,
    seed: int = 0,
    splits: int = 2,
    progress: Progress = silent,
) -> StormMap:
    """Fit a map on the scored cases of `seasons`. The same seed and data give the same map.

    Its noise is measured on `splits` of the storms, which leave its forecasts as they are.
    """
    sample = choose_sample(
        record, recipe, lead=lead, inputs=inputs, seasons=seasons, outcome=outcome
    )
    cases = sample.cases
    estimator, support, learnt, own = fit_estimator(
        sample, seed, lambda done, _: progress(_FIT_SHARE * done, "Fitting")
    )
    refits = Refits.of(
        estimator,
        learnt,
        splits=splits,
        progress=lambda done, _: progress(_FIT_SHARE + (1 - _FIT_SHARE) * done, "Measuring noise"),
    )
    storm_map = StormMap(
        recipe=recipe.name,
        rarity=recipe.rarity,
        inputs=inputs,
        outcome=outcome,
        lead=lead,
        keep=recipe.keep.get((outcome, lead), 1.0),
        seed=seed,
        seasons=(int(cases["season"].min()), int(cases["season"].max())),
        basins=tuple(sorted(cases["basin"].unique())),
        case_count=len(cases),
        storm_count=cases["storm"].nunique(),
        simulated=record.simulated,
        sigmas=latest_sigmas(record, lead, outcome=outcome, through=seasons[1]),
        names=sample.names,
        steps=sample.steps,
        left_out=sample.left_out,
        typical=archetypes(cases, pd.DataFrame(feature_table(cases, sample.names))),
        estimator=estimator,
        support=support,
        noise=refits.noise(learnt.select(own)),
    )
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
