"""Why a map corrects a case as it does: the push of each group of inputs, in knots.

The pushes are Shapley values, from seeded walks. A walk starts at one of the map's archetypes and
swaps in the case's inputs a group at a time. A group's push is the mean effect of its step, so the
pushes sum exactly to the correction. They describe the map, and are no proof of a physical cause.

Two things keep those mixed cases meaningful. Earlier winds and forecasts are swapped as changes
from the current wind, so a 140 kt forecast never lands on a 50 kt storm. And every mix is faded as
much as the case itself, so a push is never the mere oddness of a mix.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.storms.models.storm_map import StormMap

TYPICAL = "Typical case"

# Each group, and a pattern for its columns of a case.
GROUPS = {
    "Current wind and its trend": r"(WIND|VMAX|MSLP)_\d+",
    "Official forecast": r"official(_\d+)?",
    "Earlier forecasts and their errors": r"previous_official|official_6h_ago|expired_forecast_\d+",
    "Wind shear": r"(SHDC|SHRD|SHRG)_\d+",
    "Humidity": r"(RHLO|RHMD|RHHI)_\d+",
    "Sea temperature": r"(RSST|VMPI)_\d+",
    "Upper air and vorticity": r"(U200|T200|D200|Z850)_\d+",
    "Position and land": r"(DTL|LAT|LON)_\d+",
}

# Winds that are swapped as changes from another, which must come earlier in this table.
_ANCHORS = {
    r"WIND_(6|12)|VMAX_\d+|official(_\d+)?|expired_forecast_\d+": "WIND_0",
    r"previous_official|official_6h_ago": "official",
}
WALKS = 64  # at least; two for each archetype
_BATCH = 8  # cases at a time, each with some 600 mixes; bounds the memory

Floats = NDArray[np.float64]
Columns = dict[str, Floats]


@dataclass(frozen=True)
class Attribution:
    """Pushes in knots: a row a case, a column a group that the map uses, and last `TYPICAL`.

    Attributes:
        centre: A row sums to the reshaped mean less the official forecast.
        spread: A row sums to the reshaped standard deviation less sigma.
    """

    centre: pd.DataFrame
    spread: pd.DataFrame


def attribute(storm_map: StormMap, cases: pd.DataFrame) -> Attribution:
    """Share out each case's correction. `TYPICAL` is the map's mean answer to its archetypes."""
    typical = _as_changes(
        {name: np.array(values, dtype=float) for name, values in storm_map.typical.items()}
    )
    groups = _groups_in_use(storm_map, typical)
    # Every archetype is walked in a random order and in its reverse, which cancels most noise.
    count = len(typical["official"])
    ordered = np.tile(np.arange(len(groups)), (max(count, WALKS // 2), 1))
    forward = np.random.default_rng(0).permuted(ordered, axis=1)
    turns = np.concatenate([forward, len(groups) - 1 - forward])  # (walks, groups)
    starts = {name: np.tile(np.resize(values, len(forward)), 2) for name, values in typical.items()}
    batches = [
        _walk(storm_map, cases.iloc[first : first + _BATCH], starts, groups, turns)
        for first in range(0, len(cases), _BATCH)
    ]
    values = np.concatenate([np.empty((2, 0, len(turns), len(groups) + 1)), *batches], axis=1)
    effects = np.take_along_axis(np.diff(values), turns[None, None], axis=-1)
    pushes = np.concatenate([effects, values[..., :1]], axis=-1).mean(axis=2)
    centre, spread = (pd.DataFrame(each, cases.index, [*groups, TYPICAL]) for each in pushes)
    return Attribution(centre, spread)


def _walk(
    storm_map: StormMap,
    cases: pd.DataFrame,
    starts: Columns,
    groups: Mapping[str, list[str]],
    turns: NDArray[np.int_],
) -> Floats:
    """The correction of centre and of spread after each step, as (2, cases, walks, steps)."""
    shape = (len(cases), len(turns), len(groups) + 1)
    repeats = shape[1] * shape[2]
    own = {name: cases[name].to_numpy(float) for name in starts}
    # A case without a wind is not corrected, but its mixes still need an anchor.
    own["WIND_0"] = np.where(np.isfinite(own["WIND_0"]), own["WIND_0"], own["official"])
    own = _as_changes(own)
    mixed = {name: values.repeat(repeats) for name, values in own.items()}
    for names, turn in zip(groups.values(), turns.T, strict=True):
        swapped = turn[:, None] < np.arange(shape[2])
        for name in names:
            mixed[name] = np.where(swapped, own[name][:, None, None], starts[name][:, None]).ravel()
    kept = {name: cases[name].to_numpy().repeat(repeats) for name in ("lead", "basin")}
    mixes = pd.DataFrame({**kept, **_as_winds(mixed)})
    trust = storm_map.predict(cases).trust.repeat(repeats)
    forecast = storm_map.predict(mixes, trust=trust).forecast
    corrections = [forecast.mean() - mixes["official"], forecast.std() - mixes["sigma"]]
    return np.reshape(corrections, (2, *shape))


def _groups_in_use(storm_map: StormMap, typical: Columns) -> dict[str, list[str]]:
    """The columns of each group that has a bearing on the map's features."""
    groups = {label: _matching(pattern, typical) for label, pattern in GROUPS.items()}
    # Row 0 is an archetype, and each further row has one group nudged.
    probes = {name: values[:1].repeat(len(groups) + 1) for name, values in typical.items()}
    for row, names in enumerate(groups.values(), 1):
        for nudge, name in enumerate(names, 1):
            probes[name][row] += nudge
    table = pd.DataFrame(_as_winds(probes)).assign(lead=storm_map.lead)
    features = storm_map.features(table).to_numpy()
    moved = ~np.isclose(features[1:], features[0], equal_nan=True).all(axis=1)
    return {label: groups[label] for label, used in zip(groups, moved, strict=True) if used}


def _matching(pattern: str, columns: Columns) -> list[str]:
    return [name for name in columns if re.fullmatch(pattern, name)]


def _as_changes(winds: Columns) -> Columns:
    """A gain is kept in knots and a loss as a fraction, so no mix has a wind below zero."""
    changes = dict(winds)
    for pattern, anchor in _ANCHORS.items():
        for name in _matching(pattern, winds):
            gain = winds[name] - winds[anchor]
            changes[name] = np.where(gain < 0, gain / np.maximum(winds[anchor], 1), gain)
    return changes


def _as_winds(changes: Columns) -> Columns:
    """The inverse of `_as_changes`."""
    winds = dict(changes)
    for pattern, anchor in _ANCHORS.items():
        for name in _matching(pattern, changes):
            scale = np.where(changes[name] < 0, np.maximum(winds[anchor], 1), 1)
            winds[name] = winds[anchor] + changes[name] * scale
    return winds
