"""Which coasts a headline names, and how their times are written."""

import re

import pandas as pd
import pytest

from ladar.desk import wording
from tests.desk.wording.made_up import a_frame, a_risk, an_advisory, some_risks


def test_coasts_come_in_order_of_time_and_an_island_is_passed():
    risks = some_risks(a_risk("Florida", 0.9, 71, 100), a_risk("Bahamas", 0.4, 30, 120))
    assert risks.summary == (
        "a pass over or within 100 km of the Bahamas is possible (40% within 5 days), about "
        "Thu 11 Oct 18 UTC near 120 kt (category 4; 90% range 104–136 kt); landfall in Florida "
        "(90% within 5 days) about Sat 12 UTC near 100 kt (84–116 kt)"
    )


@pytest.mark.parametrize(
    ("name", "chance", "leads"),
    [("Texas", 0.21, True), ("Texas", 0.2, False), ("Aves Island", 1, False)],
)
def test_only_the_inhabited_that_are_likelier_than_one_in_five_lead(name, chance, leads):
    assert bool(some_risks(a_risk(name, chance, 24, 100)).summary) == leads


def test_of_many_the_first_the_gravest_and_a_landfall_are_given_and_none_is_lost():
    risks = some_risks(
        a_risk("Saint Lucia", 0.3, 12, 90),
        a_risk("Dominica", 0.98, 18, 95),
        a_risk("Guadeloupe", 0.9, 22, 95),
        a_risk("Montserrat", 0.7, 29, 100),
        a_risk("US Virgin Islands", 0.8, 50, 125),
        a_risk("Puerto Rico", 0.25, 60, 100),
        a_risk("Bahamas", 0.22, 110, 90),
    )
    assert [risk.name for risk in risks.named] == ["Dominica", "US Virgin Islands", "Puerto Rico"]
    assert risks.summary.endswith(
        "also at risk within 5 days are Guadeloupe (90%) and Montserrat (70%), and 2 more over 20%"
    )


@pytest.mark.parametrize(("until", "said"), [(120, "5 days"), (60, "60 h"), (24, "24 h")])
def test_a_chance_is_until_the_end_of_the_track(until, said):
    assert f"(70% within {said})" in some_risks(a_risk("Cuba", 0.7, 9, 70), until=until).summary


def test_a_storm_that_is_ashore_is_said_to_be_before_its_next_coast():
    risks = some_risks(a_risk("South Carolina", 0.8, 44, 55))
    frame = a_frame(None, an_advisory([100, 60], (0, 12)), risks=risks)
    assert frame.warning.startswith("The centre is over land now; landfall in South Carolina is")


@pytest.mark.parametrize(
    ("time", "hour", "zone", "said"),
    [
        ("2018-10-10 12:00", 6, "America/Chicago", "Wed 10 AM–4 PM CDT (Wed 15–21 UTC)"),
        ("2018-10-10 12:00", 14, "America/Chicago", "Wed 6 PM–Thu 12 AM CDT (Wed 23–Thu 05 UTC)"),
        ("2018-11-04 00:00", 7, "America/New_York", "Sun 12 AM EDT–5 AM EST (Sun 04–10 UTC)"),
        ("2018-10-10 12:00", 6, "America/St_Johns", "Wed 12:30 PM–6:30 PM NDT (Wed 15–21 UTC)"),
        ("2018-10-10 12:00", 6, "America/Havana", "Wed 11 AM–5 PM EDT (Wed 15–21 UTC)"),
        ("2018-10-10 12:00", 6, "Etc/GMT+4", "Wed 11 AM–5 PM local (Wed 15–21 UTC)"),
    ],
)
def test_a_window_is_in_local_time_and_utc(time, hour, zone, said):
    risk = a_risk("Florida", 1, hour, 100, zone=zone)
    assert wording.window(some_risks(risk, time=pd.Timestamp(time)), risk) == f"Lands {said}"


def test_no_coast_at_risk_is_said_with_the_hour_until_which_that_holds():
    said = " ".join(wording.limits(a_frame(None), some_risks(until=72)))
    assert re.match(r"No coast or island .* by Sat 13 Oct 12 UTC\. The official track ends", said)
    assert "no all-clear" in said
