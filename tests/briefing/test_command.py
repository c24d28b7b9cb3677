"""`ladar export`, on the simulated season."""

import sys

import pytest

from ladar.cli import main


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    def command(*arguments):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", ["ladar", "export", *arguments])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, capsys.readouterr()

    return command


def test_the_flags_reach_the_figure(run, view, tmp_path):
    status, said = run(
        *("--storm", view.storm.lower(), "--time", f"{view.time:%Y%m%d%H}", "--out", "a.svg"),
        *("--lead", "12", "--panel", "intensity", "--units", "km/h", "--hide-outcome"),
    )
    assert (status, said.out) == (0, "")
    figure = (tmp_path / "a.svg").read_text(encoding="utf-8")
    for phrase in (f"{view.time:%b %H} UTC", "t+12 h", "Wind (km/h)", "Outcome hidden"):
        assert phrase in figure
    assert "PIT-CDF" not in figure
    assert "Observed" not in figure


def test_a_live_storm_is_plotted_on_predictors_that_it_has(run, samples_folder, tmp_path):
    folder = str(samples_folder / "live-AL022026")
    run("--data", folder, "--storm", "AL022026", "--panel", "scatter", "--out", "a.svg")
    assert "SHDC: Deep-layer shear" in (tmp_path / "a.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("flag", "value", "message"),
    [
        ("--storm", "AL011900", "no storm 'AL011900'"),
        ("--time", "tomorrow", "not a time"),
        ("--time", "1900010100", "no frame at 1900010100"),
        ("--lead", "25", "no map for a lead of 25 h"),
        ("--units", "m/s", "not a unit"),
        ("--out", "a.docx", "Cannot export as 'docx'"),
    ],
)
def test_a_mistake_gets_one_line_and_no_file(run, view, tmp_path, flag, value, message):
    status, said = run("--storm", view.storm, "--out", "a.png", flag, value)
    assert status == 1
    assert message in said.err
    assert said.err.count("\n") == 1
    assert not list(tmp_path.iterdir())
