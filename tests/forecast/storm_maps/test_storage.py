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
from ladar.forecast.envelope import ReshapedNormal
from ladar.forecast.outcomes import OUTCOMES, find_outcome
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storage import read_maps, save_map, with_version
from ladar.maps import Beta
from ladar.maps.estimators import storage
from tests.forecast.storm_maps.examples import (
    LEVELS,
    RECIPES_1,
    STORED,
    cases_1,
    format_1,
)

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
        Prediction.of(storm_map, CASES),
        pd.read_csv(STORED / "format-1" / recipe / "expected.csv"),
    )
    quantiles = prediction.forecast.ppf([[0.05, 0.5, 0.95]])
    found = np.column_stack([quantiles, prediction.trust, *prediction.band([[0.3]])])
    np.testing.assert_allclose(found, expected.drop(columns="reading"), atol=2e-4)
    assert list(prediction.reading) == list(expected["reading"])
    assert (storm_map.recipe, storm_map.simulated) == (recipe, True)


@pytest.mark.parametrize(("outcome", "lead"), [("wind", 24), ("peak", 12), ("peak", 24)])
def test_a_map_of_format_2_still_says_what_it_said(outcome, lead):
    def ask(hours, floors=()):
        rows = cases[(cases["outcome"] == outcome) & (cases["lead"] == hours)]
        own = Prediction.of(maps.map(hours, find_outcome(outcome)), rows.filter(regex="^(?!said_)"))
        return rows, Prediction(own.map, own.correction, own.official, own.sigma, floors)

    maps, cases = MapSet.open(STORED / "format-2"), pd.read_csv(STORED / "format-2/cases.csv")
    floors = []
    # These rows were raised to the peak at 12 h, and to no wind.
    if (outcome, lead) == ("peak", 24):
        _, early = ask(12)
        floors = [ReshapedNormal(early.curves, early.official[:, None], early.sigma[:, None])]
    rows, prediction = ask(lead, floors)
    found = np.column_stack([prediction.forecast.ppf(LEVELS), *prediction.band([[0.3]])])
    np.testing.assert_allclose(found, rows.filter(regex="^said_(q|band)"), atol=2e-3)
    assert list(prediction.reading) == list(rows["said_reading"])
    assert list(prediction.had) == list(rows["said_had"])
    assert len(rows) >= 4


@pytest.mark.parametrize("outcome", OUTCOMES, ids=str)
def test_a_map_of_format_3_still_says_what_it_said(outcome):
    storm_map = MapSet.open(STORED / "format-3").map(24, outcome)
    rows = pd.read_csv(STORED / "format-3/cases.csv").query("outcome == @outcome.name")
    prediction = Prediction.of(storm_map, rows.filter(regex="^(?!said_)"))
    found = np.column_stack([prediction.forecast.ppf(LEVELS), *prediction.band([[0.3]])])
    np.testing.assert_allclose(found, rows.filter(regex="^said_(q|band)"), atol=2e-3)
    assert list(prediction.reading) == list(rows["said_reading"])
    assert storm_map.stretch.of(rows["season"].to_numpy(float)).max() > 1


@pytest.mark.parametrize("earlier", ["format-1/default", "format-2"])
def test_a_map_of_an_earlier_format_is_replaced_by_format_3_and_says_the_same(earlier, tmp_path):
    folder = shutil.copytree(STORED / earlier, tmp_path / "maps")
    before, others = MapSet.open(folder).map(24), sorted(folder.glob("peak-*"))
    save_map(before, folder)
    assert [path.name for path in folder.glob("lead-*")] == ["lead-24.ladar"]
    assert sorted(folder.glob("peak-*")) == others
    said = (Prediction.of(each, CASES).forecast for each in (before, MapSet.open(folder).map(24)))
    np.testing.assert_array_equal(*(forecast.ppf(LEVELS) for forecast in said))


@pytest.mark.parametrize("recipe", RECIPES_1)
def test_a_map_comes_back_as_it_was_saved(recipe, tmp_path):
    storm_map = with_version(replace(format_1(recipe), seed=7))
    save_map(storm_map, tmp_path / "new")
    loaded = read_maps(tmp_path / "new")[0]
    assert (loaded.version, loaded.seed, loaded.rarity) == (storm_map.version, 7, storm_map.rarity)
    assert loaded.typical == storm_map.typical
    np.testing.assert_array_equal(
        Prediction.of(loaded, CASES).lds, Prediction.of(storm_map, CASES).lds
    )


