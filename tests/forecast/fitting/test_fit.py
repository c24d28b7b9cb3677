from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from ladar.cli.fit import fit
from ladar.errors import LadarError
from ladar.forecast.cases import build_cases
from ladar.forecast.fitting.fit import archetypes, fit_map
from ladar.forecast.fitting.recipes import RECIPES, Rarity
from ladar.forecast.fitting.sample import choose_sample
from ladar.forecast.outcomes import WIND
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storage import read_maps
from ladar.resources import shipped
from ladar.storms.loading import load_record, read_uploads
from ladar.storms.simulation import write_archive
from tests.forecast.storm_maps.examples import QUICK
from tests.simulated import archive_files, write_files

SIMULATED = shipped("data") / "simulated"
SEASONS = (2014, 2015)


@pytest.fixture(scope="module")
def record():
    return read_uploads(archive_files(seasons=(2013, 2014, 2015, 2016), storms=6))


def sample(record, recipe, inputs="as-issued"):
    return choose_sample(record, RECIPES[recipe], lead=24, inputs=inputs, seasons=SEASONS)


def test_later_seasons_do_not_reach_the_fit_but_the_seed_does(record, brief_training):
    forecasts = record.forecasts.copy()
    forecasts.loc[forecasts["storm"].str.endswith("2016"), "error"] += 30
    cases = build_cases(record, lead=24)
    first, blind, other = (
        fit_map(each, QUICK, seasons=SEASONS, seed=seed, splits=1)
        for each, seed in ((record, 0), (replace(record, forecasts=forecasts), 0), (record, 1))
    )
    np.testing.assert_array_equal(Prediction.of(blind, cases).lds, Prediction.of(first, cases).lds)
    assert not np.allclose(Prediction.of(other, cases).lds, Prediction.of(first, cases).lds)
    assert blind.stretch.first == first.stretch.first == 2017
    assert blind.stretch.factors[0, 1] > first.stretch.factors[0, 1] + 0.1
    assert first.case_count == (cases["scored"] & cases["season"].between(*SEASONS)).sum()
    assert (first.seasons, first.basins, first.simulated) == (SEASONS, ("AL",), False)


def test_the_command_fits_a_stretch_that_knows_only_earlier_seasons(
    tmp_path, monkeypatch, brief_training
):
    """2011 to 2013 are a fold of the calibration, and 2014 comes after it."""
    monkeypatch.setitem(RECIPES, "default", QUICK)
    data = write_files(tmp_path / "data", archive_files(seasons=tuple(range(2007, 2015)), storms=5))
    fit(tmp_path / "maps", data, since=2008, through=2013, lead=[72])
    (stored,), record = read_maps(tmp_path / "maps"), load_record(data)
    assert (stored.stretch.first, len(stored.stretch.factors)) == (2012, 4)
    errors = record.forecasts["error"] + 60 * record.forecasts["storm"].str.endswith("2012")
    changed = replace(record, forecasts=record.forecasts.assign(error=errors))
    other = fit_map(changed, QUICK, lead=72, seasons=(2008, 2013), splits=1)
    before, after = (each.stretch.factors for each in (stored, other))
    assert after[0].tolist() == before[0].tolist()
    assert after[1, 1] > before[1, 1] + 0.1


def test_a_predictor_that_later_seasons_lack_is_left_out(record):
    environment = record.environment.copy()
    environment.loc[environment["storm"].str.endswith("2016"), "RSST"] = np.nan
    chosen = sample(replace(record, environment=environment), "default")
    assert chosen.left_out == ("RSST",)
    assert {"RSST_0", "room_now", "usable_room"}.isdisjoint(chosen.names)
    assert "SHDC_0" in chosen.names


def test_a_case_is_learnt_in_every_way_that_it_may_come_and_counts_once():
    chosen = choose_sample(
        load_record(SIMULATED), RECIPES["default"], lead=24, inputs="as-issued", seasons=(2099,) * 2
    )
    rows = chosen.rows(seed=0)
    own = rows.leads == 24
    table = pd.DataFrame(rows.table[own], columns=chosen.names)
    assert table[["aid_mean", "SHDC_0"]].isna().value_counts(normalize=True).min() > 0.2
    assert table["WIND_0"].notna().all()
    assert rows.weights[own].sum() == pytest.approx(len(chosen.cases))
    assert rows.weights[rows.leads == 36].sum() == pytest.approx(0.3 * len(chosen.neighbours[1]))
    errors = rows.scores[own].reshape(4, -1) * chosen.cases["sigma"].to_numpy()
    spread = errors - (chosen.cases["observed"] - chosen.cases["official"]).to_numpy()
    assert stats.kstest(spread.ravel(), stats.uniform(-2.5, 5).cdf).pvalue > 0.01


def test_the_rival_without_ships_has_guidance_and_no_environment():
    names = {name for (name,) in RECIPES["guidance-only"].channels_of(WIND)}
    assert {"aid_mean", "WIND_0", "LAT_0"} <= names
    assert names.isdisjoint({"SHDC_0", "RSST_0", "room_now", "DTL_0"})


