"""A region of the scatter: what its outcomes did, against what the map expects of them."""

from dataclasses import dataclass

import numpy as np
import shapely

from ladar.desk.catalog import Catalog
from ladar.desk.frames import ALPHAS, Array
from ladar.desk.panels.cloud import select_cloud
from ladar.desk.view import View
from ladar.maps import empirical_pit_cdf
from ladar.storms.models.storm_map import base_forecast
from ladar.storms.odds import pit_interval
from ladar.storms.verification.resampling import FEWEST_STORMS, draw_storms

RESAMPLES = 400


@dataclass(frozen=True)
class Region:
    """Counts, and curves on `ALPHAS` from the scored cases alone. None where there are too few.

    `band` is a 90% interval of `empirical` at each point, from resampling whole storms.
    """

    cases: int
    storms: int
    scored: int
    fitted: int  # how many of the scored cases the map was calibrated on
    empirical: Array | None = None
    expected: Array | None = None
    band: Array | None = None


def examine_region(catalog: Catalog, view: View, corners: Array) -> Region:
    """The region inside `corners`, rows of x and y in the view's units."""
    cloud = select_cloud(catalog, view).cases
    within = shapely.contains_xy(shapely.Polygon(corners), cloud["x"], cloud["y"])
    inside = cloud[within]
    cases = catalog.cases(view.lead).loc[inside.index]
    scored = cases[cases["scored"]]
    fitted = int((inside.loc[scored.index, "role"] == "calibration").sum())
    counts = (len(inside), inside["storm"].nunique(), len(scored), fitted)
    if scored.empty:
        return Region(*counts)
    lower, upper = pit_interval(base_forecast(scored), scored["observed"].to_numpy(float))
    storms = scored.groupby("storm").indices.values()
    sizes = np.array([len(rows) for rows in storms])
    curves = np.array([empirical_pit_cdf(lower[rows], upper[rows], ALPHAS) for rows in storms])
    draws = draw_storms(len(sizes), RESAMPLES)
    resampled = (draws * sizes) @ curves / (draws @ sizes)[:, None]
    return Region(
        *counts,
        empirical=sizes @ curves / sizes.sum(),
        expected=catalog.map(view.lead).predict(scored).curves.cdf(ALPHAS[None]).mean(axis=0),
        band=np.quantile(resampled, [0.05, 0.95], axis=0) if len(sizes) >= FEWEST_STORMS else None,
    )
