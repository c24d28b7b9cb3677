import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.path import Path
from scipy import stats

from ladar.errors import LadarError
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.forecast.explaining.analogues import distances
from ladar.forecast.outcomes import WIND
from ladar.forecast.prediction import Prediction
from ladar.verification.region import examine, inside, nearest, read_corners

ALPHAS = np.linspace(0, 1, 41)


@pytest.fixture(scope="module")
def scored(catalog):
    return diagnosed_cases(catalog, 24).query("scored and season == 2099")


def test_corners_are_read_in_pairs():
    assert read_corners("0_1_-2.5_3_1e1_5").tolist() == [[0, 1], [-2.5, 3], [10, 5]]


@pytest.mark.parametrize(
    "text", ["", "0_0_1_1", "0_0_1_1_2", "0_0_1_1_2_x", "0_0_1_1_2_nan", "_".join("1" * 1002)]
)
def test_anything_but_a_polygon_is_refused(text):
    with pytest.raises(LadarError, match="3 to 500 corners"):
        read_corners(text)


@given(st.integers(0, 999), st.integers(3, 12))
def test_a_lasso_holds_what_matplotlib_finds_in_it_even_if_it_crosses_itself(seed, count):
    rng = np.random.default_rng(seed)
    corners, points = rng.random((count, 2)), pd.DataFrame(rng.random((99, 2)), columns=["x", "y"])
    expected = Path(np.vstack([corners, corners[:1]])).contains_points(points.to_numpy())
    assert inside(points, corners).tolist() == points.index[expected].tolist()


def test_the_nearest_are_a_tenth_of_other_storms_scored_cases_by_the_maps_likeness(maps, scored):
    storm_map, case = maps.map(24), scored.iloc[[40]]
    unscored_twin = case.assign(storm="AL992099", scored=False).set_axis([-1])
    chosen = nearest(storm_map, case, pd.concat([scored, unscored_twin]))
    others = scored.index[scored["storm"] != case["storm"].item()]
    apart = pd.Series(distances(storm_map, case, scored)[0], scored.index)
    assert set(chosen) < set(others)
    assert len(chosen) == np.ceil(len(others) / 10)
    assert apart[chosen].max() <= apart[others.drop(chosen)].min()


def test_outcomes_are_set_against_the_base_model_and_the_map(catalog, maps, scored):
    outcomes = examine(catalog, scored, WIND, ALPHAS)
    forecast = Prediction.of(maps.map(24, season=2099), scored).forecast
    errors = (scored["observed"] - scored["official"]).to_numpy()
    assert outcomes.error[0] == pytest.approx(errors.mean())
    assert outcomes.error[1] < errors.mean() < outcomes.error[2]
    assert outcomes.surprise[0] == pytest.approx((scored["observed"] - forecast.mean()).mean())
    # Each outcome stands for anything in its 5 kt step.
    steps = np.linspace(-2.45, 2.45, 50)
    base = stats.norm.cdf((errors[:, None] + steps) / scored[["sigma"]].to_numpy())
    reshaped = forecast.cdf(scored[["observed"]].to_numpy() + steps)
    assert outcomes.empirical == pytest.approx([(base <= a).mean() for a in ALPHAS], abs=0.01)
    assert outcomes.base_held == pytest.approx((abs(base - 0.5) < 0.45).mean(), abs=0.01)
    assert outcomes.held == pytest.approx((abs(reshaped - 0.5) < 0.45).mean(), abs=0.015)
    low, high = outcomes.band
    assert low[20] < outcomes.empirical[20] < high[20]


def test_a_few_storms_get_no_interval(catalog, scored):
    outcomes = examine(
        catalog, scored[scored["storm"].isin(scored["storm"].unique()[:4])], WIND, ALPHAS
    )
    assert outcomes.band is None
    assert np.isnan(outcomes.error[1:]).all()
