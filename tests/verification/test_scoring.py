"""Scores of normal forecasts, against scoringrules and closed forms."""

import numpy as np
import pandas as pd
import pytest
import scoringrules
from scipy import integrate, stats

from ladar.maps.bases import as_forecast
from ladar.verification import rivals
from ladar.verification.scoring import Summaries, all_scores

COUNT = 4000


@pytest.fixture(scope="module")
def cases():
    """Outcomes are 4 kt over the official forecast, with a spread of 8 kt, in steps of 5."""
    rng = np.random.default_rng(0)
    wind = 5.0 * rng.integers(7, 26, COUNT)
    official = wind + 5 * rng.integers(-4, 7, COUNT)
    observed = 5 * np.round(rng.normal(official + 4, 8) / 5)
    return pd.DataFrame(
        {
            "storm": np.arange(COUNT) // 20,
            "time": pd.date_range("2020", periods=COUNT, freq="6h"),
            "season": 2020 + np.arange(COUNT) // 2000,
            "lead": 24,
            "sigma": 12.0,
            "official": official,
            "observed": observed,
            "WIND_0": wind,
            "best_wind": wind,
            "change_next": observed - wind,
            "change_past": 0,
            "landfall": rng.choice([np.nan, 0, 24, 25, 48, 49], COUNT),
        }
    )


@pytest.fixture(scope="module")
def scorer(cases):
    laws = {"base": stats.norm(cases["official"], 12), "true": stats.norm(cases["official"] + 4, 8)}
    scored = {key: all_scores(as_forecast(law, COUNT), cases) for key, law in laws.items()}
    return Summaries(cases, scored)


@pytest.fixture(scope="module")
def scores(scorer):
    return scorer.scores().set_index(["score", "forecast", "group"])


def test_crps_and_rmse_in_a_group(cases, scores):
    major = cases[cases["best_wind"] >= 96]
    observed, official = major["observed"].to_numpy(), major["official"].to_numpy()
    true, base = (scoringrules.crps_normal(observed, official + m, s) for m, s in ((4, 8), (0, 12)))
    row = scores.loc["crps", "true", "cat35"]
    assert (row["cases"], row["storms"]) == (len(major), major["storm"].nunique())
    assert row["value"] == pytest.approx(true.mean(), rel=1e-5)
    assert row["change"] == pytest.approx(100 * (true.mean() / base.mean() - 1), abs=1e-3)
    rmse = np.sqrt(np.mean((observed - official - 4) ** 2))
    assert scores.loc[("rmse", "true", "cat35"), "value"] == pytest.approx(rmse)


def test_a_group_without_cases_has_no_row(scores):
    assert "ri_past" not in scores.index.get_level_values("group")


def test_the_tail_weighted_crps_counts_thresholds_past_the_bases_90th_percentile(cases, scores):
    start, true = stats.norm.ppf(0.9, scale=12), stats.norm(4, 8)

    def score(error):
        below = integrate.quad(lambda y: true.cdf(y) ** 2, start, max(start, error))[0]
        return below + integrate.quad(lambda y: true.sf(y) ** 2, max(start, error), 100)[0]

    shares = (cases["observed"] - cases["official"]).value_counts(normalize=True)
    wanted = sum(share * score(error) for error, share in shares.items())
    assert scores.loc[("crps_upper", "true", "all"), "value"] == pytest.approx(wanted, rel=1e-4)


def test_the_true_forecast_covers_and_is_flat_despite_rounded_winds(scorer, scores):
    assert scores.loc[("coverage_90", "true", "all"), "value"] == pytest.approx(0.9, abs=0.015)
    assert scores.loc[("coverage_50", "true", "all"), "value"] == pytest.approx(0.5, abs=0.025)
    assert scores.loc[("coverage_90", "base", "all"), "value"] > 0.95
    np.testing.assert_allclose(scorer.pit("true")["density"], 1, atol=0.12)
    assert scorer.pit("base")["density"].iloc[0] < 0.2


def test_the_log_score_is_that_of_the_outcomes_step(cases, scores):
    error = cases["observed"] - cases["official"]
    chance = stats.norm.cdf(error + 2.5, 4, 8) - stats.norm.cdf(error - 2.5, 4, 8)
    assert scores.loc[("log", "true", "all"), "value"] == pytest.approx(-np.log(chance).mean())


def test_an_outcome_where_the_cdf_rounds_to_one_or_zero_counts_in_its_tail(cases):
    far = cases[:2].assign(official=100.0, sigma=2.0, observed=[190.0, 10.0])
    scored = all_scores(as_forecast(stats.norm(100, 2), 2), far)
    assert scored[["over_999", "under_5", "coverage_90"]].to_numpy().tolist() == [
        [1, 0, 0],
        [0, 1, 0],
    ]
    assert scored["log"].tolist() == pytest.approx([-stats.norm.logsf(87.5 / 2)] * 2)


