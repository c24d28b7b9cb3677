"""What rules measure of a case, and how they are said."""

import numpy as np
import pandas as pd

from ladar.storms.predictors import PREDICTORS
from ladar.storms.units import UNITS
from ladar.verification.modes.limits import VOCABULARY, Limit, describe, nickname
from ladar.verification.modes.quantities import QUANTITIES

CASES = pd.DataFrame(
    {
        "WIND_0": [90, 95, 50],
        "WIND_12": [75, 100, 50],
        "official": [100, 80, 55],
        "aid_statistical": [90, np.nan, np.nan],
        "aid_regional": [96, 85, np.nan],
        "aid_consensus": np.nan,
        "has_ships": True,
        "window": [3, 3, 1],
    }
)


def test_changes_and_gaps_are_differences_and_unknown_where_an_end_is():
    for name, expected in {
        "WIND_change_12": [15, -5, np.nan],
        "official_change": [10, -15, 5],
        "guidance_gap": [-7, 5, np.nan],
    }.items():
        np.testing.assert_array_equal(QUANTITIES[name].values(CASES), expected)
    assert QUANTITIES["official_change"].values(CASES, UNITS["kmh"])[0] == 18.52


def test_a_limit_takes_its_upper_end_and_missing_guidance_counts_as_agreeing():
    assert Limit("WIND_0", 50, 90).holds(CASES).tolist() == [True, False, False]
    assert Limit("guidance_gap", over=-5).holds(CASES).tolist() == [False, True, True]
    assert Limit("WIND_change_12", at_most=20).holds(CASES).tolist() == [True, True, False]


def test_a_rule_is_said_in_the_chosen_unit():
    rule = Limit("WIND_0", over=90), Limit("DTL_0", at_most=1200), Limit("guidance_gap", -8, 5)
    assert describe(rule, UNITS["mph"]) == (
        "Current wind over 105 mph; distance to land 1,200 km or less; "
        "guidance minus official over −9 and up to +6 mph (or no guidance)"
    )


def test_a_name_says_only_what_every_case_is():
    assert (
        nickname([Limit("WIND_0", over=95), Limit("RHMD_0", over=60)]) == "Major hurricane, moist"
    )
    assert nickname([Limit("WIND_change_12", at_most=0)]) == "Not strengthening"
    assert nickname([Limit("WIND_change_12", at_most=10)]) == "Ordinary conditions"


def test_rules_use_only_what_a_live_storm_has():
    used = [PREDICTORS[QUANTITIES[name].predictor] for name in VOCABULARY]
    assert all(each.in_bulletin and not each.hindsight for each in used)
