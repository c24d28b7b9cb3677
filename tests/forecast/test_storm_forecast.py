"""One cycle has one forecast, whose parts agree with each other."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ladar.forecast.base_model import PastErrors
from ladar.forecast.draft import Draft, with_draft
from ladar.forecast.outcomes import OUTCOMES, PEAK, WIND
from ladar.forecast.storm_forecast import StormForecast
from ladar.forecast.what_if import LEVERS, Scenario
from ladar.storms.arrays import HOURS
from ladar.storms.cycles import cycles_of
from ladar.storms.leads import LEADS
from ladar.storms.observed import Observed
from ladar.storms.times import parse_stamp
from tests.storms.handmade import NOW, STORM, advisory, deck, errors, hurdat, record_of

LEVELS = np.array([[0.001, 0.05, 0.5, 0.95, 0.999]])
CUTS = np.array([[32.5, 62.5, 97.5, 137.5]])
FIVE_DAYS = {12: 70, 24: 80, 36: 90, 48: 100, 60: 125, 72: 110, 96: 90, 120: 60}
SKIPPING = {lead: wind for lead, wind in FIVE_DAYS.items() if lead != 60}


def numbers(one):
    """The centre, quantiles and odds of every cycle; NaN where it has no answer."""
    said, found = (
        one.prediction,
        np.full((len(one.cases.cycles), 1 + LEVELS.size + CUTS.size), np.nan),
    )
    found[one.rows] = np.column_stack(
        [said.official, said.forecast.ppf(LEVELS), said.forecast.sf(CUTS)]
    )
    return found


def compare_peaks(forecast):
    """Assert that no peak is under what it covers, and count the pairs that were compared."""
    highest, pairs = np.nan, 0
    for lead in LEADS:
        wind, peak = (numbers(forecast.at(lead, outcome)) for outcome in (WIND, PEAK))
        highest = np.fmax(highest, wind)
        assert not (peak < highest - 1e-6).any(), f"{lead} h"
        assert np.isfinite(peak[forecast.at(lead, PEAK).rows]).all()
        pairs += np.isfinite(peak + wind)[:, 0].sum()
        highest = np.fmax(highest, peak)
    return pairs


def forecast_of(catalog, *texts):
    record = record_of(*texts)
    return StormForecast(cycles_of(record), catalog.maps, PastErrors(record))


def cycle_of(catalog, storm, stamp):
    whole = catalog.forecast(storm)
    return whole.of(whole.cycles[whole.cycles.time == parse_stamp(stamp)])


def centres(forecast, outcome):
    """Of one cycle, by lead."""
    found = (forecast.at(lead, outcome) for lead in LEADS)
    return {one.map.lead: one.prediction.official.item() for one in found if len(one)}


def assert_unchanged_by_its_own_draft(real):
    winds = centres(real, WIND)
    drafted = real.of(with_draft(real.cycles, Draft.of(winds.items())))
    for one in real:
        if len(one) and one.map.lead <= max(winds):
            given = numbers(drafted.at(one.map.lead, one.map.outcome))
            np.testing.assert_allclose(given, numbers(one), atol=1e-6)


def test_no_peak_of_the_simulated_season_is_under_a_wind_that_it_covers(catalog):
    assert sum(map(compare_peaks, catalog.forecasts())) > 2000


def test_no_peak_of_the_record_is_under_a_wind_that_it_covers(real_forecasts):
    assert sum(map(compare_peaks, real_forecasts)) > 50_000


@settings(max_examples=20)
@given(
    step=st.integers(0, 20),
    winds=st.dictionaries(st.sampled_from(LEADS), st.integers(10, 200)),
    shares=st.dictionaries(st.sampled_from(list(LEVERS)), st.floats(-1, 1)),
    lead=st.sampled_from(LEADS),
)
def test_no_draft_or_what_if_puts_a_peak_under_a_wind(catalog, step, winds, shares, lead):
    real = catalog.forecast("AL572099")
    cycle = real.cycles[step : step + 1]
    if winds:
        cycle = with_draft(cycle, Draft.of(winds.items()))
    scenario = Scenario(tuple((key, share * LEVERS[key].reach) for key, share in shares.items()))
    assert compare_peaks(real.of(scenario.apply(cycle, lead))) > 0


def test_the_peak_is_raised_and_the_wind_is_left_alone(catalog):
    forecast = catalog.forecast("AL572099")
    wind, peak = (forecast.at(24, outcome).prediction for outcome in (WIND, PEAK))
    assert wind.curves is wind.correction.curves
    raised = peak.correction.curves.cdf(LEVELS) - peak.curves.cdf(LEVELS)
    assert raised.min() > -1e-9
    assert raised.max() > 0.01


def test_patricia_has_the_regular_advisory_alone(real_catalog):
    """The error file has 90 - 10 kt now and 185 - 70 at 24 h, where the deck's special has 130."""
    forecast = cycle_of(real_catalog, "EP202015", "2015102212")
    observed = Observed(real_catalog.record_of("EP202015"))
    for outcome in OUTCOMES:
        one = forecast.at(24, outcome)
        assert (one.prediction.official.item(), one.current.item()) == (115, 80)
        assert "special" not in one.notes.item()
        assert one.cases.verification(observed, one.rows)["scored"].item() == (outcome == WIND)
    assert np.nanmax(forecast.cycles.official) < 130
    assert not (forecast.cycles.has_track | forecast.cycles.is_special).any()


