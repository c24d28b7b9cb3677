"""What maps say of cases: honest doubt, and wild inputs."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ladar.errors import LadarError
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.maps.curves import LDS_LEVELS
from ladar.storms.predictors import ENVIRONMENT, LAGS, PREDICTORS, column
from tests.forecast.storm_maps.examples import LEVELS, RECIPES_1, cases_1, format_1

MAPS = {name: format_1(name) for name in RECIPES_1} | {"shipped": MapSet.open().map(24)}
CASE = cases_1().iloc[[1]].assign(coast_0=250.0)
INPUTS = [column(code, lag) for code in PREDICTORS for lag in LAGS]
INPUTS += list(CASE.filter(regex="official_|_official|expired"))
INPUTS += ["aid_regional", "aid_global_12", "coast_0", "coast_24", "nearest_24", "landfall"]

every_map = pytest.mark.parametrize("storm_map", MAPS.values(), ids=MAPS)


def window(code, value):
    return {column(code, lag): value for lag in LAGS}


def assert_is_the_base_model(prediction, cause):
    assert (prediction.trust, prediction.reading) == (0, "unknown")
    assert cause in prediction.correction.note[0]
    assert prediction.correction.note[0].endswith("The base model is left as it is.")
    np.testing.assert_allclose(prediction.forecast.ppf(LEVELS), prediction.base.ppf(LEVELS))
    low, high = prediction.band(LEVELS)
    assert (low.max(), high.min()) == (0, 1)


@every_map
def test_an_ordinary_case_is_judged(storm_map):
    prediction = Prediction.of(storm_map, CASE)
    assert prediction.trust == 1
    assert prediction.reading != "unknown"
    assert ("simulated" in prediction.correction.note[0]) == storm_map.simulated
    assert np.isnan(prediction.kumaraswamy[0, 0]) == (storm_map.recipe == "paper-nonparametric")


@every_map
def test_an_input_far_outside_the_calibration_leaves_the_base_model(storm_map):
    prediction = Prediction.of(storm_map, CASE.assign(**window("SHDC", 125)))
    assert_is_the_base_model(prediction, "125 kt, outside the calibrated range")
    assert "deep-layer shear" in prediction.correction.note[0]


@pytest.mark.parametrize("recipe", RECIPES_1)
def test_too_many_missing_inputs_leave_the_base_model_where_a_map_needs_ships(recipe):
    blank = CASE.drop(columns=[column(code, lag) for code in ENVIRONMENT for lag in LAGS])
    assert_is_the_base_model(Prediction.of(MAPS[recipe], blank), "Too many inputs are missing")


@every_map
def test_a_missing_current_wind_leaves_the_base_model(storm_map):
    assert_is_the_base_model(Prediction.of(storm_map, CASE.assign(WIND_0=np.nan)), "current wind")


@every_map
def test_one_missing_predictor_costs_only_a_note(storm_map):
    prediction = Prediction.of(storm_map, CASE.assign(**window("DTL", np.nan)))
    assert prediction.trust == 1
    assert "missing distance to land" in prediction.correction.note[0]


def test_an_unseen_basin_leaves_the_base_model():
    assert_is_the_base_model(Prediction.of(MAPS["paper"], CASE.assign(basin="EP")), "East Pacific")


def test_just_outside_the_calibration_part_of_the_correction_is_kept():
    storm_map = MAPS["shipped"]
    index = storm_map.names.index("T200_0")
    low, high = storm_map.support.low[index], storm_map.support.high[index]
    case = CASE.assign(**window("T200", high + 0.11 * (high - low)))
    faded, whole = Prediction.of(storm_map, case), Prediction.of(storm_map, case, trust=np.ones(1))
    assert faded.trust == pytest.approx(0.5)
    assert faded.reading == "unknown"
    assert faded.correction.note[0].endswith("The correction is faded to 50%.")
    assert 0 < faded.lds < whole.lds


def test_a_depression_gets_an_answer_with_a_note():
    prediction = Prediction.of(MAPS["shipped"], CASE.assign(**window("WIND", 30), official=45))
    assert "not on depressions" in prediction.correction.note[0]


@every_map
@given(
    changes=st.dictionaries(st.sampled_from(INPUTS), st.floats() | st.floats(-300, 300)),
    official=st.floats(0, 250),
)
def test_no_input_gives_a_wild_distribution(storm_map, changes, official):
    prediction = Prediction.of(storm_map, CASE.assign(**changes, official=official))
    scores = (prediction.forecast.ppf(LEVELS) - official) / CASE["sigma"].iloc[0]
    assert (np.diff(scores) > 0).all()
    assert abs(scores[0, 2]) < 2.5
    assert np.abs(scores).max() < 15
    assert np.isfinite([prediction.lds, prediction.forecast.mean()]).all()
    assert np.isfinite(prediction.band(LEVELS)).all()
    assert (prediction.reading == "unknown") == (prediction.trust < 1)
    assert prediction.trust == 1 or prediction.correction.note[0]


@every_map
def test_no_cases_give_no_answers(storm_map):
    prediction = Prediction.of(storm_map, CASE.iloc[:0])
    assert (
        len(prediction.reading)
        == len(prediction.correction.note)
        == len(prediction.forecast.mean())
        == 0
    )


@pytest.mark.parametrize("change", [{"lead": 48}, {"sigma": 0}, {"official": np.nan}])
def test_a_case_that_is_none_is_refused(change):
    with pytest.raises(LadarError):
        Prediction.of(MAPS["shipped"], CASE.assign(**change))


def test_the_band_and_the_reading_agree(catalog):
    prediction = next(catalog.forecasts()).at(24).prediction
    low, high = prediction.band(LDS_LEVELS)
    holds = ((low <= LDS_LEVELS) & (high >= LDS_LEVELS)).all(axis=1)
    judged = prediction.trust == 1
    assert 0.1 < holds[judged].mean() < 0.9
    np.testing.assert_array_equal(holds[judged], prediction.reading[judged] == "no fault found")
