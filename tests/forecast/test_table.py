"""The table and its CSV, against the formulas of docs/reference/predict.md."""

import io
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, optimize, stats

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.landfall.table import landfall_table
from ladar.forecast.outcomes import PEAK
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.table import forecast_table, known_at, quantile_columns, to_csv
from ladar.storms.leads import LEADS
from tests.forecast import closed_form

ROOT = Path(__file__).parents[2]
STORM = "AL572099"
RELEASED = """storm name time lead wind official sigma a b lds reading mean q05 q25 q50 q75 q95
    p_storm p_hurricane p_major observed scored note"""
FIRST_STEPS = {"storm": 35, "cat1": 65, "cat2": 85, "cat3": 100, "cat4": 115, "cat5": 140}
RAPID_GAINS = {12: 20, 24: 30, 36: 45, 48: 55, 72: 65}  # as in the SHIPS bulletin


@pytest.fixture(scope="module")
def rows(catalog):
    return forecast_table(catalog, LEADS, STORM, quantiles=quantile_columns("0.001,0.999"))


def test_the_released_columns_come_first_and_every_column_is_documented(rows):
    assert list(rows)[:23] == RELEASED.split()
    manual = (ROOT / "docs/reference/predict.md").read_text(encoding="utf-8")
    assert [name for name in rows if f"`{name}`" not in manual] == ["q_0.001"]


def test_the_odds_are_those_of_the_base_and_of_the_parameters(rows):
    def base(winds):
        return stats.norm.cdf(winds, rows["official"], rows["sigma"])

    gains = rows["lead"].map(RAPID_GAINS)
    assert rows["ri_kt"].equals(gains)
    for prefix, cdf in (("base_p", base), ("p", lambda winds: closed_form.cdf(rows, winds))):
        expected = {key: 1 - cdf(step - 2.5) for key, step in FIRST_STEPS.items()}
        expected["ri"] = 1 - cdf(rows["wind"] + gains - 2.5)
        expected["rw"] = np.where(rows["wind"] >= 30, cdf(rows["wind"] - 27.5), 0)
        for key, chances in expected.items():
            np.testing.assert_allclose(rows[f"{prefix}_{key}"], chances, atol=1e-9, err_msg=key)
    assert rows["p_hurricane"].equals(rows["p_cat1"])
    assert rows["p_major"].equals(rows["p_cat3"])


def test_the_quantiles_and_the_mean_are_those_of_the_parameters(rows):
    for name, level in {"q_0.001": 0.001, "q05": 0.05, "q75": 0.75, "q_0.999": 0.999}.items():
        np.testing.assert_allclose(rows[name], closed_form.ppf(rows, level), rtol=1e-7)
    for row in rows[::25].itertuples():
        mean, _ = integrate.quad(lambda level, row=row: closed_form.ppf(row, level), 0, 1)
        assert row.mean == pytest.approx(mean, abs=0.01)
    assert (rows["valid"] - rows["time"] == pd.to_timedelta(rows["lead"], unit="h")).all()


def test_a_and_b_give_a_curve_near_the_maps_own(rows):
    alpha = np.linspace(0.01, 0.99, 50)
    gaps = [
        1
        - (1 - alpha**row.a) ** row.b
        - closed_form.cdf(row, stats.norm.ppf(alpha, row.official, row.sigma))
        for row in rows.itertuples()
    ]
    assert np.abs(gaps).mean() < 0.02
    # Two parameters cannot follow a long lead's stretched tail, but no other two do much better.
    worst = np.abs(gaps).max(axis=1).argmax()
    a, b = rows[["a", "b"]].iloc[worst]
    own = 1 - (1 - alpha**a) ** b - gaps[worst]
    best = optimize.least_squares(lambda p: 1 - (1 - alpha ** p[0]) ** p[1] - own, [a, b])
    assert np.square(gaps[worst]).sum() < 1.05 * np.square(best.fun).sum()


