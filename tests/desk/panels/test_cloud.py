"""The scatter's cases."""

import re

import pytest

from ladar.desk.address import read_view
from ladar.desk.panels.cloud import select_cloud
from ladar.desk.panels.listing import PANELS
from ladar.desk.scene import set_stage
from ladar.desk.view import Axis, Filters, View
from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.storms.loading import read_uploads
from tests.simulated import archive_files, storm_files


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


@pytest.fixture(scope="module")
def without_ships(catalog):
    files = archive_files(seasons=(2016,))
    del files["lsdiag"]
    return Catalog(read_uploads(files), catalog.maps, private=True)


def pickers(catalog, **query):
    """What the scatter and the predictors show for an address, and the count of cases."""
    scene = set_stage(catalog, read_view(query, catalog.maps)[0]).scene()
    drawn = [
        pair for name in ("scatter", "predictors") for pair in PANELS[name].draw(scene).settings
    ]
    return dict(drawn), len(scene.cloud.cases)


def test_without_ships_the_usual_axes_are_ones_that_every_case_has(without_ships):
    shown, count = pickers(without_ships)
    assert list(shown.values()) == ["LAT", "WIND", "LAT", "LON", "MSLP"]
    assert count == len(diagnosed_cases(without_ships, 24)) > 0


def test_an_address_that_names_predictors_keeps_them(without_ships):
    shown, count = pickers(without_ships, x="SHDC", p1="SHDC")
    assert (shown["x"], shown["p1"], count) == ("SHDC", "SHDC", 0)


def test_the_usual_axis_needs_ships_both_for_the_storm_and_for_the_others(catalog, without_ships):
    advised = read_uploads(storm_files(products=("advisories",)))
    assert pickers(catalog)[0]["x"] == "SHDC"
    assert pickers(catalog.with_uploads(advised))[0]["x"] == "LAT"
    assert pickers(without_ships.with_uploads(read_uploads(storm_files())))[0]["x"] == "LAT"
