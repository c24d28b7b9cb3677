"""The numbers that maps take, each computed from the columns of a case.

A stored map names its features, so a name here keeps its meaning for ever. To change a
definition, add a feature.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.forecast.base_model import FITTED_LEADS
from ladar.maps.arrays import Floats
from ladar.maps.support import FeatureLabel
from ladar.storms.aids import ROLES
from ladar.storms.predictors import LAGS, PREDICTORS, column

# Gives a column of the cases by name, with NaN for whatever is missing.
Columns = Callable[[str], Floats]

NEAR_LAND = 500  # km; farther land has no bearing on the storm
NEAR_SHORE = 300  # km; the same for the forecast track, which already says where the storm goes
LANDFALL_REACH = 36  # h
_HUGE = 1e9  # keeps sums and products of absurd inputs finite


@dataclass(frozen=True)
class Feature:
    """One input of a map. It is missing where one of the predictors in `codes` is.

    `kind` is the key in `kinds.KINDS` of what it needs beside advisories, or "".
    """

    label: FeatureLabel
    codes: tuple[str, ...]
    compute: Callable[[Columns], Floats]
    kind: str = ""


def reader(cases: pd.DataFrame) -> Columns:
    """The columns of a table of cases."""
    # For a few cases, asking pandas for each column would cost more than all the arithmetic.
    numbers = cases.select_dtypes("number")
    values = numbers.to_numpy(dtype=float, na_value=np.nan).T
    columns = dict(zip(numbers.columns.tolist(), values, strict=True))
    return column_reader(columns, np.arange(len(cases)))


def column_reader(columns: Mapping[str, Floats], rows: NDArray[np.intp]) -> Columns:
    """Some rows of these columns."""

    @cache
    def read(name: str) -> Floats:
        if name not in columns:
            return np.full(len(rows), np.nan)
        values = columns[name][rows]
        if np.count_nonzero(np.abs(values) > _HUGE):
            return np.where(np.isinf(values), np.nan, values.clip(-_HUGE, _HUGE))
        return values

    return read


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
    return Feature(FeatureLabel(name, unit, tuple(map(_name, codes))), codes, compute, kind)


def _of_kind(kind: str, name: str, unit: str, compute: Callable[[Columns], Floats]) -> Feature:
    return Feature(FeatureLabel(name, unit), (), compute, kind)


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
    return _feature(name, unit, (code,), lambda c: _window_mean(c, code))


def _news(name: str, now: str, before: str) -> Feature:
    """A value less what an earlier advisory said of it. With no such advisory there is no news."""
    return _feature(name, "kt", (), lambda c: _filled(c(now) - c(before)))


def _role(role: str) -> Feature:
    name = f"{role} guidance less the forecast"
    return _of_kind("guidance", name, "kt", lambda c: c(f"aid_{role}") - c("official"))


def _guidance(name: str, statistic: str, suffix: str = "") -> Feature:
    label = f"{name} less the forecast"
    return _of_kind("guidance", label, "kt", lambda c: _over_roles(c, statistic, suffix))


def _window_mean(c: Columns, code: str) -> Floats:
    """A predictor's mean over the last 12 h."""
    return np.add.reduce([c(column(code, lag)) for lag in LAGS]) / len(LAGS)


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
    shear = _window_mean(c, "SHDC").clip(min=0)
    return (_potential(c) - c("WIND_0")) * np.exp(-shear / 20)


def _land_ahead(c: Columns) -> Floats:
    """The distance to land if its trend held to the lead, or for 36 h at most."""
    trend = (c("DTL_0") - c("DTL_12")) * c("lead").clip(max=36) / 12
    return (c("DTL_0") + trend).clip(-NEAR_LAND, NEAR_LAND)


def _at_lead(c: Columns, stem: str, step: int = 0) -> Floats:
    """The column <stem>_<h>, with h the case's own lead or `step` leads after it."""
    leads = c("lead")
    values = np.full(len(leads), np.nan)
    for lead in set(leads.tolist()).intersection(FITTED_LEADS):
        if 0 <= (index := FITTED_LEADS.index(lead) + step) < len(FITTED_LEADS):
            np.copyto(values, c(f"{stem}_{FITTED_LEADS[index]}"), where=leads == lead)
    return values


def _filled(values: Floats, missing: float = 0.0) -> Floats:
    """With a number for NaN. For a few cases this is ten times as quick as `np.nan_to_num`."""
    return np.where(np.isnan(values), missing, values)


def _last_change(c: Columns) -> Floats:
    """The change that is forecast since the lead before."""
    before = np.where(c("lead") == FITTED_LEADS[0], c("WIND_0"), _at_lead(c, "official", -1))
    return _filled(c("official") - before)


def _over_roles(c: Columns, statistic: str, suffix: str = "") -> Floats:
    """A statistic of the roles' aids, less the official wind. Each role counts once."""
    gaps = np.array([c(f"aid_{role}{suffix}") for role in ROLES]) - c(f"official{suffix}")
    if statistic != "mean":
        return {"high": np.fmax, "low": np.fmin}[statistic].reduce(gaps)
    count = np.isfinite(gaps).sum(axis=0)
    return _filled(gaps).sum(axis=0) / np.where(count, count, np.nan)


