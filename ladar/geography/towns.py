"""Towns from GeoNames, and the time zones that they keep."""

from dataclasses import dataclass
from functools import cache, cached_property
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from ladar.geography.land import on_sphere
from ladar.geography.outlines import STEPS_A_DEGREE
from ladar.geography.regions import Region
from ladar.maps.arrays import Floats
from ladar.resources import shipped


@dataclass(frozen=True)
class Place:
    """A town, or a bare position, which has no `within` and no `population`."""

    name: str
    lat: float
    lon: float
    zone: ZoneInfo
    within: str = ""  # a state of the United States or Mexico, or else a country
    population: int = 0

    @property
    def full_name(self) -> str:
        """Such as "Tampa, Florida", or "27.9°N 82.5°W"."""
        return f"{self.name}, {self.within}" if self.within else self.name


@dataclass(frozen=True, eq=False)
class Towns:
    """Columns with an entry for each town, the largest first."""

    names: list[str]
    lat: Floats
    lon: Floats
    people: NDArray[np.int32]
    isolation: NDArray[np.int16]  # km to the nearest town that a map would sooner name
    regions: NDArray[np.int16]
    addresses: NDArray[np.object_]  # any state and its code, then the country and its code
    zones: NDArray[np.object_]

    def __getitem__(self, index: int) -> Place:
        lat, lon, zone = float(self.lat[index]), float(self.lon[index]), ZoneInfo(self.zones[index])
        within = self.addresses[index].partition("|")[0]
        return Place(self.names[index], lat, lon, zone, within, int(self.people[index]))

    @cached_property
    def points(self) -> Floats:
        return on_sphere(self.lat, self.lon)


@cache
def towns() -> Towns:
    with np.load(shipped("data") / "geography" / "towns.npz") as stored:
        lat, lon = stored["positions"] / STEPS_A_DEGREE
        return Towns(
            stored["names"].tobytes().decode().split("\n"),
            lat,
            lon,
            stored["people"],
            stored["isolation"],
            stored["regions"],
            stored["addresses"].astype(object)[stored["address_of"]],
            stored["zones"].astype(object)[stored["zone_of"]],
        )


def nearest_town(lat: float, lon: float, *, region: Region | None = None) -> Place | None:
    """Give the town nearest to a position, however far, or the nearest of one region's towns.

    It is None if the region has no town, or the position is NaN.
    """
    among, points = _towns_of(region)
    if not among.size or not np.isfinite(lat + lon):
        return None
    return towns()[among[(points @ on_sphere(lat, lon)).argmax()]]


def time_zone(region: Region, lat: float, lon: float) -> ZoneInfo:
    """Give a region's time zone near a position: Florida has two. Without towns, it is a ship's."""
    town = nearest_town(lat, lon, region=region)
    return town.zone if town else zone_at_sea(region.lon)


def zone_at_sea(lon: float) -> ZoneInfo:
    """Give the nautical time zone of a longitude."""
    # The names of these zones count hours to the west.
    return ZoneInfo(f"Etc/GMT{-round(((lon + 180) % 360 - 180) / 15):+d}")


@cache
def _towns_of(region: Region | None) -> tuple[NDArray[np.intp], Floats]:
    numbers = towns().regions
    among = np.flatnonzero(numbers == region.number) if region else np.arange(len(numbers))
    return among, towns().points[among]
