import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ladar.desk import wording
from ladar.storms.units import UNITS
from tests.desk.wording.made_up import NOON

KT, MPH = UNITS["kt"], UNITS["mph"]


@pytest.mark.parametrize(
    ("chance", "said"),
    [(0, "<1%"), (0.009, "<1%"), (0.01, "1%"), (0.99, "99%"), (0.991, ">99%"), (np.nan, "n/a")],
)
def test_a_chance_never_claims_certainty(chance, said):
    assert wording.percent(chance) == said


@given(st.floats(0.01, 0.99))
def test_a_chance_is_rounded_to_the_nearest_percent(chance):
    assert abs(int(wording.percent(chance)[:-1]) - 100 * chance) <= 0.5 + 1e-9


def test_a_wind_is_rounded_as_nhcs_are_and_a_change_is_not():
    assert wording.span(57.5, 161.1, MPH) == "60–160 mph"
    assert wording.span(57.4, 161.1, KT) == "57–161 kt"
    assert [wording.change(value, MPH) for value in (8.1, -2.3)] == ["+8 mph", "−2 mph"]


def test_nothing_has_no_sign_and_a_missing_value_is_not_zero():
    assert wording.change(-0.2, KT) == "0 kt"
    assert wording.measure(-0.26, "°C") == "−0.3 °C"
    assert {wording.wind(np.nan, KT), wording.measure(np.nan, "°C")} == {"n/a"}


def test_a_case_that_cannot_be_judged_has_no_score():
    assert [wording.lds(0, judged=judged) for judged in (True, False)] == ["LDS 0.0000", "no LDS"]


def test_the_status_names_the_wind_as_issued_only_where_it_differs():
    assert wording.status(NOON, 125, "", 125, KT) == "Wed 10 Oct 12 UTC · 125 kt"
    assert wording.status(NOON, 50, "low", 45, KT).endswith("50 kt, low · 45 kt as issued")


def test_a_notes_speeds_are_given_in_the_unit_in_view():
    note = "The shear is 52.5 kt, outside the calibrated range of -10 to 40 kt. It has 12 h."
    assert wording.in_unit(note, UNITS["kt"]) == note
    assert wording.note_words("The map holds 5 kt.", UNITS["kmh"]) == "LADaR holds 9 km/h."
    assert wording.in_unit(note, UNITS["mph"]) == (
        "The shear is 60 mph, outside the calibrated range of −12 to 46 mph. It has 12 h."
    )
