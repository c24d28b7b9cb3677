"""The numbers that maps take, each computed from the columns of a case.

A stored map names its features, so a name here keeps its meaning for ever. To change a
definition, add a feature.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from ladar.maps.arrays import Floats
from ladar.maps.support import Label
from ladar.storms.predictors import LAGS, PREDICTORS, column

# Gives a column of the cases by name, with NaN for whatever is missing.
Columns = Callable[[str], Floats]

NEAR_LAND = 500  # km; farther land has no bearing on the storm
_HUGE = 1e9  # keeps sums and products of absurd inputs finite


@dataclass(frozen=True)
class Feature:
    """One input of a map. It is missing where one of the predictors in `codes` is."""

    label: Label
    codes: tuple[str, ...]
    compute: Callable[[Columns], Floats]


def feature_table(cases: pd.DataFrame, names: Sequence[str]) -> Floats:
    """The named features of each case, (cases, features)."""

    @cache
    def read(name: str) -> Floats:
        if name not in cases:
            return np.full(len(cases), np.nan)
        values = cases[name].to_numpy(dtype=float, na_value=np.nan)
        if (np.abs(values) > _HUGE).any():
            return np.where(np.isinf(values), np.nan, values.clip(-_HUGE, _HUGE))
        return values

    # Stacked as rows and turned, which spares a scattered write of every number.
    return np.array([FEATURES[name].compute(read) for name in names]).T


def _feature(
    name: str, unit: str, codes: tuple[str, ...], compute: Callable[[Columns], Floats]
) -> Feature:
    return Feature(Label(name, unit, _name(codes[0]) if codes else name), codes, compute)


def _name(code: str) -> str:
    label = PREDICTORS[code].label
    return label[0].lower() + label[1:]


def _value(code: str, lag: int) -> Feature:
    name = f"{_name(code).removeprefix('current ')} {lag} h ago" if lag else _name(code)
    return _feature(name, PREDICTORS[code].unit, (code,), lambda c: c(column(code, lag)))


def _change(code: str, lag: int) -> Feature:
    name = f"{lag} h change in {_name(code).removeprefix('current ')}"
    unit = "°" if code in ("LAT", "LON") else PREDICTORS[code].unit
    return _feature(name, unit, (code,), lambda c: c(column(code, 0)) - c(column(code, lag)))


def _mean(code: str) -> Feature:
    def compute(c: Columns) -> Floats:
        return np.mean([c(column(code, lag)) for lag in LAGS], axis=0)

    return _feature(f"12 h mean of {_name(code)}", PREDICTORS[code].unit, (code,), compute)


def _news(name: str, now: str, before: str) -> Feature:
    """A value less what an earlier advisory said of it. With no such advisory there is no news."""
    return _feature(name, "kt", (), lambda c: np.nan_to_num(c(now) - c(before)))


def _first_change(c: Columns) -> Floats:
    """The change that is forecast for the first 12 h, else its share of the whole change."""
    share = (c("official") - c("WIND_0")) * 12 / c("lead")
    return np.where(np.isnan(c("official_12")), share, c("official_12") - c("WIND_0"))


def _potential(c: Columns) -> Floats:
    """The greatest wind (kt) that the sea supports, by DeMaria and Kaplan's (1994) formula."""
    return 1.944 * (28.2 + 55.8 * np.exp(0.1813 * (c("RSST_0").clip(-10, 50) - 30)))


def _relative(c: Columns) -> Floats:
    return 100 * (c("official") / c("WIND_0").clip(min=5) - 1)


def _usable_room(c: Columns) -> Floats:
    """The room to strengthen, discounted by a factor of e for each 20 kt of mean shear."""
    shear = FEATURES["SHDC_mean"].compute(c).clip(min=0)
    return (_potential(c) - c("WIND_0")) * np.exp(-shear / 20)


def _land_ahead(c: Columns) -> Floats:
    """The distance to land if its trend held to the lead, or for 36 h at most."""
    trend = (c("DTL_0") - c("DTL_12")) * c("lead").clip(max=36) / 12
    return (c("DTL_0") + trend).clip(-NEAR_LAND, NEAR_LAND)


FEATURES: dict[str, Feature] = {
    **{column(code, lag): _value(code, lag) for code in PREDICTORS for lag in LAGS},
    **{f"{code}_change_{lag}": _change(code, lag) for code in PREDICTORS for lag in LAGS},
    **{f"{code}_mean": _mean(code) for code in PREDICTORS},
    "official": _feature("official forecast", "kt", (), lambda c: c("official")),
    "forecast_change": _feature(
        "forecast change in wind", "kt", ("WIND",), lambda c: c("official") - c("WIND_0")
    ),
    "relative_change": _feature("relative forecast change in wind", "%", ("WIND",), _relative),
    "first_change": _feature("change forecast for the first 12 h", "kt", ("WIND",), _first_change),
    "later_change": _feature(
        "change forecast after the first 12 h",
        "kt",
        ("WIND",),
        lambda c: c("official") - c("WIND_0") - _first_change(c),
    ),
    "revision_12": _news("12 h revision of the forecast", "official", "previous_official"),
    "revision_6": _news("6 h revision of the forecast", "official", "official_6h_ago"),
    "miss_12": _news("error of the last 12 h forecast", "WIND_0", "expired_forecast_12"),
    "miss_24": _news("error of the last 24 h forecast", "WIND_0", "expired_forecast_24"),
    "room_now": _feature(
        "potential intensity less the wind",
        "kt",
        ("RSST", "WIND"),
        lambda c: _potential(c) - c("WIND_0"),
    ),
    "room_forecast": _feature(
        "potential intensity less the forecast",
        "kt",
        ("RSST",),
        lambda c: _potential(c) - c("official"),
    ),
    "usable_room": _feature(
        "potential strengthening under this shear", "kt", ("SHDC", "RSST", "WIND"), _usable_room
    ),
    "land_near": _feature(
        "distance to nearby land", "km", ("DTL",), lambda c: c("DTL_0").clip(-NEAR_LAND, NEAR_LAND)
    ),
    "land_ahead": _feature("distance to land ahead", "km", ("DTL",), _land_ahead),
}
