from dataclasses import replace

import pytest

from ladar.desk import wording
from ladar.forecast.draft import DRAFT, Draft
from ladar.forecast.outcomes import WIND
from tests.desk.wording.made_up import HOUR, NOON, a_frame, a_storm, an_advisory, an_answer

ANSWER = an_answer(60, 70)
FRAME = a_frame(ANSWER, an_advisory([60, 65, 70]))
WAITING = a_frame(None, time=NOON + 6 * HOUR, gap="No advisory.")


@pytest.mark.parametrize(
    ("role", "hours", "count"), [("live", 10, 0), ("live", 11, 1), ("test", 99, 0)]
)
def test_a_live_advisory_goes_stale_seven_hours_after_it_was_issued(role, hours, count):
    said = wording.cautions(a_storm(FRAME, role=role), 0, now=NOON + hours * HOUR)
    assert said == ["Stale: this advisory is of Wed 10 Oct 15 UTC, over seven hours ago."] * count


def test_a_live_storms_newest_case_says_that_a_later_time_has_none():
    storm = a_storm(FRAME, FRAME, WAITING, role="live")
    assert [wording.cautions(storm, index, now=NOON) for index in range(3)] == [
        [],
        ["A later time, Wed 10 Oct 18 UTC, has no case. No advisory."],
        [],
    ]


def test_a_draft_says_whose_track_it_borrows():
    last = an_advisory([55, 60, 65], time=NOON - 6 * HOUR)
    drafted = replace(FRAME, draft=Draft.parse("24:70"), previous=last)
    storm = a_storm(drafted, replace(drafted, previous=FRAME.official))
    assert [wording.cautions(storm, index) for index in range(2)] == [
        [f"{DRAFT} The official track of Wed 10 Oct 06 UTC stands in."],
        [DRAFT],
    ]


@pytest.mark.parametrize(("gain", "words"), [("noise", "within noise"), ("loss", "did worse")])
def test_a_doubted_gain_is_said_once(gain, words):
    answer = replace(an_answer(60, 70, gain=gain), note="A note.")
    storm = a_storm(frame := replace(FRAME, forecast=answer))
    said = [wording.summarise(frame, answer, WIND, storm.unit), *wording.cautions(storm, 0)]
    assert (" ".join(said).count(words), said[-1]) == (1, "A note.")


def test_a_range_that_proved_too_low_says_so_even_where_the_map_gains():
    assert wording.cautions(a_storm(a_frame(an_answer(60, 70, under=True))), 0) == [
        "At 24 h storms have passed the top of the range more often than it says."
    ]


def test_the_small_print_says_what_the_map_had_and_what_was_verified():
    assert wording.inputs_used(ANSWER) == "LADaR had SHIPS, and no model guidance."
    assert wording.inputs_lacking(ANSWER) == wording.inputs_used(ANSWER)
    whole = replace(ANSWER, range=replace(ANSWER.range, had="guidance and SHIPS"))
    assert wording.inputs_lacking(whole) == ""
    assert "not been verified" in wording.inputs_used(an_answer(60, 70, gain="unmeasured"))


def test_the_maps_label_says_where_sigma_came_from(catalog):
    storm_map = catalog.maps.map(24, season=2016)
    labels = [
        wording.describe_map(storm_map, each)
        for each in ("errors of 2008-2017", "stored in the map")
    ]
    assert labels[0].endswith("2000–2015; σ from errors of 2008–2017)")
    assert labels[1].endswith("2000–2015; σ stored with it)")
