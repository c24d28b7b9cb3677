"""Modes: short rules for where a forecast fails, found on some groups and confirmed on others."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
lazy from scipy import special

from ladar.errors import LadarError
from ladar.maps import logits
from ladar.maps.bases import BaseLike
from ladar.maps.estimators.calibration import Calibration, flatten
from ladar.maps.estimators.features import as_sequences
from ladar.maps.faults import TAILS, FaultMeasures
from ladar.maps.masks import masked_as_nan
from ladar.maps.noise import FEWEST_GROUPS
from ladar.maps.partition import FEWEST_CASES, Flags, partition, splittables
from ladar.maps.rules import Conditions, query, require_nameable, select

LEVEL = 0.025  # one-sided, for all rules together, to match the ends of a 95% interval
FOUND = 2.576  # how surely a fault must show, as a normal score, for its rule to be tried
RECURS = 1.645  # and how surely a second fault must show again, to stay in the reading
WILDEST = 6.0  # normal scores are cut off here, so that no one outcome decides a mean

_ENDS = ("", "_low", "_high")
COLUMNS = {
    "rule": "str",
    "cases": int,
    "groups": int,
    "reading": "str",
    "confirmed": bool,
    "pvalue": float,
    **{f"{name}{end}": float for name in ("bias", "spread") for end in _ENDS},
    **dict.fromkeys(TAILS, float),
}


@dataclass(frozen=True, eq=False)
class TriedRule:
    """A rule's faults where it was `found`, and on the groups that were `held_out`.

    Attributes:
        rows: Its cases, in both.
        pvalue: Of the surest fault's showing again, allowing for all the rules tried.
    """

    conditions: Conditions
    rows: Flags
    found: FaultMeasures
    held_out: FaultMeasures
    pvalue: float

    @property
    def fault(self) -> str:
        """The measure that is put to the test."""
        return self.found.standing(FOUND)[0]

    @property
    def confirmed(self) -> bool:
        return self.pvalue <= LEVEL

    @property
    def reading(self) -> str:
        """What was found; and if it is confirmed, only so much of that as showed again."""
        named = self.found.standing(FOUND)
        if self.confirmed:
            named = [name for name in named if _again(self.found, self.held_out, name) >= RECURS]
        return self.found.reading(named)


def find_modes(
    X: ArrayLike,
    y: ArrayLike,
    *,
    base: BaseLike | None = None,
    groups: ArrayLike | None = None,
    confirm_on: ArrayLike | None = None,
    min_share: float = 0.02,
    random_state: int | None = 0,
) -> pd.DataFrame:
    """Find up to eight rules, which do not overlap, for where a forecast is miscalibrated.

    A tree of depth three is grown on half of the groups. Each leaf with a fault is then tested for
    that fault on the other half, with Holm's allowance for the number of leaves tried.

    Args:
        X: A table (n, features) or sequences (n, steps, features), with any gaps and categories.
            An array's columns are named x0, x1 and so on, and x0_2 is x0 at step 2.
        y: (n,) PIT values; or outcomes, if `base` is given.
        base: The forecast for each case.
        groups: A label a case. Cases of one group may be correlated, and groups may not.
        confirm_on: (n,) flags of the cases to confirm on, such as later years, for a random half.
        min_share: About the least share of the cases that a rule may pick.
        random_state: The seed of the halves, and of PIT values where a CDF jumps.

    Returns:
        A row for each mode, surest first. `X.query(rule)` gives its `cases`, of so many `groups`.
        `bias`, `spread`, the ends of their 95% intervals and the tails are from the confirming
        cases alone, since the search flatters the others. See docs/reference/library.md.

    Raises:
        ValueError: As an estimator's `fit` does; if either half has under 6 groups or 50 cases, or
            a group is in both; and for a column that a query cannot name.

    Example:
        >>> modes = find_modes(X, y, base=stats.norm())
        >>> sorted(set(modes.query("confirmed").reading))
        ['too strong', 'too weak']
    """
    if not 0 < min_share <= 0.5:
        raise LadarError(f"min_share must be over 0 and at most 0.5, not {min_share}.")
    frame = _as_frame(X)
    sample = Calibration.gather(np.empty((len(frame), 1, 0)), y, base, groups, None, random_state)
    if confirm_on is None:
        held = np.zeros(len(frame), bool)
        held[sample.hold_out(0.5, np.random.default_rng(random_state))[1]] = True
    else:
        held = _flags(confirm_on, len(frame))
    rows = [_row(each, sample) for each in try_rules(frame, sample, held, min_share)]
    table = pd.DataFrame(rows, columns=list(COLUMNS)).astype(COLUMNS)
    return table.sort_values("pvalue", kind="stable", ignore_index=True)


def try_rules(
    frame: pd.DataFrame, sample: Calibration, held: Flags, min_share: float
) -> list[TriedRule]:
    """Find rules on the cases that are not `held`, and test them on those that are."""
    groups = sample.groups
    _require_halves(groups, held)
    scores = logits.to_normal(sample.logit).clip(-WILDEST, WILDEST)
    tried = []
    for conditions in partition(splittables(frame), scores, groups, ~held, min_share):
        rows = select(frame, conditions)
        found, again = (
            FaultMeasures.of(scores[part], groups[part]) for part in (rows & ~held, rows & held)
        )
        if found.standing(FOUND):
            tried.append((conditions, rows, found, again))
    sureties = [_again(found, again, found.standing(FOUND)[0]) for *_, found, again in tried]
    pvalues = _holm(special.ndtr(-np.array(sureties)))
    return [TriedRule(*each, pvalue) for each, pvalue in zip(tried, pvalues, strict=True)]


def _again(found: FaultMeasures, held_out: FaultMeasures, name: str) -> float:
    """How surely a measure is off in the same direction once more."""
    return float(np.sign(found.sureties[name]) * held_out.sureties[name])


def _holm(pvalues: np.ndarray) -> list[float]:
    order, adjusted = np.argsort(pvalues), np.empty(len(pvalues))
    adjusted[order] = np.maximum.accumulate(pvalues[order] * np.arange(len(pvalues), 0, -1))
    return adjusted.clip(max=1).tolist()


def _row(rule: TriedRule, sample: Calibration) -> list[object]:
    means = rule.held_out.means
    return [
        query(rule.conditions),
        rule.rows.sum(),
        len(np.unique(sample.groups[rule.rows])),
        rule.reading,
        rule.confirmed,
        rule.pvalue,
        *means["bias"].interval,
        *np.clip(means["spread"].interval, 0, None),
        *(means[name].value for name in TAILS),
    ]


def _as_frame(X: ArrayLike) -> pd.DataFrame:
    X = masked_as_nan(X)
    if isinstance(X, pd.Series):
        X = X.to_frame("x0" if X.name is None else X.name)
    if isinstance(X, pd.DataFrame):
        require_nameable(X)
        return X.reset_index(drop=True)
    sequences = as_sequences(X, allow_missing=True)
    _, steps, features = sequences.shape
    suffixes = [f"_{step}" for step in range(steps)] if steps > 1 else [""]
    names = [f"x{feature}{suffix}" for suffix in suffixes for feature in range(features)]
    return pd.DataFrame(flatten(sequences), columns=names)


def _flags(confirm_on: ArrayLike, count: int) -> Flags:
    flags = np.asarray(masked_as_nan(confirm_on))
    if flags.dtype != bool or flags.shape != (count,):
        raise LadarError(f"confirm_on must be True or False for each of the {count} cases.")
    return flags


def _require_halves(groups: np.ndarray, held: Flags) -> None:
    if np.intersect1d(groups[held], groups[~held]).size:
        raise LadarError("confirm_on cuts through a group; each must lie wholly on one side.")
    for part, purpose in ((~held, "find"), (held, "confirm")):
        size = len(np.unique(groups[part]))
        if size < FEWEST_GROUPS or part.sum() < 2 * FEWEST_CASES:
            raise LadarError(
                f"It takes {FEWEST_GROUPS} groups and {2 * FEWEST_CASES} cases to {purpose} modes, "
                f"but that part of the sample has {size} and {part.sum()}."
            )
