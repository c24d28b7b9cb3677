import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from ladar.study import cheat_sheet, gumbel, replicates
from ladar.study.cheat_sheet import Truth
from ladar.study.diagnosis import ALPHA
from ladar.study.survey import survey

# The Gumbel example's reference values were computed apart from this code, to the digits shown.


def test_the_base_model_s_error():
    assert replicates.base_error().ise == pytest.approx(0.0127, abs=5e-5)
    np.testing.assert_allclose(gumbel.PAPER.curves(gumbel.GRID).lds(), 0.0032, atol=5e-5)


def test_the_best_kumaraswamy_curve():
    best = gumbel.PAPER.curves(gumbel.GRID[:1]).best_kumaraswamy()
    np.testing.assert_allclose(best.parameters, [[0.727, 0.826]], atol=1e-3)
    assert replicates.least_error().ise == pytest.approx(0.0053, abs=5e-5)


def test_the_tail_error_is_the_part_above_the_95th_percentile():
    y = np.linspace(stats.norm.ppf(0.95), 30, 20_001)
    expected = np.trapezoid((stats.norm.cdf(y) - stats.gumbel_r.cdf(y + np.euler_gamma)) ** 2, y)
    assert replicates.base_error().ise_tail == pytest.approx(expected, rel=1e-4)


def test_the_error_nears_its_floor_as_n_and_k_grow():
    small, large = (replicates._grow(n, replicate=0, seed=0)[-1]["ise"] for n in (100, 3200))
    assert 0.0053 < large < 0.0075 < small


def test_the_walk_has_the_stated_step():
    path = gumbel.walk(5000, np.random.default_rng(0))
    assert not path[0].any()
    np.testing.assert_allclose(np.diff(path, axis=0).std(axis=0), 0.2, rtol=0.03)


def test_only_the_variant_s_scatter_shows_a_real_pattern():
    assert np.ptp(survey(gumbel.PAPER, 100).true.lds()) < 1e-12
    varying = survey(gumbel.VARYING, 2000)
    assert stats.spearmanr(varying.fitted.lds(), varying.true.lds()).statistic > 0.7
    assert (np.diff(varying.fitted.lds()) >= 0).all()
    assert len(set(varying.true.reading())) == 9


@pytest.mark.parametrize("name", ["Too strong", "Too weak", "Too wide", "Too narrow"])
def test_a_preset_reads_as_it_is_named(name):
    shown = cheat_sheet.PRESETS[name].diagnose()
    assert shown.true.reading == shown.fitted.reading == name.lower()


def test_a_normal_truth_has_its_closed_forms():
    shown, truth = Truth(bias=4, spread=1.5).diagnose(), stats.norm(4, 15)
    np.testing.assert_allclose(shown.true.cdf, truth.cdf(stats.norm(0, 10).ppf(ALPHA)), atol=1e-6)
    np.testing.assert_allclose(shown.true.density, truth.pdf(shown.outcomes), atol=1e-7)
    np.testing.assert_allclose(shown.true.transport, 4 + 1.5 * shown.outcomes, atol=1e-4)


@given(skew=st.floats(-1, 1), tail_weight=st.floats(-1, 1))
def test_skew_and_tail_weight_leave_the_mean_and_the_variance(skew, tail_weight):
    shown = Truth(bias=2, spread=0.5, skew=skew, tail_weight=tail_weight).diagnose()
    masses = shown.base_density / shown.base_density.sum()
    assert masses @ shown.true.transport == pytest.approx(2, abs=0.02)
    assert masses @ (shown.true.transport - 2) ** 2 == pytest.approx(25, rel=0.02)
