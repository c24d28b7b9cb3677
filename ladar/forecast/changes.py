"""How a forecast differs from the last advisory's, at the same valid times. Winds are in knots.

The last advisory's leads lie 6 h off this one's, so its winds are interpolated. Between two of them
that land parts, the wind falls in a cliff and not along a slope: such times are not compared.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ladar.forecast.landfall.arrivals import AT_SEA
from ladar.forecast.landfall.odds import Landfall
from ladar.forecast.odds import rapid_intensification
from ladar.forecast.outcomes import WIND
from ladar.forecast.storm_forecast import StormForecast
from ladar.geography.towns import Place
from ladar.maps.arrays import Floats
from ladar.storms.arrays import HOURS, Flags, Rows

OLDEST = 24  # h; an advisory from longer ago is not "the last one"
RAPID_LEAD = 24  # h
CLIFF = 15  # kt; where there is no track to tell, such a fall between two leads may be a landfall
WORTH_COMPARING = 0.2  # a coast's chance, in either forecast

_HOURS = np.array(HOURS)


@dataclass(frozen=True)
class Shift:
    """One figure in the last advisory's forecast, and in this one."""

    before: float
    after: float

    @property
    def size(self) -> float:
        return self.after - self.before


@dataclass(frozen=True)
class WindChange:
    """At one lead of this forecast. An end of the 90% range is NaN where a forecast has none."""

    lead: int
    official: Shift
    low: Shift
    high: Shift


@dataclass(frozen=True)
class LandfallChange:
    """Of reaching a coast, an island group or the place, by a time that both tracks run to.

    Attributes:
        until: That time, in hours from this forecast's, as `hour` is.
        chance: None if the storm may have arrived since, so that a fall would say nothing.
        hour, wind: The medians, given that it arrives; NaN unless both make that worth comparing.
    """

    region: int
    is_landfall: bool
    until: int
    chance: Shift | None
    hour: Shift
    wind: Shift


@dataclass(frozen=True)
class Changes:
    """What a forecast changes of the one made at the time `since`.

    Attributes:
        winds: At each lead that can be compared.
        rapid: The chance of rapid intensification, each in the `RAPID_LEAD` hours from its own
            time. None where either lacks it, or where land may be why it fell.
        landfalls: None unless both have a track.
        guidance: The aids' mean change, over the roles and times that both have; else NaN.
        came_ashore: Whether the centre is over land, and was not then.
    """

    since: pd.Timestamp
    winds: tuple[WindChange, ...]
    rapid: Shift | None
    landfalls: tuple[LandfallChange, ...] | None
    guidance: float
    came_ashore: bool


def changes_by_time(
    forecast: StormForecast,
    real: StormForecast,
    place: Place | None = None,
    rows: Rows | None = None,
) -> dict[pd.Timestamp, Changes]:
    """Those of each cycle that has an official forecast or a draft, and an advisory before it.

    `real` is the storm's own forecast, which may be `forecast` itself. A draft is set against the
    newest real advisory, which may be of its own time. Nothing later than a cycle is read.
    With `rows`, only those cycles are compared.
    """
    cycles, found = forecast.cycles, {}
    earlier = _issues(real)
    for row, now in (earlier if forecast is real else _issues(forecast)).items():
        if rows is not None and row not in rows:
            continue
        youngest = 0 if cycles.is_draft[row] else 1
        ages = (cycles.time[row] - real.cycles.time) // np.timedelta64(1, "h")
        if before := [each for each in earlier if youngest <= ages[each] <= OLDEST]:
            last = before[-1]
            found[now.time] = _Comparison(earlier[last], now, int(ages[last])).changes(place)
    return found


@dataclass(frozen=True, eq=False)
class _Issue:
    """One cycle's forecast. Its winds are at `HOURS`."""

    forecast: StormForecast
    row: int
    low: Floats
    high: Floats
    rapid: float

    @property
    def time(self) -> pd.Timestamp:
        return pd.Timestamp(self.forecast.cycles.time[self.row])

    @cached_property
    def official(self) -> Floats:
        cycles = self.forecast.cycles
        return np.append(cycles.current_wind[self.row], cycles.official[self.row, 1:])

    @cached_property
    def is_ashore(self) -> Flags:
        """At every hour: whether the official track is on a large land mass, or may be."""
        cycles = self.forecast.cycles
        coast = cycles.route.coast[self.row]
        ashore = (coast <= 0) | (np.isnan(coast) & _cliffs(self.official))
        ashore[_HOURS[cycles.is_inland[self.row]]] = True
        return ashore


def _issues(forecast: StormForecast) -> dict[int, _Issue]:
    """By row, the cycles that have an official forecast."""
    cycles, event = forecast.cycles, rapid_intensification(RAPID_LEAD)
    ends, rapid = np.full((2, len(cycles), len(HOURS)), np.nan), np.full(len(cycles), np.nan)
    for lead in forecast.maps.leads(WIND) if WIND in forecast.maps.outcomes else ():
        if not len(one := forecast.at(lead)):
            continue
        ends[:, one.rows, HOURS.index(lead)] = one.quantiles[:, [0, -1]].T.clip(min=0)
        if event and lead == RAPID_LEAD:
            rapid[one.rows] = np.where(one.prediction.trust == 1, one.chances(event)[1], np.nan)
    rows = np.flatnonzero(~np.isnan(cycles.official[:, 1:]).all(axis=1)).tolist()
    return {row: _Issue(forecast, row, ends[0, row], ends[1, row], rapid[row]) for row in rows}


