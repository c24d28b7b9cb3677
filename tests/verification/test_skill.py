"""The shipped maps on the real record's test seasons, 2016-2022."""

from functools import cache

import pytest

from ladar.forecast.outcomes import PEAK, WIND
from ladar.verification.hindcasts import Hindcasts
from ladar.verification.stored import stored_report
from ladar.verification.verifying import Verifier

# Cases, storms, CRPS and RMSE, worked out apart from this project from the error files and SHIPS
# records alone. The decks add a few forecasts that NHC did not verify.
BASE_MODEL = {
    ("AL", "all"): (1838, 108, 6.204, 11.39),
    ("AL", "ri"): (144, 35, 14.667, 22.98),
    ("EP", "all"): (1529, 121, 7.101, 12.84),
}


@pytest.fixture(scope="module")
def tested(real_catalog):
    """`tested(lead, basin)` is a report."""
    hindcasts = Hindcasts(real_catalog.record, real_catalog.maps)
    verifier = cache(lambda lead, outcome: Verifier(hindcasts, lead, outcome))
    return cache(lambda lead, basin, outcome=WIND: verifier(lead, outcome).report(basin))


@pytest.mark.parametrize(("basin", "group"), BASE_MODEL)
def test_the_base_model_scores_as_the_reference_does(tested, basin, group):
    crps, rmse = (tested(24, basin).score(score, "base", group) for score in ("crps", "rmse"))
    found = (crps["cases"], crps["storms"], crps["value"], rmse["value"])
    assert found == pytest.approx(BASE_MODEL[basin, group], rel=0.003)


@pytest.mark.parametrize(("basin", "most_held"), [("AL", 0.93), ("EP", 0.96)])
def test_the_shipped_map_gains_and_its_ranges_hold(tested, basin, most_held):
    report = tested(24, basin)
    assert report.judgement() == "a gain beyond noise"
    assert 0.87 <= report.score("coverage_90", "default")["value"] <= most_held
    assert report.score("coverage_90", "default", "cat35")["value"] >= 0.85
    assert report.event("ri")["change"] < 0
    assert report.event("hurricane")["change"] < 0


def test_60_h_is_verified_on_the_seasons_that_have_it(tested):
    report = tested(60, "both")
    assert (report.seasons, report.warnings) == ((2019, 2022), ())
    assert report.judgement() == "a gain beyond noise"


@pytest.mark.parametrize("outcome", [WIND, PEAK], ids=str)
@pytest.mark.parametrize("lead", [24, 120])
def test_the_stored_verification_is_what_the_record_gives(tested, maps, lead, outcome):
    assert tested(lead, "both", outcome).same_sample(stored_report(maps.map(lead, outcome), "both"))
