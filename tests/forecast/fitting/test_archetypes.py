import numpy as np
import pandas as pd
import pytest

from ladar.forecast.fitting.fit import archetypes


def sample(count):
    """Two basins, far apart, and earlier forecasts that are all missing."""
    rng = np.random.default_rng(0)
    wind = rng.uniform(35, 140, count)
    east = np.arange(count) % 2
    columns = {"WIND_0": wind, "official": wind + 5, "LON_0": -120 + 60 * east, "SHRG_0": np.nan}
    return pd.DataFrame({**columns, "previous_official": np.nan, "constant": 1.0, "east": east})


def test_archetypes_keep_the_mean_and_lie_where_cases_do():
    cases = sample(640)
    found = pd.DataFrame(archetypes(cases, cases[["LON_0", "east", "WIND_0", "constant"]]))
    assert len(found) == 32
    assert found["WIND_0"].mean() == pytest.approx(cases["WIND_0"].mean(), abs=1e-3)
    assert found["WIND_0"].std() == pytest.approx(cases["WIND_0"].std(), rel=0.1)
    assert set(found["LON_0"]) == {-120, -60}


def test_a_missing_forecast_is_no_news_and_an_empty_column_is_left_out():
    cases = sample(64)
    found = archetypes(cases, cases[["WIND_0"]])
    assert found["previous_official"] == found["official"]
    assert "SHRG_0" not in found


def test_a_small_sample_gives_fewer_archetypes_and_never_a_real_case():
    cases = sample(20)
    winds = archetypes(cases, cases[["WIND_0"]])["WIND_0"]
    assert len(winds) == 4
    assert not np.isin(winds, cases["WIND_0"].round(3)).any()
