"""A draft, from its text to its frame and its rows."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ladar.desk import wording
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.draft import Draft
from ladar.storms.loading import read_uploads
from ladar.storms.record import LEADS
from ladar.storms.units import UNITS
from tests.simulated import LIVE, storm_files
from tests.storms import handmade

STORM = "AL552099"


def numbers(frame):
    return np.array([(r.official, r.q05, r.q50, r.q95) for r in frame.fan + frame.peaks])


@given(st.dictionaries(st.sampled_from(LEADS), st.integers(20, 400), min_size=1))
def test_a_draft_survives_its_text(halves):
    draft = Draft.of((lead, half / 2) for lead, half in halves.items())
    assert Draft.parse(str(draft)) == draft
    assert draft.last == max(halves)


def test_a_draft_may_be_typed_loosely():
    assert str(Draft.parse(" 24 : 60, 12:55.0")) == "12:55,24:60"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "not a lead and a wind"),
        ("24:60,", "not a lead and a wind"),
        ("24:nan", "not a lead and a wind"),
        ("24:-5", "not a lead and a wind"),
        ("25:60", "no lead of 25 h"),
        ("24:60,24:65", "24 h twice"),
        ("24:5", "from 10 to 200 kt, not 5"),
        ("24:600", "from 10 to 200 kt, not 600"),
    ],
)
def test_a_bad_draft_is_explained(text, words):
    with pytest.raises(LadarError, match=words):
        Draft.parse(text)


def test_moving_a_draft_ramps_up_to_the_lead():
    assert str(Draft.parse("12:50,24:60,48:190").moved(20, 24)) == "12:60,24:80,48:200"


def test_a_draft_of_the_official_winds_gives_the_official_answer(catalog):
    real = catalog.frames(View(storm=STORM)).frames[10]
    view = View(storm=STORM, time=real.time, draft=real.starts["advisory"])
    drafted = catalog.frames(view).frames[10]
    assert numbers(drafted) == pytest.approx(numbers(real), abs=1e-6)
    assert "the draft is" in drafted.summary
    assert drafted.previous.time == real.time


def test_a_draft_changes_its_own_frame_alone_and_leaves_no_trace(catalog):
    before = catalog.frames(View(storm=STORM))
    view = View(storm=STORM, time=before.frames[10].time, draft=Draft.parse("12:50,48:110"))
    storm = catalog.frames(view)
    frame = storm.frames[10]
    assert [(r.lead, r.official) for r in frame.fan] == [(12, 50), (24, 70), (36, 90), (48, 110)]
    assert [r.lead for r in frame.peaks] == [12, 24, 36, 48]
    assert wording.cautions(storm, 10)[0] == wording.DRAFT
    others = [i for i, each in enumerate(storm.frames) if each.summary != before.frames[i].summary]
    assert others == [10]
    assert catalog.frames(View(storm=STORM)).frames[10].summary == before.frames[10].summary


def test_a_draft_is_in_knots_whatever_the_unit(catalog):
    time = catalog.frames(View(storm=STORM)).frames[10].time
    view = View(storm=STORM, time=time, unit=UNITS["kmh"], draft=Draft.parse("24:100"))
    assert "the draft is 185 km/h" in catalog.frames(view).frames[10].summary


def test_a_lead_past_the_draft_has_no_answer_and_no_official_one_instead(catalog):
    time = catalog.frames(View(storm=STORM)).frames[10].time
    draft = Draft.parse("24:60")
    frame = catalog.frames(View(storm=STORM, time=time, lead=48, draft=draft)).frames[10]
    assert (frame.forecast, frame.summary) == (None, "The draft has no wind at 48 h.")
    for outcome in ("wind", "peak"):
        rows = catalog.table(LEADS, STORM, outcome=outcome, time=time, draft=draft)
        assert rows["lead"].tolist() == [12, 24]
    with pytest.raises(LadarError, match="The draft ends at 24 h"):
        catalog.table(48, STORM, time=time, draft=draft)


def test_a_draft_works_before_the_advisory_exists(on_shift):
    waiting = on_shift.frames(View()).frames[-1]
    assert (waiting.forecast, waiting.official) == (None, None)
    assert set(waiting.starts) == {"advisory", "consensus"}
    storm = on_shift.frames(View(draft=Draft.parse("12:55,24:60")))
    frame, last = storm.frames[storm.index(None)], waiting.previous
    assert (frame.time, frame.forecast.range.official) == (waiting.time, 60)
    assert frame.forecast.range.had == "guidance and SHIPS"
    assert frame.official.lat[1:] == pytest.approx(np.interp([18, 30], last.hours, last.lat))
    assert "stands in" in wording.cautions(storm, storm.index(None))[0]


def test_a_draft_gives_what_the_advisory_will_give_once_it_is_out(on_shift):
    files = storm_files(cycles=6, products=("bulletins", "b-deck", "advisories"))
    issued = Catalog(read_uploads(files), on_shift.maps, private=True).frames(View()).frames[-1]
    drafted = on_shift.frames(View(draft=issued.starts["advisory"])).frames[-1]
    # Only the track differs.
    assert numbers(drafted)[:3] == pytest.approx(numbers(issued)[:3], abs=1.5)


def test_a_drafts_rows_say_so_and_are_never_scored(catalog, on_shift):
    rows = on_shift.table([12, 24], LIVE, draft=Draft.parse("24:60"))
    drafted = rows[rows["note"].str.contains("draft")]
    assert drafted.index.tolist() == rows.index[-2:].tolist()
    assert drafted["official"].tolist() == [(drafted["wind"].iloc[0] + 60) / 2, 60]
    time = catalog.frames(View(storm=STORM)).frames[14].time
    view = View(storm=STORM, time=time, draft=Draft.parse("24:60"))
    for each in (view, replace(view, outcome="peak")):
        rows = catalog.view_table(each).set_index("time")
        assert rows["note"].str.contains("draft").tolist() == (rows.index == time).tolist()
        assert rows["scored"].any()
        assert not rows.loc[time, "scored"].any()


def test_a_draft_needs_a_storm_and_one_of_its_times(catalog):
    with pytest.raises(LadarError, match="A draft is of one storm"):
        catalog.table(24, draft=Draft.parse("24:60"))
    with pytest.raises(LadarError, match="no position and wind"):
        catalog.table(24, STORM, time=pd.Timestamp("2000-01-01"), draft=Draft.parse("24:60"))


@pytest.mark.parametrize(("delay", "halfway"), [(3, 105), (5, 120)], ids=["regular", "special"])
def test_a_draft_starts_from_a_special_advisorys_wind(catalog, delay, halfway):
    """The analysis has 80 kt and the advisory 110, and the draft leaves 12 h to be filled in."""
    texts = (handmade.bulletin(wind=80), handmade.advisory(wind=110, delay=delay))
    own = Catalog(handmade.record_of(*texts), catalog.maps, private=True)
    time, draft = pd.Timestamp(handmade.NOW), Draft.parse("24:130")
    table = own.table([12, 24], handmade.STORM, time=time, draft=draft)
    assert table["official"].tolist() == [halfway, 130]
