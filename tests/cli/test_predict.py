"""`ladar predict`. The numbers in its columns are checked in tests/forecast/test_table.py."""

import io
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scoringrules

import ladar
from tests.simulated import LIVE, storm_files, write_files

PROMISED = """storm time lead official sigma a b lds reading mean q05 q50 q95 p_hurricane observed
    scored note"""


@pytest.fixture
def predict(command):
    return lambda *arguments: command("predict", *arguments)


@pytest.fixture
def table(predict):
    def read(*arguments):
        status, csv, errors = predict(*arguments)
        assert status == 0, errors
        return pd.read_csv(io.StringIO(csv))

    return read


def test_without_data_it_predicts_the_simulated_season_and_says_so():
    command = [sys.executable, "-c", "from ladar.cli import main; main()", "predict"]
    result = subprocess.run([*command, "--storm", "al572099", "--lead", "48"], capture_output=True)
    assert result.returncode == 0, result.stderr
    rows = pd.read_csv(io.BytesIO(result.stdout))
    assert set(PROMISED.split()) <= set(rows)
    assert set(rows["lead"]) == {48}
    assert rows["time"].str.fullmatch(r"2099-\d\d-\d\dT\d\d:00:00Z").all()
    assert rows["note"].str.startswith("Simulated").all()


def test_its_table_is_that_of_open_storms(table):
    options = ["--lead", "120,12", "--lead", 24, "--outcome", "peak", "--quantiles", "0.010,.999"]
    rows = table("--storm", "AL552099", *options)
    expected = ladar.open_storms().predict(
        "AL552099", lead=[12, 24, 120], outcome="peak", quantiles=["0.010", ".999"]
    )
    numbers = expected.select_dtypes("number")
    assert (list(rows), list(rows)[-2:]) == (list(expected), ["q_0.010", "q_.999"])
    assert set(rows["lead"]) == {12, 24, 120}
    np.testing.assert_allclose(rows[list(numbers)], numbers, rtol=1e-6)


def test_a_draft_stands_at_the_latest_time_and_says_where_it_ends(predict, tmp_path):
    files = storm_files(cycles=4, products=("bulletins", "b-deck"))
    files |= storm_files(cycles=3, products=("advisories",))
    options = ["--storm", LIVE, "--lead", "12,24,36,48", "--draft", "12:55,36:75"]
    status, csv, errors = predict("--data", write_files(tmp_path, files), *options)
    rows = pd.read_csv(io.StringIO(csv), keep_default_na=False)
    latest = rows["time"] == rows["time"].max()
    assert (status, rows["time"].nunique()) == (0, 4)
    assert rows.loc[latest, ["lead", "official"]].to_numpy().tolist() == [
        [12, 55],
        [24, 65],
        [36, 75],
    ]
    assert rows["note"].str.contains("draft").equals(latest)
    assert "The draft ends at 36 h" in errors


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--data", "nowhere"], "nowhere does not exist"),
        (["--storm", "AL011900"], "no storm 'AL011900'"),
        (["--lead", "soon"], "Invalid value for '--lead'"),
        (["--lead", "84"], "no map for a lead of 84 h"),
        (["--outcome", "rain"], "must be wind or peak, not 'rain'"),
        (["--quantiles", "99"], "between 0 and 1"),
        (["--time", "noon"], "not a time"),
        (["--draft", "24:60"], "A draft is of one storm"),
        (["--storm", "AL572099", "--draft", "60kt"], "not a lead and a wind"),
    ],
)
def test_a_mistake_gets_one_line(predict, arguments, words):
    status, csv, errors = predict(*arguments)
    assert (status != 0, csv) == (True, "")
    (line,) = errors.splitlines()
    assert words in line


def test_the_manuals_example_runs():
    manual = (Path(__file__).parents[2] / "docs/reference/predict.md").read_text(encoding="utf-8")
    (code,) = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    exec(code, names := {})
    assert names["mine"]["official"].tolist() == [60]


def test_the_shipped_map_beats_the_base_on_the_atlantic_test_seasons(table, record_folder):
    levels = (np.arange(50) + 0.5) / 50
    rows = table("--data", record_folder, "--quantiles", ",".join(f"{x:g}" for x in levels))
    rows = rows[
        rows["scored"] & (rows["storm"].str[4:] >= "2016") & rows["storm"].str.startswith("AL")
    ]
    observed, members = rows["observed"].to_numpy(), rows.filter(regex="^q_").to_numpy()
    base = scoringrules.crps_normal(observed, rows["official"].to_numpy(), rows["sigma"].to_numpy())
    assert (len(rows), base.mean()) == (pytest.approx(1840, abs=10), pytest.approx(6.2, abs=0.02))
    assert scoringrules.crps_ensemble(observed, members, estimator="qd").mean() < 0.94 * base.mean()


def test_a_live_storm_is_predicted_and_never_scored(table, samples_folder):
    rows = table("--data", samples_folder / "live-AL022026")
    assert set(zip(rows["storm"], rows["sigma_from"], strict=True)) == {
        ("AL022026", "stored in the map")
    }
    assert rows["observed"].notna().any()
    assert not rows["scored"].any()


def test_a_name_and_year_give_the_table_of_the_id_and_say_which_storm(predict, capsys):
    _, by_id, silence = predict("--storm", "AL572099")
    said = "The storm is Sim-Ginkgo 2099 (AL572099).\n"
    assert predict("--storm", "Gingko 2099") == (0, by_id, said + silence)
    storms = ladar.open_storms()
    assert storms.track("Gingko 2099").equals(storms.track("AL572099"))
    assert capsys.readouterr().err == said
