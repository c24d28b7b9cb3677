"""Which map judges a storm, and whose storms a catalog shows."""

import json
import pickle

import pandas as pd
import pytest

from ladar.desk.framing import storm_frames
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.forecast.notebook import Storms
from ladar.forecast.outcomes import WIND
from ladar.forecast.prediction import Prediction
from ladar.forecast.skill import skill_path
from ladar.forecast.table import forecast_table
from ladar.storms.loading import read_uploads
from tests.simulated import LIVE, archive_files, storm_files


@pytest.fixture(scope="module")
def seasons(catalog):
    record = read_uploads(archive_files(seasons=(1999, 2015, 2016, 2022, 2023), storms=1))
    return Catalog(record, catalog.maps, private=True)


@pytest.mark.parametrize(
    ("season", "through", "role"),
    [
        (1999, 2015, "past"),
        (2015, 2015, "calibration"),
        (2016, 2015, "test"),
        (2022, 2015, "test"),
        (2023, 2022, "test"),
    ],
)
def test_a_storm_is_judged_by_the_newest_set_that_ends_before_it(seasons, season, through, role):
    (judge,) = (m for m in seasons.maps if (m.lead, m.outcome, m.seasons[1]) == (24, WIND, through))
    (storm,) = seasons.storms.index[seasons.storms["season"] == season]
    rows = forecast_table(seasons, [24], storm)
    frames = storm_frames(seasons, View(storm=storm))
    assert set(zip(rows["map"], rows["role"], strict=True)) == {(judge.version, role)}
    assert (frames.storm.role, judge.version in frames.map_label) == (role, True)
    assert rows["q95"].to_numpy() == pytest.approx(
        Prediction.of(judge, Storms(seasons).cases(storm)).forecast.ppf(0.95)
    )
    assert {f.forecast.quoted for f in frames.frames if f.forecast} == {through == 2022}


def test_a_storms_rows_are_the_same_alone_and_in_the_whole_table(seasons):
    whole = forecast_table(seasons, [24, 72])
    apart = [forecast_table(seasons, [24, 72], storm) for storm in whole["storm"].unique()]
    pd.testing.assert_frame_equal(whole, pd.concat(apart, ignore_index=True), atol=1e-4)


def test_the_diagnoses_are_those_of_the_table(catalog):
    rows, diagnoses = forecast_table(catalog, [24]), diagnosed_cases(catalog, 24)
    assert diagnoses["shift"].to_numpy() == pytest.approx(rows["q50"] - rows["official"])
    assert diagnoses["reading"].tolist() == rows["reading"].tolist()


def test_uploads_are_a_visitors_own_and_never_reach_the_cache(catalog, monkeypatch):
    monkeypatch.setattr("ladar.cache.cached", lambda *_: pytest.fail("cached"))
    short, long = (catalog.with_uploads(read_uploads(storm_files(cycles=n))) for n in (3, 5))
    assert [len(forecast_table(each, [24], LIVE)) for each in (short, long, short)] == [3, 5, 3]
    assert [len(storm_frames(each, View()).frames) for each in (short, long, short)] == [3, 5, 3]
    assert short.is_uploaded(LIVE)
    assert LIVE not in catalog.storms.index
    assert set(short.storms.index) == {LIVE, *catalog.storms.index}


def test_an_upload_takes_the_place_of_the_storm_with_its_id(catalog, on_shift):
    visitor = on_shift.with_uploads(read_uploads(storm_files(cycles=2)))
    assert visitor.storms["uploaded"].tolist() == [True]
    assert [len(forecast_table(each, [24], LIVE)) for each in (visitor, on_shift)] == [2, 5]


def test_a_catalog_can_go_to_another_process(on_shift):
    visitor = on_shift.with_uploads(read_uploads(storm_files(cycles=2)))
    copy = pickle.loads(pickle.dumps(visitor))
    pd.testing.assert_frame_equal(
        forecast_table(copy, [24], LIVE), forecast_table(visitor, [24], LIVE)
    )


def test_each_row_has_what_was_verified_of_its_map_basin_and_inputs(catalog):
    found = json.loads(skill_path().read_bytes())
    rows = forecast_table(catalog, [24, 120])
    keys = zip(rows["map"], rows["storm"].str[:2], rows["had"], strict=True)
    assert rows["gain"].tolist() == [found[map_][basin]["gain"][had] for map_, basin, had in keys]
