"""The methods, each with its defaults. Each gives the test cases' quantiles at `levels`, (n, m)."""

import warnings

import numpy as np
import pandas as pd
from scipy import special, stats
from sklearn.compose import make_column_selector, make_column_transformer
from sklearn.impute import SimpleImputer
from sklearn.isotonic import IsotonicRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler

from benchmarks.regression.data_sets import Split
from ladar import DiagnosticMap
from ladar.maps.arrays import Floats

# Where calpit's curves are read: finely towards the ends, so that its tails are not cut short.
ALPHA = special.ndtr(np.linspace(-5, 5, 201))
LEAF = 5  # cases in a leaf of the quantile forest, as in Meinshausen's; its default of 1 overfits


def base(split: Split, levels: Floats) -> Floats:
    return split.test.base.ppf(levels[None])


def diagnostic_map(split: Split, levels: Floats) -> Floats:
    seen, test = split.calibration, split.test
    fitted = DiagnosticMap(random_state=split.seed).fit(seen.X, seen.y, base=seen.base)
    return fitted.reshape(test.X, test.base).ppf(levels[None])


def calpit(split: Split, levels: Floats) -> Floats:
    from calpit import CalPIT

    seen, test = split.calibration, split.test
    table, new = _numbers(seen.X, test.X)
    with warnings.catch_warnings(action="ignore"):  # Lightning's advice on data loaders
        fitted = CalPIT(random_state=split.seed).fit(table, pit=seen.base.cdf(seen.y))
        curves = fitted.predict(new, ALPHA)
    return test.base.ppf(np.array([np.interp(levels, curve, ALPHA) for curve in curves]))


def isotonic(split: Split, levels: Floats) -> Floats:
    """One curve for all cases: the PIT values, regressed on their ranks."""
    pit = split.calibration.base.cdf(split.calibration.y)
    ranks = stats.rankdata(pit) / (len(pit) + 1)
    inverse = IsotonicRegression(y_min=1e-15, y_max=1 - 1e-15, out_of_bounds="clip")
    return split.test.base.ppf(inverse.fit(ranks, pit).predict(levels)[None])


def quantile_forest(split: Split, levels: Floats) -> Floats:
    """It needs no base, so it learns from the base's rows too."""
    from quantile_forest import RandomForestQuantileRegressor

    parts = (split.training, split.calibration)
    table, new = _numbers(pd.concat([part.X for part in parts]), split.test.X)
    forest = RandomForestQuantileRegressor(
        min_samples_leaf=LEAF, max_samples_leaf=None, random_state=split.seed
    )
    forest.fit(table, np.concatenate([part.y for part in parts]))
    return forest.predict(new, quantiles=levels.tolist(), weighted_leaves=True)


def _numbers(seen: pd.DataFrame, new: pd.DataFrame) -> tuple[Floats, Floats]:
    """For the peers, which take neither gaps nor categories."""
    encoder = make_column_transformer(
        (OneHotEncoder(handle_unknown="ignore"), make_column_selector(dtype_include="category")),
        remainder=make_pipeline(
            SimpleImputer(strategy="median", add_indicator=True), StandardScaler()
        ),
        sparse_threshold=0,
    )
    return encoder.fit_transform(seen), encoder.transform(new)


METHODS = {
    "Base": base,
    "`DiagnosticMap`": diagnostic_map,
    "calpit": calpit,
    "Isotonic": isotonic,
    "Quantile forest": quantile_forest,
}
