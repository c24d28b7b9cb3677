"""In every argument, a masked value does just what NaN does."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy import stats

import ladar
from ladar import DensityGrid, Distribution, Ensemble, Quantiles, plot, scores
from ladar.errors import LadarError

RNG = np.random.default_rng(0)
X, PIT = RNG.random((40, 2)), RNG.random(40)
THREE, TABLE = np.array([0.2, 0.5, 0.7]), np.sort(RNG.random((3, 3)))
BASE = Distribution(stats.norm(THREE))
CURVES = ladar.ParametricCurves(ladar.Kumaraswamy(), 1 + TABLE[:, :2])
RESHAPED = ladar.Reshaped(BASE, CURVES)


class Variable:
    """Like a netCDF file's, before it is sliced."""

    def __init__(self, array):
        self.array = array

    def __array__(self, dtype=None, copy=None):
        return self.array

    def __len__(self):
        return len(self.array)


def as_lists(array):
    return [as_lists(row) for row in array] if array.ndim else array


FORMS = {
    "array": lambda array: array,
    "rows": list,
    "lists": as_lists,
    "objects": lambda array: np.array(as_lists(array), dtype=object),
    "variable": Variable,
}


def axes():
    return Figure().subplots()


def local_map(X=X, y=PIT, **options):
    return ladar.LocalMap().fit(X, y, **options).predict(X).parameters


# Each takes the array beside it, with a gap in its second place.
CALLS = {
    **{
        f"{name}.{method}": (getattr(owner, method), THREE)
        for name, owner, methods in [
            ("base", BASE, "cdf sf pdf pmf logcdf logsf logpdf ppf interval"),
            ("tied", Ensemble([[0, 0, 1]] * 3, lower=0), "cdf pdf pmf ppf"),
            ("reshaped", RESHAPED, "cdf ppf transport"),
            ("curves", CURVES, "cdf pdf ppf shrink"),
        ]
        for method in methods.split()
    },
    "grid of outcomes": (BASE.cdf, TABLE),
    "crps y": (lambda a: scores.crps(BASE, a), THREE),
    "crps lower": (lambda a: scores.crps(BASE, 1, lower=a), THREE),
    "crps members": (lambda a: scores.crps(a, THREE), TABLE),
    "log_score": (lambda a: scores.log_score(BASE, a), THREE),
    **{
        f"{score.__name__} {name}": (call, THREE)
        for score in (scores.brier, scores.coverage, scores.interval_score, scores.pinball)
        for name, call in [
            ("y", lambda a, score=score: score(BASE, a, 0.5)),
            ("level", lambda a, score=score: score(BASE, THREE, a)),
        ]
    },
    "ise truth": (lambda a: scores.ise(BASE, a), TABLE),
    "members": (Ensemble, TABLE),
    "upper": (lambda a: Ensemble(TABLE - 1, upper=a), THREE),
    "levels": (lambda a: Quantiles(a, TABLE), THREE),
    "quantiles": (lambda a: Quantiles(THREE, a), TABLE),
    "grid": (lambda a: DensityGrid(a, TABLE), THREE),
    "densities": (lambda a: DensityGrid(THREE, a), TABLE),
    "parameters": (lambda a: ladar.ParametricCurves(ladar.Beta(), a), TABLE[:, :2]),
    "empirical lower": (lambda a: ladar.empirical_pit_cdf(a, THREE, 0.5), THREE),
    "empirical alpha": (lambda a: ladar.empirical_pit_cdf(THREE, THREE, a), THREE),
    "rare values": (ladar.inverse_probability_weights, THREE),
    "fit X": (local_map, X),
    "fit y": (lambda a: local_map(y=a, base=stats.norm()), PIT),
    "fit weights": (lambda a: local_map(sample_weight=a), PIT),
    "fit groups": (lambda a: local_map(groups=a), np.arange(40)),
    "test X": (lambda a: ladar.calibration_test(a, PIT).statistic, X),
    "test y": (lambda a: ladar.calibration_test(X, a), PIT),
    "histogram": (
        lambda a: plot.pit_histogram(BASE, a, ax=axes()).patches[-1].get_data().values,
        THREE,
    ),
    "lds": (lambda a: plot.lds(CURVES, a, THREE, ax=axes()).dataLim.get_points(), THREE),
}


def with_gap(values):
    """The values with -9999 under a mask, and with NaN in its place."""
    gap = np.arange(values.size).reshape(values.shape) == 1
    return np.ma.array(np.where(gap, -9999, values), mask=gap), np.where(gap, np.nan, values)


def result(call, argument):
    try:
        return call(argument)
    except LadarError as error:
        return str(error)


@pytest.mark.parametrize("name", CALLS)
def test_a_masked_value_does_what_nan_does(name):
    call, values = CALLS[name]
    masked, with_nan = with_gap(values)
    expected = result(call, with_nan)
    for form, make in FORMS.items():
        np.testing.assert_equal(result(call, make(masked)), expected, err_msg=form)
    assert masked.data.flat[1] == -9999


def test_a_masked_outcome_scores_nan():
    y = np.ma.masked_equal([0, -9999], -9999)
    np.testing.assert_allclose(scores.crps(stats.norm(), y), [0.2337, np.nan], atol=1e-4)
    assert np.isnan(scores.crps(stats.norm(), np.ma.masked)).all()


@pytest.mark.parametrize(
    "make",
    [
        stats.norm,
        lambda a: stats.gamma(a),
        lambda a: stats.Normal(mu=a, sigma=1),
    ],
)
def test_a_masked_parameter_of_scipy_s_is_refused(make):
    with pytest.raises(LadarError, match="in row 1"):
        Distribution(make(np.ma.array([1.0, 9999.0], mask=[0, 1])))


@pytest.mark.parametrize("make", [np.ma.copy, list])
def test_a_masked_label_is_no_group(make):
    labels = np.ma.masked_equal(list("abcdefg-") * 5, "-")
    with pytest.raises(LadarError, match="groups has no label in row 7"):
        ladar.calibration_test(X, PIT, groups=make(labels))


def test_a_map_takes_masked_features_as_gaps(brief_training):
    masked, with_nan = with_gap(X)
    fits = [ladar.DiagnosticMap(members=1, trees=2).fit(each, PIT) for each in (masked, with_nan)]
    expected = fits[1].predict(with_nan).parameters
    frame = pd.DataFrame({0: list(masked[:, 0]), 1: list(masked[:, 1])})
    for table in (*(make(masked) for make in FORMS.values()), frame):
        np.testing.assert_array_equal(fits[0].predict(table).parameters, expected)
    assert fits[0].score(masked, PIT) == fits[1].score(with_nan, PIT)


def test_a_frame_s_column_with_masked_numbers_holds_no_categories():
    masked, with_nan = with_gap(X[:, 0])
    found = ladar.calibration_test(pd.DataFrame({"rain": list(masked)}), PIT)
    assert found == ladar.calibration_test(with_nan[:, None], PIT)


def test_a_mask_selects_no_case():
    y = np.ma.array([1, 9999, 1], mask=[0, 1, 0])
    np.testing.assert_array_equal(BASE[y > 0].median(), [0.2, 0.7])
    with pytest.raises(LadarError, match="masked number"):
        BASE[np.ma.array([0, 1], mask=[0, 1])]
