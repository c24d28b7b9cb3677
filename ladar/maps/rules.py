"""Short rules on the columns of a data frame, written so that `DataFrame.query` reads them."""

import keyword
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.errors import LadarError
from ladar.maps.estimators.columns import Level

Test = Literal["<=", ">", "in", "not in", "isna", "notna"]


@dataclass(frozen=True)
class Condition:
    """A test of one column. A missing value fails it, unless `or_missing` or it is "not in"."""

    column: Hashable
    test: Test
    value: Level = 0
    or_missing: bool = False
    as_text: bool = False  # for categories, such as intervals, that a query cannot spell

    def __str__(self) -> str:
        name = reference(self.column)
        if self.test in ("isna", "notna"):
            return f"{name}.{self.test}()"
        if self.test in ("in", "not in"):
            column = f"{name}.astype('str')" if self.as_text else name
            return f"{column} {self.test} [{self.value!r}]"
        text = f"{name} {self.test} {repr(self.value).removesuffix('.0')}"
        return f"({text} or {name}.isna())" if self.or_missing else text


Conditions = tuple[Condition, ...]


def query(conditions: Iterable[Condition]) -> str:
    """The rule that all of them hold."""
    return " and ".join(map(str, conditions))


def select(frame: pd.DataFrame, conditions: Conditions) -> NDArray[np.bool_]:
    """The rows that `frame.query` picks. pandas itself is asked, so the two cannot differ."""
    return frame.eval(query(conditions)).to_numpy(bool, na_value=False)


def narrowed(conditions: Conditions, by: Condition) -> Conditions:
    """The rule with one more condition, which takes the place of a looser one like it."""
    for place, old in enumerate(conditions):
        if (old.column, old.test) == (by.column, by.test) and by.test in ("<=", ">"):
            tighter = replace(by, or_missing=by.or_missing and old.or_missing)
            return (*conditions[:place], tighter, *conditions[place + 1 :])
    return (*conditions, by)


def reference(column: Hashable) -> str:
    """A column's name in a query."""
    name = str(column)
    is_plain = name.isascii() and name.isidentifier() and not keyword.iskeyword(name)
    return name if is_plain else "`{}`".format(name.replace("`", "``"))


def require_nameable(frame: pd.DataFrame) -> None:
    """Refuse columns that no query could tell apart, or name at all."""
    names = frame.columns.map(str)
    if names.has_duplicates:
        twice = names[names.duplicated()][0]
        raise LadarError(f"X has two columns named {twice!r}, so a rule could mean either.")
    for position, column in enumerate(frame.columns):
        try:
            is_named = isinstance(frame.iloc[:1, [position]].eval(reference(column)), pd.Series)
        except SyntaxError, NameError, ValueError, TypeError, KeyError:
            is_named = False
        if not is_named:
            raise LadarError(f"DataFrame.query cannot name the column {column!r} of X; rename it.")
