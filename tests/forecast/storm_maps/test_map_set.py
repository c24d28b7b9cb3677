"""The maps that ship, as a whole: which judges a storm, and what they say across leads."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ladar.errors import LadarError
from ladar.forecast.fitting.recipes import RECIPES
from ladar.forecast.storm_maps.kinds import without
from ladar.forecast.storm_maps.map_set import MapSet, cases_for
from ladar.resources import shipped
from ladar.storms.loading import load_record
from ladar.storms.record import LEADS, OUTCOMES
from tests.forecast.storm_maps.examples import LEVELS

SHELF = MapSet.open()


@pytest.fixture(scope="module")
def record():
    return load_record(shipped("data") / "simulated")


@pytest.fixture(scope="module")
def case(record):
    """One that has every kind of input, and that the map can judge."""
    cases = cases_for(SHELF.map(24), record).query("scored and WIND_0 > 60")
    cases = cases.dropna(subset=["aid_regional", "nearest_24"])
    return cases[SHELF.map(24).predict(cases).note == ""].iloc[[0]]


def by_lead(record, outcome, say):
    """What the maps say, for each storm and time that has a case at every lead."""
    said = {}
    for lead in LEADS:
        cases = cases_for(SHELF.map(lead, outcome), record)
        numbers = say(SHELF.map(lead, outcome).predict(cases))
        said[lead] = pd.DataFrame(numbers, pd.MultiIndex.from_frame(cases[["storm", "time"]]))
    table = pd.concat(said, axis=1, join="inner")
    assert len(table) > 100
    return table.to_numpy().reshape(len(table), len(LEADS), -1)


def test_two_whole_sets_ship_real_and_as_the_recipe_makes_them():
    facts = {(m.recipe, m.inputs, m.basins, m.simulated, m.left_out) for m in SHELF}
    assert facts == {("default", "as-issued", ("AL", "EP"), False, ())}
    keep = RECIPES["default"].keep
    assert {(m.outcome, m.lead, m.seasons[1], m.keep) for m in SHELF} == {
        (outcome, lead, last, keep[outcome, lead])
        for outcome in OUTCOMES
        for lead in LEADS
        for last in (2015, 2022)
    }


@pytest.mark.parametrize(("season", "last"), [(2005, 2015), (2022, 2015), (2023, 2022)])
def test_a_storm_is_judged_by_the_newest_set_that_ends_before_it(season, last):
    assert SHELF.map(24, "peak", season).seasons[1] == last
    assert {m.seasons[1] for m in SHELF.map(48, "peak", season).earlier} == {last}
    ((storm_map, _),) = SHELF.split(pd.DataFrame({"lead": [24], "season": [season]}))
    assert storm_map.seasons[1] == last


def test_what_is_not_there_or_there_twice_is_refused():
    with pytest.raises(LadarError, match="lead of 60 h, only for 12, 24"):
        SHELF.map(60)
    with pytest.raises(LadarError, match="outcome 'peak', only of the wind"):
        MapSet([SHELF.map(24)]).map(24, "peak")
    with pytest.raises(LadarError, match=r"Two maps .* end in 2015"):
        MapSet([SHELF.map(24), replace(SHELF.map(24), seed=1)])


@pytest.mark.parametrize(
    ("lacking", "had"),
    {
        (): "guidance and SHIPS",
        ("guidance",): "SHIPS",
        ("ships",): "guidance",
        ("guidance", "ships", "track"): "advisories",
    }.items(),
)
def test_a_map_answers_from_whatever_there_is_and_says_what(case, lacking, had):
    prediction = SHELF.map(24).predict(without(case, *lacking))
    assert (prediction.had[0], prediction.trust[0], prediction.note[0]) == (had, 1, "")
    assert prediction.lds > 1e-5


def test_ships_that_lacks_most_predictors_is_done_without(case):
    few = without(case, "ships").assign(SHDC_0=10.0, SHDC_6=10.0, SHDC_12=10.0)
    prediction, none = (SHELF.map(24).predict(each) for each in (few, without(case, "ships")))
    assert prediction.had == "guidance"
    assert "does without SHIPS" in prediction.note[0]
    np.testing.assert_array_equal(prediction.forecast.ppf(LEVELS), none.forecast.ppf(LEVELS))


def test_the_forecast_leans_towards_the_guidance_but_not_without_end(case):
    aids, official = list(case.filter(regex="^aid_[a-z]+$")), case["official"].iloc[0]
    gaps = [-15, 0, 15, 150, 300]
    cases = pd.concat([case.assign(**dict.fromkeys(aids, official + gap)) for gap in gaps])
    prediction = SHELF.map(24).predict(cases)
    low, even, high, wild, wilder = prediction.forecast.ppf(0.5)
    assert low < even < high < wild == pytest.approx(wilder)
    assert "guidance goes beyond any in calibration" in prediction.note[-1]


def test_an_input_that_the_calibration_never_had_fades_nothing(record):
    storm_map = SHELF.map(48)
    cases = cases_for(storm_map, record).assign(previous_official=np.nan)
    revised = cases.assign(previous_official=cases["official"] - 10)
    before, after = storm_map.predict(cases), storm_map.predict(revised)
    assert np.mean(after.trust == 1) > 0.8
    np.testing.assert_array_equal(after.lds, before.lds)


def test_the_odds_of_the_peak_never_fall_as_the_lead_grows(record):
    odds = by_lead(record, "peak", lambda p: p.forecast.sf(np.arange(20, 200, 12.5)[None]))
    assert np.diff(odds, axis=1).min() > -1e-9


def test_the_fan_is_smooth_from_lead_to_lead(record):
    shifts = by_lead(record, "wind", lambda p: p.forecast.ppf(0.5) - p.base.mean())[..., 0]
    kinks = np.abs(shifts[:, 1:-1] - (shifts[:, :-2] + shifts[:, 2:]) / 2)
    assert np.median(kinks) < 1.5
    assert np.quantile(kinks, 0.99) < 6
