"""Finding the modes of a record on the maps' calibration seasons, and testing them on the rest."""

from collections.abc import Iterator
from string import ascii_uppercase

import numpy as np
import pandas as pd
lazy from scipy import stats

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.forecast.odds import WIND_STEP
from ladar.forecast.outcomes import WIND
from ladar.forecast.prediction import base_forecast
from ladar.maps.arrays import Floats
from ladar.maps.estimators.calibration import Calibration
from ladar.maps.faults import TAILS, TRUE, FaultMeasures, GroupedMean
from ladar.maps.modes import TriedRule, try_rules
from ladar.maps.readings import UNKNOWN
from ladar.maps.rules import Conditions
from ladar.storms.arrays import RecordArrays
from ladar.storms.record import Record
from ladar.storms.times import stamp
from ladar.verification.modes.limits import VOCABULARY, Limit, rule_values
from ladar.verification.modes.mode import (
    COMPOSITE_CODES,
    COMPOSITE_HOURS,
    LEVELS,
    Mode,
    ModeSet,
    Period,
    Visit,
    is_eligible,
)
from ladar.verification.region import examine

MIN_SHARE = 0.03  # of the calibration cases, in a mode
WELL_KNOWN = 0.9  # the share of them that must have a quantity, for a rule to use it
SURE = float(stats.norm.ppf(0.975))


def find_storm_modes(catalog: Catalog) -> ModeSet:
    """The modes of the wind at each lead that has enough cases in both periods.

    Raises:
        LadarError: If no lead has.
    """
    modes: list[Mode] = []
    maps, versions, usual, later = catalog.maps, {}, {}, []
    reason = "There is no map of the wind."
    for lead in maps.leads(WIND):
        storm_map = maps.map(lead)
        cases, frame = _sample(diagnosed_cases(catalog, lead), storm_map.seasons)
        is_later = (cases["season"] > storm_map.seasons[1]).to_numpy()
        try:
            rules = _try(cases, frame, is_later)
        except LadarError:
            reason = "Modes need enough storms in the calibration seasons, and in later ones."
            continue
        modes += _modes(catalog, cases, is_later, rules)
        versions[lead] = storm_map.version
        usual[lead] = {code: q[1] for code, q in _composite(catalog.record, cases).items()}
        later += cases["season"][is_later].tolist()
    if not versions:
        raise LadarError(reason)
    first, last = maps.map(min(versions)).seasons
    periods = (first, last), (min(later), max(later))
    return ModeSet(tuple(modes), *periods, catalog.record.simulated, versions, usual)


