"""`find_modes` finds what is planted, confirms nothing that is not, and writes rules that work."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import ladar
from ladar.maps.faults import FaultMeasures, GroupedMean
from tests.maps.grouped import sample

BASE = stats.norm()


def picked(X, rule):
    return X.index.isin(X.query(rule).index)


def best_match(X, modes, planted):
    """The confirmed mode that is most like the planted cases, and their Jaccard index."""
    confirmed = modes[modes["confirmed"]]
    masks = [picked(X, rule) for rule in confirmed["rule"]]
    overlaps = [(mask & planted).sum() / (mask | planted).sum() for mask in masks]
    return confirmed.iloc[np.argmax(overlaps)], max(overlaps)


def with_jumps(z):
    """One outcome in eight is far too high, and the rest keep the mean at 0."""
    return np.where(np.random.default_rng(1).random(len(z)) < 1 / 8, 2.8 + z / 3, 0.6 * z - 0.4)


@pytest.mark.parametrize(
    ("fault", "reading", "bias", "spread"),
    [
        (lambda z: z + 1, "too weak", 1, 1),
        (lambda z: z - 1, "too strong", -1, 1),
        (lambda z: 2 * z, "too narrow", 0, 2),
        (lambda z: z / 3, "too wide", 0, 1 / 3),
        (with_jumps, "a heavy upper tail", 0, None),
        (lambda z: -with_jumps(z), "a heavy lower tail", 0, None),
    ],
)
def test_a_planted_mode_is_found_read_and_measured(fault, reading, bias, spread):
    X, z, groups = sample(groups=500)
    planted = ((X["f0"] > 0.3) & (X["f1"] <= 0)).to_numpy()
    modes = ladar.find_modes(X, np.where(planted, fault(z), z), base=BASE, groups=groups)
    mode, overlap = best_match(X, modes, planted)
    assert overlap > 0.8
    assert mode["reading"] == reading
    assert mode["bias_low"] - 0.1 < bias < mode["bias_high"] + 0.1
    assert spread is None or mode["spread_low"] - 0.1 < spread < mode["spread_high"] + 0.1
    assert mode["groups"] == len(set(groups[picked(X, mode["rule"])]))


def test_three_conditions_are_found_and_no_rules_overlap():
    X, z, groups = sample(groups=500)
    planted = ((X["f0"] > 0) & (X["f1"] <= 0.5) & (X["f4"] > -0.3)).to_numpy()
    modes = ladar.find_modes(X, z + 1.5 * planted - (X["f0"] <= 0), base=BASE, groups=groups)
    assert best_match(X, modes, planted)[1] > 0.9
    assert sum(picked(X, rule) for rule in modes["rule"]).max() == 1
    assert modes["rule"].str.count(" and ").max() == 2


@pytest.mark.parametrize(("groups", "size", "shared"), [(60, 15, 0.7), (16, 40, 0.9)])
def test_a_true_forecast_with_correlated_groups_seldom_has_a_mode(groups, size, shared):
    runs = (sample(seed, groups, size, 4, shared) for seed in range(100))
    found = [ladar.find_modes(X, z, base=BASE, groups=group) for X, z, group in runs]
    assert np.mean([modes["confirmed"].any() for modes in found]) <= 0.05
    assert any(len(modes) for modes in found)


def test_ignoring_the_groups_would_confirm_false_modes():
    runs = (sample(seed, 16, 40, 4, 0.9) for seed in range(10))
    assert np.mean([ladar.find_modes(X, z, base=BASE)["confirmed"].any() for X, z, _ in runs]) > 0.5


def test_a_fault_that_is_gone_from_the_confirming_cases_is_listed_but_not_confirmed():
    X, z, groups = sample()
    later = groups >= 150
    y = z + ((X["f0"] > 0) & ~later)
    modes = ladar.find_modes(X, y, base=BASE, groups=groups, confirm_on=later)
    assert "too weak" in modes["reading"].tolist()
    assert not modes["confirmed"].any()


def gaps(x):
    return x.where(np.arange(len(x)) % 7 > 0)


COLUMNS = {
    "gaps": lambda x: gaps(x).where(x <= 0.5, x),
    "missing is the mode": lambda x: x.where(x <= 0.5),
    "missing joins the mode": lambda x: x.where(x <= 1),
    "nullable": lambda x: x.where(x <= 1).astype("Float64"),
    "single precision": lambda x: x.round(1).astype("float32"),
    "large and close": lambda x: 1.7e9 + x,
    "tiny": lambda x: 1e-12 * x,
    "whole": lambda x: np.ceil(2 * x).astype(int),
    "flags": lambda x: x > 0.5,
    "nullable flags": lambda x: gaps((x > 0.5).astype("boolean")),
    "text": lambda x: gaps(pd.Series(np.where(x > 0.5, "it's `a` @b & c", "other"))),
    "categories": lambda x: pd.Series(np.where(x > 0.5, 7, 3)).astype("category"),
    "intervals": lambda x: pd.cut(x, [-9, 0, 0.5, 9]),
}


@pytest.mark.parametrize("kind", COLUMNS)
def test_a_rule_picks_its_cases_from_any_kind_of_column(kind):
    X, z, groups = sample(groups=150, features=2)
    planted = (X["f0"] > 0.5).to_numpy()
    X["f0"] = COLUMNS[kind](X["f0"])
    modes = ladar.find_modes(X, z + 2 * planted, base=BASE, groups=groups)
    assert best_match(X, modes, planted)[1] > 0.7
    assert [len(X.query(rule)) for rule in modes["rule"]] == modes["cases"].tolist()


@pytest.mark.parametrize("name", ["sea temp (°C)", "class", "a`b", "2m", "it's", "index", "a.b", 0])
def test_a_rule_names_any_column(name):
    X, z, groups = sample(groups=100, features=2)
    planted = (X["f0"] > 0.5).to_numpy()
    X = X.rename(columns={"f0": name}).set_axis(np.arange(len(X))[::-1])
    modes = ladar.find_modes(X, z + 2 * planted, base=BASE, groups=groups)
    assert best_match(X, modes, planted)[1] > 0.95


def test_arrays_get_names_and_masked_values_are_missing():
    X, z, groups = sample(groups=100, features=4)
    values, pit = X.to_numpy(), BASE.cdf(z + 2 * (X["f3"] > 0.5))
    assert ladar.find_modes(values, pit, groups=groups)["rule"][0] == "x3 > 0.5"
    assert ladar.find_modes(values.reshape(-1, 2, 2), pit)["rule"][0] == "x1_1 > 0.5"
    masked = np.ma.masked_greater(values, 0.5)
    modes = ladar.find_modes(masked, pit, groups=groups)
    assert "x3.isna()" in modes["rule"][0]
    assert modes.equals(ladar.find_modes(masked.filled(np.nan), pit, groups=groups))


def test_a_true_forecast_with_mass_on_a_bound_has_no_mode():
    X, z, groups = sample(groups=100)
    members = np.random.default_rng(5).normal(X[["f0"]], 1, (len(X), 50)).clip(min=0)
    y = (X["f0"] + z).clip(lower=0)
    modes = ladar.find_modes(X, y, base=ladar.Ensemble(members, lower=0), groups=groups)
    assert not modes["confirmed"].any()


def test_with_nothing_to_cut_the_table_is_empty_and_keeps_its_columns():
    modes = ladar.find_modes(np.ones((200, 2)), np.linspace(0.01, 0.99, 200))
    assert modes.empty
    assert modes[modes["confirmed"]].columns[:4].tolist() == ["rule", "cases", "groups", "reading"]


def test_bad_arguments_are_named():
    X, z, groups = sample(groups=20)
    for message, changed in {
        "6 groups": {"groups": groups // 4},
        "cuts through a group": {"confirm_on": np.arange(len(z)) % 2 == 0},
        "True or False": {"confirm_on": groups},
        "two columns named 'f0'": {"X": X.rename(columns={"f1": "f0"})},
        "NaN or infinity in row 0": {"y": np.ma.masked_equal(z, z[0])},
        "min_share": {"min_share": 0},
    }.items():
        with pytest.raises(ValueError, match=message):
            ladar.find_modes(**{"X": X, "y": z, "base": BASE, "groups": groups} | changed)


def test_the_interval_of_a_grouped_mean_is_near_the_t_interval_of_the_groups_means():
    _, z, groups = sample(groups=40, shared=0.6)
    expected = stats.ttest_1samp(z.reshape(40, -1).mean(axis=1), 0).confidence_interval()
    assert GroupedMean.of(z, groups).interval[1:] == pytest.approx(expected, abs=0.005)


def test_a_wide_spread_alone_is_not_read_as_heavy_tails():
    _, z, groups = sample()
    wide, heavy = (
        FaultMeasures.of(2 * z, groups),
        FaultMeasures.of(stats.t(1.5).ppf(BASE.cdf(z)) * 0.6, groups),
    )
    assert wide.reading(wide.standing(2)) == "too narrow"
    assert heavy.reading(heavy.standing(2)).endswith("heavy tails")
