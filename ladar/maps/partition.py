"""Cutting the cases into a few boxes in which a forecast errs differently: one pruned tree."""

from collections.abc import Hashable
from dataclasses import dataclass
from itertools import count

import numpy as np
import pandas as pd
from numpy.typing import NDArray
lazy from scipy import special
lazy from sklearn.tree import DecisionTreeRegressor

from ladar.maps.arrays import Floats
from ladar.maps.estimators.columns import Columns, Level
from ladar.maps.faults import MEAN_DEVIATION, TAIL, TAIL_SCORE, GroupedMean
from ladar.maps.rules import Condition, Conditions, narrowed

DEPTH = 3
FEWEST_CASES = 25  # in a box
CUTS = 10  # about how many independent cuts a column offers
ROUNDING = 0.03  # the share of a cut's smaller side that may cross it, for a rounder number

Flags = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Splittable:
    """A column of numbers, or one that marks a `level` of a categorical column."""

    column: Hashable
    values: Floats
    level: Level | None = None
    as_text: bool = False


def splittables(frame: pd.DataFrame) -> list[Splittable]:
    """What a tree may cut. A frame that no estimator would take is refused."""
    columns = Columns.of(frame, categorical=True)
    table = columns.read(frame, allow_missing=True)[:, 0]
    found = []
    for position, start in enumerate(columns.starts(table.shape[1])):
        name, series = frame.columns[position], frame.iloc[:, position]
        if series.dtype.kind == "b":
            found.append(Splittable(name, np.nan_to_num(table[:, start]), level=True))
        elif position not in columns.levels:
            found.append(Splittable(name, table[:, start]))
        for place, level in enumerate(columns.levels.get(position, ()), start + 1):
            as_text = not series.isin([level]).any()
            found.append(Splittable(name, np.nan_to_num(table[:, place]), level, as_text))
    return found


def partition(
    inputs: list[Splittable], scores: Floats, groups: NDArray[np.intp], rows: Flags, smallest: float
) -> list[Conditions]:
    """Rules that share out `rows`, each with at least about the share `smallest` of them.

    The tree predicts the signs of bias, spread and either tail at once. Below its first cut, a cut
    stays only if its sides differ by more than the best of so many cuts would by chance, or if a
    cut beneath it does.
    """
    if not inputs:
        return []
    # The tree works in single precision, which keeps ranks apart but not all values.
    ranks = pd.DataFrame([each.values for each in inputs]).T.rank(method="dense").to_numpy()
    symptoms, least = _symptoms(scores), max(FEWEST_CASES, round(smallest * rows.sum()))
    tree = DecisionTreeRegressor(max_depth=DEPTH, min_samples_leaf=least, random_state=0)
    nodes = tree.fit(ranks[rows], symptoms[rows]).tree_
    by_chance = -special.ndtri(0.1 / (CUTS * len(inputs) * symptoms.shape[1]))

    def boxes(node: int, rule: Conditions, inside: Flags) -> list[Conditions]:
        if nodes.children_left[node] < 0:
            return [rule]
        feature = nodes.feature[node]
        rank = ranks[:, feature]
        left = np.where(
            np.isnan(rank), nodes.missing_go_to_left[node], rank <= nodes.threshold[node]
        )
        sides = inside & (left > 0), inside & (left == 0)
        children = nodes.children_left[node], nodes.children_right[node]
        parts = zip(children, _conditions(inputs[feature], *sides), sides, strict=True)
        found = [box for child, by, side in parts for box in boxes(child, narrowed(rule, by), side)]
        stays = not rule or len(found) > 2 or _contrast(symptoms, groups, sides) > by_chance
        return found if stays else [rule]

    return [rule for rule in boxes(0, (), rows) if rule]


def _symptoms(scores: Floats) -> Floats:
    """For a true forecast, each column has a variance of 1."""
    size = np.abs(scores) / np.sqrt(1 - MEAN_DEVIATION**2)
    tails = ((side * scores > TAIL_SCORE) / np.sqrt(TAIL * (1 - TAIL)) for side in (-1, 1))
    return np.column_stack([scores, size, *tails])


def _contrast(symptoms: Floats, groups: NDArray[np.intp], sides: tuple[Flags, Flags]) -> float:
    """The largest difference between two sides in any symptom, in standard errors."""
    pairs = ([GroupedMean.of(each[side], groups[side]) for side in sides] for each in symptoms.T)
    ratios = [abs(a.value - b.value) / np.hypot(a.error, b.error) for a, b in pairs]
    return float(np.nan_to_num(ratios).max())


def _conditions(cut: Splittable, left: Flags, right: Flags) -> tuple[Condition, Condition]:
    name = cut.column
    if cut.level is not None:
        return (
            Condition(name, "not in", cut.level, as_text=cut.as_text),
            Condition(name, "in", cut.level, as_text=cut.as_text),
        )
    under, over = cut.values[left], cut.values[right]
    if np.isnan(over).all():
        return Condition(name, "notna"), Condition(name, "isna")
    if np.isnan(under).all():
        return Condition(name, "isna"), Condition(name, "notna")
    value = _round_between(under[~np.isnan(under)], over[~np.isnan(over)])
    return (
        Condition(name, "<=", value, bool(np.isnan(under).any())),
        Condition(name, ">", value, bool(np.isnan(over).any())),
    )


def _round_between(under: Floats, over: Floats) -> float:
    """The roundest number that nearly parts two sets of values."""
    edge, allowed = float(under.max()), ROUNDING * min(len(under), len(over))

    def crossing(value: float) -> int:
        return int((under > value).sum() + (over <= value).sum())

    # It ends, at the latest, where rounding leaves `edge` as it is.
    for digits in count(-int(np.ceil(np.log10(over.max() - under.min())))):
        near = (round(edge + steps * 10.0**-digits, digits) for steps in (0, 1, -1))
        if crossing(best := min(near, key=crossing)) <= allowed:
            break
    return best + 0.0  # never -0.0
