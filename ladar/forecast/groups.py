"""The groups of cases that scores, filters and markers refer to."""

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

RAPID_CHANGE = 30
"""A change of this many knots or more in 24 h is rapid."""


@dataclass(frozen=True)
class Group:
    """A named set of cases; `mask(cases)` is true for its members."""

    key: str
    label: str
    mask: Callable[[pd.DataFrame], pd.Series]


GROUPS: dict[str, Group] = {
    group.key: group
    for group in (
        Group("all", "All", lambda cases: pd.Series(True, index=cases.index)),
        Group("ts", "Tropical storm", lambda cases: cases["best_wind"].between(35, 63)),
        Group("cat12", "Category 1–2", lambda cases: cases["best_wind"].between(64, 95)),
        Group("cat35", "Category 3–5", lambda cases: cases["best_wind"] >= 96),
        Group("ri", "Rapid intensification", lambda cases: cases["change_next"] >= RAPID_CHANGE),
        Group("rw", "Rapid weakening", lambda cases: cases["change_next"] <= -RAPID_CHANGE),
        Group(
            "ri_past",
            "Rapid intensification, past 24 h",
            lambda cases: cases["change_past"] >= RAPID_CHANGE,
        ),
        Group(
            "rw_past",
            "Rapid weakening, past 24 h",
            lambda cases: cases["change_past"] <= -RAPID_CHANGE,
        ),
    )
}
