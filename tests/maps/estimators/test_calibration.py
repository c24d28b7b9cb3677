import numpy as np
import pytest
from scipy import special, stats

from ladar import Distribution
from ladar.maps.estimators.calibration import pit_logits

MIDDLE = np.linspace(0.2, 0.8, 47)


def test_a_pit_value_of_0_or_1_is_moved_in_by_half_a_case():
    pit = special.expit(pit_logits(np.r_[0, 1, 0.5, MIDDLE], None, 50))
    np.testing.assert_allclose(pit, np.r_[1 / 100, 99 / 100, 0.5, MIDDLE], rtol=0.011)


def test_it_stays_as_far_out_as_any_other_value():
    pit = special.expit(pit_logits(np.r_[0, 1, 1e-9, MIDDLE], None, 50))
    assert pit[:3] == pytest.approx([1e-9, 0.99, 1e-9], rel=1e-3, abs=0)


def test_an_outcome_whose_pit_value_would_round_to_1_keeps_its_distance():
    logit = pit_logits([10, 20], Distribution(stats.norm(), 2), 2)
    np.testing.assert_allclose(logit, -stats.norm.logsf([10, 20]))
