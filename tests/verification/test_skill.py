"""The shipped maps on the real record's test seasons, 2016-2022."""

from functools import cache

import pytest

from ladar.forecast.outcomes import PEAK
from ladar.verification.hindcasts import Hindcasts
from ladar.verification.report import TAILS
from ladar.verification.stored import stored_report
from ladar.verification.verifying import Verifier, verify

# Cases, storms, CRPS and RMSE, worked out apart from this project from the error files and SHIPS
# records alone. The decks add a few forecasts that NHC did not verify.
BASE_MODEL = {
    ("AL", "all"): (1838, 108, 6.204, 11.39),
    ("AL", "ri"): (144, 35, 14.667, 22.98),
    ("EP", "all"): (1529, 121, 7.101, 12.84),
}


@pytest.fixture(scope="module")
def tested(real_catalog):
    """`tested(lead, basin)` is a report of the wind."""
    hindcasts = Hindcasts(real_catalog.record, real_catalog.maps)
    verifier = cache(lambda lead: Verifier(hindcasts, lead))
    return cache(lambda lead, basin: verifier(lead).report(basin))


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
    assert report.event("hurricane")["change"] < 0


def test_the_odds_of_ri_gain_in_the_atlantic_and_are_within_noise_in_the_east_pacific(tested):
    assert tested(24, "AL").event("ri")["change"] < 0
    assert tested(24, "EP").event("ri")["change_low"] < 0


def test_60_h_is_verified_on_the_seasons_that_have_it(tested):
    report = tested(60, "both")
    assert (report.seasons, report.warnings) == ((2019, 2022), ())
    assert report.judgement() == "a gain beyond noise"


@pytest.mark.parametrize("lead", [96, 120])
def test_the_long_leads_gain_and_their_high_tails_hold(tested, lead):
    report = tested(lead, "both")
    assert report.seasons == (2016, 2022)
    assert report.tail("over_95")["value"] <= 0.08
    assert report.tail("over_99")["value"] <= 0.03
    assert report.score("crps", "default")["change"] <= -2


@pytest.mark.parametrize("basin", ["AL", "EP", "both"])
def test_no_tail_at_24_h_is_passed_too_often(tested, basin):
    assert not tested(24, basin).overshot(*TAILS)


def test_the_high_tail_at_24_h_is_not_idly_wide(tested):
    report = tested(24, "both")
    assert 0.025 <= report.tail("over_95")["value"] <= 0.06
    assert 0.003 <= report.tail("over_99")["value"] <= 0.015


@pytest.mark.parametrize("lead", [24, 60, 120])
def test_the_winds_stored_verification_is_what_the_record_gives(tested, maps, lead):
    assert tested(lead, "both").same_sample(stored_report(maps.map(lead), "both"))


def test_so_is_the_peaks_in_one_season(real_catalog, maps):
    """Its landfalls make it slow."""
    report = verify(
        real_catalog.record, maps, lead=120, basin="AL", outcome=PEAK, seasons=(2022, 2022)
    )
    stored = stored_report(maps.map(120, PEAK), "AL").by_season
    expected = stored.query("season == 2022 and forecast == 'default'")["value"].item()
    assert report.line()["value"] == pytest.approx(expected)
