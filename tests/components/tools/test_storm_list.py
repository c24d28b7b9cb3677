import numpy as np
import pandas as pd
import pytest

from components.tools.storm_list import list_slots
from ladar.storms.units import UNITS

STORMS = pd.DataFrame(
    [
        ("Beryl", 2018, "test", 70, 0.02, 35, np.nan),
        ("Michael", 2018, "test", 140, 0.05, 35, 90),
        ("Alpha", 2005, "calibration", 45, np.nan, np.nan, np.nan),
    ],
    index=["AL022018", "AL142018", "AL262005"],
    columns=["name", "season", "role", "peak", "lds", "ri", "rw"],
)


def text(tag):
    return tag if isinstance(tag, str) else "".join(map(text, tag[2:]))


def rows(sort="", unit="kt", concealed=()):
    slots = list_slots(STORMS, UNITS[unit], sort, concealed)
    return [list(map(text, row[2:])) for row in slots["storm-rows"]]


def test_a_peak_is_rounded_as_nhcs_is_and_a_change_is_not():
    assert rows(unit="mph")[0] == ["Michael", "2018", "160", "0.0500", "40", "104"]
    assert rows(unit="kmh")[-1] == ["Alpha calibration", "2005", "85", "–", "–", "–"]


@pytest.mark.parametrize(
    ("sort", "initials"),
    [("name", "ABM"), ("peak", "ABM"), ("lds", "BMA"), ("-lds", "MBA"), ("--x", "MBA")],
)
def test_what_is_missing_comes_last_in_either_order(sort, initials):
    assert "".join(row[0][0] for row in rows(sort)) == initials


def test_a_concealed_storm_has_neither_figures_nor_rank():
    assert rows(concealed=["AL142018"])[-1] == ["Michael", "2018", "·", "·", "·", "·"]