def test_dorians_peak_takes_the_60_h_wind_that_only_the_error_file_has(real_catalog):
    forecast = cycle_of(real_catalog, "AL052019", "2019083018")
    assert centres(forecast, WIND)[60] == 125
    assert [centres(forecast, PEAK)[lead] for lead in (48, 60, 72)] == [120, 125, 125]


@pytest.mark.parametrize(
    "cycle", [("AL052019", "2019083018"), ("AL142018", "2018100800"), ("EP202015", "2015102212")]
)
def test_an_unchanged_draft_of_a_real_storm_changes_nothing(real_catalog, cycle):
    assert_unchanged_by_its_own_draft(cycle_of(real_catalog, *cycle))


@pytest.mark.parametrize("winds", [FIVE_DAYS, SKIPPING], ids=["with 60 h", "without"])
@pytest.mark.parametrize("delay", [3, 5], ids=["regular", "special"])
def test_an_unchanged_draft_changes_nothing(catalog, winds, delay):
    texts = deck("CARQ", {0: 50}), advisory(winds=winds, delay=delay)
    assert_unchanged_by_its_own_draft(forecast_of(catalog, *texts))


def test_a_live_special_advisory_replaces_the_last_for_both_outcomes(catalog):
    special = advisory(wind=110, winds={12: 125, 24: 135, 36: 130}, delay=5)
    forecast = forecast_of(catalog, advisory(winds=FIVE_DAYS), special)
    assert centres(forecast, WIND) == {12: 125, 24: 135, 36: 130}
    assert centres(forecast, PEAK) == {12: 125} | dict.fromkeys(LEADS[1:], 135)
    assert {one.current.item() for one in forecast if len(one)} == {110}


def test_where_a_deck_is_cut_short_the_error_files_wind_serves_its_own_lead_alone(catalog):
    texts = hurdat({0: 60, 12: 70, 24: 80}), deck("OFCL", {0: 60, 12: 70})
    alone = forecast_of(catalog, *texts)
    forecast = forecast_of(catalog, *texts, errors((STORM, NOW, 60, 0, 0, 20)))
    assert centres(forecast, WIND) == {12: 70, 24: 100}
    assert centres(forecast, PEAK) == {12: 70}
    for outcome in OUTCOMES:
        np.testing.assert_array_equal(*(numbers(f.at(12, outcome)) for f in (forecast, alone)))


def test_sigma_at_60_h_lies_halfway_between_its_neighbours(catalog):
    forecast = forecast_of(catalog, advisory(winds=FIVE_DAYS))
    for outcome in OUTCOMES:
        before, own, after = (forecast.at(h, outcome).prediction.sigma.item() for h in (48, 60, 72))
        assert before < own == pytest.approx((before + after) / 2)


def test_the_60_h_wind_does_not_know_whether_the_storm_lasted_to_72_h(catalog):
    real = catalog.forecast("AL572099")
    cycles, is_later = real.cycles, np.array(HOURS) > 60
    lone = dict.fromkeys(("winds", "lat"), np.full_like(cycles.winds, np.nan))
    lasted, died = (
        real.of(replace(cycles, lone_winds=winds, **lone)).at(60)
        for winds in (cycles.official, np.where(is_later, np.nan, cycles.official))
    )
    assert len(lasted) > 10
    np.testing.assert_array_equal(numbers(died), numbers(lasted))


def test_before_2019_only_a_draft_has_a_row_at_60_h(catalog):
    real = forecast_of(catalog, advisory("AL052018", datetime(2018, 9, 1), winds=SKIPPING))
    drafted = real.of(with_draft(real.cycles, Draft.of(SKIPPING.items())))
    for outcome in OUTCOMES:
        assert list(centres(real, outcome)) == list(SKIPPING)
        assert centres(drafted, outcome)[60] == 105


def test_the_records_rows_at_60_h_begin_in_2019(real_catalog):
    for outcome in OUTCOMES:
        times = [time for each in real_catalog.forecasts() for time in each.at(60, outcome).times]
        assert min(times).year == 2019
