import io
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import scoringrules
from scipy.special import ndtri

from ladar.desk.table import to_csv

PROMISED = """storm time lead official sigma a b lds reading mean q05 q50 q95 p_hurricane observed
    scored note"""


def predict(*arguments):
    command = [sys.executable, "-c", "from ladar.cli import main; main()", "predict"]
    return subprocess.run([*command, *map(str, arguments)], capture_output=True, text=True)


def table(*arguments):
    result = predict(*arguments)
    assert result.returncode == 0, result.stderr
    return pd.read_csv(io.StringIO(result.stdout))


def test_without_data_it_predicts_the_simulated_season_and_says_so():
    rows = table("--storm", "al572099", "--lead", 48)
    assert set(PROMISED.split()) <= set(rows)
    assert set(rows["lead"]) == {48}
    assert rows["time"].str.fullmatch(r"2099-\d\d-\d\dT\d\d:00:00Z").all()
    assert rows["note"].str.startswith("Simulated").all()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--data", "nowhere"], "nowhere does not exist"),
        (["--storm", "AL011900"], "no storm 'AL011900'"),
        (["--lead", "soon"], "Invalid value for '--lead'"),
    ],
)
def test_a_mistake_gets_one_line(arguments, words):
    result = predict(*arguments)
    assert (result.returncode != 0, result.stdout) == (True, "")
    (line,) = result.stderr.splitlines()
    assert words in line


def test_a_name_that_looks_like_a_formula_stays_text(catalog):
    rows = catalog.table(24, "AL572099").assign(name='=SUM(1,"2")')
    assert set(pd.read_csv(io.StringIO(to_csv(rows)))["name"]) == {'\'=SUM(1,"2")'}


def test_the_shipped_map_beats_the_base_on_the_atlantic_test_seasons(record_folder):
    rows = table("--data", record_folder)
    rows = rows[rows["scored"] & (rows["storm"].str[4:] >= "2016")]
    observed, official, sigma = (
        rows[name].to_numpy() for name in ("observed", "official", "sigma")
    )
    levels = (np.arange(400)[:, None] + 0.5) / 400
    alphas = (1 - (1 - levels) ** (1 / rows["b"].to_numpy())) ** (1 / rows["a"].to_numpy())
    members = official + sigma * ndtri(alphas)
    base = scoringrules.crps_normal(observed, official, sigma).mean()
    assert (len(rows), base) == (1479, pytest.approx(6.196, abs=5e-4))
    assert scoringrules.crps_ensemble(observed, members.T, estimator="qd").mean() < 0.98 * base


def test_a_live_storm_is_predicted_and_never_scored(samples_folder):
    rows = table("--data", samples_folder / "live-AL022026")
    assert set(rows["storm"]) == {"AL022026"}
    assert rows["observed"].notna().any()
    assert not rows["scored"].any()
