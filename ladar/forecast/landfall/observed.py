"""The landfalls and passes that a best track made, by the forecast's own definitions."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ladar.forecast.cases import WEAKEST_SCORED_WIND
from ladar.forecast.landfall.arrivals import AT_SEA, NEVER, PLACE, Tracks
from ladar.geography.regions import NONE, coast_at
from ladar.geography.towns import Place
from ladar.storms.arrays import Flags
from ladar.storms.leads import LEADS
from ladar.storms.observed import Observed
from ladar.storms.record import Record, storm_rows

NEAR = 3  # h; a landfall row of the best track this near is the same landfall

_HOUR = np.timedelta64(1, "h")


@dataclass(frozen=True)
class Arrival:
    """`hour` counts from the cycle's time, and `wind` is in knots."""

    hour: int
    wind: float


def may_be_scored(observed: Observed) -> Flags:
    """At each time, whether a final best track has a tropical or subtropical storm of over 34 kt.

    To be scored it must also be at sea, and have an official track.
    """
    return observed.is_tropical & observed.is_followed & (observed.wind >= WEAKEST_SCORED_WIND)


class BestTrack:
    """One storm's final or working best track, by the hour."""

    def __init__(self, record: Record, storm: str) -> None:
        track, between = (t.iloc[storm_rows(t, storm)] for t in (record.track, record.landfalls))
        rows = pd.concat([track[track["is_outcome"]], between]).sort_values("time", kind="stable")
        self._start = track["time"].to_numpy()[0]
        self._hours = (rows["time"].to_numpy() - self._start) / _HOUR
        self._lat, self._wind = rows["lat"].to_numpy(float), rows["wind"].to_numpy(float)
        self._lon = np.unwrap(rows["lon"].to_numpy(float), period=360)
        self._is_landfall = rows["is_landfall"].eq(True).to_numpy()

    def arrivals(
        self, time: np.datetime64, lead: int, place: Place | None = None
    ) -> dict[int, Arrival]:
        """By region, those after a time and by a lead. With a `place`, only that of `PLACE`."""
        return self.arrivals_by_lead(time, place)[lead]

    def arrivals_by_lead(
        self, time: np.datetime64, place: Place | None = None
    ) -> dict[int, dict[int, Arrival]]:
        """The same for every lead at once."""
        if not len(self._hours):
            return {lead: {} for lead in LEADS}
        now = (time - self._start) / _HOUR
        lat, lon = self._positions(now + np.arange(-AT_SEA, LEADS[-1] + 1))
        was_ashore = coast_at(lat[:AT_SEA], lon[:AT_SEA]) != NONE
        tracks = Tracks.of(lat[None, AT_SEA:], lon[None, AT_SEA:], was_ashore)
        found = {PLACE: tracks.passing(place)} if place else tracks.arrivals()
        return {
            lead: {
                region: Arrival(hour, self._wind_at(now + hour))
                for region, hours in found.items()
                if (hour := int(hours[row, 0])) != NEVER
            }
            for row, lead in enumerate(LEADS)
        }

    def is_at_sea(self, time: np.datetime64) -> bool:
        """Whether the centre is then on no coast. It is not so where there is no best track."""
        if not len(self._hours):
            return False
        return bool(coast_at(*self._positions(np.array([(time - self._start) / _HOUR])))[0] == NONE)

    def _positions(self, hours: np.ndarray) -> list[np.ndarray]:
        return [
            np.interp(hours, self._hours, each, np.nan, np.nan) for each in (self._lat, self._lon)
        ]

    def _wind_at(self, hour: float) -> float:
        # A barrier island and the shore behind it may each have a row.
        if (is_same := self._is_landfall & (np.abs(self._hours - hour) <= NEAR)).any():
            return float(self._wind[is_same].max())
        before = self._wind[max(self._hours.searchsorted(hour) - 1, 0)]
        return float(max(before, np.interp(hour, self._hours, self._wind)))
