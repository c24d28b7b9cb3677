import numpy as np
import pytest

from ladar.storms.verification.resampling import Resampler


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
