"""What changed, in words."""

from dataclasses import replace
from math import nan

import pytest

from ladar.desk.wording import what_changed
from ladar.forecast.changes import Changes, LandfallChange, Shift, WindChange
from ladar.forecast.draft import Draft
from ladar.geography.regions import region_named
from ladar.storms.units import UNITS
from tests.desk.wording.made_up import HOUR, NOON, a_frame, a_risk, an_advisory, some_risks


def a_wind(lead, by, top=0):
    return WindChange(lead, Shift(80, 80 + by), Shift(60, 60 + by), Shift(100, 100 + by + top))


def a_landfall(name, chances, hours=(40, 40), winds=(100, 100)):
    return LandfallChange(
        region_named(name).number, True, 114, *(Shift(*each) for each in (chances, hours, winds))
    )


def say(unit="kt", local=None, draft=None, risks=None, **more):
    changes = replace(Changes(NOON - 6 * HOUR, (a_wind(24, 0),), None, (), nan, False), **more)
    frame = a_frame(None, an_advisory([80, 80]), changes=changes, draft=draft, risks=risks)
    return what_changed(frame, 24, UNITS[unit], local)


EVERYTHING = {
    "winds": (a_wind(24, 5), a_wind(48, 10), a_wind(96, -15)),
    "landfalls": (a_landfall("Texas", (0.4, 0.7), (46, 40), (90, 100)),),
    "rapid": Shift(0.2, 0.45),
    "guidance": 6.2,
}


def test_everything_at_once():
    assert say(**EVERYTHING) == (
        "Since Wed 06 UTC: landfall in Texas by Mon 06 UTC 70% (was 40%), 6 h sooner and 10 kt "
        "stronger; official up 10 kt for Fri 12 UTC, range 70–110 kt (was 60–100), but down 15 kt "
        "for Sun 12 UTC; RI +30 kt in 24 h 45% (was 20%); guidance up 6 kt."
    )


def test_the_same_for_anybody():
    assert say("mph", lambda time: f"{time:%A}", **EVERYTHING) == (
        "Since the advisory 6 hours before: the chance of landfall in Texas by Monday is 70% (was "
        "40%), coming 6 h sooner and 10 mph stronger; the wind forecast is up 10 mph for Friday, "
        "but down 15 mph for Sunday; the chance of gaining 35 mph or more in 24 h is 45% (was "
        "20%); computer models are up 5 mph."
    )


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"winds": (a_wind(24, 2.5),), "rapid": Shift(0.1, 0.19)}, "little change"),
        ({"guidance": 4}, "little change; guidance steady"),
        ({"landfalls": None}, "little change in the wind"),
        ({"winds": (a_wind(24, 0, 12),)}, "for Thu 12 UTC range 60–112 kt (was 60–100)"),
        ({"winds": ()}, "the two have no time at sea in common, so their winds are not compared"),
        ({"winds": (), "came_ashore": True}, "the centre has come ashore"),
    ],
)
def test_little_change_is_said_only_of_what_was_compared(changes, said):
    assert say(**changes) == f"Since Wed 06 UTC: {said}."


def test_a_coast_that_is_spared_is_followed_by_the_one_that_is_not():
    risks = some_risks(a_risk("Texas", 0.6, 40, 100), a_risk("Louisiana", 0.35, 40, 100))
    landfalls = a_landfall("Texas", (0.9, 0.6)), a_landfall("Louisiana", (0.05, 0.35))
    assert "60% (was 90%); landfall in Louisiana by" in say(landfalls=landfalls, risks=risks)


def test_a_draft_is_against_the_official_forecast():
    said = say(draft=Draft.parse("24:90"), since=NOON, winds=(a_wind(24, 10),))
    assert said.startswith("Against the official forecast of Wed 12 UTC: draft up 10 kt for Thu")


def test_nothing_to_compare():
    assert what_changed(a_frame(None), 24, UNITS["kt"]) == ""
    assert "no advisory" in what_changed(a_frame(None, an_advisory([80, 80])), 24, UNITS["kt"])
