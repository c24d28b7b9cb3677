"""The numbers that maps take, each computed from the columns of a case.

A stored map names its features, so a name here keeps its meaning for ever. To change a
definition, add a feature.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ladar.forecast.storm_maps import formulas
from ladar.forecast.storm_maps.formulas import NEAR_LAND, Columns, reader
from ladar.maps.arrays import Floats
from ladar.maps.support import Label
from ladar.storms.aids import ROLES
from ladar.storms.predictors import LAGS, PREDICTORS, column


@dataclass(frozen=True)
class Feature:
    """One input of a map. It is missing where one of the predictors in `codes` is.

    `kind` is the key in `kinds.KINDS` of what it needs beside advisories, or "".
    """

    label: Label
    codes: tuple[str, ...]
    compute: Callable[[Columns], Floats]
    kind: str = ""


def feature_table(cases: pd.DataFrame, names: Sequence[str]) -> Floats:
    """The named features of each case, (cases, features)."""
    return features_of(reader(cases), names)


def features_of(read: Columns, names: Sequence[str]) -> Floats:
    """The same, from the cases' columns."""
    # Stacked as rows and turned, which spares a scattered write of every number.
    return np.array([FEATURES[name].compute(read) for name in names]).T


def _feature(
    name: str, unit: str, codes: tuple[str, ...], compute: Callable[[Columns], Floats]
) -> Feature:
    kind = "ships" if set(codes) - {"WIND", "LAT", "LON"} else ""
    return Feature(Label(name, unit, tuple(map(_name, codes))), codes, compute, kind)


def _of_kind(kind: str, name: str, unit: str, compute: Callable[[Columns], Floats]) -> Feature:
    return Feature(Label(name, unit), (), compute, kind)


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
    name, unit = f"12 h mean of {_name(code)}", PREDICTORS[code].unit
    return _feature(name, unit, (code,), lambda c: formulas.window_mean(c, code))


def _news(name: str, now: str, before: str) -> Feature:
    """A value less what an earlier advisory said of it. With no such advisory there is no news."""
    return _feature(name, "kt", (), lambda c: np.nan_to_num(c(now) - c(before)))


def _role(role: str) -> Feature:
    name = f"{role} guidance less the forecast"
    return _of_kind("guidance", name, "kt", lambda c: c(f"aid_{role}") - c("official"))


def _guidance(name: str, statistic: str, suffix: str = "") -> Feature:
    label = f"{name} less the forecast"
    return _of_kind("guidance", label, "kt", lambda c: formulas.over_roles(c, statistic, suffix))


FEATURES: dict[str, Feature] = {
    **{column(code, lag): _value(code, lag) for code in PREDICTORS for lag in LAGS},
    **{f"{code}_change_{lag}": _change(code, lag) for code in PREDICTORS for lag in LAGS},
    **{f"{code}_mean": _mean(code) for code in PREDICTORS},
    "official": _feature("official forecast", "kt", (), lambda c: c("official")),
    "forecast_change": _feature(
        "forecast change in wind", "kt", ("WIND",), lambda c: c("official") - c("WIND_0")
    ),
    "relative_change": _feature(
        "relative forecast change in wind", "%", ("WIND",), formulas.relative
    ),
    "first_change": _feature(
        "change forecast for the first 12 h", "kt", ("WIND",), formulas.first_change
    ),
    "later_change": _feature(
        "change forecast after the first 12 h",
        "kt",
        ("WIND",),
        lambda c: c("official") - c("WIND_0") - formulas.first_change(c),
    ),
    "revision_12": _news("12 h revision of the forecast", "official", "previous_official"),
    "revision_6": _news("6 h revision of the forecast", "official", "official_6h_ago"),
    "miss_12": _news("error of the last 12 h forecast", "WIND_0", "expired_forecast_12"),
    "miss_24": _news("error of the last 24 h forecast", "WIND_0", "expired_forecast_24"),
    "room_now": _feature(
        "potential intensity less the wind",
        "kt",
        ("RSST", "WIND"),
        lambda c: formulas.potential(c) - c("WIND_0"),
    ),
    "room_forecast": _feature(
        "potential intensity less the forecast",
        "kt",
        ("RSST",),
        lambda c: formulas.potential(c) - c("official"),
    ),
    "usable_room": _feature(
        "potential strengthening under this shear",
        "kt",
        ("SHDC", "RSST", "WIND"),
        formulas.usable_room,
    ),
    "land_near": _feature(
        "distance to nearby land", "km", ("DTL",), lambda c: c("DTL_0").clip(-NEAR_LAND, NEAR_LAND)
    ),
    "land_ahead": _feature("distance to land ahead", "km", ("DTL",), formulas.land_ahead),
    "lead": _feature("log of the lead in days", "", (), lambda c: np.log(c("lead") / 24)),
    "last_change": _feature("change forecast just before the lead", "kt", (), formulas.last_change),
    "coast_now": _feature(
        "distance to the coast", "km", (), lambda c: formulas.shore(c("coast_0"))
    ),
    **{f"aid_{role}": _role(role) for role in ROLES},
    "aid_mean": _guidance("mean guidance", "mean"),
    "aid_high": _guidance("highest guidance", "high"),
    "aid_low": _guidance("lowest guidance", "low"),
    "aid_mean_12": _guidance("mean 12 h guidance", "mean", "_12"),
    "aid_range": _of_kind(
        "guidance",
        "range of the guidance",
        "kt",
        lambda c: formulas.over_roles(c, "high") - formulas.over_roles(c, "low"),
    ),
    "coast_then": _of_kind(
        "track",
        "forecast distance to the coast",
        "km",
        lambda c: formulas.shore(formulas.at_lead(c, "coast")),
    ),
    "coast_nearest": _of_kind(
        "track",
        "forecast's nearest pass to land",
        "km",
        lambda c: formulas.shore(formulas.at_lead(c, "nearest")),
    ),
    "since_landfall": _of_kind(
        "track", "time since the forecast landfall", "h", formulas.since_landfall
    ),
    "lat_then": _of_kind("track", "forecast latitude", "°N", lambda c: formulas.at_lead(c, "lat")),
    "next_change": _of_kind("track", "change forecast after the lead", "kt", formulas.next_change),
    # For the peak, whose official forecast may end before the lead.
    "advised_first": _feature(
        "change advised for the first 12 h",
        "kt",
        ("WIND",),
        lambda c: c("advised_12") - c("WIND_0"),
    ),
    "fall_from_peak": _feature("fall forecast after the peak", "kt", (), formulas.fall_from_peak),
    "peak_hour": _feature("time of the forecast peak", "h", (), formulas.peak_hour),
    "share_at_sea": _of_kind(
        "track", "share of the lead before landfall", "%", formulas.share_at_sea
    ),
    "coast_12": _of_kind(
        "track",
        "forecast distance to the coast at 12 h",
        "km",
        lambda c: formulas.shore(c("coast_12")),
    ),
    "coast_least": _of_kind(
        "track",
        "forecast's nearest pass to land",
        "km",
        lambda c: formulas.shore(np.fmin.reduce(formulas.until_lead(c, "nearest"))),
    ),
}
