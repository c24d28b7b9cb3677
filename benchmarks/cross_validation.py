"""The default recipe's CRPS on held-out calibration seasons: how to choose between recipes.

Run `python -m benchmarks.cross_validation` with a real record in LADAR_DATA. It never scores a
season after the calibration.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ladar.maps import scores
from ladar.maps.support import Support
from ladar.storms.cases import INPUTS
from ladar.storms.loading import find_data, load_record
from ladar.storms.models.features import feature_table
from ladar.storms.models.fitting import CALIBRATION, Sample, choose_sample
from ladar.storms.models.recipes import RECIPES, Recipe
from ladar.storms.models.storm_map import base_forecast

INTERLEAVED_FOLDS = 4
FORWARD_STARTS = (2007, 2010, 2013)  # each fold is three seasons, fitted on all before them

Fold = tuple[pd.Series, pd.Series]  # which cases to fit on, and which to score


def held_out(sample: Sample, recipe: Recipe, folds: Iterable[Fold], seed: int = 0) -> pd.DataFrame:
    """The basin of each held-out case, and its CRPS under the base model and under the map."""
    table, parts = feature_table(sample.cases, sample.names), []
    for fitted, scored in folds:
        past, cases = sample.cases[fitted], sample.cases[scored]
        filled = Support.of(table[fitted]).fill(table)
        sequences = filled.reshape(len(table), sample.steps, -1)
        estimator = recipe.new_estimator(seed).fit(
            sequences[fitted],
            past["observed"],
            base=base_forecast(past),
            groups=past["storm"],
            sample_weight=recipe.weights(past),
        )
        base = base_forecast(cases)
        forecasts = {"base": base, "map": estimator.reshape(sequences[scored], base)}
        crps = {name: scores.crps(each, cases["observed"]) for name, each in forecasts.items()}
        parts.append(cases[["basin"]].assign(**crps))
    return pd.concat(parts)


def main() -> None:
    record, recipe = load_record(find_data(None)), RECIPES["default"]
    for inputs in INPUTS:
        sample = choose_sample(record, recipe, lead=24, inputs=inputs, seasons=CALIBRATION)
        season = sample.cases["season"]
        fold = season % INTERLEAVED_FOLDS
        plans = {
            "interleaved": [(fold != each, fold == each) for each in np.unique(fold)],
            "forward": [(season < s, season.between(s, s + 2)) for s in FORWARD_STARTS],
        }
        for plan, folds in plans.items():
            crps = held_out(sample, recipe, folds)
            both, atlantic = (
                part["map"].sum() / part["base"].sum() - 1
                for part in (crps, crps[crps["basin"] == "AL"])
            )
            print(f"{inputs}, {plan}: {both:+.1%} in both basins, {atlantic:+.1%} in the Atlantic")


if __name__ == "__main__":
    main()
