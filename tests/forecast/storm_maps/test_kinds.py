import numpy as np
import pandas as pd
import pytest

from ladar.forecast.storm_maps import kinds
from ladar.storms.aids import ROLES

GUIDANCE = [f"aid_{role}{suffix}" for role in ROLES for suffix in ("", "_12")]
TRACK = ["lat_12", "coast_12", "nearest_12", "landfall"]
ALWAYS = ["official", "WIND_0", "LAT_0", "coast_0", "advised_12"]


def cases(seasons):
    numbers = dict.fromkeys([*GUIDANCE, *TRACK, *ALWAYS, "SHDC_0", "DTL_12"], 1.0)
    return pd.DataFrame({**numbers, "basin": "AL", "season": seasons, "has_ships": True})


@pytest.mark.parametrize(
    ("kind", "gone"), {"guidance": GUIDANCE, "track": TRACK, "ships": ["SHDC_0", "DTL_12"]}.items()
)
def test_a_kind_takes_its_own_columns_alone(kind, gone):
    left = kinds.without(cases([2010]), kind)
    assert list(left.columns[left.isna().all()]) == gone


def test_an_aid_that_a_season_has_only_in_part_is_not_learnt_from():
    table = cases([2010] * 4 + [2011] * 4)
    table.loc[[0, 4, 5], "aid_global"] = np.nan
    kept = kinds.whole_seasons(table)
    assert list(kept["aid_global"].notna()) == [False, True, True, True] + [False] * 4
    assert kept["aid_global_12"][4:].isna().all()
    assert kept["aid_regional"].notna().all()


def test_roles_are_lost_one_by_one_and_each_whole():
    lost = kinds.with_losses(cases([2010] * 4000), np.random.default_rng(0)).isna()
    assert lost["aid_global"].equals(lost["aid_global_12"])
    assert lost["aid_global"].mean() == pytest.approx(0.15, abs=0.02)
    assert (lost["aid_global"] & lost["aid_regional"]).mean() == pytest.approx(0.15**2, abs=0.01)
    assert not lost[ALWAYS].any(axis=None)
