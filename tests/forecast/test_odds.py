import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from ladar.forecast.odds import CATEGORIES, category, events, pit_interval, rapid_intensification
from ladar.forecast.outcomes import PEAK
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


# From 30 to 160 kt, as NHC's public advisories write them.
WRITTEN = {
    "mph": "35 40 45 50 60 65 70 75 80 85 90 100 105 110 115 120 125 130 140 145 150 155 160 165 "
    "175 180 185",
    "kmh": "55 65 75 85 95 100 110 120 130 140 150 155 165 175 185 195 205 215 220 230 240 250 260 "
    "270 280 285 295",
}


@pytest.mark.parametrize("name", WRITTEN)
def test_a_typed_threshold_counts_every_wind_that_nhc_writes_as_that_much(name):
    unit, written = UNITS[name], dict(enumerate(map(int, WRITTEN[name].split()), start=6))
    for typed in range(written[6], written[32] + 1):
        step = min(step for step, wind in written.items() if wind >= typed)
        own = events(24, unit, typed / unit.per_knot)[-1]
        assert own.label == f"≥ {written[step]} {unit.label}"
        assert own.cut(np.zeros(1)) == 5 * step - 2.5


@pytest.mark.parametrize(("knots", "label"), [(85, "≥ 100 mph"), (87, "≥ 105 mph")])
def test_a_threshold_in_knots_keeps_its_chance_in_another_unit(knots, label):
    assert events(24, UNITS["mph"], knots)[-1].label == label
    assert chances(80, 50.0, unit="mph", threshold=knots) == chances(80, 50.0, threshold=knots)


def test_a_depression_cannot_lose_more_wind_than_it_has():
    assert chances(10, 25.0)["rw"] == 0


@pytest.mark.parametrize(
    ("lead", "gain"), [(12, 20), (36, 45), (48, 55), (72, 65), (96, None), (120, None)]
)
def test_other_leads_use_the_bulletins_thresholds(lead, gain):
    shown = [key for key in chances(60, 50.0, lead=lead) if key.startswith("ri")]
    usual = rapid_intensification(lead)
    assert (shown, usual and usual.level) == ([f"ri{gain}"] if gain else [], gain)


def test_rapid_change_is_30_kt_in_a_day():
    usual = rapid_intensification(24)
    assert (usual.key, usual.cut(np.array([50.0]))) == ("ri30", 77.5)
    assert [events(lead, UNITS["kt"])[-1].label for lead in (24, 48)] == [
        "RW −30 kt",
        "Drop −30 kt",
    ]


def test_a_peak_has_no_odds_of_weakening():
    assert "rw" not in [event.key for event in events(24, UNITS["kt"], outcome=PEAK)]


def test_a_threshold_of_nothing_is_still_a_threshold():
    assert chances(60, 50.0, threshold=0)["own"] == pytest.approx(1)


def test_the_scale_is_saffir_and_simpsons():
    lowest = np.array([34, 64, 83, 96, 113, 137])
    assert category(lowest).tolist() == [1, 2, 3, 4, 5, 6]
    assert category(lowest - 1).tolist() == [0, 1, 2, 3, 4, 5]
    assert category(np.nan) == 0
    assert [event.cut(np.zeros(1))[0] + 2.5 for event in CATEGORIES] == [35, 65, 85, 100, 115, 140]


@given(st.integers(30, 150))
def test_an_event_happened_where_its_chance_counts(current):
    sure, now = stats.norm(WINDS, 0.01), np.full(len(WINDS), float(current))
    for event in events(24, UNITS["kt"], 70):
        assert event.happened(WINDS, now).tolist() == (event.chance(sure, now) > 0.5).tolist()


def test_the_pit_intervals_of_the_steps_tile_the_unit_interval():
    low, high = pit_interval(stats.norm(100, 12), WINDS)
    assert low[1:] == pytest.approx(high[:-1])
    assert low[WINDS == 100] + high[WINDS == 100] == pytest.approx(1)
