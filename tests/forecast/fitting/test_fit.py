from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from ladar.cli.fit import fit
from ladar.errors import LadarError
from ladar.forecast.cases import build_cases
from ladar.forecast.fitting.fit import fit_map
from ladar.forecast.fitting.recipes import RECIPES, Rarity
from ladar.forecast.fitting.sample import choose_sample
from ladar.forecast.storm_maps.storage import read_maps
from ladar.resources import shipped
from ladar.storms.loading import load_record, read_uploads
from tests.simulated import archive_files

SIMULATED = shipped("data") / "simulated"
SEASONS = (2014, 2015)
QUICK = replace(RECIPES["default"], options={"members": 2, "trees": 4})


@pytest.fixture(scope="module")
def record():
    return read_uploads(archive_files(seasons=(2013, 2014, 2015, 2016), storms=6))


def sample(record, recipe, inputs="as-issued"):
    return choose_sample(record, RECIPES[recipe], lead=24, inputs=inputs, seasons=SEASONS)


def test_later_seasons_do_not_reach_the_fit_but_the_seed_does(record):
    forecasts = record.forecasts.copy()
    forecasts.loc[forecasts["storm"].str.endswith("2016"), "error"] += 30
    cases = build_cases(record, lead=24)
    first, blind, other = (
        fit_map(each, QUICK, seasons=SEASONS, seed=seed, splits=1)
        for each, seed in ((record, 0), (replace(record, forecasts=forecasts), 0), (record, 1))
    )
    np.testing.assert_array_equal(blind.predict(cases).a, first.predict(cases).a)
    assert not np.allclose(other.predict(cases).a, first.predict(cases).a)
    assert first.case_count == (cases["scored"] & cases["season"].between(*SEASONS)).sum()
    assert (first.seasons, first.basins, first.simulated) == (SEASONS, ("AL",), False)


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
    names = {name for (name,) in RECIPES["guidance-only"].channels}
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


def test_the_command_stores_a_labelled_map_for_each_lead(tmp_path, capsys):
    fit(tmp_path, SIMULATED, recipe="paper", through=2099, lead=[12, 24], weight_by="error")
    maps = {each.lead: each for each in read_maps(tmp_path)}
    assert list(maps) == [12, 24]
    assert (maps[24].simulated, maps[24].rarity) == (True, Rarity("error", 1))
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
