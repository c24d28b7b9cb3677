import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from ladar.maps.support import FeatureLabel, Support

LABELS = [
    FeatureLabel("flow", "m³/s"),
    FeatureLabel("level", "m"),
    FeatureLabel("rain", "mm"),
    FeatureLabel("snow", "cm"),
]
TABLE = np.random.default_rng(0).uniform(0, 100, (500, 4))
TABLE[:, 1] = TABLE[:, 0] / 10  # the level follows the flow
TABLE[:2] = [[0, 0, 0, 0], [100, 10, 100, 100]]
SUPPORT = Support.of(TABLE)


def judge(*case):
    table = np.array([case], dtype=float)
    return SUPPORT.trust(table)[0], SUPPORT.explain(table, LABELS)[0]


def test_the_calibration_is_trusted_without_a_word():
    np.testing.assert_allclose(SUPPORT.trust(TABLE), 1)
    assert set(SUPPORT.explain(TABLE, LABELS)) == {""}


def test_trust_falls_steadily_beyond_the_range():
    trusts = [judge(50, 5, rain, 50)[0] for rain in (101, 105, 111, 119, 125)]
    assert trusts == pytest.approx([1, 15 / 18, 9 / 18, 1 / 18, 0])


def test_the_input_that_is_outside_is_named_with_its_range():
    note = judge(50, 5, 150, 50)[1]
    assert note == "The rain is 150 mm, outside the calibrated range of 0 to 100 mm."


def test_a_mix_never_seen_is_doubted_though_each_input_is_in_range():
    trust, note = judge(95, 0.5, 50, 50)
    assert trust == 0
    assert "such a mix" in note
    assert "flow" in note
    assert "level" in note


def test_one_missing_input_is_filled_and_two_are_too_many():
    assert judge(50, 5, np.nan, 50) == (1, "Typical values stand in for the missing rain.")
    assert judge(50, 5, np.inf, np.nan) == (0, "Too many inputs are missing: rain and snow.")


def test_an_input_that_never_varied_is_doubted_when_it_does():
    support = Support.of(np.column_stack([TABLE[:, 0], np.zeros(500)]))
    np.testing.assert_array_equal(support.trust(np.array([[50.0, 0], [50, 1]])), [1, 0])


@given(arrays(float, (3, 4), elements=st.floats()))
def test_any_input_is_made_safe_and_any_doubt_has_a_reason(table):
    filled, trust = SUPPORT.fill(table), SUPPORT.trust(table)
    assert ((filled >= SUPPORT.low) & (filled <= SUPPORT.high)).all()
    assert ((trust >= 0) & (trust <= 1)).all()
    assert all(note for note, t in zip(SUPPORT.explain(table, LABELS), trust, strict=True) if t < 1)


@pytest.mark.parametrize(
    ("gone", "named"),
    [([2, 3], "snow"), ([0, 1, 2], "rain"), ([1], "rain since noon"), ([2], "runoff")],
)
def test_the_note_names_only_what_is_missing(gone, named):
    labels = [
        FeatureLabel("rain", sources=("rain",)),
        FeatureLabel("rain since noon", sources=("rain",)),
        FeatureLabel("runoff", sources=("rain", "snow")),
        FeatureLabel("depth of snow", sources=("snow",)),
    ]
    table = np.array([[50.0, 5, 50, 50]])
    table[0, gone] = np.nan
    assert SUPPORT.explain(table, labels)[0].endswith((f"missing {named}.", f"missing: {named}."))
