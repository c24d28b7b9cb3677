"""The default recipe on held-out calibration seasons: how every choice in it is made.

Run `python -m benchmarks.cross_validation [wind] [peak]` with a real record in LADAR_DATA. Each
fold is fitted on the seasons before it, and no season after the calibration is ever scored.
"""

import sys
from collections.abc import Iterator

import numpy as np
import pandas as pd

from ladar.forecast.fitting.fit import CALIBRATION, fit_estimator, folds, typical_inputs
from ladar.forecast.fitting.recipes import RECIPES
from ladar.forecast.fitting.sample import Sample, choose_sample
from ladar.forecast.outcomes import OUTCOMES, WIND, find_outcome
from ladar.forecast.prediction import base_forecast
from ladar.forecast.storm_maps.features import reader
from ladar.forecast.storm_maps.kinds import without
from ladar.forecast.storm_maps.screening import AdaptableScreening
from ladar.forecast.storm_maps.stretch import shrink_shift
from ladar.maps import PitCurves, Reshaped, scores
from ladar.storms.leads import ADDED_LEAD, LEADS
from ladar.storms.loading import find_data, load_record

KEEPS = np.linspace(0, 1, 21)
LACKS = (("guidance",), ("ships",), ("guidance", "ships"))


def held_out(
    sample: Sample, lacks: tuple[tuple[str, ...], ...] = ((),)
) -> Iterator[tuple[pd.DataFrame, list[PitCurves]]]:
    """Each fold's cases, and their curves without each set of kinds, before any shrinking."""
    for past, cases in folds(sample):
        estimator, support, *_ = fit_estimator(past, seed=0)
        given = past.names, support, typical_inputs(past)
        taken = [AdaptableScreening(reader(without(cases, *lack)), *given) for lack in lacks]
        curves = [estimator.predict(each.seen()[:, None]).shrink(each.trust()) for each in taken]
        yield cases, curves


def crps(cases: pd.DataFrame, curves: PitCurves) -> np.ndarray:
    return scores.crps(Reshaped(base_forecast(cases), curves), cases["observed"])


def by_keep(sample: Sample) -> pd.DataFrame:
    """The CRPS of each fold and basin, summed, of the base and at each share of the shift."""
    parts = {}
    for cases, (curves,) in held_out(sample):
        each = pd.DataFrame({keep: crps(cases, shrink_shift(curves, keep)) for keep in KEEPS})
        each["base"] = np.asarray(scores.crps(base_forecast(cases), cases["observed"]))
        parts[cases["season"].min()] = each.groupby(cases["basin"].to_numpy()).sum()
    return pd.concat(parts)


def latest_fold(sums: pd.DataFrame) -> pd.DataFrame:
    return sums.loc[max(sums.index)[0]]


def supported(sums: pd.DataFrame) -> float:
    """What the latest fold supports best, less half the spread of every fold's and basin's best."""
    sums = sums.drop(columns="base")
    latest, spread = latest_fold(sums).sum().idxmin(), np.std(sums.idxmin(axis=1).tolist())
    return float(np.round(20 * max(latest - spread / 2, 0)) / 20)


def saved(sums: pd.DataFrame, keep: float) -> str:
    return f"{1 - sums.iloc[:, round(20 * keep)].sum() / sums['base'].sum():6.1%}"


def without_kinds(sample: Sample) -> None:
    """Set the one map, less a kind of input, beside a map that never had that kind."""
    shared = list(held_out(sample, LACKS))
    base = sum(scores.crps(base_forecast(cases), cases["observed"]).sum() for cases, _ in shared)
    for i, lack in enumerate(LACKS):
        never = sample.of(*(without(each, *lack) for each in (sample.cases, *sample.neighbours)))
        own = sum(crps(c, curves).sum() for c, (curves,) in held_out(never))
        one = sum(crps(c, curves[i]).sum() for c, curves in shared)
        print(
            f"Without {' or '.join(lack)}: {1 - one / base:.1%}; never had it {1 - own / base:.1%}"
        )


def main() -> None:
    record, recipe = load_record(find_data(None)), RECIPES["default"]
    for outcome in list(map(find_outcome, sys.argv[1:])) or OUTCOMES:
        print(f"{outcome}: CRPS saved in all folds, in the latest; share to keep; best by fold")
        for lead in (each for each in LEADS if each != ADDED_LEAD):  # it has no map of its own
            sample = choose_sample(
                record, recipe, lead=lead, inputs="as-issued", seasons=CALIBRATION, outcome=outcome
            )
            sums = by_keep(sample)
            bests = sums.drop(columns="base").idxmin(axis=1)
            best = " ".join(f"{b}{s}:{k:.2f}" for (s, b), k in bests.items())
            keep = supported(sums)
            row = (saved(sums, keep), saved(latest_fold(sums), keep), f"{keep:.2f}", best)
            print(f"{lead:3} h", *row, flush=True)
            if (outcome, lead) == (WIND, 24):
                without_kinds(sample)


if __name__ == "__main__":
    main()