def test_a_kumaraswamy_map_has_exact_a_and_b_and_no_other_parameters(catalog):
    maps = MapSet.open(ROOT / "tests/forecast/storm_maps/stored_maps/format-1/default")
    rows = forecast_table(Catalog(catalog.record, maps), [24], STORM)
    alpha = (1 - 0.05 ** (1 / rows["b"])) ** (1 / rows["a"])
    np.testing.assert_allclose(rows["q95"], stats.norm.ppf(alpha, rows["official"], rows["sigma"]))
    assert rows[["mu", "s", "epsilon", "delta"]].isna().all(axis=None)


@pytest.mark.parametrize("level", [0.02, 0.999])
def test_the_peaks_quantile_is_the_highest_of_both_outcomes_up_to_its_lead(catalog, rows, level):
    peaks = forecast_table(catalog, LEADS, STORM, outcome=PEAK, quantiles=quantile_columns(level))
    both = pd.concat([rows, peaks], ignore_index=True)
    own = closed_form.ppf(both, level).groupby([both["time"], both["lead"]]).max()
    highest = own.groupby("time").cummax()[pd.MultiIndex.from_frame(peaks[["time", "lead"]])]
    # Past an official forecast that skips 60 h, the wind there holds the peak up, and has no row.
    skips = ~peaks["time"].isin(rows.loc[rows["lead"] == 60, "time"]) & (peaks["lead"] >= 60)
    # So does any landfall by then.
    landfalls = landfall_table(catalog, LEADS, STORM).query("p_landfall > 0")
    lands = pd.MultiIndex.from_frame(peaks[["time", "lead"]]).isin(
        pd.MultiIndex.from_frame(landfalls[["time", "lead"]])
    )
    exact, found = ~skips.to_numpy() & ~lands, peaks[f"q_{level}"].to_numpy()
    assert exact.sum() > 50
    np.testing.assert_allclose(found[exact], highest[exact], rtol=1e-5)
    assert (found >= highest.to_numpy() - 1e-6).all()
    assert (highest.to_numpy() > closed_form.ppf(peaks, level) + 0.1).any()
    assert set(peaks["outcome"]) == {"peak"}


def test_levels_keep_their_spelling():
    columns = quantile_columns("0.10, .5,1e-3")
    assert columns == {"q_0.10": 0.1, "q_.5": 0.5, "q_1e-3": 0.001}


@pytest.mark.parametrize("levels", ["0", "1", "95", "-0.1", "nan", "0.5,", "0_5", "5%", "1e-999"])
def test_a_bad_level_is_refused(levels):
    with pytest.raises(LadarError, match="between 0 and 1"):
        quantile_columns(levels)


def test_two_thousand_levels_are_written_and_no_more(on_shift):
    levels = [f"{(step + 0.5) / 2001:.6f}" for step in range(2001)]
    table = forecast_table(on_shift, [24], quantiles=quantile_columns(levels[:2000]))
    first = pd.read_csv(io.StringIO(to_csv(table))).iloc[0]
    written = first[[f"q_{level}" for level in levels[:2000]]].to_numpy(float)
    assert written == pytest.approx(
        closed_form.ppf(first, np.array(levels[:2000], float)), abs=1e-3
    )
    with pytest.raises(LadarError, match="limit of 2,000"):
        quantile_columns(levels)


def test_the_csv_holds_the_table_however_long(rows):
    table = pd.concat([rows] * 5, ignore_index=True)
    read = pd.read_csv(io.StringIO(to_csv(table)))
    numeric = table.select_dtypes("number")
    assert (list(read), len(read) > 1000) == (list(table), True)
    np.testing.assert_allclose(read[numeric.columns], numeric, rtol=1e-6)
    assert read["valid"].str.fullmatch(r"2099-\d\d-\d\dT\d\d:00:00Z").all()


def test_text_from_a_file_stays_text_in_one_cell(rows):
    read = pd.read_csv(io.StringIO(to_csv(rows.assign(name='=SUM(1,"2")', note="@a\r\nb, 5%"))))
    assert (set(read["name"]), set(read["note"])) == ({'\'=SUM(1,"2")'}, {"'@a b, 5%"})


def test_a_table_as_known_at_a_time_hides_what_was_to_come(rows):
    time = rows["time"].unique()[12]
    known = known_at(rows, time)
    assert known["time"].max() == time
    assert known["observed"].isna().equals(known["valid"] > time)
    assert not known.loc[known["observed"].isna(), "scored"].any()
