import json
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from ladar.errors import LadarError
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storage import read_maps, save_map, with_version
from tests.forecast.storm_maps.examples import LEVELS, RECIPES_1, STORED, cases_1, format_1

CASES = cases_1()


@pytest.fixture
def folder(tmp_path):
    return Path(shutil.copytree(STORED / "format-1/default", tmp_path / "maps"))


def edit(folder, **changes):
    path = folder / "lead-24.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def weights(folder):
    (path,) = folder.glob("lead-*.safetensors")
    return path


@pytest.mark.parametrize("recipe", RECIPES_1)
def test_a_map_of_format_1_still_says_what_it_said(recipe):
    storm_map = format_1(recipe)
    prediction, expected = (
        storm_map.predict(CASES),
        pd.read_csv(STORED / "format-1" / recipe / "expected.csv"),
    )
    quantiles = prediction.forecast.ppf([[0.05, 0.5, 0.95]])
    found = np.column_stack([quantiles, prediction.trust, *prediction.band([[0.3]])])
    np.testing.assert_allclose(found, expected.drop(columns="reading"), atol=2e-4)
    assert list(prediction.reading) == list(expected["reading"])
    assert (storm_map.recipe, storm_map.simulated) == (recipe, True)


@pytest.mark.parametrize(("outcome", "lead"), [("wind", 24), ("peak", 12), ("peak", 24)])
def test_a_map_of_format_2_still_says_what_it_said(outcome, lead):
    folder = STORED / "format-2"
    rows = pd.read_csv(folder / "cases.csv").query("outcome == @outcome and lead == @lead")
    prediction = MapSet.open(folder).map(lead, outcome).predict(rows.filter(regex="^(?!said_)"))
    found = np.column_stack([prediction.forecast.ppf(LEVELS), *prediction.band([[0.3]])])
    np.testing.assert_allclose(found, rows.filter(regex="^said_(q|band)"), atol=2e-3)
    assert list(prediction.reading) == list(rows["said_reading"])
    assert list(prediction.had) == list(rows["said_had"])
    assert len(rows) >= 4


@pytest.mark.parametrize("recipe", RECIPES_1)
def test_a_map_comes_back_as_it_was_saved(recipe, tmp_path):
    storm_map = with_version(replace(format_1(recipe), seed=7))
    save_map(storm_map, tmp_path / "new")
    loaded = read_maps(tmp_path / "new")[0]
    assert (loaded.version, loaded.seed, loaded.rarity) == (storm_map.version, 7, storm_map.rarity)
    assert loaded.typical == storm_map.typical
    np.testing.assert_array_equal(loaded.predict(CASES).lds, storm_map.predict(CASES).lds)


def test_a_new_map_replaces_that_of_its_lead_alone(folder):
    old = read_maps(folder)[0]
    save_map(replace(old, lead=48), folder)
    save_map(replace(old, seed=1), folder)
    maps = {each.lead: each for each in read_maps(folder)}
    assert {lead: each.seed for lead, each in maps.items()} == {24: 1, 48: 0}
    assert maps[24].version != old.version
    assert len(list(folder.glob("*.safetensors"))) == 2


@pytest.mark.parametrize("renames", [0, 1])
def test_a_kill_during_a_save_leaves_the_earlier_map_whole(folder, renames):
    script = f"""
import dataclasses, os, pathlib
from ladar.forecast.storm_maps.storage import read_maps, save_map
folder, rename, left = pathlib.Path({str(folder)!r}), pathlib.Path.replace, iter(range({renames}))
pathlib.Path.replace = lambda *paths: os._exit(9) if next(left, None) is None else rename(*paths)
save_map(dataclasses.replace(read_maps(folder)[0], seed=1), folder)
"""
    before = read_maps(folder)[0].version
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 9
    assert read_maps(folder)[0].version == before


def test_other_line_ends_are_no_damage(folder):
    path = folder / "lead-24.json"
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert read_maps(folder)[0].recipe == "default"


DAMAGE = {
    "cut weights": (lambda f: weights(f).write_bytes(weights(f).read_bytes()[:-9]), "damaged"),
    "one byte": (lambda f: weights(f).write_bytes(weights(f).read_bytes()[:-1] + b"\7"), "damaged"),
    "no weights": (lambda f: weights(f).unlink(), "cannot read its weights"),
    "cut text": (lambda f: (f / "lead-24.json").write_text('{\n"format": 1,'), "line 2.*JSON"),
    "not text": (lambda f: (f / "lead-24.json").write_bytes(b"\x80\x04\x95"), "not valid JSON"),
    "other JSON": (lambda f: (f / "lead-24.json").write_text("[1]"), "names no format"),
    "edited": (lambda f: edit(f, sigmas={"AL": 1}), "changed since the fit"),
    "a path": (lambda f: edit(f, version="../other"), "names no version"),
    "newer": (lambda f: edit(f, format=3), "format 3, newer than.*upgrade"),
    "renamed": (lambda f: (f / "lead-24.json").rename(f / "lead-48.json"), "lead-48.json"),
    "no map": (lambda f: (f / "lead-24.json").unlink(), "There is no map in"),
    "no folder": (shutil.rmtree, "Cannot read the folder"),
}


@pytest.mark.parametrize(("damage", "message"), DAMAGE.values(), ids=DAMAGE)
def test_a_bad_map_is_refused_in_one_line(folder, damage, message):
    damage(folder)
    with pytest.raises(LadarError, match=message) as refusal:
        read_maps(folder)
    assert str(folder) in str(refusal.value)
    assert "\n" not in str(refusal.value)


def test_a_map_with_a_feature_of_a_later_release_asks_for_an_upgrade(folder, monkeypatch):
    monkeypatch.delitem(sys.modules["ladar.forecast.storm_maps.features"].FEATURES, "land_ahead")
    with pytest.raises(LadarError, match=r"land_ahead.*upgrade"):
        read_maps(folder)


def test_a_map_of_another_family_is_refused_and_not_read_as_ours(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("ladar.forecast.storm_maps.storage._family", lambda _: "Beta")
        save_map(format_1("paper"), tmp_path)
    with pytest.raises(LadarError, match=r"family Beta.*upgrade"):
        read_maps(tmp_path)
