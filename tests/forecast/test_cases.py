"""Cases read from files are checked against the simulated storms that the files were made from."""

import copy
import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ladar.errors import LadarError
from ladar.forecast.base_model import PastErrors
from ladar.forecast.cases import build_cases
from ladar.forecast.groups import GROUPS
from ladar.forecast.outcomes import WIND
from ladar.storms.cycles import cycles_of
from ladar.storms.loading import read_uploads
from ladar.storms.predictors import ENVIRONMENT, LAGS, PREDICTORS, column
from tests.simulated import (
    LAYOUTS,
    archive_files,
    archive_storms,
    disguised,
    text_of,
)
from tests.storms.handmade import gaps_of

STORMS = archive_storms()
STORM = STORMS[2]  # the first of the second season
STEP = 10


@pytest.fixture(scope="module")
def record():
    return read_uploads(archive_files())


def case_at(record, step, **options):
    cases = build_cases(record, **{"lead": 24, **options})
    return cases.set_index(["storm", "time"]).loc[STORM.id, STORM.time(step)]


def without(frame, *steps):
    return frame[~frame["time"].isin([STORM.time(step) for step in steps])]


@pytest.mark.parametrize("lead", [12, 24, 48, 72])
def test_a_case_holds_what_the_storm_did(record, lead):
    case, best, official = case_at(record, STEP, lead=lead), STORM.series["VMAX"], STORM.official
    expected = {
        "official": official[lead][STEP],
        "observed": best[STEP + lead // 6],
        "best_wind": best[STEP],
        "change_next": best[STEP + 4] - best[STEP],
        "change_past": best[STEP] - best[STEP - 4],
        "previous_official": official[lead + 12][STEP - 2] if lead + 12 in official else np.nan,
        "official_6h_ago": official[lead][STEP - 1],
        "expired_forecast_12": official[12][STEP - 2],
        "expired_forecast_24": official[24][STEP - 4],
        **{f"official_{ahead}": official[ahead][STEP] for ahead in official if ahead <= lead},
    }
    for lag in LAGS:
        expected[column("WIND", lag)] = STORM.issued[STEP - lag // 6]
        for code in STORM.series.keys() & ENVIRONMENT:
            expected[column(code, lag)] = STORM.series[code][STEP - lag // 6]
    assert case[list(expected)].to_dict() == pytest.approx(expected, nan_ok=True)
    assert case[["scored", "window", "note", "provisional"]].tolist() == [True, 3, "", False]
    assert f"official_{lead + 12}" not in case


def test_scored_cases_have_a_full_window_and_more_than_34_kt(record):
    cases = build_cases(record, lead=24).query("storm == @STORM.id")
    steps = [step for step in STORM.tropical_steps if STORM.is_tropical(step + 4)]
    assert cases["time"].tolist() == [STORM.time(step) for step in steps]
    assert cases["scored"].tolist() == [s >= 2 and STORM.series["VMAX"][s] > 34 for s in steps]


def test_a_gap_in_the_window_is_filled_forward_and_noted(record):
    case = case_at(replace(record, environment=without(record.environment, STEP - 1)), STEP)
    assert case["D200_6"] == STORM.series["D200"][STEP - 2]
    assert (case["scored"], case["window"]) == (False, 2)
    assert "SHIPS records are missing" in case["note"]
    first = case_at(record, 0)
    assert first["D200_12"] == first["D200_6"] == STORM.series["D200"][0]


def test_the_best_track_is_an_input_only_when_asked_for_or_noted(record):
    shifted = replace(record, track=record.track.assign(wind=record.track["wind"] + 1))
    best = STORM.series["VMAX"][STEP] + 1
    assert case_at(shifted, STEP)["WIND_0"] == STORM.issued[STEP]
    assert case_at(shifted, STEP, inputs="best-track")["WIND_0"] == best
    fallen_back = case_at(replace(shifted, issued=without(record.issued, STEP)), STEP)
    assert fallen_back["WIND_0"] == best
    assert fallen_back["note"] == "A wind as issued is missing, so the best track stands in."


@pytest.mark.parametrize("lead", [12, 24, 48])
def test_no_as_issued_input_depends_on_the_best_track_or_the_future(record, lead):
    """The storm is 10 kt stronger throughout, meets other weather, and ends at t + lead."""
    other = copy.deepcopy(STORM)
    other.series["VMAX"][:] += 10
    other.series["MSLP"][:] -= 7
    for code in ("SHDC", "RSST", "DTL", "LAT"):
        other.series[code][STEP + 1 :] += 2
    del other.stages[STEP + lead // 6 + 1 :]
    storms = [other if storm is STORM else storm for storm in STORMS]
    files = {name: disguised(text_of(lines(storms)).encode()) for name, lines in LAYOUTS.items()}

    was, now = case_at(record, STEP, lead=lead), case_at(read_uploads(files), STEP, lead=lead)
    hindsight = [column(c, lag) for c, p in PREDICTORS.items() if p.hindsight for lag in LAGS]
    outcomes = ["observed", "best_wind", "change_next", "change_past", *hindsight]
    pd.testing.assert_series_equal(now.drop(outcomes), was.drop(outcomes))
    assert now["observed"] == was["observed"] + 10


def test_sigma_is_the_rms_of_all_errors_in_the_ten_seasons_before():
    seasons = (2000, 2001, 2010, 2011)
    errors = {season: [] for season in seasons}
    for storm in archive_storms(seasons=seasons, storms=1):
        errors[int(storm.id[4:])] = [
            storm.series["VMAX"][step + 4] - storm.official[24][step]
            for step in storm.tropical_steps
            if storm.is_tropical(step + 4)
        ]

    def rms(*chosen):
        return np.sqrt(np.mean(np.square(np.concatenate([errors[season] for season in chosen]))))

    pacific = {f"EP-{name}": data for name, data in archive_files("EP", (2009,), 1).items()}
    record = read_uploads(archive_files(seasons=seasons, storms=1) | pacific)
    cycles, past = cycles_of(record), PastErrors(record)
    sigmas, _ = past.sigmas(cycles, 24, WIND, {"AL": 99, "EP": 99})
    sigma = pd.Series(sigmas).groupby(cycles.storm, sort=False).first()
    expected = [99, rms(2000), rms(2000, 2001), rms(2001, 2010), 99]
    assert sigma.tolist() == pytest.approx(expected, nan_ok=True)
    assert past.latest(24, WIND)["AL"] == pytest.approx(rms(2010, 2011))


def test_every_time_has_a_case_or_a_reason(record):
    gaps = gaps_of(record, STORM.id, lead=24)
    cases = build_cases(record, lead=24).query("storm == @STORM.id")
    times = [STORM.time(step) for step in range(len(STORM.stages))]
    assert sorted([*gaps.index, *cases["time"]]) == times
    assert gaps.iloc[0] == "The files have no official 24 h forecast for this time."
    assert "earlier season" in gaps_of(record, STORMS[0].id, sigmas={}).iloc[0]


def test_groups_split_at_the_stated_winds():
    cases = pd.DataFrame(
        {"best_wind": [30, 35, 63, 64, 95, 96], "change_next": [30, 25, -25, -30, np.nan, 0]}
    )
    members = {
        key: cases.index[GROUPS[key].mask(cases)].tolist()
        for key in ("ts", "cat12", "cat35", "ri", "rw")
    }
    assert members == {"ts": [1, 2], "cat12": [3, 4], "cat35": [5], "ri": [0], "rw": [3]}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda record: build_cases(record, lead=18), "no official forecast for 18 h"),
        (lambda record: build_cases(record, lead=24, inputs="x"), "as-issued or best-track"),
        (lambda record: gaps_of(record, "AL011900", lead=24), "no storm AL011900"),
    ],
)
def test_a_wrong_argument_gets_one_sentence(record, call, message):
    with pytest.raises(LadarError, match=message):
        call(record)


def test_the_docs_describe_every_predictor_and_column(record, pytestconfig):
    page = (pytestconfig.rootpath / "docs/reference/data.md").read_text(encoding="utf-8")
    rows = [
        f"| `{p.code}` | {p.label} | {p.unit} | {p.scale:g} | {p.low:g} to {p.high:g} | "
        f"{'yes' if p.in_bulletin else 'no'} | {'no' if p.hindsight else 'yes'} |"
        for p in PREDICTORS.values()
    ]
    assert re.findall(r"^\| `[A-Z0-9]+` \|.* to .*\| (?:yes|no) \|$", page, re.M) == rows
    for name in build_cases(record, lead=24).columns:
        forms = (name, re.sub(r"_\d+$", "_H", name), name.removesuffix("_12"), name.split("_")[0])
        assert any(f"`{form}`" in page for form in forms[: 4 if name.isupper() else 3]), name
