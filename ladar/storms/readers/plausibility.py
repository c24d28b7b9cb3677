"""Catches values that parse but cannot be true: a wrong scale, unit or hemisphere."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ladar.errors import FileError
from ladar.storms.predictors import PREDICTORS

_LARGEST_ERROR = 150  # kt; the largest on record are about 110
_LARGEST_JUMP = 20  # degrees in 6 h; the fastest extratropical storms make about 12

# A column with this share of implausible values is wrong throughout, its plausible ones included.
_SPOILT_SHARE = 0.2

# A scale that is too small can leave every value in range. Over enough rows the median shows it.
_ROWS_FOR_A_MEDIAN = 40
_LEAST_MEDIAN = {"lat": 6, "wind": 15, "U200": 2, "SHDC": 3, "SHRD": 3, "SHRG": 4, "RHMD": 15}


@dataclass
class Faults:
    """The lines, with causes, of rows that were dropped and of values that were blanked."""

    rows: list[tuple[int, str]] = field(default_factory=list)
    values: list[tuple[int, str]] = field(default_factory=list)


def screen(name: str, table: pd.DataFrame) -> tuple[pd.DataFrame, Faults]:
    """Drop rows at impossible positions and blank impossible values.

    Raises `FileError` if a whole column is in the wrong scale or unit.
    """
    faults = Faults()
    _check_scales(name, table)
    for column in table.columns:
        if limits := _limits(column):
            low, high = limits
            wrong = (table[column] < low) | (table[column] > high)
            if not wrong.any():
                continue
            found = [
                (line, f"{column} is {value:g}, outside the plausible {low:g} to {high:g}")
                for line, value in zip(table["line"][wrong], table[column][wrong], strict=True)
            ]
            if len(found) >= max(3, _SPOILT_SHARE * table[column].count()):
                line, cause = found[0]
                raise FileError(
                    name, line, f"{cause}, as in {len(found):,} rows: is the scale wrong?"
                )
            faults.values += found
            table[column] = table[column].mask(wrong)
    if "lat" in table and "lon" in table:
        for test, cause in ((_outside_basin, "outside the basin"), (_off_track, "off the track")):
            wrong = test(table)
            faults.rows += [
                (line, f"{_place(lat, lon)} is {cause} of {storm}: is the hemisphere wrong?")
                for line, storm, lat, lon in table.loc[
                    wrong, ["line", "storm", "lat", "lon"]
                ].to_numpy()
            ]
            table = table[~wrong]
    return table, faults


def _limits(column: str) -> tuple[float, float] | None:
    if column.startswith("error_"):
        return -_LARGEST_ERROR, _LARGEST_ERROR
    if column.startswith("chance_"):
        return 0, 100
    if column == "wind" or column.startswith("official_"):
        column = "WIND"
    predictor = PREDICTORS.get("MSLP" if column == "pressure" else column)
    return (predictor.low, predictor.high) if predictor else None


def _check_scales(name: str, table: pd.DataFrame) -> None:
    for column, least in _LEAST_MEDIAN.items():
        if column not in table or table[column].count() < _ROWS_FOR_A_MEDIAN:
            continue
        values = table[column].dropna()
        line = int(table["line"][values.index[0]])
        if (median := values.abs().median()) < least:
            cause = f"{column} is typically only {median:g} in this file: is the scale wrong?"
            raise FileError(name, line, cause)
        if column == "wind" and (values % 5 != 0).mean() > 0.5:
            raise FileError(name, line, "the winds are not in steps of 5: is the unit knots?")


def _outside_basin(table: pd.DataFrame) -> pd.Series:
    lat, lon = table["lat"], table["lon"]
    # Only storms that have turned north cross the Greenwich meridian, and far only at the pole.
    eastern_edge = np.select([lat >= 50, lat >= 30], [70, 25], default=0)
    atlantic = (lon >= -140) & (lon <= eastern_edge)
    # A Pacific storm may end near Asia, but only after passing the date line.
    comes_from_east = ((lon < 0) | (lon >= 165)).groupby(table["storm"]).transform("any")
    pacific = lon.between(-180, -70) | (lon.between(100, 180) & comes_from_east)
    inside = atlantic.where(table["storm"].str.startswith("AL"), pacific) & lat.between(0.1, 85)
    return ~inside & lat.notna() & lon.notna()


def _off_track(table: pd.DataFrame) -> pd.Series:
    """Find positions that jump away from the two nearest in time, while those two agree."""
    track = table.dropna(subset=["lat", "lon"]).drop_duplicates(["storm", "time"])
    if len(track) < 3:
        return pd.Series(False, index=table.index)
    track = track.sort_values(["storm", "time"])
    after = track.groupby("storm")[["time", "lat", "lon"]].shift(-1)
    east = ((after["lon"] - track["lon"] + 180) % 360 - 180) * np.cos(np.radians(track["lat"]))
    steps = (after["time"] - track["time"]) / pd.Timedelta(hours=6)
    speed = pd.Series(np.hypot(east, after["lat"] - track["lat"]), index=track.index) / steps
    before, onward = speed.shift(1), speed
    spike = (before > _LARGEST_JUMP) & (onward > _LARGEST_JUMP)
    first = before.isna() & (onward > _LARGEST_JUMP) & (onward.shift(-1) <= _LARGEST_JUMP)
    last = onward.isna() & (before > _LARGEST_JUMP) & (before.shift(1) <= _LARGEST_JUMP)
    return (spike | first | last).reindex(table.index, fill_value=False)


def _place(lat: float, lon: float) -> str:
    return f"{abs(lat):g}{'N' if lat >= 0 else 'S'} {abs(lon):g}{'E' if lon >= 0 else 'W'}"
