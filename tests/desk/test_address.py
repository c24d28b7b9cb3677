import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ladar.desk.address import DEFAULTS, read_view
from ladar.desk.view import Axis, View

LEADS = (12, 24, 48)


def test_an_empty_address_is_the_usual_view():
    assert read_view({}, LEADS) == (View(), {})


def test_an_address_is_read():
    query = {"storm": "al202019", "time": "2019112112", "lead": "48", "y": "RHMD", "shear": "-5"}
    view, refused = read_view(query | {"pin": "AL092004-2004091100", "hide": "1"}, LEADS)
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
    ],
)
def test_a_bad_value_is_explained_and_falls_back(key, value):
    view, refused = read_view({key: value}, LEADS)
    assert view == View()
    assert list(refused) == [key]


def test_maps_without_the_usual_lead_open_on_their_first():
    assert read_view({}, (36, 48))[0].lead == 36


@given(
    st.dictionaries(st.sampled_from(list(DEFAULTS)), st.text() | st.floats() | st.lists(st.none()))
)
def test_any_address_gives_a_view(query):
    view, refused = read_view(query, LEADS)
    assert view.lead in LEADS
    assert set(refused) <= set(query)