def test_a_new_map_replaces_that_of_its_lead_alone(folder):
    old = read_maps(folder)[0]
    save_map(replace(old, lead=48), folder)
    save_map(replace(old, seed=1), folder)
    maps = {each.lead: each for each in read_maps(folder)}
    assert {lead: each.seed for lead, each in maps.items()} == {24: 1, 48: 0}
    assert maps[24].version != old.version
    assert sorted(path.name for path in folder.glob("lead-*")) == ["lead-24.ladar", "lead-48.ladar"]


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
    "newer": (lambda f: edit(f, format=4), "format 4, newer than.*upgrade"),
    "renamed": (lambda f: (f / "lead-24.json").rename(f / "lead-48.json"), "lead-48.json"),
    "no map": (lambda f: (f / "lead-24.json").unlink(), "There is no map in"),
    "no folder": (shutil.rmtree, "Cannot read the folder"),
}


def redescribe(path, **changes):
    description, arrays = storage.read(path)
    storage.write(path, {"storm_map": description["storm_map"] | changes}, arrays)


DAMAGE_3 = {
    "cut": (lambda path: path.write_bytes(path.read_bytes()[:-9]), "damaged"),
    "empty": (lambda path: path.write_bytes(b""), "damaged"),
    "one byte": (lambda path: path.write_bytes(path.read_bytes()[:-1] + b"\7"), "damaged"),
    "edited": (
        lambda p: p.write_bytes(p.read_bytes().replace(b'"seed": 0', b'"seed": 1')),
        "damaged",
    ),
    "an estimator": (lambda path: storage.write(path, {}, {}), "no storm map"),
    "newer": (lambda path: redescribe(path, format=4), "format 4, newer than.*upgrade"),
    "a later outcome": (lambda path: redescribe(path, outcome="rain"), "rain.*upgrade"),
    "renamed": (lambda path: path.rename(path.with_name("peak-24.ladar")), "map of the wind"),
}


@pytest.mark.parametrize(("damage", "message"), DAMAGE.values(), ids=DAMAGE)
def test_a_bad_map_of_two_files_is_refused_in_one_line(folder, damage, message):
    damage(folder)
    assert_refused(folder, message)


@pytest.mark.parametrize(("damage", "message"), DAMAGE_3.values(), ids=DAMAGE_3)
def test_a_bad_map_of_format_3_is_refused_in_one_line(tmp_path, damage, message):
    damage(Path(shutil.copy(STORED / "format-3/lead-24.ladar", tmp_path)))
    assert_refused(tmp_path, message)


def test_a_map_of_another_family_is_refused_and_not_read_as_ours(tmp_path):
    storm_map = format_1("paper")
    storm_map.estimator.family = Beta()
    save_map(storm_map, tmp_path)
    assert_refused(tmp_path, "family Beta.*upgrade")


def assert_refused(folder, message):
    with pytest.raises(LadarError, match=message) as refusal:
        read_maps(folder)
    assert str(folder) in str(refusal.value)
    assert "\n" not in str(refusal.value)


def test_a_map_with_a_feature_of_a_later_release_asks_for_an_upgrade(folder, monkeypatch):
    monkeypatch.delitem(sys.modules["ladar.forecast.storm_maps.features"].FEATURES, "land_ahead")
    with pytest.raises(LadarError, match=r"land_ahead.*upgrade"):
        read_maps(folder)


@pytest.mark.parametrize(("step", "seed"), [("replace", 0), ("unlink", 1)])
def test_a_kill_during_a_save_leaves_one_map_whole(folder, step, seed):
    script = f"""
import dataclasses, os, pathlib
from ladar.forecast.storm_maps.storage import read_maps, save_map
folder = pathlib.Path({str(folder)!r})
pathlib.Path.{step} = lambda *paths, **options: os._exit(9)
save_map(dataclasses.replace(read_maps(folder)[0], seed=1), folder)
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 9
    assert [each.seed for each in read_maps(folder)] == [seed]
