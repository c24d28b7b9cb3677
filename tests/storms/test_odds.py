import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from ladar.storms.odds import events, percent
from ladar.storms.units import UNITS

WINDS = np.arange(0, 400, 5)


def chances(mean, current, *, lead=24, unit="kt", threshold=None):
    forecast = stats.norm(np.array([mean]), 12)
    return {
        event.key: event.chance(forecast, np.array([current]))[0]
        for event in events(lead, UNITS[unit], threshold)
    }


@given(st.floats(80, 150), st.integers(40, 150), st.integers(20, 170))
def test_each_chance_is_the_mass_of_the_5_kt_steps_that_count(mean, current, threshold):
    mass = stats.norm.cdf(WINDS + 2.5, mean, 12) - stats.norm.cdf(WINDS - 2.5, mean, 12)
    counting = {
        "storm": WINDS >= 35,
        "hurricane": WINDS >= 65,
        "major": WINDS >= 100,
        **{f"ri{gain}": gain <= WINDS - current for gain in (25, 30, 35, 40)},
        "rw": WINDS - current <= -30,
        "own": threshold <= WINDS,
    }
    expected = {key: mass[steps].sum() for key, steps in counting.items()}
    assert chances(mean, float(current), threshold=threshold) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(("unit", "typed"), [("mph", 74), ("mph", 75), ("kmh", 119), ("kt", 64)])
def test_hurricane_force_in_any_unit_is_a_hurricane(unit, typed):
    odds = chances(60, 50.0, unit=unit, threshold=typed / UNITS[unit].per_knot)
    assert odds["own"] == odds["hurricane"]


def test_a_depression_cannot_lose_more_wind_than_it_has():
    assert chances(10, 25.0)["rw"] == 0


def test_other_leads_use_the_bulletins_thresholds():
    assert [key for key in chances(60, 50.0, lead=48) if key.startswith("ri")] == ["ri55"]


def test_no_chance_is_shown_as_certain():
    assert [percent(p) for p in (0, 0.009, 0.126, 0.995, 1)] == [
        "<1%",
        "<1%",
        "13%",
        ">99%",
        ">99%",
    ]
