"""A draft, from its text to its rows."""

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import OUTCOMES
from ladar.forecast.table import forecast_table
from ladar.storms.leads import LEADS
from tests.simulated import LIVE
from tests.storms import handmade

STORM = "AL552099"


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


def test_a_lead_past_the_draft_has_no_answer_and_no_official_one_instead(catalog):
    time, draft = pd.Timestamp(catalog.forecast(STORM).cycles.time[10]), Draft.parse("24:60")
    for outcome in OUTCOMES:
        rows = forecast_table(catalog, LEADS, STORM, outcome=outcome, time=time, draft=draft)
        assert rows["lead"].tolist() == [12, 24]
    with pytest.raises(LadarError, match="The draft ends at 24 h"):
        forecast_table(catalog, [48], STORM, time=time, draft=draft)


def test_a_drafts_rows_say_so_and_are_never_scored(on_shift):
    rows = forecast_table(on_shift, [12, 24], LIVE, draft=Draft.parse("24:60"))
    drafted = rows[rows["note"].str.contains("draft")]
    assert drafted.index.tolist() == rows.index[-2:].tolist()
    assert drafted["official"].tolist() == [(drafted["wind"].iloc[0] + 60) / 2, 60]
    assert not drafted["scored"].any()


def test_a_draft_needs_a_storm_and_one_of_its_times(catalog):
    with pytest.raises(LadarError, match="A draft is of one storm"):
        forecast_table(catalog, [24], draft=Draft.parse("24:60"))
    with pytest.raises(LadarError, match="no position and wind"):
        forecast_table(
            catalog, [24], STORM, time=pd.Timestamp("2000-01-01"), draft=Draft.parse("24:60")
        )


@pytest.mark.parametrize(("delay", "halfway"), [(3, 105), (5, 120)], ids=["regular", "special"])
def test_a_draft_starts_from_a_special_advisorys_wind(catalog, delay, halfway):
    """The analysis has 80 kt and the advisory 110, and the draft leaves 12 h to be filled in."""
    texts = (handmade.bulletin(wind=80), handmade.advisory(wind=110, delay=delay))
    own = Catalog(handmade.record_of(*texts), catalog.maps, private=True)
    time, draft = pd.Timestamp(handmade.NOW), Draft.parse("24:130")
    table = forecast_table(own, [12, 24], handmade.STORM, time=time, draft=draft)
    assert table["official"].tolist() == [halfway, 130]
