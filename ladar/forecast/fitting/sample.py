"""What a recipe learns from: its calibration cases, and those of its inputs that the data cover."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.forecast.base_model import FITTED_LEADS, PastErrors
from ladar.forecast.cases import build_cases
from ladar.forecast.fitting.recipes import Recipe
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.storm_maps import kinds
from ladar.forecast.storm_maps.features import FEATURES, feature_table
from ladar.forecast.storm_maps.storm_map import span
from ladar.maps.arrays import Floats
from ladar.storms.identity import BASINS
from ladar.storms.leads import LEADS
from ladar.storms.predictors import PREDICTORS, column
from ladar.storms.record import WIND_STEP, Record

COVERAGE = 0.95  # a predictor is used if the data have it for this share of the cases
FEWEST_CASES = 100
FEWEST_STORMS = 8


@dataclass(frozen=True, eq=False)
class TrainingRows:
    """The arguments of an estimator's `fit`. A case may give several rows."""

    table: Floats  # with NaN for what is missing
    scores: Floats  # the outcomes, in standard deviations of the base model
    weights: Floats
    storms: np.ndarray
    leads: np.ndarray


@dataclass(frozen=True, eq=False)
class Sample:
    """The cases of one lead and outcome, and those of the leads beside it if the recipe asks."""

    recipe: Recipe
    cases: pd.DataFrame
    neighbours: tuple[pd.DataFrame, ...]
    names: tuple[str, ...]  # of the features, step by step
    steps: int
    left_out: tuple[str, ...]  # codes of predictors
    later: pd.DataFrame  # the cases of the seasons after it, which only the stretch learns from

    @property
    def suffices(self) -> bool:
        """Whether a map can be fitted on it."""
        return _suffice(self.cases)

    def before(self, season: int) -> Self:
        """The sample as it stood before a season."""
        cases, *others = (c[c["season"] < season] for c in (self.cases, *self.neighbours))
        return self.of(cases, *others)

    def of(self, cases: pd.DataFrame, *neighbours: pd.DataFrame) -> Self:
        """The sample with other cases, less the channels that those lack."""
        names = np.reshape(self.names, (self.steps, -1))
        kept = names[:, [_is_known(cases, name) for name in names[0]]].ravel().tolist()
        others = tuple(filter(len, neighbours))
        return replace(self, cases=cases, neighbours=others, names=tuple(kept))

    def rows(self, seed: int) -> TrainingRows:
        """A row a case, or for an adaptable recipe a row for each way in which it may come."""
        parts = zip(*self._parts(np.random.default_rng(seed)), strict=True)
        return TrainingRows(*map(np.concatenate, parts))

    def _parts(self, rng: np.random.Generator) -> Iterator[tuple[np.ndarray, ...]]:
        recipe = self.recipe
        for cases in (self.cases, *self.neighbours):
            weights = recipe.weights(cases) * (1 if cases is self.cases else recipe.neighbours)
            errors = (cases["observed"] - cases["official"]).to_numpy(float)
            labels = (cases["storm"].to_numpy(), cases["lead"].to_numpy())
            for lacking, share in (kinds.WAYS if recipe.adaptable else {(): 1.0}).items():
                seen, spread = cases, errors
                if recipe.adaptable:
                    seen = kinds.without(kinds.with_losses(cases, rng), *lacking)
                    # An outcome stands for its whole step, so the map learns no spike at one.
                    spread = errors + WIND_STEP * rng.uniform(-0.5, 0.5, len(cases))
                scores = spread / cases["sigma"].to_numpy(float)
                yield feature_table(seen, self.names), scores, share * weights, *labels


def choose_sample(
    record: Record,
    recipe: Recipe,
    *,
    lead: int,
    inputs: str,
    seasons: tuple[int, int],
    outcome: Outcome = WIND,
) -> Sample:
    """The scored cases of `seasons`. Later seasons count in judging what the data cover."""
    if lead not in FITTED_LEADS:
        raise LadarError(f"No map is fitted for {lead} h; the leads are {_listed(LEADS)}.")

    def usable(hours: int) -> pd.DataFrame:
        # Simulated storms may have no earlier seasons; real ones never take these sigmas.
        sigmas = PastErrors(record).latest(hours, outcome)
        cases = build_cases(
            record, lead=hours, inputs=inputs, sigmas=sigmas, outcome=outcome, withheld=True
        )
        cases = cases[cases["basin"].isin(recipe.basins or cases["basin"])]
        with_ships = (cases["scored"] & cases["season"].between(*seasons)).any()
        return cases[cases["scored" if with_ships or not recipe.adaptable else "verified"]]

    def calibrating(cases: pd.DataFrame) -> pd.DataFrame:
        return kinds.whole_seasons(cases[cases["season"].between(*seasons)])

    cases = usable(lead)
    calibration = calibrating(cases)
    if not _suffice(calibration):
        raise LadarError(_too_few(recipe, lead, seasons, calibration, cases))
    index = FITTED_LEADS.index(lead)
    beside = [
        h for h in FITTED_LEADS[max(index - 1, 0) : index + 2] if h != lead and recipe.neighbours
    ]
    neighbours = tuple(filter(len, (calibrating(usable(hours)) for hours in beside)))
    later = cases[(cases["season"] >= seasons[0]) & (cases["has_ships"] | ~cases["scored"].any())]
    channels, left_out = _covered(recipe.channels_of(outcome), inputs, calibration, later)
    names = tuple(name for step in zip(*channels, strict=True) for name in step)
    after = cases[cases["season"] > seasons[1]]
    return Sample(recipe, calibration, neighbours, names, len(channels[0]), left_out, after)


def _covered(
    channels: tuple[tuple[str, ...], ...], inputs: str, own: pd.DataFrame, later: pd.DataFrame
) -> tuple[list[tuple[str, ...]], tuple[str, ...]]:
    """The channels that may be used and that the data cover, and the predictors that they lack."""
    codes = {channel: FEATURES[channel[0]].codes for channel in channels}
    if inputs == "as-issued":
        codes = {c: n for c, n in codes.items() if not any(PREDICTORS[x].hindsight for x in n)}
    wanted = dict.fromkeys(code for needed in codes.values() for code in needed)
    left_out = tuple(
        code
        for code in wanted
        if min(cases[column(code, 0)].notna().mean() for cases in (own, later)) < COVERAGE
    )
    return [
        channel
        for channel, needed in codes.items()
        if set(needed).isdisjoint(left_out) and _is_known(own, channel[0])
    ], left_out


def _suffice(cases: pd.DataFrame) -> bool:
    return len(cases) >= FEWEST_CASES and cases["storm"].nunique() >= FEWEST_STORMS


def _is_known(cases: pd.DataFrame, name: str) -> bool:
    return bool(np.isfinite(feature_table(cases, [name])).sum() >= FEWEST_CASES / 2)


def _listed(leads: tuple[int, ...]) -> str:
    return ", ".join(map(str, leads))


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
