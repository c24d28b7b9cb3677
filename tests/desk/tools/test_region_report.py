from dataclasses import replace

import numpy as np
import pytest

from ladar.desk.framing import storm_frames
from ladar.desk.tools.region_report import findings, report_lasso, report_nearest
from ladar.desk.view import Axis, View
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import PEAK, WIND
from ladar.forecast.what_if import Scenario
from ladar.storms.times import parse_stamp
from ladar.storms.units import UNITS
from ladar.verification.region import RegionScores

VIEW = View(storm="AL572099", time=parse_stamp("2099092800"))


def box(left, right, low, high):
    return np.array([(left, low), (right, low), (right, high), (left, high)])


@pytest.mark.parametrize(
    ("error", "surprise", "outcome", "unit", "words"),
    [
        (
            (-8.2, -12, -4.4),
            (-1, -5, 3),
            WIND,
            "kt",
            "On average they came in 8 kt weaker than forecast (95% interval −12 kt to −4 kt). "
            "LADaR expected 7 kt weaker, which agrees within noise "
            "(observed less expected: −1.0 kt, 95% interval −5.0 to +3.0).",
        ),
        (
            (0.3, -2, 2),
            (-5, -7, -0.3),
            WIND,
            "kt",
            "On average they came in as forecast (95% interval −2 kt to +2 kt). "
            "LADaR expected 5 kt stronger, which is off by more than noise "
            "(observed less expected: −5.0 kt, 95% interval −7.0 to −0.3).",
        ),
        (
            (10, np.nan, np.nan),
            (10, np.nan, np.nan),
            PEAK,
            "mph",
            "On average their peaks were 12 mph higher than forecast. LADaR expected no bias.",
        ),
    ],
)
def test_outcomes_are_told_in_words(error, surprise, outcome, unit, words):
    outcomes = RegionScores(error, surprise, 0.88, 0.71, np.empty(0), np.empty(0), None)
    assert findings(outcomes, outcome, UNITS[unit]) == (
        words,
        "LADaR's 90% range held 88% of the outcomes, and the base model's 71%.",
    )


def test_a_lasso_is_in_the_scatters_unit_and_says_that_its_cases_are_simulated(catalog):
    cases = diagnosed_cases(catalog, 24)
    held = cases[cases["WIND_0"].between(65, 95) & cases["SHDC_0"].notna()]
    report = report_lasso(catalog, replace(VIEW, unit=UNITS["kmh"]), box(-1, 999, 118, 178))
    assert report.count == (
        f"{len(held)} cases from {held['storm'].nunique()} storms; {held['scored'].sum()} scored."
    )
    assert "Simulated data says nothing" in report.note


def test_an_empty_lasso_has_a_count_and_no_findings(catalog):
    report = report_lasso(catalog, VIEW, box(500, 600, 500, 600))
    assert report.count.startswith("0 cases")
    assert (report.findings, report.picture) == ((), None)


def test_like_cases_do_not_depend_on_the_axes_and_follow_a_draft_or_a_what_if(catalog):
    real = report_nearest(catalog, VIEW)
    assert real.findings
    assert report_nearest(catalog, replace(VIEW, y=Axis("RHMD", 0))).findings == real.findings
    drafted = report_nearest(catalog, replace(VIEW, draft=Draft.parse("12:30,24:20")))
    assert drafted.findings != real.findings
    changed = report_nearest(catalog, replace(VIEW, scenario=Scenario((("wind", -30),))))
    assert changed.findings != real.findings
    assert "most like this what-if" in changed.count


def test_a_time_without_a_case_has_no_like_cases(catalog):
    gap = next(frame for frame in storm_frames(catalog, VIEW).frames if frame.forecast is None)
    assert report_nearest(catalog, replace(VIEW, time=gap.time)).count == "This time has no case."
