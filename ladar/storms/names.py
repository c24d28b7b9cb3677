"""Finds storms by what people type: a name, perhaps misspelt, and perhaps a year."""

import re
import unicodedata
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Self

import pandas as pd

from ladar.errors import LadarError
from ladar.storms.identity import season_of

_ID = re.compile(r"[A-Za-z]{2}[0-9]{6}")
_NAME_AND_YEAR = re.compile(r"([a-z][a-z -]*?)[ -]*([1-9][0-9]{3})?")
_YEAR_AND_NAME = re.compile(r"([1-9][0-9]{3})[ -]*([a-z][a-z -]*?)[ -]*")
_TITLE = re.compile(r"(?<![a-z])(?:hurricane|(?:sub)?tropical (?:storm|depression)) (?=[a-z])")
_LONGEST = 60  # letters
# The least likeness of a misspelling, from 0 to 1: one slip in four letters, or two in eight.
_ALIKE = 0.75
_SHORT = 5  # letters, up to which a first letter is no slip: Eta, Beta and Zeta are three storms


def is_id(text: str) -> bool:
    """Tell whether a text is laid out as an ATCF id."""
    return _ID.fullmatch(text.strip()) is not None


def which_storm(name: str, storm: str) -> str:
    """Say which storm a name was taken for."""
    return f"The storm is {name} {season_of(storm)} ({storm})."


@dataclass(frozen=True)
class StormName:
    """A name as it was typed, in lower case, and its season if one was given.

    The methods choose among `storms`, a frame by id with name, season, peak (kt) and is_live.
    """

    name: str
    season: int | None = None

    @classmethod
    def read(cls, text: str) -> Self | None:
        """Read "Michael 2018", "2018 michael" or "Hurricane María (2017)"; else give None."""
        letters = unicodedata.normalize("NFKD", text[:_LONGEST]).casefold()
        plain = _TITLE.sub("", " ".join(re.sub(r"[(),\u0300-\u036f]", "", letters).split()))
        if found := _NAME_AND_YEAR.fullmatch(plain):
            return cls(found[1], int(found[2]) if found[2] else None)
        if found := _YEAR_AND_NAME.fullmatch(plain):
            return cls(found[2], int(found[1]))
        return None

    def __str__(self) -> str:
        return f"{self.name.title()} {self.season or ''}".strip()

    def exact(self, storms: pd.DataFrame) -> list[str]:
        """List the ids of the storms of just this name: today's first, then the strongest."""
        return self._ranked(storms, self._likeness(storms) == 1)

    def suggest(self, storms: pd.DataFrame) -> list[str]:
        """List those, then those whose names start so; failing both, those spelt much like it."""
        starts = storms["name"].map(lambda name: any(f.startswith(self.name) for f in _forms(name)))
        found = [*self.exact(storms), *self._ranked(storms, starts)]
        return list(dict.fromkeys(found)) or self._ranked(storms, self._likeness(storms))

    def choose(self, storms: pd.DataFrame, place: str) -> str:
        """Give the id of the storm that is meant. An error says that `place` has none.

        A name that some storm has is never taken for a misspelling of another.
        """
        namesakes = StormName(self.name).exact(storms)
        found = self.exact(storms) if namesakes else self._ranked(storms, self._likeness(storms))
        if found:
            return found[0]
        years = ", ".join(map(str, sorted(set(storms.loc[namesakes, "season"]))))
        others = f" That name was used in {years}." if years else ""
        raise LadarError(f"There is no storm {str(self)!r} in {place}.{others}")

    def _likeness(self, storms: pd.DataFrame) -> pd.Series:
        names = storms["name"]
        alike = {name: max(_alike(self.name, f) for f in _forms(name)) for name in names.unique()}
        return names.map(alike)

    def _ranked(self, storms: pd.DataFrame, fit: pd.Series) -> list[str]:
        fitting = storms.assign(fit=fit.astype(float)).query("fit > 0")
        if self.season:
            fitting = fitting[fitting["season"] == self.season]
        order = ["fit", "is_live", "peak", "season"]
        return fitting.sort_values(order, ascending=False).index.tolist()


def _forms(name: str) -> set[str]:
    """The ways to type a name. A simulated one, such as Sim-Elm, needs no prefix."""
    name = name.casefold()
    return {name, name.replace("-", " "), name.removeprefix("sim-")}


def _alike(typed: str, name: str) -> float:
    if len(name) <= _SHORT and typed[:1] != name[:1]:
        return 0
    likeness = SequenceMatcher(None, typed, name).ratio()
    return likeness if likeness >= _ALIKE else 0
