from dataclasses import replace

import pytest

from ladar.desk.panels.marks import Rule
from ladar.desk.scene import set_stage
from ladar.desk.tools.pair import FACTS, pair
from ladar.desk.view import View
from ladar.forecast.table import forecast_table
from ladar.forecast.what_if import Scenario
from ladar.storms.times import STEP, parse_stamp

STORM, TIME = "AL572099", parse_stamp("2099092800")


def sides(catalog, pin, **changes):
    return pair(set_stage(catalog, replace(View(STORM, TIME, pin=pin), **changes)).scene())


def outcomes(side):
    return [mark.at for mark in side.pdf.plots[0].marks if isinstance(mark, Rule)]


@pytest.fixture(scope="module")
def other(catalog):
    return forecast_table(catalog, [24], "EP532099").query("scored").iloc[4]


def test_each_side_has_its_own_case_on_the_same_axes(catalog, other):
    pinned, shown = sides(catalog, ("EP532099", parse_stamp(f"{other['time']:%Y%m%d%H}")))
    facts = dict(zip(FACTS, pinned.facts, strict=True))
    assert facts["Forecast"] == f"{other['official']:.0f} kt"
    assert facts["90% range"] == f"{other['q05']:.0f}–{other['q95']:.0f} kt"
    assert outcomes(pinned) == [other["observed"] - other["official"]]
    assert (pinned.storm, shown.storm) == ("EP532099", STORM)
    assert (pinned.pdf.x, pinned.pdf.plots[0].y) == (shown.pdf.x, shown.pdf.plots[0].y)


def test_a_pin_does_not_give_a_hidden_outcome_away(catalog):
    assert sides(catalog, (STORM, TIME + STEP), hide_outcome=True) is None
    earlier = (STORM, TIME - STEP)
    assert all(map(outcomes, sides(catalog, earlier)))
    assert not any(map(outcomes, sides(catalog, earlier, hide_outcome=True)))


def test_a_what_if_stands_beside_the_case_in_view_and_never_changes_the_pinned_one(catalog):
    real = sides(catalog, (STORM, TIME))
    for is_hidden in (False, True):
        stronger = Scenario((("wind", 10),))
        pinned, shown = sides(catalog, (STORM, TIME), scenario=stronger, hide_outcome=is_hidden)
        assert (pinned.facts, pinned.changed, shown.facts) == (real[0].facts, (), real[1].facts)
        assert int(shown.changed[0].split()[0]) == int(shown.facts[0].split()[0]) + 10
        assert len(shown.pdf.plots[0].marks) == len(pinned.pdf.plots[0].marks) + 1
