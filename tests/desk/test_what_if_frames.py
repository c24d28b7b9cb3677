"""A what-if, as the Desk shows it."""

import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ladar.briefing.exporting import export
from ladar.desk import wording
from ladar.desk.framing import storm_frames
from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.forecast.draft import Draft
from ladar.forecast.notebook import Storms
from ladar.forecast.outcomes import PEAK
from ladar.forecast.what_if import Scenario
from ladar.storms.units import UNITS

VIEW = View(storm="AL572099")


def test_a_what_if_is_the_answer_to_a_record_with_that_change(catalog):
    environment = catalog.record.environment
    sheared = replace(catalog.record, environment=environment.assign(SHDC=environment["SHDC"] + 10))
    expected = storm_frames(Catalog(sheared, catalog.maps, private=True), VIEW).frames[10].forecast
    storm = storm_frames(catalog, replace(VIEW, scenario=Scenario((("shear", 10),))))
    frame = storm.frames[10]
    assert frame.what_if.pit == pytest.approx(expected.pit, abs=1e-6)
    assert frame.what_if.summary == expected.summary
    assert frame.forecast.range == storm_frames(catalog, VIEW).frames[10].forecast.range
    assert frame.what_if.range.q50 != frame.forecast.range.q50
    assert storm.hypothesis == "shear +10 kt"


def test_higher_guidance_raises_the_forecast(catalog):
    frames = storm_frames(catalog, replace(VIEW, scenario=Scenario((("guidance", 15),)))).frames
    moves = [f.what_if.range.q50 - f.forecast.range.q50 for f in frames if f.forecast]
    assert np.median(moves) > 1


def test_a_what_if_builds_on_the_draft(catalog):
    time = storm_frames(catalog, VIEW).frames[10].time
    view = replace(VIEW, time=time, draft=Draft.parse("24:85"), scenario=Scenario((("sea", -1),)))
    assert storm_frames(catalog, view).frames[10].what_if.range.official == 85


def test_hypothetical_rows_say_so_and_are_never_scored(catalog):
    view = replace(VIEW, scenario=Scenario((("humidity", -5),)))
    table = pd.read_csv(io.BytesIO(export(catalog, view, "csv").content))
    assert table["note"].str.startswith("Hypothetical: humidity −5%.").all()
    assert not table["scored"].any()


def test_a_lever_stands_at_the_cases_own_value(catalog):
    case = Storms(catalog).cases(VIEW.storm).iloc[10]
    frame = next(f for f in storm_frames(catalog, VIEW).frames if f.time == case["time"])
    settings = frame.forecast.settings
    assert (settings["sea"], settings["wind"]) == (case["RSST_0"], case["WIND_0"])


def test_changes_are_told_in_the_views_unit():
    scenario = Scenario((("shear", 10), ("sea", -0.5)))
    assert (
        wording.describe_scenario(scenario, UNITS["mph"])
        == "shear +12 mph, sea temperature −0.5 °C"
    )


def test_only_the_changes_that_were_made_are_named(catalog):
    def said(*changes, index=10, **choices):
        view = replace(VIEW, scenario=Scenario(changes), **choices)
        return set_stage(catalog, view).scene(index).hypothesis

    assert said(("shear", 10), ("guidance", 5)) == "shear +10 kt, model guidance +5 kt"
    assert said(("shear", 10), ("guidance", 5), outcome=PEAK) == (
        "shear +10 kt (not an input here: model guidance)"
    )
    assert said(("guidance", 5), outcome=PEAK).startswith("nothing is changed")
    assert said(("shear", 10), index=-1) == "nothing is changed, since this time has no case"
    shear = storm_frames(catalog, VIEW).frames[10].forecast.settings["shear"]
    assert said(("shear", -20), unit=UNITS["mph"]) == (
        f"shear −{1.15078 * shear:.0f} mph (at its limit)"
    )
