"""Times as people on the coast read them: by the 12-hour clock, in one zone for a whole slide."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Self
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from ladar.desk.frames import StormFrames
from ladar.geography.land import separation
from ladar.geography.towns import nearest_town, zone_at_sea

NEAR_TOWN = 800  # km; a storm that is farther from any town keeps a ship's time


def clock_hour(time: datetime) -> str:
    """Such as "1 PM", or "12:30 AM"."""
    minutes = f":{time.minute:02d}" if time.minute else ""
    return f"{time.hour % 12 or 12}{minutes} {'AM' if time.hour < 12 else 'PM'}"


def zone_name(time: datetime) -> str:
    """Some zones have only a number, such as "-04". Cuba's own CDT would be taken for Central
    time, so it goes by Eastern time, which is the same, as in NHC's advisories.
    """
    name = time.tzname() or ""
    if time.tzinfo == ZoneInfo("America/Havana"):
        return name.replace("C", "E")
    return name if name.isalpha() else "local"


@dataclass(frozen=True)
class LocalClock:
    """Call it with a time in UTC, for "Wed 1 PM CDT". `where` is whose time that is: "in Cuba"."""

    zone: ZoneInfo
    where: str

    @classmethod
    def of(cls, storm: StormFrames, index: int) -> Self:
        """That of the view's place, else of the gravest likely coast, else of the storm."""
        if risks := storm.frames[index].risks:
            gravest = max(risks.named, key=lambda each: each.gravity, default=None)
            if risk := risks.place or gravest:
                return cls(risk.zone, f"in {risk.phrase}")
        lat, lon = (storm.series[name].iloc[index] for name in ("lat", "lon"))
        if (town := nearest_town(lat, lon)) is None:
            return cls(ZoneInfo("UTC"), "at Greenwich")
        if separation(*np.array([lat, lon, town.lat, town.lon])) <= NEAR_TOWN:
            return cls(town.zone, f"in {town.full_name}")
        return cls(zone_at_sea(lon), "at the storm")

    def __call__(self, time: pd.Timestamp) -> str:
        local = self.local(time)
        return f"{local:%a} {clock_hour(local)} {zone_name(local)}"

    def dated(self, time: pd.Timestamp) -> str:
        """Such as "Wed 10 Oct, 1 PM CDT"."""
        local = self.local(time)
        return f"{local:%a} {local.day} {local:%b}, {clock_hour(local)} {zone_name(local)}"

    def explained(self, time: pd.Timestamp) -> str:
        """A sentence for the small print."""
        return f"Times are those {self.where} ({_offset(self.local(time))})."

    def local(self, time: pd.Timestamp) -> datetime:
        return time.to_pydatetime().replace(tzinfo=UTC).astimezone(self.zone)


def _offset(local: datetime) -> str:
    hours = (local.utcoffset() or timedelta()) / timedelta(hours=1)
    return f"UTC{hours:+g}".replace("-", "−").removesuffix("+0")
