"""Guidance by role, and the official track against the land."""

import numpy as np
import pandas as pd
import pytest

from ladar.errors import LadarError
from ladar.forecast.outcomes import PEAK
from tests.storms.handmade import (
    WINDS,
    advisory,
    bulletin,
    case_of,
    deck,
    later,
    record_of,
)

OFCL = deck("OFCL", {0: 60} | WINDS)
ROLES = ["aid_statistical", "aid_regional", "aid_global", "aid_consensus"]


def aids(**winds):
    return "".join(deck(model, {12: wind - 3, 24: wind, 48: 90}) for model, wind in winds.items())


def test_a_role_is_the_mean_of_its_early_aids():
    early = aids(DSHP=60, LGEM=66, HFAI=80, HMNI=90, AVNI=55, HCCA=72)
    record = record_of(OFCL + early + aids(HWRF=100, HFSA=100, AVNO=100, OCD5=100, GDMI=100))
    case = case_of(record)
    assert case[ROLES].tolist() == [63, 85, 55, 72]
    assert case[[f"{role}_12" for role in ROLES]].tolist() == [60, 82, 52, 69]
    assert set(record.aids["model"]) & {"HWRF", "HFSA", "AVNO", "OCD5"} == {"OCD5"}
    assert case_of(record, outcome=PEAK).filter(like="aid_").isna().all()
    assert record.notes == ()


@pytest.mark.parametrize("stem", ["GHM", "HWF", "HMN", "CTC", "HFA", "HFB", "AVN"])
def test_a_12_hour_aid_gives_the_case_that_its_6_hour_twin_would(stem):
    older, usual = (record_of(OFCL + aids(**{stem + end: 85})) for end in "2I")
    pd.testing.assert_series_equal(case_of(older), case_of(usual))
    assert case_of(older)[ROLES].max() == 85
    assert (set(older.aids["model"]), older.notes) == ({f"{stem}2"}, ())


def test_a_12_hour_aid_stands_in_only_in_a_cycle_that_lacks_its_twin():
    next_cycle = deck("OFCL", {0: 60} | WINDS, time=later(6))
    next_cycle += deck("HFAI", {24: 0}, time=later(6)) + deck("HFA2", {24: 95}, time=later(6))
    record = record_of(OFCL + aids(HFA2=100, HFB2=90), deck("HFAI", {24: 80}), next_cycle)
    assert case_of(record)[["aid_regional", "aid_regional_12"]].tolist() == [85, 87]
    assert case_of(record, time=later(6))["aid_regional"] == 95


@pytest.mark.parametrize(
    ("given", "kept"), [(["EMXI"], "EMXI"), (["EMX2"], "EMX2"), (["EMX2", "EMXI"], "EMXI")]
)
def test_the_european_model_is_kept_and_is_no_input(given, kept):
    record = record_of(OFCL + aids(AVNI=55, **dict.fromkeys(given, 75)))
    assert set(record.aids["model"]) == {"AVNI", kept}
    assert case_of(record)[ROLES].dropna().to_dict() == {"aid_global": 55}


def test_a_bulletin_brings_dshp_and_lgem_which_a_deck_does_not_count_again():
    assert case_of(record_of(advisory(), bulletin()))["aid_statistical"] == (68 + 64) / 2
    twice = record_of(advisory(), bulletin(), deck("DSHP", {12: 64, 24: 68}))
    assert (case_of(twice)["aid_statistical"], twice.notes) == (66, ())


def test_a_deck_of_aids_alone_is_read_beside_a_forecast_and_is_no_forecast_itself():
    record = record_of(advisory(), aids(IVCN=72))
    assert (case_of(record)["aid_consensus"], record.notes) == (72, ())
    with pytest.raises(LadarError, match="no forecast advisories or a-deck with official"):
        record_of(aids(IVCN=72))


@pytest.mark.parametrize("rest", ["", aids(HWRF=80, OCD5=70), deck("DSHP", {12: 0, 24: 0})])
def test_a_deck_with_no_usable_aid_gives_a_note_and_a_case(rest):
    record = record_of(OFCL + rest)
    assert record.notes == ("A-decks with no usable intensity aid: f0.",)
    assert case_of(record)[ROLES].isna().all()


@pytest.mark.parametrize(
    ("wind", "note"),
    [
        (170, "far from all others and the official forecast: HWFI of AL052026 at 2026-09-01 12"),
        (999, "HWFI at 24 h is 999, outside the plausible"),
        (-5, "HWFI at 24 h is -5, outside the plausible"),
    ],
)
def test_a_wild_aid_is_left_out_and_named(wind, note):
    record = record_of(OFCL + aids(DSHP=60, HMNI=80) + deck("HWFI", {12: 71, 24: wind}))
    assert case_of(record)[["aid_regional", "aid_regional_12"]].tolist() == [80, 74]
    (said,) = record.notes
    assert note in said


def test_bold_aids_that_agree_are_kept():
    record = record_of(OFCL + deck("HWFI", {24: 150}) + deck("HMNI", {24: 140}))
    assert (case_of(record)["aid_regional"], record.notes) == (145, ())


@pytest.mark.parametrize(("lead", "gap"), [(12, 60), (24, 70), (36, 100), (48, 101)])
def test_an_aid_that_alone_foresaw_the_largest_surprise_on_record_is_kept(lead, gap):
    """The gaps are the best track's from every aid and the official forecast, in 1998 to 2022."""
    record = record_of(OFCL + deck("DSHP", {lead: 60}) + deck("HWFI", {lead: WINDS[lead] + gap}))
    assert (len(record.aids), record.notes) == (2, ())


def test_of_two_aids_alone_neither_is_called_wild():
    record = record_of(OFCL + deck("DSHP", {96: 30}) + deck("OCD5", {96: 134}))
    assert (record.aids["wind"].tolist(), record.notes) == ([30, 134], ())


# Due north at 0.1° an hour, to the coast of Florida's panhandle at about 30.4°N.
GULF = {
    "place": (27.0, -86.5),
    "track": {lead: (27 + lead / 10, -86.5) for lead in WINDS},
}


@pytest.mark.parametrize("file", [advisory(**GULF), deck("OFCL", {0: 60} | WINDS, **GULF)])
def test_the_official_track_tells_when_it_meets_land(file):
    case = case_of(record_of(file))
    assert case["landfall"] == pytest.approx(34, abs=1)
    assert case[["lat_24", "lon_24", "advised_48"]].tolist() == [29.4, -86.5, 80]
    assert case["coast_24"] == pytest.approx(100, abs=20)
    assert case["nearest_48"] == case["coast_48"] < -100


def test_a_track_at_sea_has_no_landfall():
    assert np.isnan(case_of(record_of(advisory()))["landfall"])


def test_a_forecast_point_that_jumps_is_bridged_and_named():
    record = record_of(advisory(place=GULF["place"], track=GULF["track"] | {24: (29.4, -68.5)}))
    case = case_of(record)
    (note,) = record.notes
    assert note.startswith("f0, line 1: the forecast track jumps to 29.4N 68.5W at 24 h")
    assert (case["official"], case["landfall"]) == (70, pytest.approx(34, abs=1))
    assert np.isnan(case["lat_24"])


def test_an_advisorys_marks_are_kept():
    record = record_of(advisory(marks={24: "...INLAND", 36: "...OVER WATER"}))
    assert record.forecasts["mark"].tolist() == ["", "inland", "over water", ""]
