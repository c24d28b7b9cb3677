"""The shipped maps on the real record: Atlantic 2016-2022."""

import pytest

from ladar.storms.loading import load_record
from ladar.verification.stored import stored_report
from ladar.verification.verifying import verify

# Cases, storms, CRPS and RMSE, worked out apart from this project from the error files and SHIPS
# records alone. The decks add a few forecasts that NHC did not verify.
BASE_MODEL = {"all": (1838, 108, 6.204, 11.39), "ri": (144, 35, 14.667, 22.98)}


@pytest.fixture(scope="module")
def real(record_folder):
    return load_record(record_folder)


@pytest.fixture(scope="module")
def tested(real, maps):
    return verify(real, maps, lead=24, basin="AL")


@pytest.mark.parametrize("group", BASE_MODEL)
def test_the_base_model_scores_as_the_reference_does(tested, group):
    crps, rmse = (tested.score(score, "base", group) for score in ("crps", "rmse"))
    found = (crps["cases"], crps["storms"], crps["value"], rmse["value"])
    assert found == pytest.approx(BASE_MODEL[group], rel=0.003)


def test_the_shipped_map_gains_and_its_ranges_hold(tested):
    assert tested.judgement() == "a gain beyond noise"
    assert 0.87 <= tested.score("coverage_90", "default")["value"] <= 0.93
    assert tested.score("coverage_90", "default", "cat35")["value"] >= 0.85
    assert tested.event("ri")["change"] < 0
    assert tested.event("hurricane")["change"] < 0


def test_the_stored_verification_is_what_the_record_gives(real, maps):
    for outcome in maps.outcomes:
        for lead in (24, maps.leads(outcome)[-1]):
            report = verify(real, maps, lead=lead, basin="AL", outcome=outcome)
            assert report.same_sample(stored_report(maps.map(lead, outcome)))
