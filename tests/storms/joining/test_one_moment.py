"""A case's inputs come from one moment, or a note says otherwise."""

import pytest

from ladar.forecast.outcomes import OUTCOMES, PEAK
from tests.storms.handmade import (
    NOW,
    STORM,
    WINDS,
    advisory,
    bulletin,
    case_of,
    deck,
    errors,
    gaps_of,
    hurdat,
    later,
    record_of,
)

RAISED = {12: 125, 24: 135, 36: 130, 48: 125}
REGULAR = advisory(wind=85)
SPECIALS = {
    "late": advisory(wind=110, winds=RAISED, delay=5),
    "after the next synoptic time": advisory(wind=110, winds=RAISED, delay=7),
    "by its title": advisory(wind=110, winds=RAISED, delay=3.5).replace("ZED", "ZED SPECIAL"),
    "by its short title": advisory(wind=110, winds=RAISED, delay=3.5).replace("ZED", "ZED SP"),
    "in a deck": deck("OFCL", {0: 85, 5: 110} | RAISED),
}


@pytest.mark.parametrize("special", SPECIALS)
def test_a_special_advisory_brings_its_own_wind(special):
    record = record_of(bulletin(wind=85), REGULAR, deck("CARQ", {0: 85}), SPECIALS[special])
    for outcome in OUTCOMES:
        case = case_of(record, outcome=outcome)
        assert case[["WIND_0", "official"]].tolist() == [110, 135]
        assert case["note"].startswith("This is a special advisory")
    assert record.storms["name"].tolist() == ["Zed"]


def test_a_regular_advisory_keeps_the_wind_of_synoptic_time():
    case = case_of(record_of(bulletin(wind=80), REGULAR))
    assert case["WIND_0"] == 80
    assert "advisory" not in case["note"]


def test_an_advisory_whose_wind_has_moved_far_since_the_analysis_says_so():
    case = case_of(record_of(deck("CARQ", {0: 85}), deck("OFCL", {0: 85, 3: 110} | RAISED)))
    assert case["WIND_0"] == 85
    assert "15 kt or more" in case["note"]


def test_the_error_files_forecast_is_never_mixed_with_a_special_in_the_deck():
    best = hurdat({0: 90, 12: 100, 24: 120})
    record = record_of(best, errors((STORM, NOW, 90, -5, -5, -10)), SPECIALS["in a deck"])
    wind, peak = case_of(record), case_of(record, outcome=PEAK)
    assert wind[["WIND_0", "official_12", "official", "observed"]].tolist() == [85, 95, 110, 120]
    assert peak[["WIND_0", "official", "verified"]].tolist() == [85, 110, False]
    for case in (wind, peak):
        assert case.filter(regex="^(advised|lat)_").dropna().tolist() == [95, 110]
        assert "special" not in case["note"]
    # The error file has no 36 h forecast, and the special's does not stand in.
    assert NOW in gaps_of(record, lead=36)


def test_a_deck_that_is_not_the_verified_forecast_is_known_without_its_time_of_issue():
    best, verified = hurdat({0: 90, 12: 100, 24: 120}), errors((STORM, NOW, 90, -5, -5, -10))
    case = case_of(record_of(best, verified, deck("OFCL", {0: 110} | RAISED)), outcome=PEAK)
    assert case[["WIND_0", "official", "verified"]].tolist() == [85, 110, False]


def test_a_correction_replaces_its_advisory_and_is_no_special():
    corrected = advisory(winds=WINDS | {24: 75}).replace("NUMBER   5", "NUMBER   5...CORRECTED")
    record = record_of(corrected, advisory())
    assert (case_of(record)[["official", "note"]].tolist(), record.notes) == ([75, ""], ())


def test_a_point_before_a_cyclone_forms_gets_the_note_that_a_deck_gives():
    note = case_of(record_of(deck("OFCL", {0: 35} | WINDS, stage="DB")))["note"]
    assert "a disturbance" in note
    for marks in (
        {12: "...POTENTIAL TROP CYCLONE", 24: "...POTENTIAL TROP CYCLONE"},
        {24: "...INLAND", 36: "...TROPICAL CYCLONE"},
    ):
        record = record_of(advisory(marks=marks))
        assert [case_of(record, lead=lead)["note"] for lead in (24, 36)] == [note, ""]


def test_the_next_cycle_looks_back_on_the_special():
    following = advisory(time=later(6), wind=115, winds=RAISED)
    case = case_of(record_of(REGULAR, SPECIALS["late"], following), time=later(6))
    assert case[["WIND_0", "official_6h_ago", "note"]].tolist() == [115, 135, ""]
