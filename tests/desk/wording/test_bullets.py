"""The slide's words: on frames of our own making, and on every frame of some real storms."""

import re
from dataclasses import replace

import pandas as pd
import pytest

from ladar.desk.framing import storm_frames
from ladar.desk.view import View
from ladar.desk.wording import Brief
from ladar.forecast.outcomes import PEAK, WIND
from ladar.storms.units import UNITS
from tests.desk.wording.made_up import (
    a_frame,
    a_range,
    a_risk,
    a_storm,
    an_advisory,
    an_answer,
    some_risks,
)
from tests.desk.wording.real_storms import JARGON, STORMS

RISING = an_advisory([60, 65, 70, 75, 80])
FAN = (a_range(70), a_range(80, lead=48))
LOCAL = r"\w{3} \d+(:\d+)? [AP]M \w+"


def brief(answer=None, official=RISING, *, at=(25, -80), **more):
    """By default, off Miami. Each σ is 10 kt, so a worst case is 13 kt over its median."""
    frame = a_frame(answer or an_answer(60, 70), official, **{"fan": FAN, **more})
    series = pd.DataFrame({"lat": [at[0]], "lon": [at[1]], "wind": [60], "stage": [""]})
    return Brief(replace(a_storm(frame), series=series), 0)


def test_at_sea():
    assert brief(risks=some_risks()).bullets == {
        "Expected": [
            "For Thu 8 AM EDT the official forecast is 70 kt (category 1), with 8 chances in 10 of "
            "57–83 kt.",
            "The official forecast reaches 80 kt (category 1) by Fri 8 AM EDT.",
            "No inhabited coast or island has a 5% chance of a landfall or a close pass within 5 "
            "days.",
        ],
        "Reasonable worst case": [
            "1 chance in 10 of at least 93 kt (category 2) on Fri 8 AM EDT and 83 kt on Thu 8 AM "
            "EDT."
        ],
        "What changed": ["There is no advisory from the day before to compare with."],
    }


def test_a_likely_landfall_is_in_its_own_time_zone_and_its_worst_case_is_conditional():
    bullets = brief(risks=some_risks(a_risk("Texas", 0.7, 30, 100))).bullets
    assert bullets["Expected"] == [
        "Landfall in Texas is likely (70% within 5 days), about Thu 1 PM CDT, near 100 kt "
        "(category 3)."
    ]
    assert bullets["Reasonable worst case"] == [
        "1 chance in 10 of at least 113 kt (category 4) at landfall in Texas, if it lands there."
    ]


def test_a_higher_wind_at_sea_is_given_beside_the_landfalls():
    worst = brief(risks=some_risks(a_risk("Texas", 0.7, 60, 50))).bullets["Reasonable worst case"]
    assert worst[1] == "1 chance in 10 of at least 93 kt (category 2) on Fri 7 AM CDT."


def test_no_likely_landfall_is_left_out():
    names = ("Texas", "Louisiana", "Mississippi", "Alabama", "Florida")
    risks = some_risks(*(a_risk(name, 0.25, 40, 90) for name in names))
    said = " ".join(brief(risks=risks).bullets["Expected"])
    assert [name for name in names if name not in said] == []


def test_land_is_never_an_all_clear_and_nor_is_a_missing_or_short_track():
    ashore = brief(an_answer(120, 70), an_advisory([120, 90, 70], (0, 24)), risks=some_risks())
    assert "do not mean that the danger has passed" in ashore.bullets["Expected"][0]
    assert "No inhabited" not in ashore.text
    assert ashore.bullets["Reasonable worst case"][0] == "The storm is at 120 kt (category 4) now."
    assert "a landfall cannot be ruled out" in brief().text
    assert "ends Fri 8 AM EDT: that is no all-clear" in brief(risks=some_risks(until=48)).cautions


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"gain": "noise"}, "At 24 hours ahead, LADaR has not proved better"),
        ({"gain": "loss"}, "At 24 hours ahead, LADaR has not proved better"),
        ({"under": True}, "At 24 hours ahead, storms have passed the worst case more often"),
        ({"reading": "unknown"}, "take extra care"),
    ],
)
def test_a_doubt_is_said_plainly(more, words):
    answer = an_answer(60, 70, **more)
    assert words in brief(answer, fan=(answer.range,)).text
    assert brief().cautions == ""


@pytest.mark.parametrize(
    ("at", "status", "offset"),
    [
        ((21, -157), "Wed 10 Oct, 2 AM HST", "UTC−10"),
        ((22.5, -82), "Wed 10 Oct, 8 AM EDT", "UTC−4"),
        ((20, -45), "Wed 10 Oct, 9 AM local", "UTC−3"),
        ((float("nan"),) * 2, "Wed 10 Oct, 12 PM UTC", "UTC"),
    ],
)
def test_without_a_coast_the_time_is_the_storms(at, status, offset):
    assert brief(at=at).status == f"{status} · 60 kt (tropical storm)"
    assert brief(at=at).text.endswith(f"({offset}).")


@pytest.mark.parametrize(
    "note",
    [
        "SHIPS records are missing in the last 12 h, so the nearest one stands in.",
        "The guidance goes beyond any in calibration, so the map holds it at that limit.",
        "The shear is 60 kt, outside the calibrated range of 1 to 50 kt.",
        "A best-track wind is missing, so the wind as issued stands in.",
    ],
)
def test_a_note_loses_its_jargon(note):
    assert JARGON.search(note)
    said = brief(replace(an_answer(60, 70), note=note)).cautions
    assert (JARGON.findall(said), "LADaR" in said) == ([], True)


@pytest.mark.parametrize(("unit", "outcome"), [("kt", WIND), ("mph", PEAK)])
@pytest.mark.parametrize("name", STORMS)
def test_every_frame_of_a_real_storm(real_catalog, name, unit, outcome):
    storm = storm_frames(real_catalog, View(name, unit=UNITS[unit], outcome=outcome))
    for index, frame in enumerate(storm.frames):
        told = Brief(storm, index)
        assert JARGON.findall(told.text) == [], told.text
        assert not re.search(r"\d UTC|  | [.,;]|\.\.", told.text)
        assert unit == "kt" or " kt" not in told.text
        for sentence in (each for said in told.bullets.values() for each in said):
            assert not re.search(r"\bthen\b|that time", sentence)
            for clause in re.split(r"; (?!a close pass by)", sentence):
                timed = rf"(within|in) \d+ (days|h)|(on|by|By|For) {LOCAL}|at landfall|passes there"
                assert not re.search(r"%|chance", clause) or re.search(timed, clause), clause
        likely = frame.risks.likely if frame.risks else ()
        if highest := [each.q90 for each in (*frame.ranges(outcome), *likely)]:
            figure = f" {storm.unit.round(max(highest))} {storm.unit.label}"
            assert figure in " ".join(told.bullets["Reasonable worst case"]), told.text
