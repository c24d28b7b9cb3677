"""Files of other storms, exercises and shared ids: none may change or take away an answer."""

from contextlib import suppress
from datetime import datetime

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ladar.errors import LadarError
from ladar.forecast.base_model import PastErrors
from ladar.forecast.cases import build_cases
from ladar.forecast.outcomes import OUTCOMES, PEAK
from tests.storms.handmade import (
    NOW,
    PLACE,
    SIGMAS,
    STORM,
    WINDS,
    advisory,
    bulletin,
    case_of,
    deck,
    errors,
    hurdat,
    later,
    lsdiag,
    record_of,
)

LIFE = dict.fromkeys(range(-12, 49, 6), 60)
FAR = (43.0, -50.0)


def files_of(storm, time, place=PLACE):
    """A true file of each kind."""
    where = {"storm": storm, "time": time, "place": place}
    return {
        "advisory": advisory(**where),
        "bulletin": bulletin(**where),
        "a-deck": deck("OFCL", {0: 60} | WINDS, **where),
        "aids": deck("HWFI", WINDS, **where),
        "b-deck": deck("BEST", {0: 60}, **where),
        "lsdiag": lsdiag(**where),
        "hurdat": hurdat(LIFE, **where),
        "errors": errors((storm, time, 60, 0, 5, 10), place=place),
    }


OWN = files_of(STORM, NOW)
STRAYS = [
    text
    for storm, time, place in [
        ("AL012025", datetime(2025, 6, 1), PLACE),
        ("AL062026", NOW, (26.0, -71.0)),
        ("AL852026", NOW, PLACE),
        ("AL952026", NOW, PLACE),
        ("EP052026", NOW, (15.0, -110.0)),
    ]
    for text in files_of(storm, time, place).values()
]


def answers(*texts):
    """The storm's cases of both outcomes."""
    record = record_of(*texts)
    cases = [build_cases(record, lead=24, sigmas=SIGMAS, outcome=o) for o in OUTCOMES]
    return pd.concat(cases, keys=("wind", "peak")).query("storm == @STORM").droplevel(1)


@pytest.fixture(scope="module")
def alone():
    return answers(OWN["advisory"], OWN["bulletin"])


@settings(max_examples=10)
@given(st.lists(st.sampled_from(STRAYS), min_size=1, max_size=12))
def test_stray_files_of_other_storms_never_change_an_answer(alone, strays):
    pd.testing.assert_frame_equal(answers(*strays, OWN["advisory"], OWN["bulletin"]), alone)


@settings(max_examples=3)
@given(st.permutations(list(OWN)))
def test_adding_a_true_file_never_takes_an_answer_away(order):
    had = set()
    for count in range(1, len(order) + 1):
        has = set()
        with suppress(LadarError):
            has = set(answers(*(OWN[kind] for kind in order[:count]))["official"].items())
        assert had <= has
        had = has
    assert had == {("wind", 70), ("peak", 70)}


def test_an_lsdiag_record_of_the_day_leaves_a_live_storm_live():
    record = record_of(OWN["advisory"], OWN["bulletin"], lsdiag(RHLO=70))
    case = case_of(record)
    assert (record.storms["source"].tolist(), record.notes) == (["live"], ())
    assert case[["official", "RHLO_0", "RSST_0", "provisional"]].tolist() == [70, 70, 29.5, True]


def history(counts, number=1):
    """An error file and tracks with so many 24 h errors of 5 kt, by season."""
    rows, tracks = [], ""
    for season, count in counts.items():
        storm, start = f"AL{number:02}{season}", datetime(season, 6, 1)
        rows += [(storm, later(6 * n, start), 60, -9999, -9999, 5) for n in range(count)]
        tracks += hurdat(dict.fromkeys(range(0, 6 * count + 24, 6), 60), storm, start)
    return errors(*rows), tracks


@pytest.mark.parametrize(
    ("counts", "sigma", "origin"),
    [
        ({2025: 3}, 11, "stored in the map"),
        ({2023: 1, 2024: 249, 2025: 249}, 11, "stored in the map"),
        ({2024: 250, 2025: 250}, 11, "stored in the map"),
        ({2015: 2, 2024: 250, 2025: 250, 2026: 2}, 11, "stored in the map"),
        ({2016: 2, 2024: 249, 2025: 249}, 5, "errors of 2016-2025"),
    ],
)
def test_sigma_needs_500_errors_from_three_of_the_ten_seasons_before(counts, sigma, origin):
    case = case_of(record_of(advisory(), *history(counts)))
    assert case[["sigma", "sigma_from"]].tolist() == [sigma, origin]


