"""The scatter's cases."""

import re

from ladar.desk.panels.cloud import select_cloud
from ladar.desk.view import Axis, Filters, View
from ladar.forecast.diagnoses import diagnosed_cases


def test_filters_and_axes(catalog):
    view = View(x=Axis("RHMD", 6), filters=Filters(basin="EP", change="ri"))
    cases, cloud = diagnosed_cases(catalog, 24), select_cloud(catalog, view)
    wanted = cases[(cases["basin"] == "EP") & (cases["change_next"] >= 30)]
    assert len(wanted)
    assert cloud.cases["x"].sort_index().equals(wanted["RHMD_6"].rename("x"))
    assert cloud.label == "East Pacific, simulated, RI"


def test_an_empty_cloud_says_why(catalog):
    cloud = select_cloud(catalog, View(filters=Filters(seasons="calibration")))
    assert cloud.empty == "No case passes these filters."


def test_the_scatter_opens_on_test_seasons(real_catalog):
    cloud = select_cloud(real_catalog, View())
    assert set(cloud.cases["time"].dt.year) == set(range(2016, 2023))
    assert re.fullmatch("Atlantic( and East Pacific)?, test seasons", cloud.label)
    assert real_catalog.storm("AL092004", 24).role == "calibration"


def test_with_the_outcome_hidden_the_storm_in_view_is_left_out(catalog):
    shown, hidden = (
        select_cloud(catalog, View(storm="AL572099", hide_outcome=hide)) for hide in (False, True)
    )
    assert set(shown.cases["storm"]) - set(hidden.cases["storm"]) == {"AL572099"}
    assert shown.key != hidden.key
