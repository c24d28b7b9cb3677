import pytest

from ladar.storms.units import UNITS

# Knots, mph and km/h as they stand side by side in NHC's products.
PUBLISHED = [
    (30, 35, 55),
    (35, 40, 65),
    (45, 50, 85),
    (50, 60, 95),
    (65, 75, 120),
    (85, 100, 155),
    (100, 115, 185),
    (115, 130, 215),
    (120, 140, 220),
    (135, 155, 250),
    (140, 160, 260),
    (160, 185, 295),
]


@pytest.mark.parametrize(("knots", "mph", "kmh"), PUBLISHED)
def test_winds_round_as_nhcs_do(knots, mph, kmh):
    said = [unit.say(knots) for unit in UNITS.values()]
    assert said == [f"{knots} kt", f"{mph} mph", f"{kmh} km/h"]


def test_knots_are_rounded_to_the_whole_and_halves_go_up():
    assert [UNITS["kt"].round(wind) for wind in (62.4, 62.5, 63.5)] == [62, 63, 64]


def test_only_speeds_change_with_the_unit():
    unit = UNITS["kmh"]
    assert (unit.of("SHDC"), unit.factor("SHDC")) == ("km/h", 1.852)
    assert (unit.of("RSST"), unit.factor("RSST")) == ("°C", 1)
