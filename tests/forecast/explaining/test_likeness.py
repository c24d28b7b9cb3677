from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import cdist

from ladar.forecast.explaining.analogues import distances, feature_weights
from ladar.maps.readings import Bends

NAMES = ["wind", "shear", "noise"]


class KnownMap:
    """Its shift follows the wind, its stretch the shear, and nothing follows the noise."""

    def features(self, cases):
        return cases[NAMES]

    def predict(self, cases):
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