@dataclass(frozen=True)
class _Comparison:
    before: _Issue
    after: _Issue
    age: int  # h

    def changes(self, place: Place | None) -> Changes:
        return Changes(
            since=self.before.time,
            winds=self._winds(),
            rapid=self._rapid(),
            landfalls=self._landfalls(place),
            guidance=self._guidance(),
            came_ashore=bool(self.after.is_ashore[0] and not self.before.is_ashore[0]),
        )

    def _winds(self) -> tuple[WindChange, ...]:
        before, after = self.before, self.after
        pairs = (
            (before.official, after.official),
            (before.low, after.low),
            (before.high, after.high),
        )
        shifts = [
            map(Shift, self._moved_on(old).tolist(), new.tolist(), strict=True)
            for old, new in pairs
        ]
        found = map(WindChange, HOURS, *shifts, strict=True)
        return tuple(each for each in found if each.lead and not np.isnan(each.official.size))

    def _moved_on(self, winds: Floats, *, has_own_track: bool = False) -> Floats:
        """Earlier winds at the valid times of the later forecast; NaN where land bears on either.

        A draft of the advisory's own time has the same leads and track, and so is always compared.
        """
        known = ~np.isnan(winds)
        if not self.age or not known.any():
            return winds
        points, at = _HOURS[known], _HOURS + self.age
        ashore = self.before.is_ashore | (_cliffs(winds) & has_own_track)
        spent = np.append(0, ashore.cumsum())
        first = points[(points.searchsorted(at, "right") - 1).clip(min=0)]
        last = points[points.searchsorted(at).clip(max=len(points) - 1)]
        is_at_sea = (spent[last + 1] == spent[first]) & ~self.after.is_ashore[_HOURS]
        return np.where(is_at_sea, np.interp(at, points, winds[known], np.nan, np.nan), np.nan)

    def _rapid(self) -> Shift | None:
        shift = Shift(self.before.rapid, self.after.rapid)
        meets_land = self.age and self.after.is_ashore[: RAPID_LEAD + 1].any()
        return None if np.isnan(shift.size) or (meets_land and shift.size < 0) else shift

    def _guidance(self) -> float:
        """An aid may land where the official track does not, so its own cliffs count too."""
        old, new = (each.forecast.cycles.aids[each.row].T for each in (self.before, self.after))
        moves = np.array(
            [
                np.where(_cliffs(now)[_HOURS], np.nan, now)
                - self._moved_on(then, has_own_track=True)
                for then, now in zip(old, new, strict=True)
            ]
        )[:, 1:]
        return float(np.nanmean(moves)) if self.age and np.isfinite(moves).any() else np.nan

    def _landfalls(self, place: Place | None) -> tuple[LandfallChange, ...] | None:
        old, new = (each.forecast.landfalls[each.row] for each in (self.before, self.after))
        if old is None or new is None:
            return None
        until = min(new.last_hour, old.last_hour - self.age)
        if until <= 0:
            return None
        regions = dict.fromkeys([*new.likelier(WORTH_COMPARING), *old.likelier(WORTH_COMPARING)])
        targets: list[int | Place] = [*regions, *filter(None, [place])]
        return tuple(
            self._landfall(old.until(until + self.age, each), new.until(until, each), until)
            for each in targets
        )

    def _landfall(self, old: Landfall, new: Landfall, until: int) -> LandfallChange:
        # A storm that has arrived, or has just been ashore, can no longer make that landfall.
        is_due = old.hours[0] <= self.age + AT_SEA or self.after.is_ashore[0]
        is_spent = self.age and is_due and new.chance < old.chance
        hour = wind = Shift(np.nan, np.nan)
        # Of arrivals that began before this forecast, only the later ones are left.
        if min(old.chance, new.chance) > WORTH_COMPARING and old.hours[1] > self.age:
            hour = Shift(old.hours[1] - self.age, new.hours[1])
            wind = Shift(*(float(each.quantiles([0.5])[0]) for each in (old, new)))
        # An advisory comes out hours after its time, and may give a wind from after the landfall.
        if self.age and new.hours[1] <= AT_SEA and wind.size <= -CLIFF:
            wind = Shift(np.nan, np.nan)
        chance = None if is_spent else Shift(old.chance, new.chance)
        return LandfallChange(new.region, new.is_landfall, until, chance, hour, wind)


def _cliffs(winds: Floats) -> Flags:
    """At every hour: whether it lies in a fall of `CLIFF` or more between two of these winds."""
    known = ~np.isnan(winds)
    is_steep = np.append(False, np.diff(winds[known]) <= -CLIFF)
    return np.append(is_steep, False)[_HOURS[known].searchsorted(np.arange(HOURS[-1] + 1))]
