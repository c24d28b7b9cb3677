"""`diagnose`, for every estimator."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn.base import clone
from sklearn.linear_model import LinearRegression

from ladar import DiagnosticMap, LocalMap, MonotoneBoostingMap, NetworkMap
from ladar.errors import LadarError
from ladar.maps.curves import LDS_LEVELS

NO_FAULT = "no fault found"
LINEAR = LocalMap(n_neighbors=30, regressor=LinearRegression())


@pytest.fixture(scope="module")
def named():
    """A map of two inputs that move together, and of a base that is too weak by 1."""
    rng = np.random.default_rng(0)
    rain = rng.uniform(0, 100, 400)
    X = pd.DataFrame({"rain": rain, "snow": rain + rng.normal(0, 2, 400)})
    return clone(LINEAR).fit(X, rng.normal(1, 1, 400), base=stats.norm())


def test_a_real_fault_is_named(fitted):
    low, high = fitted.diagnose([[-0.8, -0.5], [0.8, -0.5]]).reading
    assert "too strong" in low
    assert "too weak" in high


@pytest.mark.parametrize("estimator", [LocalMap(), MonotoneBoostingMap()], ids=repr)
def test_a_calibrated_base_raises_few_false_alarms_where_the_bare_reading_raises_many(estimator):
    bare, heeding = [], []
    for seed in range(3):
        rng = np.random.default_rng(seed)
        X, new = rng.normal(size=(2, 300, 2))
        fitted = clone(estimator).fit(X, rng.random(300))
        bare.append(fitted.predict(new).reading() != NO_FAULT)
        heeding.append(np.char.startswith(fitted.diagnose(new).reading, "too"))
    assert np.mean(heeding) <= 0.1
    assert np.mean(bare) > 0.25


def test_groups_of_the_fit_widen_the_band():
    rng = np.random.default_rng(0)
    groups = np.repeat(np.arange(40), 16)
    X, pit = rng.normal(size=(40, 2))[groups], rng.random(40)[groups]
    # Neighbours from a dozen groups; with fewer, both bands would be near their widest.
    broad = clone(LINEAR).set_params(n_neighbors=200)
    blind, aware = (
        np.ptp(clone(broad).fit(X, pit, groups=given).diagnose(X).band(0.5), axis=0).mean()
        for given in (None, groups)
    )
    assert aware > 2 * blind


def test_familiar_cases_keep_their_curves_and_the_band_holds_them(named):
    X = [[20, 20], [70, 71]]
    diagnosis, expected = named.diagnose(X), named.predict(X).cdf(LDS_LEVELS)
    low, high = diagnosis.band(LDS_LEVELS)
    np.testing.assert_array_equal(diagnosis.curves.cdf(LDS_LEVELS), expected)
    assert ((low < expected) & (expected < high)).all()
    assert list(diagnosis.note) == ["", ""]
    assert (low[:, 49] < stats.norm.cdf(-1)).all()
    assert (high[:, 49] > stats.norm.cdf(-1)).all()


@pytest.mark.parametrize(
    ("case", "note"),
    [([300, 90], "The rain is 300, outside the calibrated range"), ([5, 95], "such a mix of")],
)
def test_an_unfamiliar_case_is_left_alone_and_never_looks_calibrated(named, case, note):
    diagnosis = named.diagnose([[50, 50], case])
    assert list(diagnosis.trust) == [1, 0]
    odd = diagnosis[1]
    assert odd.reading.item() == "unknown"
    assert note in odd.note.item()
    assert odd.curves.lds() < 1e-20
    assert np.ravel(odd.band(0.3)).tolist() == [0, 1]


def test_a_selection_of_cases_is_their_diagnosis(named):
    X = np.array([[10, 10], [500, 0], [95, 96]])
    part, alone = named.diagnose(X)[[2, 1]], named.diagnose(X[[2, 1]])
    np.testing.assert_allclose(part.band([0.2, 0.7]), alone.band([0.2, 0.7]))
    assert list(part.reading) == list(alone.reading)
    assert named.diagnose(X[:0]).reading.shape == (0,)


def test_a_gap_is_familiar_only_where_the_fit_had_such_gaps(brief_training):
    rng = np.random.default_rng(0)
    X = rng.normal(size=(100, 2))
    X[::3, 0] = np.nan
    fitted = DiagnosticMap(members=1, trees=2).fit(X, rng.random(100))
    diagnosis = fitted.diagnose([[np.nan, 0], [0, np.nan]])
    assert list(diagnosis.trust) == [1, 0]
    assert "feature 1" in diagnosis.note[1]


def test_a_note_on_sequences_names_the_step():
    rng = np.random.default_rng(0)
    fitted = clone(LINEAR).fit(rng.random((100, 3, 2)), rng.random(100))
    case = np.full((1, 3, 2), 0.5)
    case[0, 2, 1] = 9
    assert "feature 1 at step 2 is 9" in fitted.diagnose(case).note.item()


def test_noise_is_measured_once_a_fit_and_outlives_pickling():
    rng = np.random.default_rng(0)
    X, seen = rng.normal(size=(200, 1)), []
    fitted = clone(LINEAR).fit(X, rng.random(200))
    copy = pickle.loads(pickle.dumps(fitted))
    for _ in range(2):
        band = fitted.diagnose(X, progress=lambda done, message: seen.append(done)).band(0.5)
    assert seen == [0, 1 / 3, 2 / 3, 1]
    np.testing.assert_array_equal(copy.diagnose(X).band(0.5), band)
    assert fitted.fit(X + 100, rng.random(200)).diagnose(X).trust.max() == 0


def test_a_fit_that_is_too_small_or_came_as_a_state_says_why_it_cannot_diagnose():
    X, pit = np.arange(15.0)[:, None], np.linspace(0.1, 0.9, 15)
    fitted = NetworkMap(max_epochs=1).fit(X, pit)
    with pytest.raises(LadarError, match="10 cases in any half"):
        fitted.diagnose(X)
    with pytest.raises(LadarError, match="restored by set_state"):
        NetworkMap().set_state(fitted.get_state()).diagnose(X)
