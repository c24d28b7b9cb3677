"""`ladar landfall`, and the same table in Python."""

import io

import numpy as np
import pandas as pd
import pytest

import ladar
from ladar.errors import LadarError
from ladar.forecast.catalog import SIMULATED, Catalog
from ladar.forecast.draft import DRAFT
from ladar.forecast.landfall.table import CAVEAT, NO_TRACK, landfall_table
from ladar.forecast.outcomes import PEAK
from ladar.forecast.storm_maps.map_set import MapSet
from tests.forecast.landfall.made_up import LAT, catalog_of, westward
from tests.simulated import write_files
from tests.storms.handmade import NOW, STORM, errors, hurdat, later

COLUMNS = """storm name time lead coast p_landfall official_time time_05 time_50 time_95 q05 q50 q95
    p_storm p_cat1 p_cat2 p_cat3 p_cat4 p_cat5 observed_time observed scored note"""
BEST = {0: 80, 6: 85, 12: 90, 18: 95, 24: 100, 30: 105, 32: 110, 36: 70, 42: 45}


@pytest.fixture(scope="module")
def one_advisory(tmp_path_factory):
    return write_files(tmp_path_factory.mktemp("advisory"), {"advisory": westward().encode()})


@pytest.fixture
def landfall(command, one_advisory):
    def run(*arguments, data=one_advisory):
        return command("landfall", "--data", data, *arguments)

    return run


@pytest.fixture
def table(landfall):
    def read(*arguments, **options):
        status, csv, said = landfall(*arguments, **options)
        assert status == 0, said
        return pd.read_csv(io.StringIO(csv)), said

    return read


def test_one_advisory_is_enough_and_the_columns_are_those_promised(table):
    rows, said = table()
    assert list(rows) == COLUMNS.split()
    assert rows["coast"][:2].tolist() == ["any", "Tamaulipas"]
    first = rows.iloc[0]
    assert (first["lead"], first["official_time"]) == (120, "2026-09-02T20:00:00Z")
    assert first["time_05"] < first["official_time"] < first["time_95"]
    assert first["p_landfall"] > 0.9
    assert (rows["p_landfall"] >= 0.01).all()
    assert "The official track ends at 48 h" in first["note"]
    assert rows[["observed_time", "observed"]].isna().all(axis=None)
    assert not rows["scored"].any()
    assert CAVEAT in said


def test_the_same_input_gives_the_same_text_and_python_the_same_numbers(
    landfall, table, one_advisory
):
    assert landfall() == landfall()
    rows, _ = table("--lead", "48,12", "--quantiles", "0.5,0.99")
    python = ladar.open_storms(one_advisory).landfall(lead=[12, 48], quantiles=[0.5, 0.99])
    numbers = ["lead", "p_landfall", "q05", "q95", "p_cat3", "q_0.99"]
    np.testing.assert_allclose(rows[numbers], python[numbers], rtol=1e-6)
    np.testing.assert_array_equal(rows["q_0.5"], rows["q50"])
    assert rows.loc[0, ["lead", "p_landfall"]].tolist() == [12, 0]
    assert rows.loc[0, "official_time":"p_cat5"].isna().all()
    assert rows["note"].isna().all()


def compare_alone_and_together(catalog, storm, time):
    together = landfall_table(catalog, [48, 120], time=time).query("storm == @storm")
    whole = landfall_table(catalog, [48, 120], storm).query("time == @time")
    alone = landfall_table(catalog, [48, 120], storm, time=time)
    assert alone["p_landfall"].max() > 0.1
    for other in (together, whole):
        pd.testing.assert_frame_equal(other.reset_index(drop=True), alone, rtol=1e-4)
    return alone


def test_a_storm_has_the_same_numbers_alone_and_beside_the_record(catalog):
    rows = landfall_table(catalog, [120], "AL602099")
    alone = compare_alone_and_together(
        catalog, "AL602099", rows["time"][rows["p_landfall"].idxmax()]
    )
    assert alone["note"].str.contains(SIMULATED).all()


