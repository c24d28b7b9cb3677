"""A forecaster's draft, put in the place of the official forecast at one time."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.maps.arrays import Floats
from ladar.storms.arrays import HOURS, RecordArrays
from ladar.storms.land import along_tracks
from ladar.storms.record import NOT_TROPICAL, Record
from ladar.storms.times import spoken

_OLDEST_TRACK = 24  # h


def with_draft(
    record: Record, storm: str, time: pd.Timestamp, winds: Mapping[int, float]
) -> Record:
    """Give a view of one storm in which `winds` (kt, by lead) are the forecast at `time`.

    Leads before or between those given are interpolated, and later ones have no forecast. The track
    is that of the advisory at `time`, else the last one's. A draft is never verified.
    """
    record = record.only(storm)
    cycles, times = RecordArrays.of(record), record.track["time"].to_numpy()
    if not (found := np.flatnonzero(times == time.to_datetime64())).size:
        raise LadarError(f"The files have no position and wind of {storm} at {spoken(time)}.")
    row, count = found[0], len([hour for hour in HOURS if hour <= max(winds)])
    is_special = cycles.by_lead("advisories", "special", False)[row, 0]
    advised = cycles.by_lead("advisories", "wind")[row, 0]
    estimates = [cycles.column(frame, "wind")[row] for frame in ("issued", "track")]
    current = next(w for w in [advised if is_special else np.nan, *estimates] if not np.isnan(w))
    given = sorted({**winds, 0: current}.items())
    drafted = np.interp(HOURS[:count], *zip(*given, strict=True))
    # The peak's base takes the advisory's own current wind, so an unchanged draft gives the same.
    drafted[0] = current if np.isnan(advised) else advised
    lat, lon = (values[:count] for values in _track(cycles, (times[row] - times[: row + 1])))
    fates = cycles.by_lead("advisories", "fate", "")[row, :count]
    points = pd.DataFrame(
        {
            "storm": storm,
            "time": times[row],
            "lead": HOURS[:count],
            "lat": lat,
            "lon": (lon + 180) % 360 - 180,
            "fate": [fate if fate in NOT_TROPICAL else "tropical" for fate in fates],
            "mark": "",
        }
    )
    advisories = points.assign(wind=drafted, issued_at=times[row], special=is_special, draft=True)
    forecasts = points.assign(official=drafted, error=np.nan, published=False, advised=True)[1:]
    return replace(
        record,
        advisories=_replaced(record.advisories, advisories, time),
        forecasts=_replaced(record.forecasts, forecasts, time),
        fingerprint=f"{record.fingerprint}-{time:%Y%m%d%H}-{given}",
    )


def _track(cycles: RecordArrays, ages: np.ndarray) -> tuple[Floats, Floats]:
    """Give the newest official track at the draft's leads. `ages` are those of the rows so far."""
    lat, lon = (cycles.by_lead("advisories", name)[: len(ages)] for name in ("lat", "lon"))
    hours, leads = ages / np.timedelta64(1, "h"), np.array(HOURS, dtype=float)
    usable = np.flatnonzero((hours <= _OLDEST_TRACK) & ~np.isnan(lat[:, 1:]).all(axis=1))
    if not usable.size:
        return np.full(len(HOURS), np.nan), np.full(len(HOURS), np.nan)
    last = usable[-1:]
    north, east = along_tracks(leads, lat[last], lon[last], leads + hours[last])
    return north[0], east[0]


def _replaced(frame: pd.DataFrame, rows: pd.DataFrame, time: pd.Timestamp) -> pd.DataFrame:
    first, end = (frame["time"].searchsorted(time, side) for side in ("left", "right"))
    return pd.concat([frame[:first], rows, frame[end:]], ignore_index=True)
