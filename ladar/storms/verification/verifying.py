"""Verifying a map on a record: which cases, which forecasts, and what to warn of."""

import pandas as pd

from ladar.errors import LadarError
from ladar.maps.bases import as_forecast
from ladar.maps.estimators.estimator import Progress, silent
from ladar.maps.forecast import Forecast
from ladar.storms.cases import build_cases
from ladar.storms.identity import BASINS
from ladar.storms.models.fitting import choose_sample, fit_map
from ladar.storms.models.recipes import RECIPES
from ladar.storms.models.storm_map import SIMULATED, StormMap, base_forecast, span
from ladar.storms.record import Record
from ladar.storms.verification import rivals
from ladar.storms.verification.report import BASE, Report
from ladar.storms.verification.scoring import Scorer, count_cases

LABELS = {
    BASE: "Base model",
    **{name: recipe.label for name, recipe in RECIPES.items()},
    "scaled-sigma": "σ scaled by the forecast",
    "quantile-forest": "Quantile forest",
}


def scored_cases(record: Record, storm_map: StormMap) -> pd.DataFrame:
    """The cases of a record on which a map can be scored."""
    cases = build_cases(
        record, lead=storm_map.lead, inputs=storm_map.inputs, sigmas=storm_map.sigmas
    )
    return cases[cases["scored"]]


def verify(
    record: Record,
    storm_map: StormMap,
    *,
    basin: str,
    seasons: tuple[int, int] | None = None,
    compare: bool = False,
    progress: Progress = silent,
) -> Report:
    """Score a map on one basin.

    Args:
        seasons: The first and the last. By default, those after the map's calibration, or all if
            the record has none after it.
        compare: Also fit the other recipes and the rivals on the map's seasons, and score them.
    """
    scored = scored_cases(record, storm_map)
    cases = _choose(scored, storm_map, basin, seasons)
    prediction, recipe = storm_map.predict(cases), storm_map.recipe
    forecasts = {BASE: as_forecast(base_forecast(cases), len(cases)), recipe: prediction.forecast}
    if compare:
        forecasts |= _others(record, storm_map, cases, progress)
    scorer = Scorer(cases, forecasts)
    calibration = scored[
        storm_map.calibration_covers(scored) & (record.simulated == storm_map.simulated)
    ]
    return Report(
        version=storm_map.version,
        recipe=recipe,
        inputs=storm_map.inputs,
        lead=storm_map.lead,
        calibration_seasons=storm_map.seasons,
        basin=basin,
        seasons=_seasons(cases),
        cases=len(cases),
        storms=cases["storm"].nunique(),
        simulated=record.simulated,
        warnings=_warnings(record, storm_map, cases, cases.index.isin(calibration.index).sum()),
        forecasts={key: LABELS.get(key, key) for key in forecasts},
        samples=count_cases({"calibration": calibration, "verification": cases}),
        scores=scorer.scores(),
        events=scorer.events(),
        by_season=scorer.by_season(),
        pit=scorer.pit(BASE, recipe),
        reliability=scorer.reliability(BASE, recipe),
        extremes=scorer.extremes(recipe, record.storms["name"]),
    )


def _choose(
    scored: pd.DataFrame, storm_map: StormMap, basin: str, seasons: tuple[int, int] | None
) -> pd.DataFrame:
    if basin not in BASINS:
        raise LadarError(f"The basin must be {' or '.join(BASINS)}, not {basin[:20]!r}.")
    cases, lacking = scored[scored["basin"] == basin], f"scored {BASINS[basin]} case"
    if cases.empty:
        raise LadarError(
            f"The data have no {lacking} at {storm_map.lead} h: that takes SHIPS records, "
            "NHC's error file and HURDAT2 for the same storms."
        )
    if seasons is None:
        later = cases[cases["season"] > storm_map.seasons[1]]
        return later if len(later) else cases
    chosen = cases[cases["season"].between(*seasons)]
    if chosen.empty:
        raise LadarError(
            f"The data have no {lacking} in {span(seasons)}, only in {span(_seasons(cases))}."
        )
    return chosen


def _seasons(cases: pd.DataFrame) -> tuple[int, int]:
    return int(cases["season"].min()), int(cases["season"].max())


def _others(
    record: Record, storm_map: StormMap, cases: pd.DataFrame, progress: Progress
) -> dict[str, Forecast]:
    """The other recipes and the rivals. The rivals learn from what the default recipe does."""
    lead, inputs, seasons = storm_map.lead, storm_map.inputs, storm_map.seasons
    default = RECIPES["default"]
    sample = choose_sample(record, default, lead=lead, inputs=inputs, seasons=seasons)
    others = [recipe for recipe in RECIPES.values() if recipe.name != storm_map.recipe]
    forecasts: dict[str, Forecast] = {}
    for done, recipe in enumerate(others):
        progress(done / (len(others) + 1), f"Fitting {recipe.name}")
        fitted = fit_map(
            record, recipe, lead=lead, inputs=inputs, seasons=seasons, seed=storm_map.seed
        )
        forecasts[recipe.name] = fitted.predict(cases).forecast
    progress(len(others) / (len(others) + 1), "Fitting the rivals")
    past, weights = sample.cases, default.weights(sample.cases)
    forecasts["scaled-sigma"] = rivals.scaled_sigma(past, weights, cases)
    forecasts["quantile-forest"] = rivals.quantile_forest(
        past, weights, cases, names=sample.names, seed=storm_map.seed
    )
    progress(1.0, "Fitted")
    return forecasts


def _warnings(
    record: Record, storm_map: StormMap, cases: pd.DataFrame, seen: int
) -> tuple[str, ...]:
    """`seen` is how many of the cases lie in the map's calibration."""
    basin = cases["basin"].iloc[0]
    warnings = {
        "These storms are simulated, so the scores say nothing of skill on real ones.": (
            record.simulated
        ),
        SIMULATED: storm_map.simulated,
        f"{seen:,} of the {len(cases):,} cases are from the map's own calibration seasons "
        f"({span(storm_map.seasons)}), so these scores flatter it.": seen > 0,
        f"The map was not calibrated on the {BASINS[basin]}, and leaves its base model as it is.": (
            basin not in storm_map.basins
        ),
    }
    return tuple(warning for warning, holds in warnings.items() if holds)
