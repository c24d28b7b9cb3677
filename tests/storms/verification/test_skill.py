"""The skill of the default recipe on the real record: Atlantic 2016-2022."""

import pytest

from ladar.storms.loading import load_record
from ladar.storms.models.fitting import fit_map
from ladar.storms.models.recipes import RECIPES
from ladar.storms.models.storage import load_maps
from ladar.storms.verification.stored import stored_report
from ladar.storms.verification.verifying import verify

MAPS = load_maps()
# Cases, storms, CRPS by scoringrules.crps_normal, and RMSE, worked out apart from this project.
BASE_MODEL = {"all": (1479, 94, 6.196, 11.41), "ri": (119, 31, 14.822, 23.19)}


@pytest.fixture(scope="module")
def record(record_folder):
    return load_record(record_folder)


@pytest.fixture(scope="module")
def report(record):
    return verify(record, MAPS[24], basin="AL")


@pytest.mark.parametrize("group", BASE_MODEL)
def test_the_base_model_scores_as_the_reference_does(report, group):
    crps, rmse = (report.score(score, "base", group) for score in ("crps", "rmse"))
    found = (crps["cases"], crps["storms"], round(crps["value"], 3), round(rmse["value"], 2))
    assert found == BASE_MODEL[group]


def test_the_shipped_map_meets_its_targets(report):
    assert report.score("crps", "default")["change"] <= -3.5
    assert 0.87 <= report.score("coverage_90", "default")["value"] <= 0.93
    assert report.score("coverage_90", "default", "cat35")["value"] >= 0.85
    changes = report.events.query("forecast == 'default'").set_index("event")["change"]
    assert (changes[["ri", "hurricane"]] < 0).all()


def test_a_fresh_fit_on_best_track_inputs_meets_its_target(record):
    storm_map = fit_map(record, RECIPES["default"], inputs="best-track")
    assert verify(record, storm_map, basin="AL").score("crps", "default")["change"] <= -6


@pytest.mark.parametrize("lead", MAPS)
def test_the_stored_verification_is_what_the_record_gives(record, lead):
    assert verify(record, MAPS[lead], basin="AL").same_sample(stored_report(MAPS[lead]))
