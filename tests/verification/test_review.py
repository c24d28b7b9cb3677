"""A season's review, against scoringrules, scipy and plain pandas."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import scoringrules
from scipy import stats

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.forecast.prediction import Prediction
from ladar.storms.leads import LEADS
from ladar.storms.loading import read_uploads
from ladar.storms.record import TROPICAL
from ladar.verification.review.rapid import rapid_counts, rapid_events
from ladar.verification.review.reviewing import review_season, seasons_of
from ladar.verification.review.tables import exhibits, review_text
from ladar.verification.scoring import scored_events
from tests.simulated import archive_files, storm_files


@pytest.fixture(scope="module")
def archive(record, maps):
    return Catalog(record, maps, private=True)


@pytest.fixture(scope="module")
def review(archive):
    return review_season(archive, 2017, basin="AL", lead=24)


@pytest.fixture(scope="module")
def cases(archive):
    """With LADaR's quantiles, and figures that are worked out from those alone."""
    cases = diagnosed_cases(archive, 24).query("verified and season == 2017")
    levels = (np.arange(2000) + 0.5) / 2000
    forecast = Prediction.of(archive.maps.map(24), cases).forecast
    quantiles = forecast.ppf(levels[None])
    observed, official, sigma = cases[["observed", "official", "sigma"]].to_numpy().T
    step = observed[:, None] + np.linspace(-2.5, 2.5, 501)
    low, high = np.quantile(quantiles, [0.05, 0.95], axis=1)[..., None]
    side = np.sign(observed - official)[:, None]
    return cases.assign(
        error=abs(observed - official),
        bias=observed - official,
        base_crps=scoringrules.crps_normal(observed, official, sigma),
        crps=scoringrules.crps_quantile(observed, quantiles, levels),
        coverage_90=((low <= step) & (step <= high)).mean(axis=1),
        chance=(side * (quantiles - observed[:, None]) > -2.5).mean(axis=1),
        q90=forecast.ppf(0.9),
    )


def test_each_storm_and_the_season_have_the_means_of_their_cases(review, cases):
    storms = review.storms.set_index("storm").query("cases > 0")
    assert storms["cases"].to_dict() == cases["storm"].value_counts().to_dict()
    for name in ("error", "bias", "base_crps", "crps", "coverage_90"):
        expected = cases.groupby("storm")[name].mean().to_numpy()
        assert storms[name].to_numpy() == pytest.approx(expected, abs=0.02)
        assert review.total[name].item() == pytest.approx(cases[name].mean(), abs=0.02)
    assert review.marks == review.warnings == ()


def test_an_aid_meets_the_official_forecast_on_its_own_cases(archive, cases):
    aids = archive.record.aids
    thinned = aids[(aids["model"] != "DSHP") | (aids["time"].dt.hour == 0)].astype({"model": str})
    older = thinned["model"].mask(
        (thinned["model"] == "AVNI") & (thinned["time"].dt.hour == 6), "AVN2"
    )
    record = replace(archive.record, aids=thinned.assign(model=older), fingerprint="thinned")
    review = review_season(Catalog(record, archive.maps, private=True), 2017, basin="AL", lead=24)
    rows, paired = review.aids.set_index("aid"), cases.merge(thinned)
    assert set(rows.index) == set(paired["model"]) >= {"DSHP", "AVNI"}
    assert rows.loc["DSHP", "cases"] < len(cases) / 2
    for aid, own in paired.groupby("model"):
        miss = own["observed"] - own["wind"]
        expected = [len(own), own["error"].mean(), miss.abs().mean(), miss.mean()]
        found = rows.loc[aid, ["cases", "error", "aid_error", "aid_bias"]]
        assert found.tolist() == pytest.approx(expected)


def test_the_worst_misses_have_the_chance_of_one_as_large_on_the_same_side(review, cases):
    misses = review.misses.assign(time=pd.to_datetime(review.misses["time"]).dt.tz_localize(None))
    both = misses.merge(cases, on=["storm", "time"], suffixes=("", "_expected"))
    assert both["error"].tolist() == cases["error"].nlargest(10).tolist()
    assert both["chance"].to_numpy() == pytest.approx(both["chance_expected"], abs=0.001)
    assert both["base_chance"].to_numpy() == pytest.approx(
        stats.norm.sf(both["error"] - 2.5, scale=both["sigma"])
    )
    first = both.iloc[0]
    link = f"?storm={first['storm']}&time={first['time']:%Y%m%d%H}&lead=24&outcome=wind"
    assert exhibits(review).misses.links[0] == link


def test_single_cases_of_ri_are_counted_at_the_chosen_chance(archive, cases):
    counts = review_season(archive, 2017, basin="AL", lead=24, chance=10).rapid_counts.iloc[0]
    came, called = cases["observed"] - cases["WIND_0"] >= 30, cases["q90"] - cases["WIND_0"] > 27.5
    expected = [(came & called).sum(), (came & ~called).sum(), (~came & called).sum()]
    assert counts[["cases_caught", "cases_missed", "cases_false"]].tolist() == expected
    assert came.any()
    assert called.any()