def test_an_archives_own_case_takes_the_archives_sigma_and_no_decks():
    earlier = files_of("AL022025", datetime(2025, 7, 1))
    files = OWN["errors"], OWN["hurdat"], *history({2025: 3}), earlier["a-deck"], earlier["hurdat"]
    assert case_of(record_of(*files))[["sigma", "sigma_from"]].tolist() == [5, "errors of 2025"]


@pytest.mark.parametrize(("decks", "origin"), [(1, "stored in the map"), (2, "errors of 2025")])
def test_the_peaks_sigma_is_an_archives_own_if_its_decks_cover_most_of_it(decks, origin):
    start, winds = datetime(2025, 6, 1), {0: 60, 12: 65, 24: 65}  # as in the error file
    runs = [deck("OFCL", winds, "AL012025", later(6 * n, start)) for n in range(decks)]
    record = record_of(OWN["errors"], OWN["hurdat"], OWN["a-deck"], *history({2025: 3}), *runs)
    assert case_of(record, outcome=PEAK)["sigma_from"] == origin


@pytest.mark.parametrize("kind", ["hurdat", "b-deck", "lsdiag"])
def test_a_track_elsewhere_is_not_joined_to_files_with_its_id(kind):
    record = record_of(OWN["advisory"], OWN["bulletin"], files_of(STORM, NOW, FAR)[kind])
    case = case_of(record)
    assert np.isnan(case["observed"])
    assert case[["LAT_0", "verified"]].tolist() == [25, False]
    assert "in f2 disagree with those in f0, so it is another storm" in record.notes[-1]


def test_a_track_that_ended_weeks_before_is_another_storms():
    record = record_of(OWN["advisory"], hurdat(LIFE, time=later(-402)))
    assert record.track["time"].tolist() == [NOW]
    assert "another storm" in record.notes[-1]


def test_a_bulletin_from_elsewhere_is_no_input():
    record = record_of(OWN["advisory"], bulletin(place=FAR, wind=100))
    assert case_of(record)[["WIND_0", "has_ships"]].tolist() == [60, False]
    assert "another storm" in record.notes[-1]


def test_files_of_the_day_go_to_the_renumbered_storm_whose_track_they_follow():
    other = files_of(STORM, NOW, FAR)
    true = hurdat(LIFE | {24: 95}, "AL062026")
    record = record_of(advisory(winds=WINDS | {24: 90}), other["hurdat"], other["errors"], true)
    assert case_of(record, "AL062026")[["official", "observed"]].tolist() == [90, 95]
    assert case_of(record)[["official", "observed"]].tolist() == [70, 60]
    assert any("taken for AL062026" in note for note in record.notes)


def test_a_centre_that_the_best_track_moved_is_the_same_storms():
    record = record_of(OWN["advisory"], hurdat(LIFE, place=(28.0, -72.0)))
    assert case_of(record)[["observed", "verified"]].tolist() == [60, True]


@pytest.mark.parametrize("storm", ["AL802025", "AL892025"])
def test_an_exercise_is_named_and_in_no_sample(storm):
    time = datetime(2025, 6, 1)
    record = record_of(*files_of(storm, time).values(), files_of(storm, later(24, time))["errors"])
    assert record.storms.loc[storm, ["name", "source"]].tolist() == ["Zed (exercise)", "exercise"]
    assert f"Exercises, not real storms, and in no sample: {storm}." in record.notes
    for outcome in OUTCOMES:
        case = case_of(record, storm, time, outcome=outcome)
        assert case["note"].startswith("This is an exercise")
        assert not case[["verified", "scored"]].any()
        assert PastErrors(record).latest(24, outcome) == {}


def test_an_exercise_without_a_name_is_not_called_simulated():
    assert not record_of(deck("OFCL", {0: 60} | WINDS, "AL812026")).simulated


def test_a_central_pacific_storm_needs_no_row_in_the_error_file():
    own = files_of("CP012026", NOW, (15.0, -160.0))
    east = files_of("EP012026", NOW, (15.0, -110.0))
    record = record_of(own["lsdiag"], own["hurdat"], own["a-deck"], east["errors"], east["hurdat"])
    case = case_of(record, "CP012026")
    expected = {"basin": "EP", "sigma": 12, "SHDC_0": 8, "observed": 60, "verified": True}
    assert case[list(expected)].to_dict() == expected
