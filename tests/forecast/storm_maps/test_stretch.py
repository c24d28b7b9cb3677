from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.stretch import Stretch, shrink_shift
from ladar.maps import Kumaraswamy, ParametricCurves, Reshaped
from ladar.maps.sinh_arcsinh import SinhArcsinh
from tests.forecast.storm_maps.examples import LEVELS
from tests.simulated import LIVE

CURVES = ParametricCurves(SinhArcsinh(), [[1.8, 0.7, 1.4, 0.6], [0.5, 1.2, 0.8, 1.1]])
SHAPES = ParametricCurves(
    SinhArcsinh(),
    [[1.3, 0.9, np.exp(skew), tail] for skew in (-0.4, 0, 0.4) for tail in (0.7, 1, 1.2)],
)


def stretched(below, above):
    curves = Stretch(2000, np.array([[below, above]])).apply(SHAPES, np.full(len(SHAPES), 2000.0))
    return Reshaped(stats.norm(), curves)


def exact_quantiles(levels, below, above):
    """Jones and Pewsey's quantiles, at the stretched normal scores."""
    exp_mu, s, exp_epsilon, delta = SHAPES.parameters.T[..., None]
    scores = stats.norm.ppf(levels) * np.where(levels < 0.5, below, above)
    return np.log(exp_mu) + s * np.sinh((np.arcsinh(scores) + np.log(exp_epsilon)) / delta)


@given(st.floats(0.5, 2), st.floats(1, 2))
def test_a_stretch_keeps_the_median(below, above):
    expected = exact_quantiles(np.array([[0.5]]), 1, 1)
    np.testing.assert_allclose(stretched(below, above).ppf([[0.5]]), expected, atol=1e-9)


def test_factors_of_one_change_nothing():
    np.testing.assert_allclose(
        stretched(1, 1).ppf(LEVELS), exact_quantiles(LEVELS, 1, 1), atol=1e-7
    )


@pytest.mark.parametrize(
    ("below", "above", "body"),
    [(1, 1.1, 0.01), (1.3, 1, 0.02), (1, 1.4, 0.025), (0.65, 1.35, 0.045)],
)
def test_the_refitted_curve_is_near_the_stretched_one(below, above, body):
    """The stretched curve has a kink at its median, so the worst miss is in the body."""
    levels = np.arange(1, 100)[None] / 100
    misses = np.abs(stretched(below, above).cdf(exact_quantiles(levels, below, above)) - levels)
    assert misses.max() < body
    assert misses[:, [0, 4, -5, -1]].max() < 0.007


def scores_of(below, above, seasons=range(2005, 2015), count=2000):
    """Each season's are the quantiles of a normal that is stretched so, dealt out to 20 storms."""
    normal = stats.norm.ppf((np.arange(count) + 0.5) / count)
    one = pd.DataFrame({"score": normal * np.where(normal < 0, below, above)})
    storms = pd.Series(np.random.default_rng(0).integers(20, size=count)).astype(str)
    return pd.concat(one.assign(season=each, storm=storms + f"-{each}") for each in seasons)


@pytest.mark.parametrize(
    ("lead", "true", "expected"),
    [
        (24, (1.2, 1.1), (1.2, 1.1)),
        (48, (0.8, 0.7), (1, 1)),
        (72, (0.8, 1.15), (0.8, 1.15)),
        (120, (0.8, 0.7), (0.8, 1)),
    ],
)
def test_a_fit_finds_the_true_factors_but_narrows_only_the_low_side_after_48_h(
    lead, true, expected
):
    assert Stretch.fit(scores_of(*true), lead).factors[-1] == pytest.approx(expected, abs=0.01)


def test_at_long_leads_the_high_side_errs_on_the_wide_side_as_far_as_storms_are_few():
    def margin(count):
        plain, cautious = (
            Stretch.fit(scores_of(1, 1.2, count=count), h).factors[-1] for h in (72, 96)
        )
        assert cautious[0] == plain[0]
        return cautious[1] - plain[1]

    assert margin(40) > 3 * margin(2000) > 0


def test_a_season_counts_half_after_six_more():
    scores = pd.concat([scores_of(1.4, 1, [2000], 20_000), scores_of(1, 1, [2006], 20_000)])
    expected = np.sqrt((1.4**2 / 2 + 1) / 1.5)
    assert Stretch.fit(scores, 24).factors[-1, 0] == pytest.approx(expected, abs=0.005)


@given(st.integers(2006, 2014), st.sampled_from([24, 72, 120]))
def test_a_seasons_factors_come_from_earlier_seasons_alone(season, lead):
    scores = scores_of(1.1, 1.2, count=100)
    is_later, until = scores["season"] >= season, np.arange(2000.0, season + 1)
    changed = scores.assign(score=scores["score"] * np.where(is_later, 2, 1))
    whole, other, cut = (Stretch.fit(each, lead) for each in (scores, changed, scores[~is_later]))
    assert other.of(until).tolist() == cut.of(until).tolist() == whole.of(until).tolist()
    assert (other.of(until + 1)[-1] > whole.of(until + 1)[-1]).all()


def test_earlier_seasons_get_none_and_later_or_unknown_ones_the_last():
    stretch = Stretch(2010, np.array([[1.1, 1.2], [1.3, 1.4]]))
    factors = stretch.of(np.array([1999, 2009, 2010, 2011, 2026, np.nan]))
    assert factors.tolist() == [[1, 1], [1, 1], [1.1, 1.2], *[[1.3, 1.4]] * 3]


def test_a_live_storms_forecast_takes_the_last_stretch(on_shift):
    def quantiles(*factors):
        storm_map = replace(
            on_shift.maps.map(24), stretch=Stretch(2010, np.reshape(factors, (-1, 2)))
        )
        return (
            Catalog(on_shift.record, MapSet([storm_map]), private=True)
            .forecast(LIVE)
            .at(24)
            .quantiles
        )

    last = quantiles([1, 2], [1, 1.3])
    np.testing.assert_array_equal(last, quantiles([1, 1.3]))
    assert (last[:, -1] > quantiles()[:, -1] + 2).all()


@pytest.mark.parametrize("keep", [0, 0.3, 1])
def test_the_median_moves_a_share_of_the_way_and_the_shape_stays(keep):
    whole, shrunk = (
        Reshaped(stats.norm(80, 12), curves).ppf(LEVELS)
        for curves in (CURVES, shrink_shift(CURVES, keep))
    )
    np.testing.assert_allclose(shrunk[:, 2] - 80, keep * (whole[:, 2] - 80), atol=1e-6)
    np.testing.assert_allclose(np.diff(shrunk), np.diff(whole), atol=1e-6)


def test_another_family_is_refused():
    with pytest.raises(LadarError, match="sinh-arcsinh"):
        shrink_shift(ParametricCurves(Kumaraswamy(), [[1, 2]]), 0.5)
