"""A draft: a forecaster's own winds by lead, in place of the official forecast."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np

from ladar.errors import LadarError
from ladar.storms.predictors import PREDICTORS
from ladar.storms.record import FORECAST_LEADS

WEAKEST = 10.0  # kt; the weakest wind in the best track
STRONGEST = PREDICTORS["WIND"].high

_PAIR = re.compile(r"\s*([0-9]{1,3})\s*:\s*([0-9]{1,3}(?:\.[0-9]+)?)\s*")


@dataclass(frozen=True)
class Draft:
    """Pairs of a lead (h) and a wind (kt), in order of lead. `str` gives "12:55,24:60"."""

    winds: tuple[tuple[int, float], ...]

    @classmethod
    def parse(cls, text: str) -> Self:
        """The inverse of `str`."""
        pairs = []
        for part in text.split(","):
            if not (found := _PAIR.fullmatch(part)):
                raise LadarError(
                    f"{part[:40]!r} in the draft is not a lead and a wind: write hours and knots, "
                    "such as 12:55,24:60."
                )
            pairs.append((int(found[1]), float(found[2])))
        return cls.of(pairs)

    @classmethod
    def of(cls, pairs: Iterable[tuple[int, float]]) -> Self:
        """A draft from (lead, wind) pairs in any order, checked."""
        winds: dict[int, float] = {}
        for lead, wind in pairs:
            if lead not in FORECAST_LEADS:
                leads = ", ".join(map(str, FORECAST_LEADS))
                raise LadarError(f"A draft has no lead of {lead} h: use {leads}.")
            if lead in winds:
                raise LadarError(f"The draft gives {lead} h twice.")
            if not WEAKEST <= wind <= STRONGEST:
                raise LadarError(
                    f"The draft's {lead} h wind must be from {WEAKEST:g} to {STRONGEST:g} kt, "
                    f"not {wind:g}."
                )
            winds[int(lead)] = float(wind)
        if not winds:
            raise LadarError("A draft needs at least one lead and wind, such as 24:60.")
        return cls(tuple(sorted(winds.items())))

    def __str__(self) -> str:
        return ",".join(f"{lead}:{wind:g}" for lead, wind in self.winds)

    @property
    def last(self) -> int:
        """The longest lead that has an answer."""
        return self.winds[-1][0]

    def moved(self, amount: float, lead: int) -> Self:
        """The same with `amount` kt more from `lead` on, and a share of it at earlier leads."""
        return self.of(
            (hours, float(np.clip(wind + amount * min(hours / lead, 1), WEAKEST, STRONGEST)))
            for hours, wind in self.winds
        )
