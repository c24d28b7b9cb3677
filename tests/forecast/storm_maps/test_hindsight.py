"""Nothing that was unknown when a forecast was made changes what a map says of it."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ladar.forecast.outcomes import WIND
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.storms.loading import read_uploads
from ladar.storms.predictors import ENVIRONMENT
from tests.forecast.storm_maps.examples import LEVELS, cases_for, format_1
from tests.simulated import archive_decks, archive_files
from tests.storms.handmade import NOW, STORM, WINDS, advisory, deck, record_of

SEASONS = (2019, 2020)
SHIPPED = MapSet.open()
MAPS = [SHIPPED.map(lead, kind) for kind in SHIPPED.outcomes for lead in SHIPPED.leads(kind)]


@pytest.fixture(scope="module")
def record():
    return read_uploads(archive_files(seasons=SEASONS) | archive_decks(seasons=SEASONS))


def rewritten(record, now, lead, outcome=WIND):
    """The record with all changed that was unknown at `now`, but for the forecasts as issued.

    The best track is written after the season, so its past changes too. Later forecasts, and
    those valid after the lead, are in the error file only if the storm lasted, so they go. So do
    aids past the lead, and for the peak, which does not assume that it lasts, all of them.
    """
    track, environment = record.track.copy(), record.environment.copy()
    issued, forecasts = record.issued.copy(), record.forecasts.copy()
    track.loc[track["time"].dt.year == now.year, ["wind", "pressure"]] += 15
    environment[["VMAX", "MSLP"]] += 15
    environment.loc[environment["time"] > now, list(ENVIRONMENT)] *= 0.7
    issued.loc[issued["time"] > now, "wind"] += 20
    forecasts.loc[forecasts["time"].dt.year == now.year, "error"] += 15
    valid = forecasts["time"] + pd.to_timedelta(forecasts["lead"], unit="h")
    known = (forecasts["time"] <= now) & (valid <= now + pd.Timedelta(hours=lead))
    aids, advisories = record.aids, record.advisories
    return replace(
        record,
        track=track,
        landfalls=record.landfalls[record.landfalls["time"].dt.year != now.year],
        environment=environment,
        issued=issued,
        advisories=advisories[advisories["time"] <= now],
        forecasts=forecasts[known],
        aids=aids[(aids["time"] <= now) & (aids["lead"] <= lead) & (outcome == WIND)],
    )


def says(storm_map, record, storm, now):
    cases = cases_for(storm_map, record)
    case = cases[(cases["storm"] == storm) & (cases["time"] == now)]
    prediction = Prediction.of(storm_map, case)
    # A faded map would hide a leak, so its features are compared too.
    numbers = [prediction.forecast.ppf(LEVELS), *prediction.band(LEVELS), storm_map.features(case)]
    return np.hstack(numbers)


@pytest.mark.parametrize(
    "storm_map", [*MAPS, format_1("paper")], ids=lambda m: f"{m.recipe}-{m.outcome}-{m.lead}"
)
def test_the_future_does_not_change_an_as_issued_prediction(record, storm_map):
    cases = cases_for(storm_map, record)
    # The first case of a storm has a short window, which must not be filled from later records.
    for storm, now in cases[["storm", "time"]].iloc[[0, 7]].to_numpy():
        changed = rewritten(record, now, storm_map.lead, storm_map.outcome)
        before, after = (says(storm_map, each, storm, now) for each in (record, changed))
        assert before.shape[0] == 1
        np.testing.assert_array_equal(after, before)


@pytest.mark.parametrize(
    ("model", "is_early"),
    [("HWRF", False), ("HFSB", False), ("HMON", False), ("AVNO", False), ("HWFI", True)],
)
def test_a_late_model_is_no_input_though_its_early_version_is(model, is_early):
    files = [advisory(), deck("DSHP", WINDS)]
    before, after = (
        says(SHIPPED.map(24), record_of(*files, *more), STORM, NOW)
        for more in ([], [deck(model, {12: 85, 24: 100})])
    )
    assert np.array_equal(after, before, equal_nan=True) != is_early


def test_the_same_changes_do_move_a_best_track_prediction(record):
    storm_map = replace(SHIPPED.map(24), inputs="best-track")
    storm, now = cases_for(storm_map, record)[["storm", "time"]].iloc[7]
    before, after = (says(storm_map, r, storm, now) for r in (record, rewritten(record, now, 24)))
    assert not np.allclose(after[:, : LEVELS.size], before[:, : LEVELS.size])
