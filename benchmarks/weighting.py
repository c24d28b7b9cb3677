"""What weighting a fit gains in the tails, and what it costs overall.

Run it as `python -m benchmarks.weighting`, with a real record in LADAR_DATA. It cross-validates the
paper's recipe at 24 h over whole calibration seasons, and never scores a test season.
"""

from typing import cast

import numpy as np
import pandas as pd
from sklearn.model_selection import GroupKFold

from ladar.cli.options import progress
from ladar.forecast.fitting.fit import CALIBRATION
from ladar.forecast.fitting.recipes import RECIPES, Rarity
from ladar.forecast.fitting.sample import choose_sample
from ladar.forecast.groups import GROUPS
from ladar.forecast.prediction import base_forecast
from ladar.forecast.storm_maps.features import feature_table
from ladar.maps import (
    Kumaraswamy,
    ParametricCurves,
    Reshaped,
    Tail,
    empirical_pit_cdf,
    scores,
)
from ladar.maps.support import Support
from ladar.storms.loading import find_data, load_record

SEEDS = 5
FOLDS = 4
WEIGHTINGS: dict[str, tuple[Rarity | None, Tail | None]] = {
    "none": (None, None),
    "intensity": (Rarity("intensity"), None),
    "error, exponent 0.25": (Rarity("error", 0.25), None),
    "error, exponent 0.5": (Rarity("error", 0.5), None),
    "error, exponent 1": (Rarity("error", 1), None),
    "upper tail": (None, Tail("upper")),
}


def main() -> None:
    record = load_record(find_data(None))
    sample = choose_sample(
        record, RECIPES["paper"], lead=24, inputs="as-issued", seasons=CALIBRATION
    )
    cases, table = sample.cases, feature_table(sample.cases, sample.names)
    X = Support.of(table).fill(table).reshape(len(cases), sample.steps, -1)
    trials = [(name, seed) for name in WEIGHTINGS for seed in range(SEEDS)]
    rows = {}
    with progress("Cross-validating") as update:
        for done, (name, seed) in enumerate(trials):
            update(done / len(trials), name)
            rows[name, seed] = _score(cases, _held_out_forecast(cases, X, *WEIGHTINGS[name], seed))
    results = pd.DataFrame.from_dict(rows, orient="index").groupby(level=0, sort=False)
    print(f"{len(cases):,} cases. CRPS against the base model, and coverage, in %.")
    print("Mean of the seeds", results.mean().round(1).to_string(), sep="\n")
    print("Standard deviation of the seeds", results.std().round(1).to_string(), sep="\n")


def _held_out_forecast(
    cases: pd.DataFrame, X: np.ndarray, rarity: Rarity | None, tail: Tail | None, seed: int
) -> Reshaped:
    base = base_forecast(cases)
    pit, parameters = base.cdf(cases["observed"]), np.empty((len(cases), 2))
    for training, held in GroupKFold(FOLDS).split(X, groups=cases["season"]):
        part = cases.iloc[training]
        weights = rarity.weights(part) if rarity else None
        fitted = RECIPES["paper"].new_estimator(seed).set_params(tail=tail)
        fitted.fit(X[training], pit[training], groups=part["storm"], sample_weight=weights)
        parameters[held] = cast(ParametricCurves, fitted.predict(X[held])).parameters
    return Reshaped(base, ParametricCurves(Kumaraswamy(), parameters))


def _score(cases: pd.DataFrame, forecast: Reshaped) -> dict[str, float]:
    y, base = cases["observed"].to_numpy(float), base_forecast(cases)
    ours, theirs = scores.crps(forecast, y), scores.crps(base, y)
    masks = {key: GROUPS[key].mask(cases).to_numpy() for key in ("all", "cat35", "ri", "rw")}
    row = {key: ours[mask].sum() / theirs[mask].sum() - 1 for key, mask in masks.items()}
    ours, theirs = (scores.crps(each, y, lower=base.ppf(0.8)) for each in (forecast, base))
    row["upper tail"] = ours.sum() / theirs.sum() - 1
    # Winds come in steps of 5 kt.
    low, high = empirical_pit_cdf(forecast.cdf(y - 2.5), forecast.cdf(y + 2.5), [0.1, 0.9])
    row["80% range holds"] = high - low
    return {name: 100 * value for name, value in row.items()}


if __name__ == "__main__":
    main()
