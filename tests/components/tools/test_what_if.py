import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

from components.tools.what_if import frame_slots
from ladar.desk.panels import pdf
from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.forecast.outcomes import PEAK
from ladar.forecast.what_if import LEVERS, Scenario
from ladar.storms.loading import read_uploads
from ladar.storms.times import parse_stamp
from ladar.storms.units import UNITS
from tests.simulated import storm_files

STORM, TIME = "AL572099", parse_stamp("2099092800")


def live_levers(slots):
    return {key for key in LEVERS if not slots[f"lever-{key}"]["disabled"]}


def test_a_slider_reads_the_cases_value_and_then_the_changed_one(catalog):
    case = diagnosed_cases(catalog, 24).set_index(["storm", "time"]).loc[STORM, TIME]
    view = View(STORM, TIME, unit=UNITS["mph"], scenario=Scenario((("shear", 10),)))
    slots = frame_slots(set_stage(catalog, view).scene())
    before, after = (1.15078 * (case["SHDC_0"] + more) for more in (0, 10))
    assert slots["setting-shear"] == f"{before:.0f} mph → {after:.0f} mph"
    assert slots["setting-sea"] == f"{case['RSST_0']:.1f} °C"


def test_only_what_the_map_had_can_be_changed(catalog):
    stage = set_stage(catalog, View(STORM, TIME))
    assert live_levers(frame_slots(stage.scene())) == set(LEVERS)
    peak = set_stage(catalog, View(STORM, TIME, outcome=PEAK))
    assert "guidance" not in live_levers(frame_slots(peak.scene()))
    record = read_uploads(storm_files(products=("advisories",)))
    advised = set_stage(Catalog(record, catalog.maps, private=True), View())
    assert live_levers(frame_slots(advised.scene())) == {"wind"}
    gap = frame_slots(stage.scene(len(stage.storm.frames) - 1))
    assert not live_levers(gap)
    assert gap["what-if-gap"].startswith("There is no case to change.")


def test_a_moved_peak_is_drawn_against_the_real_forecasts_zero(catalog):
    view = View(STORM, TIME, 12, PEAK, scenario=Scenario((("wind", 30),)))
    scene = set_stage(catalog, view).scene()
    real, changed = scene.frame.forecast.range, scene.frame.what_if.range
    assert changed.official > real.official
    marks = pdf.draw(scene).plots[0].marks
    [line] = [mark for mark in marks if getattr(mark, "width", 0) == 2.5 and mark.dash == "dashed"]
    median = np.interp(50, cumulative_trapezoid(line.y, line.x, initial=0), line.x)
    assert median == pytest.approx(changed.q50 - real.official, abs=0.3)
