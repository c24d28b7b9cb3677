"""When tracks reach coasts, and pass islands or a place, as docs/reference/landfall.md defines.

Tracks are (tracks, hours), with a position for each hour from 0, and NaN after their end.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ladar.geography.land import separation
from ladar.geography.regions import NONE, REACH, coast_at, islands_in_reach, open_sea
from ladar.geography.towns import Place
from ladar.maps.arrays import Floats
from ladar.storms.arrays import Flags
from ladar.storms.leads import LEADS

AT_SEA = 6  # h before a landfall
NEVER = -1  # in place of an hour
ANY, PLACE = -1, -2  # in place of a region's number

Hours = NDArray[np.int16]
"""The hour of an arrival by each of `LEADS`, or `NEVER`, as (leads, tracks)."""

_LEADS = np.array(LEADS)[:, None]


@dataclass(frozen=True, eq=False)
class Tracks:
    """Positions in degrees north and east. Make them with `of`.

    Attributes:
        was_ashore: Whether the storm was on a coast in each of the `AT_SEA` hours before.
        is_near: False only where no land is within reach, so that none is looked for.
        coast: The number of the coast that each position is on.
    """

    lat: Floats
    lon: Floats
    was_ashore: Flags
    is_near: Flags
    coast: NDArray[np.int16]

    @classmethod
    def of(cls, lat: Floats, lon: Floats, was_ashore: Flags, is_near: Flags | None = None) -> Self:
        is_near = open_sea(lat, lon) == 0 if is_near is None else is_near
        coast = np.full(lat.shape, NONE, np.int16)
        if is_near.any():
            coast[is_near] = coast_at(lat[is_near], lon[is_near])
        return cls(lat, lon, was_ashore, is_near, coast)

    @cached_property
    def hours_ashore(self) -> NDArray[np.int16]:
        """How many of the hours before each were spent on a coast, from `AT_SEA` before 0."""
        before = np.broadcast_to(self.was_ashore, (len(self.lat), AT_SEA))
        ashore = np.hstack([np.zeros((len(self.lat), 1), bool), before, self.coast != NONE])
        return ashore.cumsum(axis=1, dtype=np.int16)[:, :-1]

    def ended(self, is_gone: Flags) -> Self:
        """The same, without the positions at which the storm no longer exists."""
        return replace(
            self,
            lat=np.where(is_gone, np.nan, self.lat),
            is_near=self.is_near & ~is_gone,
            coast=np.where(is_gone, NONE, self.coast),
        )

    def arrivals(self) -> dict[int, Hours]:
        """At `ANY` coast, and at each coast and island group that some track reaches."""
        if not self.is_near.any():
            return {ANY: np.full((len(LEADS), len(self.lat)), NEVER, np.int16)}
        return self._landfalls() | self._islands()

    def passing(self, place: Place) -> Hours:
        """The closest approach to a place, where that is within reach."""
        distance = separation(self.lat, self.lon, np.array(place.lat), np.array(place.lon))
        return _closest(np.where(distance <= REACH, distance, np.inf))

    def _landfalls(self) -> dict[int, Hours]:
        ashore = self.hours_ashore
        is_landfall = (self.coast != NONE) & (ashore[:, AT_SEA:] == ashore[:, :-AT_SEA])
        is_landfall[:, 0] = False
        # Taken from the last to the first, so that a track's first landfall is the one that stays.
        track, hour = (each[::-1] for each in np.nonzero(is_landfall))
        coast, found = self.coast[track, hour], {}
        for number in (ANY, *np.unique(coast).tolist()):
            chosen, first = (
                (coast == number) | (number == ANY),
                np.full(len(self.lat), NEVER, np.int16),
            )
            first[track[chosen]] = hour[chosen]
            found[number] = np.where(first <= _LEADS, first, NEVER)
        return found

    def _islands(self) -> dict[int, Hours]:
        places = np.flatnonzero(self.is_near)
        near, found = islands_in_reach(self.lat.take(places), self.lon.take(places)), {}
        for number in np.unique(near.region).tolist():
            chosen, distance = near.region == number, np.full(self.lat.size, np.inf, np.float32)
            distance[places[near.position[chosen]]] = near.distance[chosen]
            found[number] = _closest(distance.reshape(self.lat.shape))
        return found


def ashore_before(lat: Floats, lon: Floats) -> Flags:
    """`Tracks.was_ashore`, from the positions `AT_SEA` hours ago and now."""
    shares = np.arange(AT_SEA) / AT_SEA
    turn = (lon[1] - lon[0] + 180) % 360 - 180
    return coast_at(lat[0] + shares * (lat[1] - lat[0]), lon[0] + shares * turn) != NONE


def _closest(distance: NDArray[np.floating]) -> Hours:
    """The hour after 0 of each track's least distance by each lead. Out of reach is infinite."""
    hours = np.full((len(LEADS), len(distance)), NEVER, np.int16)
    tracks = np.flatnonzero(np.isfinite(distance[:, 1:]).any(axis=1))
    near = distance[tracks, 1:]
    for row, lead in enumerate(LEADS if len(tracks) else ()):
        best = near[:, :lead].argmin(axis=1)
        hours[row, tracks] = np.where(
            np.isfinite(near[np.arange(len(near)), best]), best + 1, NEVER
        )
    return hours
