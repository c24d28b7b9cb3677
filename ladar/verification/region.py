"""Some of the scatter's cases: what their outcomes did, against what the map expects of them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
lazy import shapely

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.explaining.analogues import distances
from ladar.forecast.odds import pit_interval
from ladar.forecast.outcomes import Outcome
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.maps import empirical_pit_cdf
from ladar.maps.arrays import Floats
from ladar.verification.resampling import FEWEST_STORMS, Resampler, draw_storms

NEAR = "near"  # in the address, in place of corners
MOST_CORNERS = 500
NEAREST = 150  # cases at most, and at most this share of those on offer
NEAREST_SHARE = 0.1
RESAMPLES = 400

Interval = tuple[float, float, float]  # a mean, and the ends of its 95% interval, which may be NaN


@dataclass(frozen=True)
class RegionScores:
    """How some scored cases turned out. Intervals come from resampling whole storms.

    Attributes:
        error: Observed less official (kt).
        surprise: Observed less the reshaped mean (kt).
        held: The share of outcomes in the reshaped 90% range, and `base_held` in the base model's.
        empirical: Their PIT-CDF at the levels asked for, and `expected` the mean of the map's.
        band: The two edges of a 95% interval of `empirical`; None with too few storms.
    """

    error: Interval
    surprise: Interval
    held: float
    base_held: float
    empirical: Floats
    expected: Floats
    band: Floats | None


def read_corners(text: str) -> Floats:
    """Rows of x and y, from the address's "x_y_x_y_…"."""
    try:
        corners = np.array(text.split("_"), dtype=float).reshape(-1, 2)
    except ValueError:
        corners = np.empty((0, 2))
    if not 3 <= len(corners) <= MOST_CORNERS or not np.isfinite(corners).all():
        raise LadarError(
            f"The region {text[:40]!r} is neither {NEAR!r} nor 3 to {MOST_CORNERS} corners, "
            "written as x_y_x_y_x_y."
        )
    return corners


def inside(points: pd.DataFrame, corners: Floats) -> pd.Index:
    """The labels of the points whose `x` and `y` lie in a polygon."""
    return points.index[shapely.contains_xy(shapely.Polygon(corners), points["x"], points["y"])]


def nearest(storm_map: StormMap, case: pd.DataFrame, others: pd.DataFrame) -> pd.Index:
    """The labels of the scored cases of other storms that are most like one `case`."""
    others = others[others["scored"]]
    if others.empty:
        return others.index
    apart = pd.Series(distances(storm_map, case, others)[0], others.index).dropna()
    return apart.nsmallest(min(NEAREST, int(np.ceil(NEAREST_SHARE * len(apart))))).index


def examine(
    catalog: Catalog, scored: pd.DataFrame, outcome: Outcome, alphas: Floats
) -> RegionScores:
    """The outcomes of some scored cases of one lead, as `diagnosed_cases` indexes them."""
    lead = int(scored["lead"].iloc[0])
    parts = [
        _judged(each.at(lead, outcome).prediction, scored.loc[each.cycles.row], alphas)
        for each in catalog.forecasts(scored.index.to_numpy())
    ]
    table = pd.concat([table for table, _ in parts])
    storms = [rows for _, rows in table.groupby("storm")]
    sizes = np.array([len(rows) for rows in storms])
    curves = np.array([empirical_pit_cdf(s["base_lower"], s["base_upper"], alphas) for s in storms])
    draws = draw_storms(len(sizes), RESAMPLES)
    resampled = (draws * sizes) @ curves / (draws @ sizes)[:, None]
    resampler = Resampler(table["storm"])
    return RegionScores(
        error=resampler.interval(table["error"].to_numpy()),
        surprise=resampler.interval(table["surprise"].to_numpy()),
        held=_held(table["lower"], table["upper"]),
        base_held=_held(table["base_lower"], table["base_upper"]),
        empirical=sizes @ curves / sizes.sum(),
        expected=np.concatenate([curves for _, curves in parts]).mean(axis=0),
        band=np.quantile(resampled, [0.025, 0.975], axis=0)
        if len(sizes) >= FEWEST_STORMS
        else None,
    )


def _judged(
    prediction: Prediction, cases: pd.DataFrame, alphas: Floats
) -> tuple[pd.DataFrame, Floats]:
    """Each case's errors and intervals of PIT values, and its curve on `alphas`."""
    observed = cases["observed"].to_numpy(float)
    lower, upper = pit_interval(prediction.forecast, observed)
    base_lower, base_upper = pit_interval(prediction.base, observed)
    table = cases[["storm"]].assign(
        error=observed - cases["official"],
        surprise=observed - prediction.forecast.mean(),
        lower=lower,
        upper=upper,
        base_lower=base_lower,
        base_upper=base_upper,
    )
    return table, prediction.curves.cdf(alphas[None])


def _held(lower: pd.Series, upper: pd.Series) -> float:
    return float(np.diff(empirical_pit_cdf(lower, upper, [0.05, 0.95]))[0])
