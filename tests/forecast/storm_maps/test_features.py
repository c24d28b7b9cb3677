import numpy as np
import pandas as pd
import pytest

from ladar.forecast.fitting.recipes import RECIPES
from ladar.forecast.outcomes import WIND
from ladar.forecast.storm_maps.features import FEATURES, feature_table
from ladar.storms.predictors import PREDICTORS

CASE = {
    "lead": 24,
    "official": 80,
    "official_12": 70,
    "previous_official": 65,
    "official_6h_ago": 75,
    "expired_forecast_12": 55,
    "expired_forecast_24": 70,
    "WIND_12": 45,
    "WIND_6": 55,
    "WIND_0": 64,
    "SHDC_12": 30,
    "SHDC_6": 20,
    "SHDC_0": 10,
    "DTL_12": 900,
    "DTL_0": 600,
    "RSST_0": 30,
    "aid_statistical": 74,
    "aid_regional": 95,
    "aid_consensus": 83,
    "aid_regional_12": 78,
    "advised_12": 70,
    "advised_24": 80,
    "advised_36": 50,
    "coast_0": 800,
    "coast_24": -40,
    "nearest_12": 120,
    "nearest_24": -60,
    "landfall": 18,
}
POTENTIAL = 163.3  # kt: DeMaria and Kaplan give 84 m/s at 30 °C


def features(names, **changes):
    return feature_table(pd.DataFrame([CASE | changes]), names)[0]


@pytest.mark.parametrize(
    ("name", "value"),
    {
        "forecast_change": 16,
        "relative_change": 25,
        "first_change": 6,
        "later_change": 10,
        "revision_12": 15,
        "revision_6": 5,
        "miss_12": 9,
        "miss_24": -6,
        "WIND_change_12": 19,
        "SHDC_mean": 20,
        "room_now": POTENTIAL - 64,
        "room_forecast": POTENTIAL - 80,
        "usable_room": (POTENTIAL - 64) / np.e,
        "land_near": 500,
        "land_ahead": 0,
        "last_change": 10,
        "aid_statistical": -6,
        "aid_mean": 4,
        "aid_high": 15,
        "aid_low": -6,
        "aid_range": 21,
        "aid_mean_12": 8,
        "coast_now": 300,
        "coast_then": -40,
        "coast_nearest": -60,
        "since_landfall": 6,
        "next_change": -30,
        "advised_first": 6,
        "fall_from_peak": 0,
        "peak_hour": 24,
        "share_at_sea": 75,
        "coast_least": -60,
    }.items(),
)
def test_a_feature_by_hand(name, value):
    assert features([name])[0] == pytest.approx(value, abs=0.01)


def test_a_missing_earlier_forecast_is_no_news():
    gone = dict.fromkeys(["previous_official", "expired_forecast_24", "official_12"], np.nan)
    assert list(features(["revision_12", "miss_24", "first_change"], **gone)) == [0, 0, 8]


def test_the_peak_sees_the_fall_that_follows_it_within_the_lead():
    assert list(features(["fall_from_peak", "peak_hour"], lead=36)) == [-30, 24]


def test_no_landfall_is_not_the_same_as_no_track():
    names = ["since_landfall", "share_at_sea"]
    assert list(features(names, landfall=np.nan)) == [-36, 100]
    assert np.isnan(features(names, landfall=np.nan, nearest_12=np.nan, nearest_24=np.nan)).all()


def test_a_role_that_is_absent_is_missing_and_not_zero():
    assert np.isnan(features(["aid_global"])).all()
    none = dict.fromkeys(["aid_statistical", "aid_regional", "aid_consensus"], np.nan)
    assert np.isnan(features(["aid_mean", "aid_high", "aid_range"], **none)).all()


def test_a_predictor_that_is_absent_or_infinite_is_missing():
    assert np.isnan(features(["RHMD_0", "SHDC_mean"], SHDC_6=np.inf)).all()


def test_the_default_recipe_needs_only_a_bulletin_and_an_advisory():
    codes = {
        code for (name,) in RECIPES["default"].channels_of(WIND) for code in FEATURES[name].codes
    }
    assert len(codes) == 10
    assert all(PREDICTORS[code].in_bulletin for code in codes)
