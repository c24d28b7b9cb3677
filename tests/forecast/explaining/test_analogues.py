from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import cdist

from ladar.forecast.explaining.analogues import COLUMNS, distances, feature_weights, find_analogues
from ladar.forecast.storm_maps.kinds import without
from ladar.maps.readings import Bends

NAMES = ["wind", "shear", "noise"]


class KnownMap:
    """Its shift follows the wind, its stretch the shear, and nothing follows the noise."""

    def features(self, cases):
        return cases[NAMES]

    def predict(self, cases, *, trust=None):
        bends = Bends(-0.01 * cases["wind"].to_numpy(), 0.02 * cases["shear"].fillna(0).to_numpy())
        return SimpleNamespace(curves=SimpleNamespace(bends=lambda: bends))


@pytest.fixture
def others():
    """Every corner of a box, so that the features are uncorrelated."""
    corners = pd.MultiIndex.from_product([[40.0, 100.0], [5.0, 25.0], [-1.0, 1.0]], names=NAMES)
    return corners.to_frame(index=False).assign(storm=list("ABCDEFGH"))


def case(**values):
    return pd.DataFrame([{"storm": "Z", "wind": 55.0, "shear": 8.0, "noise": 0.3, **values}])


def test_half_of_the_weight_goes_to_the_features_that_the_map_heeds(others):
    assert feature_weights(KnownMap(), others) == pytest.approx([2.5, 2.5, 1])


@pytest.mark.parametrize("lacking", [[], ["shear"], ["shear", "noise"]], ids=str)
def test_a_distance_is_over_the_features_that_the_case_has(others, lacking):
    had = [name for name in NAMES if name not in lacking]
    weights = pd.Series([2.5, 2.5, 1], NAMES)[had]
    variances = others[had].var(ddof=0) * weights.sum() / weights
    expected = cdist(case()[had], others[had], "seuclidean", V=variances)
    given = distances(KnownMap(), case(**dict.fromkeys(lacking, np.nan)), others)
    np.testing.assert_allclose(given, expected)


def test_a_case_that_lacks_a_feature_is_as_far_as_the_mean_of_those_that_have_it(others):
    blank = others.iloc[[0]].assign(noise=np.nan, storm="I")
    squares = distances(KnownMap(), case(), pd.concat([others, blank]))[0] ** 2
    assert squares[-1] == pytest.approx(squares[:2].mean())


def test_a_storm_is_never_like_itself(others):
    apart = distances(KnownMap(), case(storm="C"), others)[0]
    assert np.flatnonzero(np.isnan(apart)).tolist() == [2]


@pytest.fixture(scope="module")
def storm_map(maps):
    """The shipped map, as if the simulated Atlantic season had been its calibration."""
    return replace(maps.map(24), seasons=(2099, 2099), basins=("AL",))


@pytest.fixture(scope="module")
def cases(season_cases):
    return season_cases


def test_analogues_are_the_nearest_scored_case_of_each_of_five_other_storms(storm_map, cases):
    past = cases[cases["scored"] & (cases["basin"] == "AL") & (cases["season"] == 2099)]
    own = past.iloc[[3, 90]]
    found = find_analogues(storm_map, own, cases)
    for (label, case), row in zip(own.iterrows(), distances(storm_map, own, past), strict=True):
        others = past.assign(distance=row)
        others = others[others["storm"] != case["storm"]]
        expected = others.loc[others.groupby("storm")["distance"].idxmin()].nsmallest(5, "distance")
        given = found[found["case"] == label]
        assert given["rank"].tolist() == [1, 2, 3, 4, 5]
        for name in ("storm", "time", "official", "observed"):
            assert given[name].tolist() == expected[name].tolist()
        assert given["distance"].tolist() == pytest.approx(expected["distance"].tolist())
        assert given["error"].tolist() == (expected["observed"] - expected["official"]).tolist()


@pytest.mark.parametrize("lacking", [(), ("guidance",), ("guidance", "ships", "track")], ids=str)
def test_a_twin_is_found_by_what_it_has_whatever_its_outcome(storm_map, cases, lacking):
    original = cases[cases["scored"] & storm_map.calibration_covers(cases)].iloc[[40]]
    twin = without(original, *lacking).assign(storm="AL992099", RHMD_0=np.nan, observed=np.nan)
    [best] = find_analogues(storm_map, twin, cases, count=1).itertuples()
    assert (best.storm, best.time) == (original["storm"].item(), original["time"].item())
    assert best.distance == pytest.approx(0, abs=1e-6)


def test_without_calibration_cases_of_other_storms_there_are_none(storm_map, cases):
    own = cases[cases["storm"] == cases.loc[cases["season"] == 2099, "storm"].iloc[0]]
    for found in (
        find_analogues(replace(storm_map, seasons=(2000, 2015)), own, cases),
        find_analogues(storm_map, own, own),
        find_analogues(storm_map, own[:0], cases),
    ):
        assert found.empty
        assert tuple(found.columns) == COLUMNS
