"""Forecasts that a map should at least match: other recipes, and two that are no transport maps.

Each of those two learns from `past` cases, weighted by `weights`, and forecasts `cases`.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
lazy from scipy import optimize, sparse, stats
lazy from sklearn.ensemble import ExtraTreesRegressor

from ladar.forecast.base_model import FITTED_LEADS
from ladar.forecast.fitting.fit import fit_map
from ladar.forecast.fitting.recipes import RECIPES
from ladar.forecast.fitting.sample import choose_sample
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.features import feature_table
from ladar.forecast.storm_maps.kinds import with_losses
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.maps import Ensemble
from ladar.maps.arrays import Floats, blocks
from ladar.maps.bases import as_forecast
from ladar.maps.forecast import Forecast
from ladar.storms.identity import BASINS
from ladar.storms.record import Record

QUICK = {"scaled-sigma": "σ scaled by the forecast", "quantile-forest": "Quantile forest"}
LABELS = {name: recipe.label for name, recipe in RECIPES.items()} | QUICK

TREES = 300
LEAF = 10
QUANTILES = 200

_PIVOT = 65.0  # kt; makes the scale and the power nearly independent


def of(outcome: Outcome) -> list[str]:
    """The keys of all that can forecast an outcome. The peak's cases have no guidance."""
    return [key for key in LABELS if outcome.takes_guidance or key != "guidance-only"]


def label(key: str, basins: Sequence[str]) -> str:
    """It says so if a recipe leaves the base model as it is in some of the basins scored."""
    own = RECIPES[key].basins if key in RECIPES else None
    if own is None or set(basins) <= set(own):
        return LABELS.get(key, key)
    return f"{LABELS[key]} ({' and '.join(BASINS[basin] for basin in own)} only)"


def stored_with(lead: int, outcome: Outcome) -> list[str]:
    """Those that a stored verification holds. Recipes are slow to fit, so only one has them."""
    if (lead, outcome) == (24, WIND):
        return of(outcome)
    return list(QUICK) if lead in FITTED_LEADS else []


def forecast(key: str, record: Record, like: StormMap, cases: pd.DataFrame) -> Forecast:
    """Fit one of LABELS for the lead, outcome, inputs and seasons of a map, and forecast cases."""
    choices: dict[str, Any] = {
        name: getattr(like, name) for name in ("lead", "outcome", "inputs", "seasons")
    }
    if key in RECIPES:
        # No score reads a map's band, so the least measure of its noise will do.
        fitted = fit_map(record, RECIPES[key], seed=like.seed, splits=1, **choices)
        return Prediction.of(fitted, cases).forecast
    default = RECIPES["default"]
    sample = choose_sample(record, default, **choices)
    past, weights = sample.cases, default.weights(sample.cases)
    if key == "scaled-sigma":
        return scaled_sigma(past, weights, cases)
    # Like the map, it must learn nothing from which cases lack a track or an aid.
    past = with_losses(past, np.random.default_rng(like.seed))
    return quantile_forest(past, weights, cases, names=sample.names, seed=like.seed)


def scaled_sigma(past: pd.DataFrame, weights: Floats, cases: pd.DataFrame) -> Forecast:
    """The base model with sigma times a power of the official forecast, fitted by CRPS."""

    def spread(of: pd.DataFrame, fitted: Floats) -> Floats:
        level = of["official"].to_numpy(float).clip(min=10) / _PIVOT
        return of["sigma"].to_numpy(float) * np.exp(fitted[0]) * level ** fitted[1]

    errors = (past["observed"] - past["official"]).to_numpy(float)

    def crps(fitted: Floats) -> float:
        sigma = spread(past, fitted)
        z = errors / sigma
        each = sigma * (z * (2 * stats.norm.cdf(z) - 1) + 2 * stats.norm.pdf(z) - np.pi**-0.5)
        return float(np.average(each, weights=weights))

    fitted = optimize.minimize(crps, np.zeros(2), bounds=[(-2, 2)] * 2).x
    normal = stats.norm(cases["official"].to_numpy(float), spread(cases, fitted))
    return as_forecast(normal, len(cases))


def quantile_forest(
    past: pd.DataFrame, weights: Floats, cases: pd.DataFrame, *, names: Sequence[str], seed: int
) -> Forecast:
    """Meinshausen's quantile forest of errors over sigma, on the features in `names`."""
    known = feature_table(past, names)
    errors = ((past["observed"] - past["official"]) / past["sigma"]).to_numpy(float)
    order = np.argsort(errors)
    known, errors, weights = known[order], errors[order], weights[order]
    forest = ExtraTreesRegressor(TREES, min_samples_leaf=LEAF, max_features=0.4, random_state=seed)
    forest.fit(known, errors, weights)
    starts = np.cumsum([0] + [tree.tree_.node_count for tree in forest.estimators_])

    def in_leaves(table: Floats) -> sparse.csr_array:
        leaves = (forest.apply(table) + starts[:-1]).ravel()
        places = (np.repeat(np.arange(len(table)), TREES), leaves)
        return sparse.csr_array((np.ones(leaves.size), places), shape=(len(table), starts[-1]))

    members = in_leaves(known) * weights[:, None]
    shares = (members / members.sum(axis=0).clip(min=1e-300)).T.tocsr()
    asked = in_leaves(feature_table(cases, names))
    levels = TREES * (np.arange(QUANTILES) + 0.5) / QUANTILES
    ranks = [
        np.searchsorted(cumulative, levels)
        for rows in blocks(len(cases), len(errors) // 50)
        for cumulative in (asked[rows] @ shares).toarray().cumsum(axis=1)
    ]
    official, sigma = (cases[[name]].to_numpy(float) for name in ("official", "sigma"))
    # An error that comes up twice is no mass on one wind, so ties are parted.
    apart = 1e-9 * np.arange(QUANTILES)
    return Ensemble(official + sigma * (errors[np.array(ranks)] + apart))
