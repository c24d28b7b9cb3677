import re

import numpy as np
import pytest
from scipy import optimize

from components.pages import method, method_example
from components.pages.method_controls import CONTROLS, EXAMPLE
from ladar.maps import ParametricCurves
from ladar.maps.sinh_arcsinh import SINH_ARCSINH
from ladar.study.cheat_sheet import PRESETS
from ladar.study.diagnosis import ALPHA


def test_the_example_opens_on_a_fault_that_the_map_reads_rightly():
    _, pit, _, readings, _ = method_example.show(*(each.usual for each in EXAMPLE.values()))
    estimated, true = (reading.children[1].children for reading in readings)
    assert estimated == true
    assert true.startswith(("too strong", "too weak"))
    ideal, *curves = (np.array(line["y"]) for line in pit["data"])
    assert np.prod([(curve - ideal).mean() for curve in curves]) > 0


@pytest.mark.parametrize("preset", ["Too narrow", "Skewed, light tails", "Heavy tails"])
def test_the_desks_family_can_lie_on_the_truth_as_the_cheat_sheet_says(preset):
    truth = PRESETS[preset].diagnose().true.cdf

    def gaps(logs):
        return ParametricCurves(SINH_ARCSINH, [np.exp(logs)]).cdf(ALPHA[None])[0] - truth

    assert np.abs(optimize.least_squares(gaps, np.zeros(4)).fun).max() < 1e-5


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("bias", "4.5", 4.5),
        ("spread", "0", 0.5),
        ("point", "inf", 300),
        ("skew", "nan", None),
        ("skew", "much", None),
        ("cases", "100", "100"),
        ("cases", "7", None),
    ],
)
def test_a_control_takes_from_the_address_only_what_it_can_hold(key, text, value):
    assert CONTROLS[key].read(text) == value


def test_the_glossary_says_how_the_presets_of_shape_alone_read():
    told = dict(re.findall(r"“([^”]+)”[^.]* reads (too \w+)", str(method.layout())))
    assert told.keys() == {"Skewed", "Heavy tails"}
    for preset, reading in told.items():
        truth = PRESETS[preset]
        assert (truth.bias, truth.spread, truth.diagnose().true.reading) == (0, 1, reading)
