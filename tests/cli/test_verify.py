"""`ladar verify`"""

from pathlib import Path

import pytest

from ladar.cli.verify import verify
from ladar.errors import LadarError
from ladar.forecast.fitting.recipes import RECIPES
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.resources import shipped
from ladar.verification import rivals
from ladar.verification.report import Report

STORED = Path(__file__).parents[1] / "forecast/storm_maps/stored_maps/format-1"
SIMULATED = shipped("data") / "simulated"


def test_compare_fits_the_other_recipes_for_the_one_lead_and_scores_the_rivals(capsys, monkeypatch):
    fitted = []

    def fit_map(record, recipe, **choices):
        fitted.append((recipe.name, choices["lead"], choices["seasons"]))
        return MapSet.open().map(24)

    monkeypatch.setattr(rivals, "fit_map", fit_map)  # Fitting has its own tests, and is slow.
    verify(SIMULATED, STORED / "paper", compare=True, json=True)
    output = capsys.readouterr()
    report = Report.from_json(output.out)
    others = [name for name in RECIPES if name != "paper"]
    assert fitted == [(name, 24, report.calibration_seasons) for name in others]
    crps = report.scores.query("score == 'crps' and group == 'all'").set_index("forecast")["value"]
    assert list(crps.index) == ["base", "paper", *others, "scaled-sigma", "quantile-forest"]
    assert crps.drop(others[1:]).is_unique
    assert "These storms are simulated" in output.err
    assert "own calibration seasons" in output.err


def test_compare_says_why_it_fits_nothing_at_60_h(capsys):
    verify(SIMULATED, lead=60, compare=True, json=True)
    output = capsys.readouterr()
    assert list(Report.from_json(output.out).forecasts) == ["base", "default"]
    assert "nothing is fitted at this lead" in output.err


@pytest.mark.parametrize(
    ("options", "sample"),
    [
        ({}, "Atlantic 2016–2022"),
        ({"basin": "ep"}, "East Pacific 2016–2022"),
        ({"basin": "Both", "lead": 60}, "Atlantic and East Pacific 2019–2022"),
    ],
)
def test_with_no_record_the_command_gives_the_stored_verification(capsys, options, sample):
    verify(**options)
    output = capsys.readouterr()
    assert "stored verification" in output.err
    for words in (f"Scored on {sample}", "Can be trusted", "99.9% quantile", "No SHIPS", "ashore"):
        assert words in " ".join(output.out.split())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"seasons": "2022-2016"}, "--seasons must be"),
        ({"seasons": "recent"}, "--seasons must be"),
        ({"seasons": "2016-2022"}, "no scored Atlantic case at 24 h in 2016–2022, only in 2099"),
        ({"basin": "WP"}, "AL, EP or both"),
        ({"lead": 6}, "no map for a lead of 6 h"),
        ({"outcome": "rain"}, "must be wind or peak, not 'rain'"),
    ],
)
def test_a_mistake_is_refused(options, message):
    with pytest.raises(LadarError, match=message):
        verify(SIMULATED, **options)
