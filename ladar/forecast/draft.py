"""A draft: a forecaster's own winds by lead, in place of the official forecast."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.geography.land import along_tracks
from ladar.storms.arrays import HOURS
from ladar.storms.cycles import Cycles
from ladar.storms.leads import ADDED_LEAD, LEADS
from ladar.storms.predictors import PREDICTORS
from ladar.storms.record import NOT_TROPICAL
from ladar.storms.times import spoken

WEAKEST = 10.0  # kt; the weakest wind in the best track
STRONGEST = PREDICTORS["WIND"].high

DRAFT = "This is a draft, not an official forecast."

_OLDEST_TRACK = 24  # h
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
            if lead not in LEADS:
                leads = ", ".join(map(str, LEADS))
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

    @property
    def ending(self) -> str:
        """Why a later lead has no answer."""
        return f"The draft ends at {self.last} h, so later leads have no answer."

    def moved(self, amount: float, lead: int) -> Self:
        """The same with `amount` kt more from `lead` on, and a share of it at earlier leads."""
        return self.of(
            (hours, float(np.clip(wind + amount * min(hours / lead, 1), WEAKEST, STRONGEST)))
            for hours, wind in self.winds
        )


def with_draft(cycles: Cycles, draft: Draft, time: pd.Timestamp | None = None) -> Cycles:
    """One storm's cycle at `time`, or else its last, with a draft as its official forecast.

    Leads before or between those of the draft are interpolated, and later ones have no forecast.
    Before the cycle's advisory is out, the last one's track stands in.
    """
    moment = cycles.time[-1] if time is None else time.to_datetime64()
    if not (found := np.flatnonzero(cycles.time == moment)).size:
        when = spoken(pd.Timestamp(moment))
        raise LadarError(f"The files have no position and wind of {cycles.storm[0]} at {when}.")
    cycle, hours = cycles[found], np.array(HOURS, dtype=float)
    leads, winds = np.array([(0, cycle.predictors["WIND_0"][0]), *draft.winds]).T
    is_reached = hours <= draft.last
    drafted = np.where(is_reached, np.interp(hours, leads, winds), np.nan)
    # The advisory's own current wind stays, so that an unchanged draft gives the same peak.
    drafted[0] = cycle.winds[0, 0]
    lat, lon = cycle.lat.copy(), cycle.lon.copy()
    ages = (moment - cycles.time) / np.timedelta64(1, "h")
    usable = np.flatnonzero((ages > 0) & (ages <= _OLDEST_TRACK) & cycles.has_track)[-1:]
    if usable.size and np.isnan(cycle.official[:, 1:]).all():
        ahead = hours[1:] + ages[usable]
        lat[:, 1:], lon[:, 1:] = along_tracks(hours, cycles.lat[usable], cycles.lon[usable], ahead)
        if ADDED_LEAD not in leads:
            lat[:, HOURS.index(ADDED_LEAD)] = np.nan
    return replace(
        cycle,
        winds=drafted[None],
        lone_winds=np.full_like(cycle.lone_winds, np.nan),
        lat=np.where(is_reached, lat, np.nan),
        lon=np.where(is_reached, lon, np.nan),
        fate=np.where(np.isin(cycle.fate, NOT_TROPICAL), cycle.fate, ""),
        is_inland=cycle.is_inland & is_reached,
        is_draft=np.ones(1, bool),
    )
