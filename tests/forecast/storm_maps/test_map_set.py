"""The maps that ship, as a whole: which judges a storm, and what they say across leads."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ladar.errors import LadarError
from ladar.forecast.base_model import FITTED_LEADS
from ladar.forecast.outcomes import OUTCOMES, PEAK, WIND
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.kinds import without
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.resources import shipped
from ladar.storms.leads import LEADS
from ladar.storms.loading import load_record
from tests.forecast.storm_maps.examples import LEVELS, cases_for

SHIPPED = MapSet.open()


@pytest.fixture(scope="module")
def record():
    return load_record(shipped("data") / "simulated")


@pytest.fixture(scope="module")
def case(record):
    """One that has every kind of input, and that the map can judge."""
    cases = cases_for(SHIPPED.map(24), record).query("scored and WIND_0 > 60")
    cases = cases.dropna(subset=["aid_regional", "nearest_24"])
    return cases[Prediction.of(SHIPPED.map(24), cases).correction.note == ""].iloc[[0]]


def by_lead(record, outcome, say):
    """What the maps say, for each storm and time that has a case at every lead."""
    said = {}
    for lead in FITTED_LEADS:
        cases = cases_for(SHIPPED.map(lead, outcome), record)
        numbers = say(Prediction.of(SHIPPED.map(lead, outcome), cases))
        said[lead] = pd.DataFrame(numbers, pd.MultiIndex.from_frame(cases[["storm", "time"]]))
    table = pd.concat(said, axis=1, join="inner")
    assert len(table) > 100
    return table.to_numpy().reshape(len(table), len(FITTED_LEADS), -1)


def test_two_whole_sets_ship_real_and_as_the_recipe_makes_them():
    facts = {(m.recipe, m.inputs, m.basins, m.simulated, m.left_out) for m in SHIPPED}
    assert facts == {("default", "as-issued", ("AL", "EP"), False, ())}
    assert {(m.outcome, m.lead, m.seasons[1], m.keep) for m in SHIPPED if m.lead != 60} == {
        (outcome, lead, last, outcome.keep[lead])
        for outcome in OUTCOMES
        for lead in FITTED_LEADS
        for last in (2015, 2022)
    }


@pytest.mark.parametrize(("season", "last"), [(2005, 2015), (2022, 2015), (2023, 2022)])
def test_a_storm_is_judged_by_the_newest_set_that_ends_before_it(season, last):
    assert SHIPPED.map(24, PEAK, season).seasons[1] == last
    assert [m.seasons[1] for m in SHIPPED.judges(season)] == [last] * len(OUTCOMES) * len(LEADS)


def test_what_is_not_there_or_there_twice_is_refused():
    with pytest.raises(LadarError, match="lead of 84 h, only for 12, 24"):
        SHIPPED.map(84)
    with pytest.raises(LadarError, match="outcome 'peak', only of the wind"):
        MapSet([SHIPPED.map(24)]).map(24, PEAK)
    with pytest.raises(LadarError, match=r"Two maps .* end in 2015"):
        MapSet([SHIPPED.map(24), replace(SHIPPED.map(24), seed=1)])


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
    prediction = Prediction.of(SHIPPED.map(24), without(case, *lacking))
    assert (prediction.had[0], prediction.trust[0], prediction.correction.note[0]) == (had, 1, "")
    assert prediction.lds > 1e-5


def test_ships_that_lacks_most_predictors_is_done_without(case):
    few = without(case, "ships").assign(SHDC_0=10.0, SHDC_6=10.0, SHDC_12=10.0)
    prediction, none = (
        Prediction.of(SHIPPED.map(24), each) for each in (few, without(case, "ships"))
    )
    assert prediction.had == "guidance"
    assert "does without SHIPS" in prediction.correction.note[0]
    np.testing.assert_array_equal(prediction.forecast.ppf(LEVELS), none.forecast.ppf(LEVELS))


def test_the_forecast_leans_towards_the_guidance_but_not_without_end(case):
    aids, official = list(case.filter(regex="^aid_[a-z]+$")), case["official"].iloc[0]
    gaps = [-15, 0, 15, 150, 300]
    cases = pd.concat([case.assign(**dict.fromkeys(aids, official + gap)) for gap in gaps])
    prediction = Prediction.of(SHIPPED.map(24), cases)
    low, even, high, wild, wilder = prediction.forecast.ppf(0.5)
    assert low < even < high < wild == pytest.approx(wilder)
    assert "guidance goes beyond any in calibration" in prediction.correction.note[-1]


def test_an_input_that_the_calibration_never_had_fades_nothing(record):
    storm_map = SHIPPED.map(48)
    cases = cases_for(storm_map, record).assign(previous_official=np.nan)
    revised = cases.assign(previous_official=cases["official"] - 10)
    before, after = Prediction.of(storm_map, cases), Prediction.of(storm_map, revised)
    assert np.mean(after.trust == 1) > 0.8
    np.testing.assert_array_equal(after.lds, before.lds)


def test_the_fan_is_smooth_from_lead_to_lead(record):
    shifts = by_lead(record, WIND, lambda p: p.forecast.ppf(0.5) - p.base.mean())[..., 0]
    kinks = np.abs(shifts[:, 1:-1] - (shifts[:, :-2] + shifts[:, 2:]) / 2)
    assert np.median(kinks) < 1.5
    assert np.quantile(kinks, 0.99) < 6
