"""`open_storms`. That it gives the command's table is in tests/cli/test_predict.py."""

import doctest
from datetime import datetime, timedelta, timezone

import pandas as pd
import pytest

from ladar.errors import LadarError
from ladar.forecast import notebook
from tests.simulated import LIVE, storm_files, write_files


@pytest.fixture(scope="module")
def storms(private_home):
    return notebook.open_storms()


def test_the_examples_in_the_docstrings_run():
    result = doctest.testmod(notebook)
    assert (result.failed, result.attempted > 5) == (0, True)


def test_a_folder_may_be_named_in_text(tmp_path):
    storms = notebook.open_storms(str(write_files(tmp_path, storm_files(cycles=4))))
    assert storms.storms().index.tolist() == [LIVE]
    assert len(storms.track(LIVE.lower())) == 4
    assert set(storms.predict()["sigma_from"]) == {"stored in the map"}


@pytest.mark.parametrize(
    "options", [{}, {"storm": "al572099", "lead": (48, 12), "outcome": "peak"}]
)
def test_cases_and_predictions_line_up(storms, options):
    shared = ["storm", "time", "lead", "official", "sigma", "observed", "scored"]
    pd.testing.assert_frame_equal(
        storms.cases(**options)[shared], storms.predict(**options)[shared]
    )


def test_a_case_of_the_peak_has_the_sigma_of_each_shorter_lead(storms):
    later, sooner = (storms.cases("AL572099", lead=lead, outcome="peak") for lead in (24, 12))
    assert len(later)
    assert later["sigma_12"].tolist() == sooner["sigma"].tolist()


def test_options_take_pythons_types_or_the_commands_text(storms):
    time = storms.track("AL572099")["time"][10]
    local = (time + timedelta(hours=2)).to_pydatetime().replace(tzinfo=timezone(timedelta(hours=2)))
    typed = storms.predict("AL572099", time=local, draft={24: 60}, quantiles=[0.99], lead=[12, 24])
    text = storms.predict(
        "AL572099", time=f"{time:%Y%m%d%H}", draft="24:60", quantiles="0.99", lead="12,24"
    )
    pd.testing.assert_frame_equal(typed, text)
    assert typed["time"].tolist() == [time, time]
    assert "q_0.99" in storms.predict("AL572099", quantiles=0.99)


def test_changing_a_table_changes_no_later_one(storms):
    for ask in (storms.storms, storms.cases, storms.predict, lambda: storms.track("AL572099")):
        before, mine = ask().copy(), ask()
        mine.loc[:, mine.select_dtypes("float").columns] = -1.0
        pd.testing.assert_frame_equal(ask(), before)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"lead": 24.5}, "whole hours"),
        ({"lead": []}, "whole hours"),
        ({"lead": 84}, "no map for a lead of 84 h"),
        ({"outcome": "rain"}, "must be wind or peak, not 'rain'"),
        ({"storm": "Michael"}, "no storm 'Michael'"),
        ({"quantiles": [99]}, "between 0 and 1"),
        ({"time": datetime(2000, 1, 1)}, "no case at 24 h from Sat 1 Jan 00 UTC 2000"),
        ({"time": 2099}, "not a time"),
        ({"storm": "AL572099", "draft": {}}, "at least one lead"),
    ],
)
def test_a_mistake_is_explained(storms, options, words):
    with pytest.raises(LadarError, match=words):
        storms.predict(**options)
