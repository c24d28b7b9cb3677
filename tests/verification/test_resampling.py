import numpy as np
import pytest
from scipy import stats

from ladar.verification.resampling import Resampler


def test_the_interval_is_that_of_the_storms_and_not_of_the_cases():
    means = np.random.default_rng(0).normal(10, 2, 200)
    mean, low, high = Resampler(np.repeat(range(200), 25)).interval(np.repeat(means, 25))
    assert mean == pytest.approx(means.mean())
    assert (high - low) / 2 == pytest.approx(1.96 * means.std() / np.sqrt(200), rel=0.08)


def test_a_change_is_paired_with_its_base():
    base = np.random.default_rng(0).gamma(1, 5, 300)
    found = Resampler(np.arange(300) // 10).estimate(0.81 * base, base, then=np.sqrt)
    assert found["value"] == pytest.approx(0.9 * np.sqrt(base.mean()))
    assert [found[f"change{end}"] for end in ("", "_low", "_high")] == pytest.approx([-10] * 3)


def test_a_few_storms_give_no_interval():
    mean, *ends = Resampler(list("aabbcc")).interval(np.arange(6.0))
    assert mean == 2.5
    assert np.isnan(ends).all()


@pytest.mark.parametrize("hits", [0, 3, 40, 400])
def test_a_share_of_independent_cases_has_the_exact_binomial_interval(hits):
    share, *ends = Resampler(range(400)).share((np.arange(400) < hits).astype(float))
    assert share == pytest.approx(hits / 400)
    assert ends == pytest.approx([*stats.binomtest(hits, 400).proportion_ci()], rel=0.08)


def test_an_event_that_takes_whole_storms_counts_once_a_storm():
    storms = np.repeat(range(100), 20)
    _, *ends = Resampler(storms).share((storms < 6).astype(float))
    assert ends == pytest.approx([*stats.binomtest(6, 100).proportion_ci()], rel=0.05)
