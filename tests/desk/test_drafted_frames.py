"""A draft, as the Desk shows it."""

import io

import numpy as np
import pandas as pd
import pytest

from ladar.briefing.exporting import export
from ladar.desk import wording
from ladar.desk.framing import storm_frames
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.forecast.draft import DRAFT, Draft
from ladar.forecast.outcomes import OUTCOMES
from ladar.storms.loading import read_uploads
from ladar.storms.units import UNITS
from tests.simulated import storm_files

STORM = "AL552099"


def numbers(frame):
    return np.array([(r.official, r.q05, r.q50, r.q95) for r in frame.fan + frame.peaks])


def test_a_draft_of_the_official_winds_gives_the_official_answer(catalog):
    real = storm_frames(catalog, View(storm=STORM)).frames[10]
    view = View(storm=STORM, time=real.time, draft=real.starts["advisory"])
    drafted = storm_frames(catalog, view).frames[10]
    assert numbers(drafted) == pytest.approx(numbers(real), abs=1e-6)
    assert "the draft is" in drafted.summary
    assert drafted.previous.time == real.time


def test_a_draft_changes_its_own_frame_alone_and_leaves_no_trace(catalog):
    before = storm_frames(catalog, View(storm=STORM))
    view = View(storm=STORM, time=before.frames[10].time, draft=Draft.parse("12:50,48:110"))
    storm = storm_frames(catalog, view)
    frame = storm.frames[10]
    assert [(r.lead, r.official) for r in frame.fan] == [(12, 50), (24, 70), (36, 90), (48, 110)]
    assert [r.lead for r in frame.peaks] == [12, 24, 36, 48]
    assert wording.cautions(storm, 10)[0] == DRAFT
    others = [i for i, each in enumerate(storm.frames) if each.summary != before.frames[i].summary]
    assert others == [10]
    assert storm_frames(catalog, View(storm=STORM)).frames[10].summary == before.frames[10].summary


def test_a_draft_is_in_knots_whatever_the_unit(catalog):
    time = storm_frames(catalog, View(storm=STORM)).frames[10].time
    view = View(storm=STORM, time=time, unit=UNITS["kmh"], draft=Draft.parse("24:100"))
    assert "the draft is 185 km/h" in storm_frames(catalog, view).frames[10].summary


def test_a_draft_works_before_the_advisory_exists(on_shift):
    waiting = storm_frames(on_shift, View()).frames[-1]
    assert (waiting.forecast, waiting.official) == (None, None)
    assert set(waiting.starts) == {"advisory", "consensus"}
    storm = storm_frames(on_shift, View(draft=Draft.parse("12:55,24:60")))
    frame, last = storm.frames[storm.index(None)], waiting.previous
    assert (frame.time, frame.forecast.range.official) == (waiting.time, 60)
    assert frame.forecast.range.had == "guidance and SHIPS"
    assert frame.official.lat[1:] == pytest.approx(np.interp([18, 30], last.hours, last.lat))
    assert "stands in" in wording.cautions(storm, storm.index(None))[0]


def test_a_draft_gives_what_the_advisory_will_give_once_it_is_out(on_shift):
    files = storm_files(cycles=6, products=("bulletins", "b-deck", "advisories"))
    issued = storm_frames(Catalog(read_uploads(files), on_shift.maps, private=True), View()).frames[
        -1
    ]
    drafted = storm_frames(on_shift, View(draft=issued.starts["advisory"])).frames[-1]
    # Only the track differs.
    assert numbers(drafted)[:3] == pytest.approx(numbers(issued)[:3], abs=1.5)


def test_a_lead_past_the_draft_says_so(catalog):
    time = storm_frames(catalog, View(storm=STORM)).frames[10].time
    view = View(storm=STORM, time=time, lead=48, draft=Draft.parse("24:60"))
    frame = storm_frames(catalog, view).frames[10]
    assert frame.forecast is None
    assert frame.summary.endswith("The draft has no wind at 48 h.")


@pytest.mark.parametrize("outcome", OUTCOMES, ids=str)
def test_a_views_csv_marks_the_drafted_row_alone_and_never_scores_it(catalog, outcome):
    time = storm_frames(catalog, View(storm=STORM)).frames[14].time
    view = View(storm=STORM, time=time, outcome=outcome, draft=Draft.parse("24:60"))
    rows = pd.read_csv(io.BytesIO(export(catalog, view, "csv").content))
    is_drafted = rows["time"] == f"{time:%Y-%m-%dT%H:%M:%SZ}"
    assert rows["note"].str.contains("draft").equals(is_drafted)
    assert rows["scored"].any()
    assert rows.loc[is_drafted, "scored"].tolist() == [False]
