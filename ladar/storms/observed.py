"""What the best track later said of each time of a record. No forecast reads it."""

import numpy as np

from ladar.maps.arrays import Floats
from ladar.storms.arrays import HOURS, Flags, RecordArrays
from ladar.storms.record import TROPICAL, Record


class Observed:
    """Each array has a row for each time of the record's track, which `Cycles.row` indexes.

    Attributes:
        wind: The track's wind (kt) at the time itself.
        is_provisional: Whether the track is not yet final.
        is_tropical: Whether the storm was then in a stage in which NHC verifies a forecast.
        is_followed: Whether the track follows the storm to its end, as only HURDAT2's do.
    """

    def __init__(self, record: Record) -> None:
        self.record, self._arrays = record, RecordArrays.of(record)
        stage = self._arrays.column("track", "stage", "")
        self.wind: Floats = self._arrays.column("track", "wind")
        self.is_provisional: Flags = self._arrays.column("track", "provisional", False)
        self.is_tropical: Flags = self._arrays.once(_is_tropical)
        self.is_followed: Flags = ~self.is_provisional & (stage != "")

    def change(self, hours: int) -> Floats:
        """The wind's change (kt) over the next hours, or if they are negative, over the last."""
        if hours < 0:
            return self.wind - self._arrays.shift(self.wind, hours)
        return self._arrays.shift(self._arrays.best_track_winds, hours) - self.wind

    def wind_at(self, lead: int) -> Floats:
        """The wind (kt) at a lead, provisional or final; NaN where it is unknown."""
        verified = self._of_forecast("official", lead) + self._of_forecast("error", lead)
        later = self._arrays.shift(self._arrays.best_track_winds, lead)
        return np.where(np.isnan(verified), later, verified)

    def highest_until(self, lead: int) -> Floats:
        """The highest wind (kt) after the time and up to a lead; NaN until that is known."""
        has_passed = ~np.isnan(self._arrays.shift(self._arrays.best_track_winds, lead))
        highest = self._arrays.once(RecordArrays.highest_after, lead)
        return np.where(self.is_followed | has_passed, highest, np.nan)

    def position_at(self, lead: int) -> Floats:
        """The latitude and the longitude at a lead, as (2, times)."""
        arrays = self._arrays
        return np.array([arrays.shift(arrays.column("track", n), lead) for n in ("lat", "lon")])

    def track_error(self, lead: int) -> Floats:
        """How far off (km) the official track was at a lead, where NHC's error file says."""
        return self._of_forecast("track_error", lead)

    def is_verified(self, lead: int) -> Flags:
        """Whether the official forecast for a lead verifies, by NHC's rule."""
        return ~np.isnan(self._of_forecast("error", lead))

    def is_published(self, lead: int) -> Flags:
        """Whether NHC's error file has that forecast."""
        return self._arrays.by_lead("forecasts", "published", False)[:, HOURS.index(lead)]

    def _of_forecast(self, name: str, lead: int) -> Floats:
        return self._arrays.by_lead("forecasts", name)[:, HOURS.index(lead)]


def _is_tropical(arrays: RecordArrays) -> Flags:
    return np.isin(arrays.column("track", "stage", ""), TROPICAL)
