from dataclasses import replace

import pytest

from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import list_storms, storms_to_come
from ladar.forecast.table import forecast_table
from ladar.storms.loading import read_uploads
from tests.simulated import LIVE, storm_files


def test_a_storms_figures_are_those_of_its_track_and_its_rows(catalog):
    row = list_storms(catalog, 24).loc["AL572099"]
    winds = catalog.record.only("AL572099").track["wind"]
    judged = forecast_table(catalog, [24], "AL572099").query("reading != 'unknown'")
    assert (row["peak"], row["ri"], row["rw"]) == (
        winds.max(),
        winds.diff(4).max(),
        -winds.diff(4).min(),
    )
    assert row["lds"] == pytest.approx(judged["lds"].max(), rel=1e-4)


def test_the_peak_includes_landfalls(catalog):
    record = replace(catalog.record, landfalls=catalog.record.landfalls.assign(wind=145.0))
    peaks = list_storms(Catalog(record, catalog.maps, private=True), 24)["peak"]
    assert set(peaks.index[peaks == 145]) == set(record.landfalls["storm"])


def test_uploads_are_listed_with_the_rest(catalog):
    listed = list_storms(catalog.with_uploads(read_uploads(storm_files())), 24)
    assert len(listed) == len(catalog.storms) + 1
    assert (listed.at[LIVE, "role"], listed.at[LIVE, "peak"] > 0) == ("live", True)


def test_michaels_peak_is_his_landfall(real_catalog):
    assert list_storms(real_catalog, 24).at["AL142018", "peak"] == 140


def test_the_storms_to_come_are_those_not_over_when_this_one_began(catalog):
    lives = {storm: catalog.record.only(storm).track["time"] for storm in catalog.storms.index}
    expected = [storm for storm, life in lives.items() if life.max() >= lives["AL552099"].min()]
    assert storms_to_come(catalog, "AL552099") == sorted(expected)
    assert {"AL552099", "AL572099"} <= set(expected) < set(lives)