def _shore(distance: Floats) -> Floats:
    return distance.clip(-NEAR_SHORE, NEAR_SHORE)


def _since_landfall(c: Columns) -> Floats:
    """Hours from the forecast landfall to the lead: negative if it is still to come."""
    hours = _filled(c("lead") - c("landfall"), -LANDFALL_REACH)
    known = np.isfinite(_at_lead(c, "nearest"))
    return np.where(known, hours.clip(-LANDFALL_REACH, LANDFALL_REACH), np.nan)


def _next_change(c: Columns) -> Floats:
    """The change that is forecast up to the next lead. A forecast that ends here has none."""
    known = np.isfinite(_at_lead(c, "nearest"))
    change = _filled(_at_lead(c, "advised", 1) - _at_lead(c, "advised"))
    return np.where(known, change, np.nan)


def _until_lead(c: Columns, stem: str) -> Floats:
    """The columns <stem>_<h>, as (leads, cases), with NaN past each case's lead."""
    is_reached = c("lead") >= np.array(FITTED_LEADS)[:, None]
    return np.where(is_reached, [c(f"{stem}_{h}") for h in FITTED_LEADS], np.nan)


def _fall_from_peak(c: Columns) -> Floats:
    """The lowest official wind after the highest, less the peak's centre."""
    winds = _until_lead(c, "advised")
    after = np.arange(len(FITTED_LEADS))[:, None] >= _filled(winds).argmax(axis=0)
    return np.fmin.reduce(np.where(after, winds, np.nan)) - c("official")


def _peak_hour(c: Columns) -> Floats:
    """When the official forecast first reaches its highest wind: 0 if it never rises."""
    winds = _filled(np.array([c("WIND_0"), *_until_lead(c, "advised")]))
    return np.array([0.0, *FITTED_LEADS])[winds.argmax(axis=0)]


def _share_at_sea(c: Columns) -> Floats:
    hours = np.fmin(c("landfall"), c("lead"))
    return np.where(np.isfinite(c("nearest_12")), 100 * hours / c("lead"), np.nan)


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
        "potential strengthening under this shear",
        "kt",
        ("SHDC", "RSST", "WIND"),
        _usable_room,
    ),
    "land_near": _feature(
        "distance to nearby land", "km", ("DTL",), lambda c: c("DTL_0").clip(-NEAR_LAND, NEAR_LAND)
    ),
    "land_ahead": _feature("distance to land ahead", "km", ("DTL",), _land_ahead),
    "lead": _feature("log of the lead in days", "", (), lambda c: np.log(c("lead") / 24)),
    "last_change": _feature("change forecast just before the lead", "kt", (), _last_change),
    "coast_now": _feature("distance to the coast", "km", (), lambda c: _shore(c("coast_0"))),
    **{f"aid_{role}": _role(role) for role in ROLES},
    "aid_mean": _guidance("mean guidance", "mean"),
    "aid_high": _guidance("highest guidance", "high"),
    "aid_low": _guidance("lowest guidance", "low"),
    "aid_mean_12": _guidance("mean 12 h guidance", "mean", "_12"),
    "aid_range": _of_kind(
        "guidance",
        "range of the guidance",
        "kt",
        lambda c: _over_roles(c, "high") - _over_roles(c, "low"),
    ),
    "coast_then": _of_kind(
        "track",
        "forecast distance to the coast",
        "km",
        lambda c: _shore(_at_lead(c, "coast")),
    ),
    "coast_nearest": _of_kind(
        "track",
        "forecast's nearest pass to land",
        "km",
        lambda c: _shore(_at_lead(c, "nearest")),
    ),
    "since_landfall": _of_kind("track", "time since the forecast landfall", "h", _since_landfall),
    "lat_then": _of_kind("track", "forecast latitude", "°N", lambda c: _at_lead(c, "lat")),
    "next_change": _of_kind("track", "change forecast after the lead", "kt", _next_change),
    # For the peak, whose official forecast may end before the lead.
    "advised_first": _feature(
        "change advised for the first 12 h",
        "kt",
        ("WIND",),
        lambda c: c("advised_12") - c("WIND_0"),
    ),
    "fall_from_peak": _feature("fall forecast after the peak", "kt", (), _fall_from_peak),
    "peak_hour": _feature("time of the forecast peak", "h", (), _peak_hour),
    "share_at_sea": _of_kind("track", "share of the lead before landfall", "%", _share_at_sea),
    "coast_12": _of_kind(
        "track",
        "forecast distance to the coast at 12 h",
        "km",
        lambda c: _shore(c("coast_12")),
    ),
    "coast_least": _of_kind(
        "track",
        "forecast's nearest pass to land",
        "km",
        lambda c: _shore(np.fmin.reduce(_until_lead(c, "nearest"))),
    ),
}
