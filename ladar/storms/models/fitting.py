"""From a record to a map, by a recipe."""

from dataclasses import dataclass

import pandas as pd

from ladar.errors import LadarError
from ladar.maps.arrays import Floats
from ladar.maps.estimators.estimator import Progress, silent
from ladar.maps.noise import Noise
from ladar.maps.support import Support
from ladar.storms.base_model import latest_sigmas
from ladar.storms.cases import build_cases
from ladar.storms.identity import BASINS
from ladar.storms.models.archetypes import archetypes
from ladar.storms.models.features import FEATURES, feature_table
from ladar.storms.models.recipes import Recipe
from ladar.storms.models.storage import with_version
from ladar.storms.models.storm_map import StormMap, base_forecast, span
from ladar.storms.predictors import LAGS, PREDICTORS, column
from ladar.storms.record import Record

CALIBRATION = (2000, 2015)

COVERAGE = 0.95  # a predictor is used if the data have it for this share of the cases
FEWEST_CASES = 100
FEWEST_STORMS = 8

_FIT_SHARE = 0.25  # of the time; measuring the noise takes the rest
_FORECAST_COLUMNS = "^(sigma|official.*|previous_official|expired_forecast_.*)$"


@dataclass(frozen=True, eq=False)
class Sample:
    """A recipe's calibration cases, and those of its inputs that the data cover."""

    cases: pd.DataFrame
    names: tuple[str, ...]  # of the features, step by step
    steps: int
    left_out: tuple[str, ...]  # codes of predictors


def choose_sample(
    record: Record, recipe: Recipe, *, lead: int, inputs: str, seasons: tuple[int, int]
) -> Sample:
    """The scored cases of `seasons`. Later seasons count only in judging what the data cover."""
    # Simulated storms may have no earlier seasons; real ones never take these sigmas.
    cases = build_cases(record, lead=lead, inputs=inputs, sigmas=latest_sigmas(record, lead))
    cases = cases[cases["scored"] & cases["basin"].isin(recipe.basins or cases["basin"])]
    calibration = cases[cases["season"].between(*seasons)]
    if len(calibration) < FEWEST_CASES or calibration["storm"].nunique() < FEWEST_STORMS:
        raise LadarError(_too_few(recipe, lead, seasons, calibration, cases))

    def covered(code: str) -> bool:
        known = cases.loc[cases["season"] >= seasons[0], column(code, 0)].notna()
        return min(known.mean(), known[calibration.index].mean()) >= COVERAGE

    codes = {channel: FEATURES[channel[0]].codes for channel in recipe.channels}
    if inputs == "as-issued":
        codes = {
            channel: needed
            for channel, needed in codes.items()
            if not any(PREDICTORS[code].hindsight for code in needed)
        }
    wanted = dict.fromkeys(code for needed in codes.values() for code in needed)
    left_out = tuple(code for code in wanted if not covered(code))
    channels = [channel for channel, needed in codes.items() if set(needed).isdisjoint(left_out)]
    names = tuple(name for step in zip(*channels, strict=True) for name in step)
    return Sample(calibration, names, len(channels[0]), left_out)


def fit_map(
    record: Record,
    recipe: Recipe,
    *,
    lead: int = 24,
    inputs: str = "as-issued",
    seasons: tuple[int, int] = CALIBRATION,
    seed: int = 0,
    progress: Progress = silent,
) -> StormMap:
    """Fit a map on the scored cases of `seasons`. The same seed and data give the same map."""
    sample = choose_sample(record, recipe, lead=lead, inputs=inputs, seasons=seasons)
    cases = sample.cases
    table = feature_table(cases, sample.names)
    support = Support.of(table)
    sequences = support.fill(table).reshape(len(cases), sample.steps, -1)
    pit = base_forecast(cases).cdf(cases["observed"].to_numpy(float))
    groups, weights = cases["storm"].to_numpy(), recipe.weights(cases)
    estimator = recipe.new_estimator(seed).fit(
        sequences,
        pit,
        groups=groups,
        sample_weight=weights,
        progress=lambda done, _: progress(_FIT_SHARE * done, "fitting"),
    )
    noise = Noise.measure(
        estimator,
        sequences,
        pit,
        groups=groups,
        sample_weight=weights,
        progress=lambda done, _: progress(_FIT_SHARE + (1 - _FIT_SHARE) * done, "measuring noise"),
    )
    progress(1.0, "fitted")
    storm_map = StormMap(
        recipe=recipe.name,
        rarity=recipe.rarity,
        inputs=inputs,
        lead=lead,
        seed=seed,
        seasons=(int(cases["season"].min()), int(cases["season"].max())),
        basins=tuple(sorted(cases["basin"].unique())),
        case_count=len(cases),
        storm_count=cases["storm"].nunique(),
        simulated=record.simulated,
        sigmas=latest_sigmas(record, lead),
        names=sample.names,
        steps=sample.steps,
        left_out=sample.left_out,
        typical=_typical(cases, table),
        estimator=estimator,
        support=support,
        noise=noise,
    )
    return with_version(storm_map)


def _typical(cases: pd.DataFrame, table: Floats) -> dict[str, list[float]]:
    names = [column(code, lag) for code in PREDICTORS for lag in LAGS]
    names += list(cases.filter(regex=_FORECAST_COLUMNS))
    return archetypes(cases[names], pd.DataFrame(table))


def _too_few(
    recipe: Recipe, lead: int, seasons: tuple[int, int], chosen: pd.DataFrame, cases: pd.DataFrame
) -> str:
    where = "".join(f" {BASINS[basin]}" for basin in recipe.basins or ())
    elsewhere = ""
    if len(cases) > len(chosen):
        held = span((cases["season"].min(), cases["season"].max()))
        elsewhere = f"; the data have {len(cases):,} in {held} (see --since and --through)"
    return (
        f"A fit needs {FEWEST_CASES} scored{where} cases at {lead} h from {FEWEST_STORMS} storms, "
        f"but {span(seasons)} has {len(chosen):,} from {chosen['storm'].nunique()}"
        f"{elsewhere}."
    )