def _sample(cases: pd.DataFrame, seasons: tuple[int, int]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The cases to use and their quantities. The search sees no gap, which tells of no storm."""
    cases = cases[cases["scored"] & is_eligible(cases) & (cases["season"] >= seasons[0])]
    frame = pd.DataFrame({name: rule_values(name, cases) for name in VOCABULARY}, cases.index)
    is_searched = cases["season"] <= seasons[1]
    frame = frame.loc[:, frame[is_searched].notna().mean() > WELL_KNOWN]
    frame = frame[frame.notna().all(axis=1) | ~is_searched]
    return cases.loc[frame.index], frame


def _try(cases: pd.DataFrame, frame: pd.DataFrame, is_later: np.ndarray) -> list[TriedRule]:
    # Winds come in steps, so an outcome is drawn from all that would round to it. Later seasons
    # draw last, so that adding one changes no rule.
    draws = np.empty(len(cases))
    draws[np.argsort(is_later, kind="stable")] = np.random.default_rng(0).random(len(cases))
    observed = cases["observed"] + WIND_STEP * (draws - 0.5)
    features = np.empty((len(cases), 1, 0))
    sample = Calibration.gather(features, observed, base_forecast(cases), cases["storm"], None)
    return try_rules(frame, sample, is_later, MIN_SHARE)


def _modes(
    catalog: Catalog, cases: pd.DataFrame, is_later: np.ndarray, rules: list[TriedRule]
) -> Iterator[Mode]:
    """Lettered from the largest fault down, as they were found."""
    rules = sorted(rules, key=lambda rule: -_size(rule.found))
    for letter, rule in zip(ascii_uppercase, rules, strict=False):
        own, is_since = cases[rule.rows], is_later[rule.rows]
        yield Mode(
            lead=int(own["lead"].iloc[0]),
            letter=letter,
            limits=_limits(rule.conditions),
            fault=rule.fault,
            confirmed=rule.confirmed,
            has_shrunk=_has_shrunk(rule, own[~is_since], own[is_since]),
            then=_period(catalog, own[~is_since], rule.found),
            since=_period(catalog, own[is_since], rule.held_out) if is_since.any() else None,
            composite=_composite(catalog.record, own),
            visits=(*_visits(catalog, own[is_since]), *_visits(catalog, own[~is_since])),
        )


def _size(faults: FaultMeasures) -> float:
    """How far normal errors with this bias and spread are from the forecast (Kullback-Leibler)."""
    bias, spread = faults.means["bias"].value, faults.means["spread"].value
    return float((bias**2 + spread**2 - 1) / 2 - np.log(spread))


def _limits(conditions: Conditions) -> tuple[Limit, ...]:
    ends: dict[str, dict[str, float]] = {}
    for each in conditions:
        end = "over" if each.test == ">" else "at_most"
        ends.setdefault(str(each.column), {})[end] = float(each.value)
    return tuple(Limit(column, **ends[column]) for column in VOCABULARY if column in ends)


def _has_shrunk(rule: TriedRule, *periods: pd.DataFrame) -> bool:
    then, since = rule.found.means[rule.fault], rule.held_out.means[rule.fault]
    if rule.fault == "bias":  # In knots, as it is shown: σ changes with the seasons.
        then, since = (
            GroupedMean.of(_errors(cases).to_numpy(), cases["storm"].to_numpy())
            for cases in periods
        )
    fall = np.sign(then.value - TRUE[rule.fault]) * (then.value - since.value)
    return bool(fall > SURE * np.hypot(then.error, since.error))


def _errors(cases: pd.DataFrame) -> pd.Series:
    return cases["observed"] - cases["official"]


def _period(catalog: Catalog, cases: pd.DataFrame, faults: FaultMeasures) -> Period:
    spread, (lower, upper) = faults.means["spread"], (faults.means[name].value for name in TAILS)
    return Period(
        cases=len(cases),
        storms=cases["storm"].nunique(),
        reading=UNKNOWN if np.isnan(spread.error) else faults.reading(faults.standing(SURE)),
        miss=float(_errors(cases).abs().mean()),
        spread=spread.interval,
        tails=(lower, upper),
        scores=examine(catalog, cases, WIND, LEVELS),
    )


def _composite(record: Record, cases: pd.DataFrame) -> dict[str, Floats]:
    """The quartiles of each predictor around the cases' times, over the storms then in being."""
    arrays, composite = RecordArrays.of(record), {}
    for code in COMPOSITE_CODES:
        values = arrays.best_track_winds if code == "WIND" else arrays.column("environment", code)
        around = pd.DataFrame({h: arrays.shift(values, h)[cases.index] for h in COMPOSITE_HOURS})
        composite[code] = around.quantile([0.25, 0.5, 0.75]).to_numpy()
    return composite


def _visits(catalog: Catalog, cases: pd.DataFrame) -> list[Visit]:
    about, visits = catalog.record.storms, []
    for storm, own in cases.groupby("storm"):
        title = f"{about.at[storm, 'name']} {about.at[storm, 'season']}"
        error = float(_errors(own).mean())
        visits.append(Visit(str(storm), title, stamp(own["time"].min()), len(own), error))
    return sorted(visits, key=lambda visit: -visit.cases)
