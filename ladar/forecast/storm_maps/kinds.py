"""The kinds of input that a case may have or lack, and teaching a map to do without them."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.storms.aids import ROLES
from ladar.storms.arrays import HOURS
from ladar.storms.cycles import Cycles
from ladar.storms.predictors import ENVIRONMENT

FROM_SHIPS = tuple(code for code in ENVIRONMENT if code not in ("LAT", "LON"))

KINDS = {
    "guidance": re.compile(r"aid_\w+"),
    "ships": re.compile(rf"({'|'.join(FROM_SHIPS)})_\d+"),
    "track": re.compile(r"(lat|lon|coast|nearest)_[1-9]\d*|landfall"),
}
"""Each kind beside advisories, which every case has, and a pattern for its columns."""

# A map learns every case in each of these ways, with this share of the case's weight.
WAYS = {(): 0.35, ("guidance",): 0.25, ("ships",): 0.15, ("guidance", "ships"): 0.25}
# And it misses each role, and the forecast track, this often: a bulletin brings one role alone.
_ROLE_MISSED = 0.15
_TRACK_MISSED = 0.25
# Where a season's files have an input for fewer of its cases, the short storms have it and the
# long ones do not. Its presence would then teach the storm's future.
_WHOLE_SEASON = 0.75


def without(cases: pd.DataFrame, *kinds: str) -> pd.DataFrame:
    """The cases as they would be with no input of these kinds."""
    masked = _mask(cases, [name for kind in kinds for name in _columns(cases, KINDS[kind])], True)
    return masked.assign(has_ships=False) if "ships" in kinds else masked


def cycles_without(cycles: Cycles, *kinds: str) -> Cycles:
    """The same for cycles."""
    if "guidance" in kinds:
        cycles = replace(cycles, aids=np.full_like(cycles.aids, np.nan))
    if "ships" in kinds:
        unknown = np.full(len(cycles), np.nan)
        names = filter(KINDS["ships"].fullmatch, cycles.predictors)
        predictors = {**cycles.predictors, **dict.fromkeys(names, unknown)}
        cycles = replace(cycles, predictors=predictors, has_ships=np.zeros(len(cycles), bool))
    if "track" in kinds:
        is_now = np.array(HOURS) == 0
        lat, lon = (np.where(is_now, each, np.nan) for each in (cycles.lat, cycles.lon))
        cycles = replace(cycles, lat=lat, lon=lon)
    return cycles


def had_words(guidance: NDArray[np.bool_], ships: NDArray[np.bool_]) -> NDArray[np.str_]:
    """What each answer rests on, beside the advisories that all have."""
    return np.array(["advisories", "SHIPS", "guidance", "guidance and SHIPS"])[2 * guidance + ships]


def whole_seasons(cases: pd.DataFrame) -> pd.DataFrame:
    """One lead's cases, less each role or track in the seasons that have it only in part."""
    for marker, (names, _) in _parts(cases).items():
        share = cases[marker].notna().groupby([cases["basin"], cases["season"]]).transform("mean")
        cases = _mask(cases, names, share.to_numpy() < _WHOLE_SEASON)
    return cases


def with_losses(cases: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """The cases, each of which has lost some roles or its forecast track by chance."""
    for names, chance in _parts(cases).values():
        cases = _mask(cases, names, rng.random(len(cases)) < chance)
    return cases


def _parts(cases: pd.DataFrame) -> dict[str, tuple[list[str], float]]:
    """What comes and goes as one, by a column that marks it: its columns, and how often it goes."""
    parts = {f"aid_{role}": (re.compile(rf"aid_{role}(_12)?"), _ROLE_MISSED) for role in ROLES}
    parts["nearest_12"] = (KINDS["track"], _TRACK_MISSED)
    return {marker: (_columns(cases, names), chance) for marker, (names, chance) in parts.items()}


def _columns(cases: pd.DataFrame, pattern: re.Pattern[str]) -> list[str]:
    return [name for name in cases if pattern.fullmatch(name)]


def _mask(cases: pd.DataFrame, names: list[str], rows: NDArray[np.bool_] | bool) -> pd.DataFrame:
    masked = cases.copy()
    masked[names] = np.where(np.reshape(rows, (-1, 1)), np.nan, cases[names].to_numpy(float))
    return masked
