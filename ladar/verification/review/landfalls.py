"""A storm's landfalls: those that HURDAT2 marks, else those on its working best track."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from ladar.forecast.landfall.arrivals import ANY
from ladar.forecast.landfall.observed import BestTrack
from ladar.geography.regions import COAST, NONE, coast_at, islands_in_reach, regions
from ladar.storms.leads import LEADS
from ladar.storms.record import Record, storm_rows

_KM_A_DEGREE = 111.2
_RADII = (0, 3, 6, 12, 25, 50)  # km; HURDAT2 gives a tenth of a degree, so a mark may lie at sea
_BEARINGS = np.linspace(0, 2 * np.pi, 24, endpoint=False)


class PastLandfall(NamedTuple):
    """`wind` is in knots."""

    storm: str
    time: pd.Timestamp
    coast: str
    wind: float


def past_landfalls(record: Record, storm: str) -> Iterator[PastLandfall]:
    """In order of time."""
    track, marks = (t.iloc[storm_rows(t, storm)] for t in (record.track, record.landfalls))
    for _, mark in marks[marks["is_landfall"]].iterrows():
        yield PastLandfall(storm, mark["time"], _nearest(mark["lat"], mark["lon"]), mark["wind"])
    if track["provisional"].all():
        yield from _crossings(BestTrack(record, storm), storm, track["time"])


def _crossings(best: BestTrack, storm: str, times: pd.Series) -> Iterator[PastLandfall]:
    lead = LEADS[0]
    for start in pd.date_range(times.min(), times.max(), freq=f"{lead}h"):
        arrivals = best.arrivals(start.to_datetime64(), lead)
        for number, arrival in sorted(arrivals.items(), key=lambda item: item[1].hour):
            if number != ANY and regions()[number].kind == COAST:
                time = start + pd.Timedelta(hours=arrival.hour)
                yield PastLandfall(storm, time, regions()[number].name, round(arrival.wind))


def _nearest(lat: float, lon: float) -> str:
    """The name of the nearest coast or island group, or where there is none, the position."""
    islands = islands_in_reach([lat], [lon])
    for radius in _RADII:
        north, east = radius / _KM_A_DEGREE * np.array([np.cos(_BEARINGS), np.sin(_BEARINGS)])
        coasts = coast_at(lat + north, lon + east / np.cos(np.radians(lat)))
        if (coasts != NONE).any():
            return regions()[np.bincount(coasts[coasts != NONE]).argmax()].name
        if (islands.distance <= radius).any():
            return regions()[islands.region[islands.distance.argmin()]].name
    return f"{lat:.1f}°N {abs(lon):.1f}°{'W' if lon < 0 else 'E'}"
