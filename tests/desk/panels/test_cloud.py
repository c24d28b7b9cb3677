"""The scatter's cases, a region of them, and the list of storms."""

import numpy as np
import pytest
from scipy import stats

from ladar.desk.catalog import Catalog
from ladar.desk.frames import ALPHAS
from ladar.desk.panels.cloud import select_cloud
from ladar.desk.storm_list import list_storms
from ladar.desk.tools.region import examine_region
from ladar.desk.view import Axis, Filters, View


def test_filters_and_axes(catalog):
    view = View(x=Axis("RHMD", 6), filters=Filters(basin="EP", change="ri"))
    cases, cloud = catalog.cases(24), select_cloud(catalog, view)
    wanted = cases[(cases["basin"] == "EP") & (cases["change_next"] >= 30)]
    assert len(wanted)
    assert cloud.cases["x"].sort_index().equals(wanted["RHMD_6"].rename("x"))
    assert cloud.label == "Simulated, East Pacific, RI"


def test_an_empty_cloud_says_why(catalog):
    cloud = select_cloud(catalog, View(filters=Filters(seasons="calibration")))
    assert cloud.empty == "No case passes these filters."


def test_the_scatter_opens_on_test_seasons(record_folder):
    catalog = Catalog.open(record_folder)
    assert set(select_cloud(catalog, View()).cases["time"].dt.year) == set(range(2016, 2023))
    assert catalog.storm("AL092004", 24).role == "calibration"


def test_a_regions_curve_is_that_of_its_outcomes_spread_over_their_step(catalog):
    box = np.array([[-10, -10], [10, -10], [10, 10], [-10, 10]]) * 1.001
    region = examine_region(catalog, View(), box)
    cases = catalog.cases(24)
    inside = cases[(cases["U200_12"].abs() <= 10) & (cases["U200_0"].abs() <= 10)]
    scored = inside[inside["scored"]]
    low, high = (
        stats.norm.cdf(scored["observed"] + half, scored["official"], scored["sigma"])
        for half in (-2.5, 2.5)
    )
    draws = np.random.default_rng(0).uniform(low, high, (500, len(scored)))
    assert (region.cases, region.storms) == (len(inside), inside["storm"].nunique())
    assert region.empirical == pytest.approx([(draws <= a).mean() for a in ALPHAS], abs=0.005)
    assert (region.band[0] <= region.empirical + 1e-9).all()
    assert (region.band[1] - region.band[0]).max() > 0.02


def test_an_empty_region_has_no_curve(catalog):
    region = examine_region(catalog, View(), np.array([[900, 900], [901, 900], [900, 901]]))
    assert (region.cases, region.empirical) == (0, None)


def test_the_list_has_each_storms_extremes(catalog):
    row = list_storms(catalog, 24).loc["AL572099"]
    wind = catalog.frames(View(storm="AL572099")).series["wind"]
    assert (row["peak"], row["ri"], row["rw"]) == (
        wind.max(),
        wind.diff(4).max(),
        -wind.diff(4).min(),
    )
