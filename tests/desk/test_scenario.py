"""A what-if, against the same change made in the record."""

from dataclasses import replace

import numpy as np
import pytest

from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.forecast.draft import Draft
from ladar.forecast.what_if import Scenario
from ladar.storms.units import UNITS

VIEW = View(storm="AL572099")


def test_a_what_if_is_the_answer_to_a_record_with_that_change(catalog):
    environment = catalog.record.environment
    sheared = replace(catalog.record, environment=environment.assign(SHDC=environment["SHDC"] + 10))
    expected = Catalog(sheared, catalog.maps, private=True).frames(VIEW).frames[10].forecast
    storm = catalog.frames(replace(VIEW, scenario=Scenario((("shear", 10),))))
    frame = storm.frames[10]
    assert frame.what_if.pit == pytest.approx(expected.pit, abs=1e-6)
    assert frame.what_if.summary == expected.summary
    assert frame.forecast.range == catalog.frames(VIEW).frames[10].forecast.range
    assert frame.what_if.range.q50 != frame.forecast.range.q50
    assert storm.hypothesis == "shear +10 kt"


def test_higher_guidance_raises_the_forecast(catalog):
    frames = catalog.frames(replace(VIEW, scenario=Scenario((("guidance", 15),)))).frames
    moves = [f.what_if.range.q50 - f.forecast.range.q50 for f in frames if f.forecast]
    assert np.median(moves) > 1


def test_a_what_if_builds_on_the_draft(catalog):
    time = catalog.frames(VIEW).frames[10].time
    view = replace(VIEW, time=time, draft=Draft.parse("24:85"), scenario=Scenario((("sea", -1),)))
    assert catalog.frames(view).frames[10].what_if.range.official == 85


def test_the_peaks_base_follows_the_current_wind(catalog):
    cases = catalog.cases(48, VIEW.storm, "peak")
    for amount in (-20, 30):
        changed = Scenario((("wind", amount),)).apply(cases, "peak")
        soon = (changed["WIND_0"] + cases["advised_12"]) // 10 * 5
        later = cases[[f"advised_{lead}" for lead in (12, 24, 36, 48)]].max(axis=1)
        assert changed["official"].tolist() == np.maximum(soon, later).tolist()


def test_hypothetical_rows_say_so_and_are_never_scored(catalog):
    table = catalog.view_table(replace(VIEW, scenario=Scenario((("humidity", -5),))))
    assert table["note"].str.startswith("Hypothetical: humidity −5%.").all()
    assert not table["scored"].any()


def test_a_lever_stands_at_the_cases_own_value(catalog):
    case = catalog.cases(24, VIEW.storm).iloc[10]
    frame = next(f for f in catalog.frames(VIEW).frames if f.time == case["time"])
    settings = frame.forecast.settings
    assert (settings["sea"], settings["wind"]) == (case["RSST_0"], case["WIND_0"])


def test_changes_are_told_in_the_views_unit():
    scenario = Scenario((("shear", 10), ("sea", -0.5)))
    assert scenario.describe(UNITS["mph"]) == "shear +12 mph, sea temperature −0.5 °C"


def test_only_the_changes_that_were_made_are_named(catalog):
    def said(*changes, index=10, **choices):
        view = replace(VIEW, scenario=Scenario(changes), **choices)
        return set_stage(catalog, view).scene(index).hypothesis

    assert said(("shear", 10), ("guidance", 5)) == "shear +10 kt, model guidance +5 kt"
    assert said(("shear", 10), ("guidance", 5), outcome="peak") == (
        "shear +10 kt (not an input here: model guidance)"
    )
    assert said(("guidance", 5), outcome="peak").startswith("nothing is changed")
    assert said(("shear", 10), index=-1) == "nothing is changed, since this time has no case"
    shear = catalog.frames(VIEW).frames[10].forecast.settings["shear"]
    assert said(("shear", -20), unit=UNITS["mph"]) == (
        f"shear −{1.15078 * shear:.0f} mph (at its limit)"
    )
