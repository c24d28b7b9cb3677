"""Why a map corrects a case as it does: the push of each group of inputs, in knots.

The pushes are Shapley values, from seeded walks. A walk starts at one of the map's archetypes and
swaps in the case's inputs a group at a time. A group's push is the mean effect of its step, so the
pushes sum exactly to the correction. They describe the map, and are no proof of a physical cause.

Whatever the case lacks is taken from the archetypes too, so a missing input has no push. And every
mix is faded as much as the case itself, so a push is never the mere oddness of a mix.

A value that goes with another is swapped as its change from that one. So a 140 kt forecast never
lands on a 50 kt storm, and guidance keeps its distance from the official wind.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.maps.arrays import Floats
from ladar.maps.forecast import Forecast
from ladar.storms.predictors import LAGS, PREDICTORS, column

TYPICAL = "Typical case"
RAISED = "Never under the winds that it covers"

WALKS = 64  # at least; two for each archetype
_BATCH = 8  # cases at a time, each with some 700 mixes; bounds the memory

_Inputs = dict[str, Floats]

# Each group, and a pattern for its columns of a case.
_GROUPS = {
    "Guidance": r"aid_\w+",
    "Current wind and its trend": r"(WIND|VMAX|MSLP)_\d+",
    "Official forecast": r"official(_\d+)?|advised_\d+",
    "Earlier forecasts and their errors": r"previous_official|official_6h_ago|expired_forecast_\d+",
    "Wind shear": r"(SHDC|SHRD|SHRG)_\d+",
    "Humidity": r"(RHLO|RHMD|RHHI)_\d+",
    "Sea temperature": r"(RSST|VMPI)_\d+",
    "Upper air and vorticity": r"(U200|T200|D200|Z850)_\d+",
    "Position and nearness to land": r"(DTL|LAT|LON)_\d+|coast_0",
    "Forecast track and land": r"(lat|lon|coast|nearest)_[1-9]\d*|landfall",
}

# A pattern, the column that its columns go with, and whether a loss is kept as a fraction, so that
# no wind falls below zero. An anchor that has one of its own must come after that line.
_ANCHORS = (
    (r"WIND_(6|12)|VMAX_\d+|official(_\d+)?|advised_\d+|expired_forecast_\d+", "WIND_0", True),
    (r"previous_official|official_6h_ago", "official", True),
    (r"aid_[a-z]+_12", "official_12", False),
    (r"aid_(?!spread|count)[a-z]+", "official", False),
    (r"lat_\d+", "LAT_0", False),
    (r"lon_\d+", "LON_0", False),
)


@dataclass(frozen=True)
class Attribution:
    """A row a case, and a column a group that the map uses. Pushes (kt) end with `TYPICAL`.

    Attributes:
        centre: A row sums to the reshaped mean less the official forecast.
        spread: A row sums to the reshaped standard deviation less sigma.
        lacking: Whether the case has nothing of the group, whose pushes are then 0.
    """

    centre: pd.DataFrame
    spread: pd.DataFrame
    lacking: pd.DataFrame


def attribute(
    storm_map: StormMap, cases: pd.DataFrame, shown: Forecast | None = None
) -> Attribution:
    """Share out each case's correction.

    `TYPICAL` is the map's mean answer to its archetypes, given the inputs that the case has. If the
    forecast that is `shown` was raised above the map's own, that is one more push, `RAISED`.
    """
    typical = {name: np.array(values, dtype=float) for name, values in storm_map.typical.items()}
    groups = _groups_in_use(storm_map, typical)
    # Every archetype is walked in a random order and in its reverse, which cancels most noise.
    ordered = np.tile(np.arange(len(groups)), (max(len(typical["official"]), WALKS // 2), 1))
    forward = np.random.default_rng(0).permuted(ordered, axis=1)
    turns = np.concatenate([forward, len(groups) - 1 - forward])  # (walks, groups)
    starts = {name: np.tile(np.resize(values, len(forward)), 2) for name, values in typical.items()}
    batches = [
        _walk(storm_map, cases.iloc[first : first + _BATCH], starts, groups, turns)
        for first in range(0, len(cases), _BATCH)
    ]
    values = np.concatenate([np.empty((2, 0, len(turns), len(groups) + 1)), *batches], axis=1)
    lacking = pd.DataFrame({g: cases[names].isna().all(axis=1) for g, names in groups.items()})
    effects = np.take_along_axis(np.diff(values), turns[None, None], axis=-1).mean(axis=2)
    effects[:, lacking.to_numpy()] = 0  # they hold only the rounding of the networks
    pushes = np.concatenate([effects, values[..., :1].mean(axis=2)], axis=-1)
    centre, spread = (pd.DataFrame(each, cases.index, [*groups, TYPICAL]) for each in pushes)
    if shown is not None:
        own = Prediction.of(storm_map, cases).forecast
        centre.insert(len(groups), RAISED, shown.mean() - own.mean())
        spread.insert(len(groups), RAISED, shown.std() - own.std())
    return Attribution(centre, spread, lacking)


def _walk(
    storm_map: StormMap,
    cases: pd.DataFrame,
    starts: _Inputs,
    groups: Mapping[str, list[str]],
    turns: NDArray[np.int_],
) -> Floats:
    """The correction of centre and of spread after each step, as (2, cases, walks, steps)."""
    shape = (len(cases), len(turns), len(groups) + 1)
    rows = np.arange(len(cases)).repeat(shape[1] * shape[2])
    own = {name: cases[name].to_numpy(float)[:, None] for name in starts}
    # A case without a wind is not corrected, but its mixes still need an anchor.
    own["WIND_0"] = np.where(np.isfinite(own["WIND_0"]), own["WIND_0"], own["official"])
    # A track that never meets land has no time of landfall, and that is something known.
    known = {name: np.isfinite(values) | (name == "landfall") for name, values in own.items()}
    first = as_changes({name: np.where(known[name], starts[name], np.nan) for name in starts})
    last = as_changes(own)
    mixed = {name: values[rows, 0] for name, values in last.items()}
    for names, turn in zip(groups.values(), turns.T, strict=True):
        swapped = turn[:, None] < np.arange(shape[2])
        for name in names:
            mixed[name] = np.where(swapped, last[name][..., None], first[name][..., None]).ravel()
    rest = cases.drop(columns=list(mixed)).iloc[rows].reset_index(drop=True)
    mixes = pd.concat([rest, pd.DataFrame(as_values(mixed))], axis=1)
    forecast = Prediction.of(storm_map, mixes, Prediction.of(storm_map, cases).trust[rows]).forecast
    corrections = [forecast.mean() - mixes["official"], forecast.std() - mixes["sigma"]]
    return np.reshape(corrections, (2, *shape))


def _groups_in_use(storm_map: StormMap, typical: _Inputs) -> dict[str, list[str]]:
    """The groups without which some feature of some archetype would be different."""

    def features(*blanked: str) -> pd.DataFrame:
        blanks = dict.fromkeys(blanked, np.nan)
        return storm_map.features(pd.DataFrame({**typical, **blanks, "lead": storm_map.lead}))

    whole, groups = features(), input_groups(typical)
    return {label: names for label, names in groups.items() if not features(*names).equals(whole)}


def input_groups(names: Collection[str]) -> dict[str, list[str]]:
    """Which of these columns each group has. A predictor that is in none is a group by itself."""
    groups = {label: _matching(pattern, names) for label, pattern in _GROUPS.items()}
    taken = {name for members in groups.values() for name in members}
    for code, predictor in PREDICTORS.items():
        own = [name for lag in LAGS if (name := column(code, lag)) in names and name not in taken]
        groups.setdefault(predictor.label, []).extend(own)
    return {label: members for label, members in groups.items() if members}


def as_changes(values: _Inputs) -> _Inputs:
    """The columns in the form in which they can be swapped."""
    changes = dict(values)
    for name, anchor, scaled in _anchored(values):
        start = np.nan_to_num(values[anchor])
        gain = values[name] - start
        changes[name] = gain / np.where(scaled & (gain < 0), np.maximum(start, 1), 1)
    return changes


def as_values(changes: _Inputs) -> _Inputs:
    """The inverse of `as_changes`."""
    values = dict(changes)
    for name, anchor, scaled in _anchored(changes):
        start, gain = np.nan_to_num(values[anchor]), changes[name]
        values[name] = start + gain * np.where(scaled & (gain < 0), np.maximum(start, 1), 1)
    return values


def _anchored(names: Collection[str]) -> Iterator[tuple[str, str, bool]]:
    for pattern, anchor, scaled in _ANCHORS:
        if anchor in names:
            yield from ((name, anchor, scaled) for name in _matching(pattern, names))


def _matching(pattern: str, names: Collection[str]) -> list[str]:
    return [name for name in names if re.fullmatch(pattern, name)]
