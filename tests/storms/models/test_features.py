import numpy as np
import pandas as pd
import pytest

from ladar.storms.models.features import FEATURES, feature_table
from ladar.storms.models.recipes import RECIPES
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
    }.items(),
)
def test_a_feature_by_hand(name, value):
    assert features([name])[0] == pytest.approx(value, abs=0.01)


def test_a_missing_earlier_forecast_is_no_news():
    gone = dict.fromkeys(["previous_official", "expired_forecast_24", "official_12"], np.nan)
    assert list(features(["revision_12", "miss_24", "first_change"], **gone)) == [0, 0, 8]


def test_a_predictor_that_is_absent_or_infinite_is_missing():
    assert np.isnan(features(["RHMD_0", "SHDC_mean"], SHDC_6=np.inf)).all()


def test_the_default_recipe_needs_only_a_bulletin_and_an_advisory():
    codes = {code for (name,) in RECIPES["default"].channels for code in FEATURES[name].codes}
    assert len(codes) == 10
    assert all(PREDICTORS[code].in_bulletin for code in codes)