def test_tail_counts_are_those_of_outcomes_drawn_anew_within_their_steps(cases, scorer):
    error = (cases["observed"] - cases["official"]).to_numpy()
    edges = (error - 2.5) / 12, (error + 2.5) / 12
    pit = stats.norm.cdf(stats.truncnorm(*edges).rvs((100, COUNT), random_state=0))
    tails = scorer.tails().set_index(["forecast", "tail"])
    drawn = [share.mean() * COUNT for share in (pit > 0.95, pit > 0.99, pit > 0.999, pit < 0.05)]
    assert tails.loc["base", "count"].tolist() == pytest.approx(drawn, rel=0.05, abs=0.2)
    true = tails.loc["true"]
    assert ((true["low"] < true["expected"]) & (true["expected"] < true["high"])).all()
    assert tails.loc[("base", "under_5"), "high"] < 0.05


def test_the_mean_correction_stands_beside_the_mean_error(cases, scorer):
    bias = scorer.bias("true").set_index(["by", "strength"])
    strong = cases[cases["official"] >= 113]
    error = (strong["observed"] - strong["official"]).mean()
    found = bias.loc[("official", "cat45"), ["cases", "error", "correction", "left"]]
    assert found.tolist() == pytest.approx([len(strong), error, 4, error - 4], abs=1e-6)
    sizes = bias["cases"].drop("ashore", level="strength")
    assert sizes["now"].sum() == sizes["official"].sum() == COUNT
    assert bias.loc[("now", "cat3"), "cases"] == cases["WIND_0"].between(100, 110).sum()


def test_brier_scores_count_from_the_current_wind_and_halfway_between_steps(cases, scorer):
    events = scorer.events().set_index(["event", "forecast"])
    for event, level in (("ri", cases["WIND_0"] + 30), ("hurricane", 65)):
        happened = cases["observed"] >= level
        brier = np.mean((stats.norm.sf(level - 2.5, cases["official"], 12) - happened) ** 2)
        row = events.loc[event, "base"]
        assert (row["happened"], row["value"]) == (happened.sum(), pytest.approx(brier))
        assert row["skill"] == pytest.approx(1 - brier / (happened.mean() * (1 - happened.mean())))


def test_the_true_odds_are_reliable(scorer):
    bins = scorer.reliability("true")
    assert bins["cases"].sum() == COUNT
    np.testing.assert_allclose(bins["frequency"], bins["chance"], atol=0.05)


def test_the_extremes_are_the_largest_changes_of_distinct_storms(cases, scorer):
    observed, official = cases["observed"].to_numpy(), cases["official"].to_numpy()
    change = scoringrules.crps_normal(observed, official + 4, 8)
    change -= scoringrules.crps_normal(observed, official, 12)
    found = scorer.extremes("true", pd.Series("Name", range(200))).groupby("effect")
    assert found["change"].first().tolist() == pytest.approx([change.min(), change.max()], abs=1e-4)
    assert found["storm"].nunique().tolist() == [5, 5]


def test_the_scaled_sigma_recovers_a_power_law(cases):
    spread = 9 * (cases["official"] / 65) ** 0.7
    past = cases.assign(observed=np.random.default_rng(1).normal(cases["official"], spread))
    np.testing.assert_allclose(rivals.scaled_sigma(past, np.ones(COUNT), past).std(), spread, 0.06)


def test_the_quantile_forest_recovers_a_bias_that_varies(cases):
    bias = np.where(cases["official"] > 85, -10, 5)
    past = cases.assign(observed=np.random.default_rng(1).normal(cases["official"] + bias, 8))
    new = past.iloc[:2].assign(official=[50.0, 120.0])
    forecast = rivals.quantile_forest(past, np.ones(COUNT), new, names=["official"], seed=0)
    wanted = stats.norm.ppf([0.1, 0.5, 0.9], [[55], [110]], 8)
    np.testing.assert_allclose(forecast.ppf([[0.1, 0.5, 0.9]]), wanted, atol=2.5)


@pytest.mark.parametrize(("by", "wind"), [("now", "WIND_0"), ("official", "official")])
def test_hurricanes_due_ashore_within_a_day_after_the_lead_have_a_line(cases, scorer, by, wind):
    due = cases[(cases[wind] >= 65) & cases["landfall"].isin([25, 48])]
    row = scorer.bias("true").set_index(["by", "strength"]).loc[by, "ashore"]
    error = (due["observed"] - due["official"]).mean()
    assert (row["cases"], row["storms"]) == (len(due), due["storm"].nunique())
    assert row["error"] == pytest.approx(error)
    assert row["error_high"] - row["error_low"] == pytest.approx(
        3.92 * 8 / len(due) ** 0.5, rel=0.2
    )
    assert row[["correction_low", "correction", "correction_high"]].tolist() == pytest.approx(
        [4] * 3
    )