def test_michael_has_too_and_his_landfall_row_is_what_was_observed(real_catalog):
    rows = compare_alone_and_together(real_catalog, "AL142018", pd.Timestamp("2018-10-10 12:00"))
    florida = rows[rows["coast"] == "Florida"].iloc[0]
    assert florida[["observed", "scored"]].tolist() == [140, True]
    assert florida["observed_time"] == pd.Timestamp("2018-10-10 18:00")


def test_a_final_best_track_fills_in_what_was_observed(catalog):
    best = hurdat(BEST, track={hours: (LAT, -93 - 0.15 * hours) for hours in BEST})
    rows = landfall_table(catalog_of(catalog, westward(), best), [24, 48]).query("coast == 'any'")
    assert rows["scored"].tolist() == [True, True]
    assert rows["observed"].fillna(0).tolist() == [0, 110]
    assert rows["observed_time"].iloc[1] == later(32)


@pytest.mark.parametrize(("wind", "stage"), [(30, "TD"), (80, "EX")])
def test_a_depression_or_an_extratropical_storm_is_not_scored(catalog, wind, stage):
    track = {hours: (LAT, -93 - 0.15 * hours) for hours in BEST}
    best = hurdat(BEST | {0: wind}, track=track, stages={0: stage})
    assert not landfall_table(catalog_of(catalog, westward(), best), [48])["scored"].any()


@pytest.mark.parametrize("place", [(), ("--place", "Tampico")])
def test_no_track_gives_no_answer_and_never_zero(table, tmp_path, place):
    files = {"errors": errors((STORM, NOW, 60, 0, 5, 5)), "best": hurdat({0: 60, 12: 65, 24: 70})}
    data = write_files(tmp_path, {name: text.encode() for name, text in files.items()})
    rows, said = table(*place, data=data)
    assert rows["note"].tolist() == [NO_TRACK]
    assert rows.loc[:, "p_landfall":"p_cat5"].isna().all(axis=None)
    assert NO_TRACK in said


@pytest.mark.parametrize(
    ("draft", "ending"),
    [
        ("12:100,24:120,36:80", "The draft ends at 36 h"),
        ("12:100,24:120,36:80,120:20", "The official track ends at 48 h"),
    ],
)
def test_a_draft_moves_the_wind_and_its_note_says_what_ends_it(table, draft, ending):
    (real, _), (drafted, _) = table(), table("--storm", STORM, "--draft", draft)
    assert drafted["q50"][0] > real["q50"][0] + 15
    assert drafted["note"][0].startswith(f"{DRAFT} {ending}")


def test_a_place_takes_the_place_of_the_coasts_and_is_named(table, one_advisory):
    town, said = table("--place", "tampico")
    assert town["coast"].tolist() == ["Tampico, Tamaulipas"]
    assert "The place is Tampico, Tamaulipas, at 22.3°N 97.9°W." in said
    position, _ = table("--place", "23.5,-96")
    assert position["coast"].tolist() == ["23.5°N 96.0°W"]
    assert 0 < town["p_landfall"][0] < 0.5 < position["p_landfall"][0]
    python = ladar.open_storms(one_advisory).landfall(place=(23.5, -96))
    assert python["q50"][0] == pytest.approx(position["q50"][0])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--place", "Tampaa"), "Tampa"),
        (("--place", "Kingston"), "Jamaica"),
        (("--place", "95,-80"), "95"),
        (("--place", "nan,nan"), "nan"),
        (("--place", ""), "place"),
        (("--lead", "30"), "no official forecast for 30 h"),
        (("--lead", "soon"), "whole hours"),
        (("--quantiles", "1"), "between 0 and 1"),
        (("--storm", "AL992026"), "no storm"),
        (("--time", "2026090200"), "no official forecast from"),
        (("--draft", "24:80"), "name it"),
    ],
)
def test_a_mistake_gets_one_line_and_no_table(landfall, arguments, message):
    status, csv, said = landfall(*arguments)
    assert (status != 0, csv, said.count("\n")) == (True, "", 1)
    assert message in said


def test_maps_of_the_peak_alone_are_refused_by_name(catalog):
    peaks = MapSet(each for each in catalog.maps if each.outcome == PEAK)
    with pytest.raises(LadarError, match="needs a map of the wind"):
        landfall_table(Catalog(catalog.record, peaks, private=True), [120])
