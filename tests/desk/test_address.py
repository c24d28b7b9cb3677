import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ladar.desk.address import DEFAULTS, read_view
from ladar.desk.view import Axis, View
from ladar.forecast.outcomes import PEAK
from ladar.forecast.storm_maps.map_set import MapSet


@pytest.fixture(scope="module")
def maps(catalog):
    return catalog.maps


def test_an_empty_address_is_the_usual_view(maps):
    assert read_view({}, maps) == (View(), {})


def test_an_address_is_read(maps):
    query = {"storm": "al202019", "time": "2019112112", "lead": "48", "y": "RHMD", "shear": "-5"}
    view, refused = read_view(query | {"pin": "AL092004-2004091100", "hide": "1"}, maps)
    assert refused == {}
    assert (view.storm, view.time, view.lead) == ("AL202019", pd.Timestamp("2019-11-21 12:00"), 48)
    assert (view.y, view.scenario.changes) == (Axis("RHMD", 0), (("shear", -5),))
    assert view.pin == ("AL092004", pd.Timestamp("2004-09-11"))
    assert view.hide_outcome


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("storm", "../../notes"),
        ("time", "2019113212"),
        ("lead", "25"),
        ("x", "<b>"),
        ("shear", "nan"),
        ("threshold", "1e9"),
        ("seasons", "19"),
        ("pin", "AL092004"),
        ("draft", "24:900"),
        ("outcome", "rain"),
    ],
)
def test_a_bad_value_is_explained_and_falls_back(maps, key, value):
    view, refused = read_view({key: value}, maps)
    assert view == View()
    assert list(refused) == [key]


def test_maps_without_the_usual_lead_open_on_their_first(maps):
    view, _ = read_view({}, MapSet([maps.map(36, PEAK), maps.map(48, PEAK)]))
    assert (view.lead, view.outcome) == (36, PEAK)


def test_a_draft_and_an_outcome_live_in_the_address(maps):
    view, refused = read_view({"draft": "24:60,12:55", "outcome": "peak", "lead": "120"}, maps)
    assert (str(view.draft), view.outcome, view.lead, refused) == ("12:55,24:60", PEAK, 120, {})


@given(
    st.dictionaries(st.sampled_from(list(DEFAULTS)), st.text() | st.floats() | st.lists(st.none()))
)
def test_any_address_gives_a_view(maps, query):
    view, refused = read_view(query, maps)
    assert view.lead in maps.leads()
    assert set(refused) <= set(query)
