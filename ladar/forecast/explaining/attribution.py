"""Why a map corrects a case as it does: the push of each group of inputs, in knots.

The pushes are Shapley values, from seeded walks. A walk starts at one of the map's archetypes and
swaps in the case's inputs a group at a time. A group's push is the mean effect of its step, so the
pushes sum exactly to the correction. They describe the map, and are no proof of a physical cause.

Whatever the case lacks is taken from the archetypes too, so a missing input has no push. And every
mix is faded as much as the case itself, so a push is never the mere oddness of a mix.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.forecast.explaining.mixing import Columns, as_changes, as_values, input_groups
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.maps.arrays import Floats

TYPICAL = "Typical case"

WALKS = 64  # at least; two for each archetype
_BATCH = 8  # cases at a time, each with some 700 mixes; bounds the memory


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


def attribute(storm_map: StormMap, cases: pd.DataFrame) -> Attribution:
    """Share out each case's correction.

    `TYPICAL` is the map's mean answer to its archetypes, given the inputs that the case has.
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
    return Attribution(centre, spread, lacking)


def _walk(
    storm_map: StormMap,
    cases: pd.DataFrame,
    starts: Columns,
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
    forecast = storm_map.predict(mixes, trust=storm_map.predict(cases).trust[rows]).forecast
    corrections = [forecast.mean() - mixes["official"], forecast.std() - mixes["sigma"]]
    return np.reshape(corrections, (2, *shape))


def _groups_in_use(storm_map: StormMap, typical: Columns) -> dict[str, list[str]]:
    """The groups without which some feature of some archetype would be different."""

    def features(*blanked: str) -> pd.DataFrame:
        blanks = dict.fromkeys(blanked, np.nan)
        return storm_map.features(pd.DataFrame({**typical, **blanks, "lead": storm_map.lead}))

    whole, groups = features(), input_groups(typical)
    return {label: names for label, names in groups.items() if not features(*names).equals(whole)}
