import numpy as np
import pandas as pd
import pytest

from ladar import NetworkMap
from ladar.errors import LadarError
from ladar.maps.estimators.columns import MOST_LEVELS, Columns

SITES = ["hill"] * 7 + ["plain"] * 5 + ["coast"] * 4


def read(columns, X):
    return columns.read(X, allow_missing=True, width=np.shape(X)[1])[:, 0]


@pytest.mark.parametrize("dtype", ["str", "object", "category", "string"])
def test_a_category_is_known_by_its_value_whatever_its_type_or_code(dtype):
    fit = pd.DataFrame({"site": pd.Series(SITES, dtype=dtype), "rain": 1.0})
    columns = Columns.from_state(Columns.of(fit, categorical=True).get_state())
    sites = pd.Categorical(["plain", "hill", "coast", "moon", None])
    table = read(columns, pd.DataFrame({"rain": [1, 2, 3, 4, np.nan], "site": sites}))
    # Any other, hill, plain, and the rain.
    expected = [[0, 0, 1, 1], [0, 1, 0, 2], [1, 0, 0, 3], [1, 0, 0, 4], [np.nan] * 4]
    np.testing.assert_array_equal(table, expected)


def test_numbers_are_categories_only_where_the_frame_says_so():
    codes = [3, 8] * 5
    X = pd.DataFrame(
        {
            "count": pd.array([*codes[:-1], None], "Int64"),
            "boxed": pd.Series([*codes[:-1], None], dtype=object),
            "wet": pd.array([True] * 9 + [None], "boolean"),
            "gauge": pd.Categorical(codes),
        }
    )
    columns = Columns.of(X, categorical=True)
    assert columns.levels == {3: [3, 8]}
    np.testing.assert_array_equal(read(columns, X)[-1], [np.nan, np.nan, np.nan, 0, 0, 1])
    np.testing.assert_array_equal(read(columns, X.iloc[:, :3].assign(gauge=3.0))[0, 3:], [0, 1, 0])


def test_nullable_numbers_need_no_category_beside_them():
    X = pd.DataFrame({"count": pd.array([1, None], "Int64"), "boxed": [pd.NA, 2.5]})
    np.testing.assert_array_equal(
        read(Columns.of(X, categorical=True), X), [[1, np.nan], [np.nan, 2.5]]
    )


def test_a_column_of_very_many_categories_keeps_the_commonest():
    X = pd.DataFrame({"id": [f"n{i}" for i in range(300)] * 5 + ["n299"]})
    (levels,) = Columns.of(X, categorical=True).levels.values()
    assert (len(levels), levels[0]) == (MOST_LEVELS, "n299")


def test_times_and_categories_that_an_estimator_cannot_take_are_refused():
    with pytest.raises(LadarError, match="times in column 'day'"):
        Columns.of(pd.DataFrame({"day": pd.date_range("2020", periods=9)}), categorical=True)
    with pytest.raises(LadarError, match="X must be an array of real numbers"):
        NetworkMap().fit(pd.DataFrame({"site": SITES}), np.full(16, 0.5))
