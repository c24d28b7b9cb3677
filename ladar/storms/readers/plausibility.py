"""Catches values that parse but cannot be true: a wrong scale, unit or hemisphere."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.errors import FileError
from ladar.storms.predictors import PREDICTORS

_LARGEST_ERROR = 150  # kt; the largest on record are about 110
_LARGEST_JUMP = 20  # degrees in 6 h; the fastest extratropical storms make about 12

# A column with this share of implausible values is wrong throughout, its plausible ones included.
_SPOILT_SHARE = 0.2

# A scale that is too small can leave every value in range. Over enough rows the median shows it.
_ROWS_FOR_A_MEDIAN = 40
_LEAST_MEDIAN = {"lat": 6, "wind": 15, "U200": 2, "SHDC": 3, "SHRD": 3, "SHRG": 4, "RHMD": 15}

_SCALE = "is the scale wrong?"


@dataclass
class Faults:
    """The lines, with causes, of rows that were dropped and of values that were blanked."""

    rows: list[tuple[int, str]] = field(default_factory=list)
    values: list[tuple[int, str]] = field(default_factory=list)


def screen(name: str, table: pd.DataFrame) -> tuple[pd.DataFrame, Faults]:
    """Drop rows at impossible positions and blank impossible values.

    Raises `FileError` if a whole column is in the wrong scale or unit.
    """
    # This works on arrays, since a live storm is dozens of files of one row each.
    faults, lines = Faults(), table["line"].to_numpy()
    for column in table.columns:
        limits = _limits(column)
        if limits is None and column not in _LEAST_MEDIAN:
            continue
        values = table[column].to_numpy(dtype=float)
        _check_scale(name, column, values, lines)
        if limits and (wrong := (values < limits[0]) | (values > limits[1])).any():
            plausible = f"outside the plausible {limits[0]:g} to {limits[1]:g}"
            found = [
                (int(line), f"{column} is {value:g}, {plausible}")
                for line, value in zip(lines[wrong], values[wrong], strict=True)
            ]
            if len(found) >= max(3, _SPOILT_SHARE * np.isfinite(values).sum()):
                line, cause = found[0]
                raise FileError(name, line, f"{cause}, as in {len(found):,} rows: {_SCALE}")
            faults.values += found
            table[column] = np.where(wrong, np.nan, values)
    if "lat" in table and "lon" in table:
        for test, cause in ((_outside_basin, "outside the basin"), (_off_track, "off the track")):
            if (wrong := test(table)).any():
                rows = table.loc[wrong, ["line", "storm", "lat", "lon"]].to_numpy()
                faults.rows += [
                    (line, f"{_place(lat, lon)} is {cause} of {storm}: is the hemisphere wrong?")
                    for line, storm, lat, lon in rows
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


def _check_scale(name: str, column: str, values: NDArray[np.float64], lines: NDArray) -> None:
    known = np.isfinite(values)
    if column not in _LEAST_MEDIAN or known.sum() < _ROWS_FOR_A_MEDIAN:
        return
    line = int(lines[known][0])
    if (median := np.median(abs(values[known]))) < _LEAST_MEDIAN[column]:
        raise FileError(name, line, f"{column} is typically only {median:g} in this file: {_SCALE}")
    if column == "wind" and (values[known] % 5 != 0).mean() > 0.5:
        raise FileError(name, line, "the winds are not in steps of 5: is the unit knots?")


def _outside_basin(table: pd.DataFrame) -> NDArray[np.bool_]:
    lat, lon = table["lat"].to_numpy(dtype=float), table["lon"].to_numpy(dtype=float)
    storms = table["storm"].to_numpy(dtype=str)
    # Only storms that have turned north cross the Greenwich meridian, and far only near the pole.
    eastern_edge = np.select([lat >= 50, lat >= 30], [70, 25], default=0)
    atlantic = (lon >= -140) & (lon <= eastern_edge)
    # A Pacific storm may end near Asia, but only after passing the date line.
    crossed = np.isin(storms, np.unique(storms[(lon < 0) | (lon >= 165)]))
    pacific = ((lon >= -180) & (lon <= -70)) | ((lon >= 100) & (lon <= 180) & crossed)
    inside = np.where(np.char.startswith(storms, "AL"), atlantic, pacific) & (lat > 0) & (lat <= 85)
    return ~inside & ~np.isnan(lat + lon)


def _off_track(table: pd.DataFrame) -> NDArray[np.bool_]:
    """Find positions that jump away from their neighbours in time, while those keep a track."""
    if len(table) < 3:
        return np.zeros(len(table), dtype=bool)
    track = table.dropna(subset=["lat", "lon"]).drop_duplicates(["storm", "time"])
    track = track.sort_values(["storm", "time"])
    after = track.groupby("storm")[["time", "lat", "lon"]].shift(-1)
    east = ((after["lon"] - track["lon"] + 180) % 360 - 180) * np.cos(np.radians(track["lat"]))
    steps = (after["time"] - track["time"]) / pd.Timedelta(hours=6)
    onward = pd.Series(np.hypot(east, after["lat"] - track["lat"]), index=track.index) / steps
    before = onward.shift(1)
    spike = (before > _LARGEST_JUMP) & (onward > _LARGEST_JUMP)
    first = before.isna() & (onward > _LARGEST_JUMP) & (onward.shift(-1) <= _LARGEST_JUMP)
    last = onward.isna() & (before > _LARGEST_JUMP) & (before.shift(1) <= _LARGEST_JUMP)
    return table.index.isin(track.index[spike | first | last])


def _place(lat: float, lon: float) -> str:
    return f"{abs(lat):g}{'N' if lat >= 0 else 'S'} {abs(lon):g}{'E' if lon >= 0 else 'W'}"
