"""One storm's track, wind and environment at every synoptic time of its life."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.forecast import odds
from ladar.forecast.groups import RAPID_CHANGE
from ladar.maps.arrays import Floats
from ladar.storms.predictors import PREDICTORS
from ladar.storms.record import Record
from ladar.storms.times import STEP
from ladar.storms.units import Unit

# The Saffir-Simpson scale: each short name with its lowest wind, in knots.
CATEGORIES = dict(
    zip(("TD", "TS", *"12345"), (0, *(e.level for e in odds.CATEGORIES)), strict=True)
)
# The best track's stages in which a system has no category.
NON_TROPICAL = {"EX": "extratropical", "LO": "low", "WV": "wave", "DB": "disturbance"}
STEPS_A_DAY = 4


def storm_series(record: Record, unit: Unit) -> pd.DataFrame:
    """The table that `StormFrames.series` describes, from a record of one storm."""
    track, environment, issued = (
        table.set_index("time") for table in (record.track, record.environment, record.issued)
    )
    known = track.index.union(environment.index)
    times = pd.date_range(known.min().ceil(STEP), known.max(), freq=STEP, name="time")
    series = track.reindex(times)[["lat", "lon", "wind", "stage", "provisional"]]
    series["provisional"] = series["provisional"].eq(True)
    series["stage"] = series["stage"].fillna("").map(NON_TROPICAL).fillna("")
    knots = series["wind"].to_numpy(float)
    series["category"] = odds.category(knots)
    series["weakening"] = _weakening(knots)
    series["wind"] = knots * unit.per_knot
    values = environment.reindex(index=times, columns=list(PREDICTORS)).astype(float)
    series["borrowed"] = environment["note"].reindex(times).fillna("") != ""
    values["WIND"] = issued["wind"].reindex(times).fillna(pd.Series(knots, index=times))
    return series.join(values * [unit.factor(code) for code in PREDICTORS]).reset_index()


def storm_landfalls(record: Record, unit: Unit) -> pd.DataFrame:
    """The table that `StormFrames.landfalls` describes."""
    rows = record.landfalls.loc[record.landfalls["is_landfall"], ["time", "lat", "lon", "wind"]]
    knots = rows["wind"].to_numpy(float)
    return rows.assign(wind=knots * unit.per_knot, category=odds.category(knots))


def _weakening(knots: Floats) -> NDArray[np.int64]:
    known_at = np.full(len(knots), -1)
    starts = np.flatnonzero(knots[STEPS_A_DAY:] - knots[:-STEPS_A_DAY] <= -RAPID_CHANGE)
    for start in starts[::-1]:
        end = start + STEPS_A_DAY
        # A storm may still be deepening as such a day begins, so the marks start at its peak.
        peak = end - np.nanargmax(knots[start : end + 1][::-1])
        known_at[peak : end + 1] = end
    return known_at
