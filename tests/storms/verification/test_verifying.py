"""`ladar verify`, its warnings, and what the page is given."""

import json
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

from ladar.cli.verify import verify as command
from ladar.desk.catalog import Catalog
from ladar.desk.overview import overview
from ladar.errors import LadarError
from ladar.resources import shipped
from ladar.storms.loading import read_uploads
from ladar.storms.models.storage import load_maps
from ladar.storms.verification.report import Report
from ladar.storms.verification.stored import stored_report
from ladar.storms.verification.text import to_text
from ladar.storms.verification.verifying import verify
from tests.simulated import archive_files

STORED = Path(__file__).parents[1] / "models/stored_maps/format-1"
SIMULATED = shipped("data") / "simulated"
MAPS = load_maps()


@pytest.fixture(scope="module")
def record():
    return read_uploads(archive_files(seasons=(2014, 2015, 2016), storms=6))


@pytest.fixture(scope="module")
def report(record):
    return verify(record, MAPS[24], basin="AL")


def test_later_seasons_are_scored_without_a_warning(report):
    assert (report.seasons, report.warnings) == ((2016, 2016), ())
    sizes = report.samples.query("group == 'all'").set_index("sample")["cases"]
    assert sizes["verification"] == report.cases == report.score("crps", "base")["cases"]


def test_calibration_seasons_get_a_warning(record, report):
    both = verify(record, MAPS[24], basin="AL", seasons=(2015, 2016))
    (warning,) = both.warnings
    assert warning.startswith(f"{both.cases - report.cases} of the {both.cases} cases")
    assert "own calibration seasons" in to_text(both)
    assert both.verdict().endswith("no fair test.")


def test_an_unseen_basin_scores_as_the_base_model_with_a_warning(catalog):
    report = verify(catalog.record, load_maps(STORED / "paper")[24], basin="EP")
    assert report.score("crps", "paper")["change"] == pytest.approx(0, abs=1e-6)
    assert "not calibrated on the East Pacific" in to_text(report)


def test_a_report_survives_strict_json(report):
    text = report.to_json()
    json.loads(text, parse_constant=pytest.fail)
    again = Report.from_json(text)
    assert again.same_sample(report)
    assert (again.verdict(), again.seasons) == (report.verdict(), report.seasons)
    pd.testing.assert_frame_equal(again.scores, report.scores, atol=1e-6)


@pytest.mark.parametrize(
    ("low", "high", "words"),
    [
        (-5, -1, "a gain beyond noise"),
        (-5, 1, "within noise"),
        (1, 5, "a loss beyond noise"),
        (float("nan"), float("nan"), "too few storms"),
    ],
)
def test_the_verdict_follows_the_interval(report, low, high, words):
    scores = report.scores.assign(change_low=low, change_high=high)
    assert words in replace(report, scores=scores).verdict()


def test_compare_scores_the_three_recipes_and_the_rivals(capsys):
    command(SIMULATED, STORED / "paper", seasons="2099", compare=True, json=True)
    output = capsys.readouterr()
    report = Report.from_json(output.out)
    crps = report.scores.query("score == 'crps' and group == 'all'").set_index("forecast")["value"]
    recipes = ["paper", "default", "paper-nonparametric"]
    assert list(crps.index) == ["base", *recipes, "scaled-sigma", "quantile-forest"]
    assert crps.is_unique
    assert "These storms are simulated" in output.err
    assert "own calibration seasons" in output.err


def test_with_no_record_the_command_gives_the_stored_verification(capsys):
    command()
    output = capsys.readouterr()
    assert "stored verification" in output.err
    assert "Atlantic 2016–2022, 1,479 cases" in " ".join(output.out.split())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"seasons": "2022-2016"}, "--seasons must be"),
        ({"seasons": "recent"}, "--seasons must be"),
        ({}, "no scored Atlantic case in 2016–2022, only in 2099"),
        ({"basin": "WP"}, "AL or EP"),
        ({"lead": 6}, "no map for a lead of 6 h"),
    ],
)
def test_a_mistake_is_refused(options, message):
    with pytest.raises(LadarError, match=message):
        command(SIMULATED, **options)


@pytest.mark.parametrize("lead", MAPS)
def test_every_shipped_map_and_no_other_has_a_stored_comparison(lead):
    assert len(stored_report(MAPS[lead]).forecasts) == 6
    assert stored_report(replace(MAPS[lead], version="0" * 12)) is None


def test_the_page_never_scores_a_shipped_map_on_simulated_storms(catalog):
    shown = overview(catalog, lead=48, basin="AL")
    assert shown.is_stored
    assert (shown.report.lead, shown.report.simulated) == (48, False)
    assert [report.lead for report in shown.leads] == list(MAPS)
    with pytest.raises(LadarError, match="no real scored case"):
        overview(catalog, lead=48, basin="EP")


def test_the_page_scores_the_record_at_hand_and_keeps_the_comparison_apart(record, report):
    shown = overview(Catalog(record, {24: MAPS[24]}), lead=24, basin="AL")
    assert not shown.is_stored
    assert shown.report.same_sample(report)
    assert not shown.report.same_sample(shown.comparison)


def test_a_users_map_has_no_stored_comparison(catalog):
    shown = overview(Catalog(catalog.record, load_maps(STORED / "default")), lead=24, basin="AL")
    assert (shown.is_stored, shown.comparison, shown.report.simulated) == (False, None, True)