def test_only_a_best_track_map_takes_the_best_track(record):
    assert "VMAX_0" in sample(record, "paper", "best-track").names
    assert "VMAX_0" not in sample(record, "paper").names


def test_the_papers_inputs_are_a_sequence_oldest_first(record):
    chosen = sample(record, "paper")
    steps = np.reshape(chosen.names, (chosen.steps, -1))
    assert list(steps[:, 0]) == ["WIND_12", "WIND_6", "WIND_0"]


def test_the_papers_recipes_take_the_atlantic_alone():
    record = load_record(SIMULATED)
    basins = {
        name: set(
            choose_sample(record, recipe, lead=24, inputs="as-issued", seasons=(2099, 2099)).cases[
                "basin"
            ]
        )
        for name, recipe in RECIPES.items()
    }
    assert basins.pop("paper") == basins.pop("paper-nonparametric") == {"AL"}
    assert basins == {"default": {"AL", "EP"}, "guidance-only": {"AL", "EP"}}


def test_weights_favour_recent_seasons_strong_storms_or_large_errors(record):
    cases = sample(record, "paper").cases
    by_season = set(zip(cases["season"], RECIPES["default"].weights(cases), strict=True))
    assert by_season == {(2014, 0.5 ** (1 / 6)), (2015, 1)}
    assert RECIPES["paper"].weights(cases)[cases["WIND_0"].argmax()] > 1.5
    misses = (cases["observed"] - cases["official"]).abs()
    assert Rarity("error").weights(cases)[misses.argmax()] > 3
    np.testing.assert_allclose(Rarity("error", 0).weights(cases), 1)


def test_the_command_stores_a_labelled_map_for_each_lead_and_for_60_h_its_neighbours(
    tmp_path, capsys
):
    (data := tmp_path / "data").mkdir()
    write_archive(data, basins=["AL"], storms=14, decks=False)
    fit(tmp_path, data, recipe="paper", through=2099, lead=[60, 72], weight_by="error")
    maps = {each.lead: each for each in read_maps(tmp_path)}
    assert (list(maps), MapSet.open(tmp_path).leads()) == ([48, 72], (48, 60, 72))
    assert (maps[48].simulated, maps[48].rarity) == (True, {"of": "error", "exponent": 1})
    output = capsys.readouterr()
    assert output.out == ""
    assert "fitted on simulated data" in output.err
    assert "100%" in output.err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"through": 2015}, "2000–2015 has 0.*in 2099"),
        ({"recipe": "best"}, "no recipe 'best'"),
        ({"inputs": "future"}, "as-issued or best-track"),
        ({"lead": [24, 25]}, "25 h"),
        ({"outcome": ["rain"]}, "wind or peak"),
        ({"weight_by": "name"}, "intensity or error"),
        ({"weight_exponent": -1}, "0 or more"),
    ],
)
def test_a_mistake_is_refused_before_anything_is_stored(tmp_path, options, message):
    with pytest.raises(LadarError, match=message):
        fit(tmp_path, SIMULATED, **({"through": 2099} | options))
    assert list(tmp_path.iterdir()) == []


def test_a_file_in_place_of_the_folder_is_refused_and_kept(tmp_path):
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(LadarError, match="Cannot make the folder"):
        fit(tmp_path / "notes", SIMULATED, through=2099)
    assert (tmp_path / "notes").read_text() == "mine"


def test_the_paper_recipe_on_the_record_names_the_shears_it_lacks(record_folder):
    chosen = choose_sample(
        load_record(record_folder),
        RECIPES["paper"],
        lead=24,
        inputs="best-track",
        seasons=(2000, 2015),
    )
    assert (len(chosen.cases), chosen.left_out) == (3513, ("SHRG", "SHRD"))


def two_basins(count):
    """Two basins, far apart, and earlier forecasts that are all missing."""
    rng = np.random.default_rng(0)
    wind = rng.uniform(35, 140, count)
    east = np.arange(count) % 2
    columns = {"WIND_0": wind, "official": wind + 5, "LON_0": -120 + 60 * east, "SHRG_0": np.nan}
    return pd.DataFrame({**columns, "previous_official": np.nan, "constant": 1.0, "east": east})


def test_archetypes_keep_the_mean_and_lie_where_cases_do():
    cases = two_basins(640)
    found = pd.DataFrame(archetypes(cases, cases[["LON_0", "east", "WIND_0", "constant"]]))
    assert len(found) == 32
    assert found["WIND_0"].mean() == pytest.approx(cases["WIND_0"].mean(), abs=1e-3)
    assert found["WIND_0"].std() == pytest.approx(cases["WIND_0"].std(), rel=0.1)
    assert set(found["LON_0"]) == {-120, -60}


def test_a_missing_forecast_is_no_news_and_an_empty_column_is_left_out():
    cases = two_basins(64)
    found = archetypes(cases, cases[["WIND_0"]])
    assert found["previous_official"] == found["official"]
    assert "SHRG_0" not in found


def test_a_small_sample_gives_fewer_archetypes_and_never_a_real_case():
    cases = two_basins(20)
    winds = archetypes(cases, cases[["WIND_0"]])["WIND_0"]
    assert len(winds) == 4
    assert not np.isin(winds, cases["WIND_0"].round(3)).any()