def test_events_are_runs_which_end_at_a_gap_and_with_their_storm():
    rows = [  # storm, step of 6 h, gain, chance
        *(("A", 0, 10, 0.4), ("A", 1, 30, 0.3), ("A", 2, 35, 0.1)),  # early, and caught
        *(("A", 4, 30, 0.29), ("B", 5, 40, 0.0)),  # each missed
        *(("B", 6, 25, 0.5), ("B", 7, 0, 0.6), ("B", 8, 0, 0.1)),  # one false call
    ]
    made = pd.DataFrame(rows, columns=["storm", "step", "gain", "ri"])
    made = made.assign(
        name=made["storm"],
        time=pd.Timestamp(2019, 9, 1) + made["step"] * pd.Timedelta(hours=6),
        observed=50.0 + made["gain"],
        WIND_0=50.0,
        best_wind=50.0,
        official=80.0,
        base_ri=0.0,
    )
    event = scored_events(24)[0]
    assert rapid_events(made, event, 0.3)[["result", "cases", "gain"]].to_numpy().tolist() == [
        ["caught", 2, 35],
        ["missed", 1, 30],
        ["missed", 1, 40],
        ["false", 2, 25],
    ]
    assert rapid_counts(made, event, 0.3).to_numpy().tolist() == [
        ["ladar", 1, 2, 1, 1, 3, 3],
        ["base", 0, 3, 0, 0, 4, 0],
        ["official", 3, 0, 0, 4, 0, 4],
    ]


def test_the_season_under_way_is_judged_by_its_working_best_track(archive):
    live = read_uploads(storm_files(cycles=14))
    review = review_season(archive.with_uploads(live), 2026, basin="AL", lead=24)
    track = live.track[live.track["stage"].isin(TROPICAL)].set_index("time")["wind"]
    official = live.forecasts.query("lead == 24").set_index("time")["official"]
    misses = (track.shift(freq="-24h") - official)[lambda each: track.reindex(each.index) >= 35]
    assert review.total[["cases", "error"]].iloc[0].tolist() == pytest.approx(
        [misses.count(), misses.abs().mean()]
    )
    assert review.title == "Atlantic 2026 at 24 h (provisional)"
    assert "working best tracks" in review.warnings[0]
    assert review.is_fair


def test_calibration_and_simulated_seasons_are_marked_and_claim_no_gain(archive, catalog):
    for source, season, mark in ((archive, 2015, "calibration"), (catalog, 2099, "simulated")):
        review = review_season(source, season, basin="AL", lead=24)
        assert set(review.marks) - {"provisional"} == {mark}
        assert mark in review.warnings[0]
        assert "in no fair test" in " ".join(review_text(review).split())


@pytest.mark.parametrize(
    ("season", "choices", "message"),
    [
        (1950, {}, "no Atlantic storm of 1950. They have storms within Atlantic 2014–2017"),
        (2017, {"basin": "EP"}, "no East Pacific storm of 2017"),
        (2017, {"chance": 0.3}, "from 1 to 99, in percent"),
        (2017, {"chance": np.nan}, "from 1 to 99"),
    ],
)
def test_what_cannot_be_reviewed_gets_a_clear_message(archive, season, choices, message):
    with pytest.raises(LadarError, match=message):
        review_season(archive, season, **{"basin": "AL", "lead": 24} | choices)


def test_a_storm_too_young_to_judge_gets_a_clear_message(archive):
    young = archive.with_uploads(read_uploads(storm_files(cycles=2)))
    assert seasons_of(young, "AL")[-1] == 2026
    with pytest.raises(LadarError, match=f"No {LEADS[-1]} h forecast of 2026 can be judged"):
        review_season(young, 2026, basin="AL", lead=LEADS[-1])


def test_a_season_before_the_calibration_is_no_fair_test(maps):
    early = Catalog(read_uploads(archive_files(seasons=(1998, 1999))), maps, private=True)
    review = review_season(early, 1999, basin="AL", lead=24)
    assert "hindsight" in review.warnings[0]
    assert not review.is_fair


def test_dorians_landfalls_are_those_of_nhcs_report(real_catalog):
    landfalls = review_season(real_catalog, 2019, basin="AL", lead=24).landfalls
    found = set(landfalls.query("name == 'Dorian'")[["coast", "wind"]].itertuples(index=False))
    assert found >= {("Barbados", 45), ("Bahamas", 160), ("North Carolina", 85)}


def test_a_real_working_best_track_gives_cases_and_a_landfall(samples_folder):
    live = Catalog.open(samples_folder / "live-AL022026")
    review = review_season(live, 2026, basin="AL", lead=24)
    assert review.marks == ("provisional",)
    assert review.landfalls["coast"].iloc[0] == "Louisiana"


def test_a_season_with_no_aid_has_all_else(maps):
    bare = Catalog(read_uploads(archive_files()), maps, private=True)
    review = review_season(bare, 2015, basin="AL", lead=24)
    assert review.aids.empty
    assert "The data hold no aid" in review_text(review)
    assert len(review.misses) == 10
