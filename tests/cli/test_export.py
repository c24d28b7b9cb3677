"""`ladar export`, on the simulated season."""

import sys

import pandas as pd
import pytest

from ladar.briefing import replay
from ladar.cli import main
from ladar.forecast.diagnoses import diagnosed_cases


@pytest.fixture
def case(catalog):
    return diagnosed_cases(catalog, 72).query("scored").iloc[0]


@pytest.fixture
def run(monkeypatch, capsys, tmp_path, case):
    def command(*arguments):
        where = ("--storm", case["storm"].lower(), "--time", f"{case['time']:%Y%m%d%H}")
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", ["ladar", "export", *where, *arguments])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, capsys.readouterr()

    return command


def test_the_flags_reach_the_figure(run, case, tmp_path):
    flags = ("--lead", "12", "--panel", "intensity", "--units", "km/h", "--hide-outcome")
    status, said = run("--out", "new/a.svg", *flags)
    assert (status, said.out) == (0, "")
    figure = (tmp_path / "new/a.svg").read_text(encoding="utf-8")
    valid = case["time"] + pd.Timedelta(hours=12)
    for phrase in (f"{valid:%b %H} UTC", "Wind (km/h)", "Outcome hidden"):
        assert phrase in figure
    assert "PIT-CDF" not in figure
    assert "Observed" not in figure


def test_a_place_reaches_the_landfall_panel(run, tmp_path):
    assert run("--out", "a.svg", "--panel", "landfall", "--place", "27.9,-82.5")[0] == 0
    assert "27.9°N 82.5°W" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    status, said = run("--out", "b.svg", "--place", "Tampaa")
    assert status != 0
    assert "The nearest names are Tampa, Florida" in said.err


def test_a_slide_of_a_drafts_peak(run, tmp_path):
    run("--out", "a.svg", "--slide", "--outcome", "peak", "--draft", "12:95,24:105")
    figure = (tmp_path / "a.svg").read_text(encoding="utf-8")
    for phrase in ("DRAFT", "sustained wind until then", ">105<", "Track of the centre"):
        assert phrase in figure
    assert "PIT-CDF" not in figure


def test_the_slides_bullets_as_text(run, tmp_path):
    assert run("--out", "a.txt", "--slide", "--units", "mph")[0] == 0
    _, badges, *lines = (tmp_path / "a.txt").read_text(encoding="utf-8").splitlines()
    assert badges == "Not an official forecast · Simulated storm: not real data"
    headings = [line.partition(":")[0] for line in lines[:3]]
    assert headings == ["• Expected", "• Reasonable worst case", "• What changed"]
    assert " mph (" in lines[1]


def test_an_interrupted_replay_leaves_the_old_file_and_no_other(run, tmp_path, monkeypatch):
    def interrupted(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(replay, "pictures", interrupted)
    (tmp_path / "a.gif").write_text("yesterday's")
    assert run("--out", "a.gif")[0] != 0
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a.gif": "yesterday's"}


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--storm AL011900", "no storm 'AL011900'"),
        ("--time tomorrow", "not a time"),
        ("--time 1900010100", "no frame at 1900010100"),
        ("--lead 25", "no map for a lead of 25 h"),
        ("--outcome rain", "wind or peak, not 'rain'"),
        ("--draft 12:strong", "draft"),
        ("--units m/s", "not a unit"),
        ("--slide --panel pit", "not both"),
        ("--out a.txt", "needs --slide"),
        ("--out a.docx", "Cannot export as 'docx'"),
    ],
)
def test_a_mistake_gets_one_line_and_no_file(run, tmp_path, flags, message):
    status, said = run("--out", "a.png", *flags.split())
    assert status == 1
    assert message in said.err
    assert said.err.count("\n") == 1
    assert not list(tmp_path.iterdir())
