"""Nothing that was unknown when a forecast was made changes what a map says of it."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ladar.storms.cases import build_cases
from ladar.storms.loading import read_uploads
from ladar.storms.models.shelf import Shelf, cases_for
from ladar.storms.predictors import ENVIRONMENT
from tests.simulated import archive_files
from tests.storms.models.examples import LEVELS, format_1

SHELF = Shelf.open()
MAPS = [SHELF.map(lead, kind) for kind in SHELF.outcomes for lead in SHELF.leads(kind)]


@pytest.fixture(scope="module")
def record():
    return read_uploads(archive_files())


def rewritten(record, now, lead):
    """The record with all changed that was unknown at `now`, but for the forecasts as issued.

    The best track is written after the season, so its past changes too. Later forecasts, and
    those valid after the lead, are in the files only if the storm lasted, so they go.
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
    return replace(
        record, track=track, environment=environment, issued=issued, forecasts=forecasts[known]
    )


def says(storm_map, record, storm, now):
    cases = cases_for(storm_map, record)
    case = cases[(cases["storm"] == storm) & (cases["time"] == now)]
    prediction = storm_map.predict(case)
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
        changed = rewritten(record, now, storm_map.lead)
        before, after = (says(storm_map, each, storm, now) for each in (record, changed))
        assert before.shape[0] == 1
        np.testing.assert_array_equal(after, before)


def test_the_same_changes_do_move_a_best_track_prediction(record):
    storm_map = replace(SHELF.map(24), inputs="best-track")
    storm, now = build_cases(record, lead=24)[["storm", "time"]].iloc[7]
    before, after = (says(storm_map, r, storm, now) for r in (record, rewritten(record, now, 24)))
    assert not np.allclose(after[:, : LEVELS.size], before[:, : LEVELS.size])
