"""A cycle holds what was known at its time, and nothing else."""

from dataclasses import fields, replace

import numpy as np
import pandas as pd
import pytest

from ladar.storms.arrays import HOURS
from ladar.storms.cycles import Cycles, cycles_of
from ladar.storms.loading import read_uploads
from ladar.storms.predictors import LAGS, PREDICTORS, column
from tests.simulated import archive_decks, archive_files, archive_storms, storm_files
from tests.storms.handmade import NOW, STORM, deck, errors, hurdat, record_of

FRAMES = (
    "track",
    "landfalls",
    "environment",
    "outlook",
    "issued",
    "advisories",
    "forecasts",
    "aids",
    "guidance",
)
# As docs/reference/data.md has them: the best track was written after the season.
OF_THE_BEST_TRACK = {
    "best_track_winds",
    *(column(code, lag) for code, each in PREDICTORS.items() if each.hindsight for lag in LAGS),
}


@pytest.fixture(scope="module")
def archive():
    return read_uploads(archive_files() | archive_decks())


def differences(one, other):
    """The names of the fields and predictors in which two sets of cycles differ."""

    def arrays(cycles):
        own = {each.name: getattr(cycles, each.name) for each in fields(Cycles)}
        return {**own.pop("predictors"), **own}

    ours, theirs = arrays(one), arrays(other)
    assert ours.keys() == theirs.keys()
    return {
        name
        for name in ours
        if not pd.Series(ours[name].ravel()).equals(pd.Series(theirs[name].ravel()))
    }


def cut_at(record, time):
    """The record without what is dated after a time, nor the errors that were verified after it."""
    frames = {name: getattr(record, name).loc[lambda rows: rows["time"] <= time] for name in FRAMES}
    forecasts = frames["forecasts"]
    is_pending = forecasts["time"] + pd.to_timedelta(forecasts["lead"], unit="h") > time
    frames["forecasts"] = forecasts.assign(
        error=forecasts["error"].mask(is_pending), published=forecasts["published"] & ~is_pending
    )
    return replace(record, **frames)


@pytest.mark.parametrize("count", [1, 2, 5])
def test_a_live_storms_later_files_change_none_of_its_cycles(count):
    then, later = (cycles_of(read_uploads(storm_files(cycles=n))) for n in (count, 9))
    assert len(then) >= count
    assert differences(then, later[: len(then)]) == set()


@pytest.mark.parametrize("step", [3, 10, 17])
def test_an_archive_that_is_cut_at_a_time_has_the_same_cycles_until_then(archive, step):
    storm = archive_storms()[2]
    record = archive.only(storm.id)
    then = cycles_of(cut_at(record, storm.time(step)))
    assert then.time[-1] == np.datetime64(storm.time(step))
    assert differences(then, cycles_of(record)[: len(then)]) == set()


def test_a_revised_best_track_reaches_only_what_is_named_for_it(archive):
    track, environment = archive.track.copy(), archive.environment.copy()
    track[["wind", "pressure"]] += 10
    track["stage"] = "EX"
    environment[["VMAX", "MSLP"]] += 10
    forecasts = archive.forecasts.assign(error=archive.forecasts["error"] + 10)
    revised = replace(archive, track=track, environment=environment, forecasts=forecasts)
    before, after = cycles_of(archive), cycles_of(revised)
    as_issued = ~before.lacks_issued & ~np.isnan(before.analysed_wind)
    assert differences(before[as_issued], after[as_issued]) == OF_THE_BEST_TRACK


def test_a_new_column_of_the_record_reaches_no_cycle(archive):
    frames = {name: getattr(archive, name).assign(FATE=1.0) for name in ("storms", *FRAMES)}
    assert differences(cycles_of(replace(archive, **frames)), cycles_of(archive)) == set()


@pytest.mark.parametrize(
    ("in_deck", "winds", "lone"),
    [
        ({0: 60, 24: 90}, [70, 90], [np.nan, np.nan]),
        ({0: 60, 12: 70}, [70, np.nan], [np.nan, 90]),
        ({}, [np.nan, np.nan], [70, 90]),
    ],
    ids=["a gap", "cut short", "no deck"],
)
def test_the_error_file_fills_a_decks_gap_and_does_not_extend_it(in_deck, winds, lone):
    texts = hurdat({0: 60, 12: 70, 24: 80}), errors((STORM, NOW, 60, 0, 0, 10))
    cycles = cycles_of(record_of(*texts, *filter(None, [deck("OFCL", in_deck)])))
    at = (0, [HOURS.index(12), HOURS.index(24)])
    np.testing.assert_array_equal([cycles.winds[at], cycles.lone_winds[at]], [winds, lone])
    assert cycles.official[at].tolist() == [70, 90]
    assert not cycles.is_superseded.any()
