"""The arithmetic behind features, on the columns of cases. Stored maps rely on each as it is."""

from collections.abc import Callable
from functools import cache

import numpy as np
import pandas as pd

from ladar.maps.arrays import Floats
from ladar.storms.aids import ROLES
from ladar.storms.predictors import LAGS, column
from ladar.storms.record import LEADS

# Gives a column of the cases by name, with NaN for whatever is missing.
Columns = Callable[[str], Floats]

NEAR_LAND = 500  # km; farther land has no bearing on the storm
NEAR_SHORE = 300  # km; the same for the forecast track, which already says where the storm goes
LANDFALL_REACH = 36  # h
_HUGE = 1e9  # keeps sums and products of absurd inputs finite


def reader(cases: pd.DataFrame) -> Columns:
    """The columns of these cases."""
    # For a few cases, asking pandas for each column would cost more than all the arithmetic.
    floats = cases.select_dtypes("float64")
    columns = dict(zip(floats.columns.tolist(), _tamed(floats.to_numpy()).T, strict=True))

    @cache
    def read(name: str) -> Floats:
        if name in columns:
            return columns[name]
        if name not in cases:
            return np.full(len(cases), np.nan)
        return _tamed(cases[name].to_numpy(dtype=float, na_value=np.nan))

    return read


def _tamed(values: Floats) -> Floats:
    if (np.abs(values) > _HUGE).any():
        return np.where(np.isinf(values), np.nan, values.clip(-_HUGE, _HUGE))
    return values


def window_mean(c: Columns, code: str) -> Floats:
    """A predictor's mean over the last 12 h."""
    return np.asarray(np.mean([c(column(code, lag)) for lag in LAGS], axis=0))


def first_change(c: Columns) -> Floats:
    """The change that is forecast for the first 12 h, else its share of the whole change."""
    share = (c("official") - c("WIND_0")) * 12 / c("lead")
    return np.where(np.isnan(c("official_12")), share, c("official_12") - c("WIND_0"))


def potential(c: Columns) -> Floats:
    """The greatest wind (kt) that the sea supports, by DeMaria and Kaplan's (1994) formula."""
    return 1.944 * (28.2 + 55.8 * np.exp(0.1813 * (c("RSST_0").clip(-10, 50) - 30)))


def relative(c: Columns) -> Floats:
    return 100 * (c("official") / c("WIND_0").clip(min=5) - 1)


def usable_room(c: Columns) -> Floats:
    """The room to strengthen, discounted by a factor of e for each 20 kt of mean shear."""
    shear = window_mean(c, "SHDC").clip(min=0)
    return (potential(c) - c("WIND_0")) * np.exp(-shear / 20)


def land_ahead(c: Columns) -> Floats:
    """The distance to land if its trend held to the lead, or for 36 h at most."""
    trend = (c("DTL_0") - c("DTL_12")) * c("lead").clip(max=36) / 12
    return (c("DTL_0") + trend).clip(-NEAR_LAND, NEAR_LAND)


def at_lead(c: Columns, stem: str, step: int = 0) -> Floats:
    """The column <stem>_<h>, with h the case's own lead or `step` leads after it."""
    values = np.full(len(c("lead")), np.nan)
    for index in range(max(-step, 0), len(LEADS) - max(step, 0)):
        if (own := c("lead") == LEADS[index]).any():
            values[own] = c(f"{stem}_{LEADS[index + step]}")[own]
    return values


def last_change(c: Columns) -> Floats:
    """The change that is forecast since the lead before."""
    before = np.where(c("lead") == LEADS[0], c("WIND_0"), at_lead(c, "official", -1))
    return np.nan_to_num(c("official") - before)


def over_roles(c: Columns, statistic: str, suffix: str = "") -> Floats:
    """A statistic of the roles' aids, less the official wind. Each role counts once."""
    gaps = np.array([c(f"aid_{role}{suffix}") for role in ROLES]) - c(f"official{suffix}")
    if statistic != "mean":
        return {"high": np.fmax, "low": np.fmin}[statistic].reduce(gaps)
    count = np.isfinite(gaps).sum(axis=0)
    return np.nansum(gaps, axis=0) / np.where(count, count, np.nan)


def shore(distance: Floats) -> Floats:
    return distance.clip(-NEAR_SHORE, NEAR_SHORE)


def since_landfall(c: Columns) -> Floats:
    """Hours from the forecast landfall to the lead: negative if it is still to come."""
    hours = np.nan_to_num(c("lead") - c("landfall"), nan=-LANDFALL_REACH)
    known = np.isfinite(at_lead(c, "nearest"))
    return np.where(known, hours.clip(-LANDFALL_REACH, LANDFALL_REACH), np.nan)


def next_change(c: Columns) -> Floats:
    """The change that is forecast up to the next lead. A forecast that ends here has none."""
    known = np.isfinite(at_lead(c, "nearest"))
    change = np.nan_to_num(at_lead(c, "advised", 1) - at_lead(c, "advised"))
    return np.where(known, change, np.nan)


def until_lead(c: Columns, stem: str) -> Floats:
    """The columns <stem>_<h>, as (leads, cases), with NaN past each case's lead."""
    return np.array([np.where(c("lead") >= h, c(f"{stem}_{h}"), np.nan) for h in LEADS])


def fall_from_peak(c: Columns) -> Floats:
    """The lowest official wind after the highest, less the peak's centre."""
    winds = until_lead(c, "advised")
    after = np.arange(len(LEADS))[:, None] >= np.nan_to_num(winds).argmax(axis=0)
    return np.fmin.reduce(np.where(after, winds, np.nan)) - c("official")


def peak_hour(c: Columns) -> Floats:
    """When the official forecast first reaches its highest wind: 0 if it never rises."""
    winds = np.nan_to_num([c("WIND_0"), *until_lead(c, "advised")])
    return np.array([0.0, *LEADS])[winds.argmax(axis=0)]


def share_at_sea(c: Columns) -> Floats:
    hours = np.fmin(c("landfall"), c("lead"))
    return np.where(np.isfinite(c("nearest_12")), 100 * hours / c("lead"), np.nan)
