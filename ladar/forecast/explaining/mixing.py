"""Mixing the inputs of two cases, a group at a time, into cases that could still be real.

A value that goes with another is swapped as its change from that one. So a 140 kt forecast never
lands on a 50 kt storm, and guidance keeps its distance from the official wind.
"""

import re
from collections.abc import Collection, Iterator

import numpy as np

from ladar.maps.arrays import Floats
from ladar.storms.predictors import LAGS, PREDICTORS, column

Columns = dict[str, Floats]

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


def input_groups(names: Collection[str]) -> dict[str, list[str]]:
    """Which of these columns each group has. A predictor that is in none is a group by itself."""
    groups = {label: _matching(pattern, names) for label, pattern in _GROUPS.items()}
    taken = {name for members in groups.values() for name in members}
    for code, predictor in PREDICTORS.items():
        own = [name for lag in LAGS if (name := column(code, lag)) in names and name not in taken]
        groups.setdefault(predictor.label, []).extend(own)
    return {label: members for label, members in groups.items() if members}


def as_changes(values: Columns) -> Columns:
    """The columns in the form in which they can be swapped."""
    changes = dict(values)
    for name, anchor, scaled in _anchored(values):
        start = np.nan_to_num(values[anchor])
        gain = values[name] - start
        changes[name] = gain / np.where(scaled & (gain < 0), np.maximum(start, 1), 1)
    return changes


def as_values(changes: Columns) -> Columns:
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
