"""Which cases are scored, by which map, and with what warnings."""

import json
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

from ladar.forecast.cases import build_cases
from ladar.forecast.catalog import Catalog
from ladar.forecast.outcomes import PEAK, WIND
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.kinds import without
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.maps import scores
from ladar.storms.loading import read_uploads
from ladar.verification import rivals
from ladar.verification.hindcasts import Hindcasts
from ladar.verification.report import Report
from ladar.verification.text import to_text
from ladar.verification.verifying import NothingToScoreError, Verifier, verify

STORED = Path(__file__).parents[1] / "forecast/storm_maps/stored_maps/format-1"


def mean_crps(storm_map, cases):
    return scores.crps(Prediction.of(storm_map, cases).forecast, cases["observed"]).mean()


def scored_later(record, maps, outcome=WIND):
    sigmas = maps.map(24, outcome).sigmas
    return build_cases(record, lead=24, sigmas=sigmas, outcome=outcome).query(
        "scored and season > 2015"
    )


def test_later_seasons_are_scored_without_a_warning(report):
    assert (report.seasons, report.warnings, report.notes) == ((2016, 2017), (), ())
    sizes = report.samples.query("group == 'all'").set_index("sample")["cases"]
    assert sizes["verification"] == report.cases == report.score("crps", "base")["cases"]


def test_calibration_seasons_get_a_warning(record, maps, report):
    both = verify(record, maps, lead=24, basin="AL", seasons=(2015, 2017))
    (warning,) = both.warnings
    assert warning.startswith(f"{both.cases - report.cases} of the {both.cases} cases")
    assert "own calibration seasons" in to_text(both)
    assert both.verdict().endswith("no fair test.")


def test_an_unseen_basin_scores_as_the_base_model_with_a_warning(catalog):
    report = verify(catalog.record, MapSet.open(STORED / "paper"), lead=24, basin="EP")
    assert report.score("crps", "paper")["change"] == pytest.approx(0, abs=1e-6)
    assert "not calibrated on the East Pacific" in to_text(report)


def test_each_season_is_scored_by_the_set_that_judges_it(record, maps):
    first = maps.map(24)
    later = replace(MapSet.open(STORED / "default").map(24), seasons=(2000, 2016))
    both = MapSet([first, later])
    report = verify(record, both, lead=24, basin="AL")
    cases = dict(list(scored_later(record, both).groupby("season")))
    found = report.by_season.query("forecast == 'default'")["value"].tolist()
    assert found == pytest.approx([mean_crps(first, cases[2016]), mean_crps(later, cases[2017])])
    assert found[1] != pytest.approx(mean_crps(first, cases[2017]))
    assert f"of 2017 are scored by map {later.version}, calibrated on 2000–2016" in report.notes[1]


def test_inputs_are_masked_on_all_cases(record, maps, report):
    cases = scored_later(record, maps)
    for mask, kinds in (("no-ships", ["ships"]), ("advisories", ["ships", "guidance"])):
        row = report.masked(mask)
        assert row["cases"] == len(cases)
        assert row["value"] == pytest.approx(mean_crps(maps.map(24), without(cases, *kinds)))
    assert report.masked("advisories")["value"] != report.score("crps", "default")["value"]
    came = report.by_inputs.query("how == 'came'").set_index("inputs")["cases"]
    assert (
        came.to_dict() == pd.Series(Prediction.of(maps.map(24), cases).had).value_counts().to_dict()
    )


def test_the_peak_is_scored_as_it_is_forecast_above_its_earlier_leads(record, maps):
    peak, cases = maps.map(24, PEAK), scored_later(record, maps, PEAK)
    report = verify(record, maps, lead=24, basin="AL", outcome=PEAK, compare=["scaled-sigma"])
    found = report.score("crps", "default")["value"]
    catalog, shown = Catalog(record, maps), []
    for storm, own in cases.groupby("storm"):
        forecast = catalog.forecast(storm).at(24, PEAK)
        said = forecast.prediction.forecast[forecast.times.get_indexer(own["time"])]
        shown += scores.crps(said, own["observed"]).tolist()
    assert found == pytest.approx(sum(shown) / len(shown))
    assert found != pytest.approx(mean_crps(peak, cases))
    assert report.masked("advisories")["value"] != pytest.approx(found)
    assert report.masked("no-guidance")["value"] == pytest.approx(found)
    assert "No guidance" not in to_text(report)


def test_seasons_without_ships_are_scored_on_their_verified_cases(files, maps, report):
    bare = read_uploads({name: text for name, text in files.items() if name != "lsdiag"})
    alone = verify(bare, maps, lead=24, basin="AL")
    assert alone.cases >= report.cases
    assert "No Atlantic case of 2016, 2017 has the three SHIPS records" in alone.notes[0]
    assert not alone.by_inputs.query("how == 'came'")["inputs"].str.contains("SHIPS").any()


def test_the_other_basin_is_scored_where_the_data_have_it(two_basins, maps, report):
    atlantic, pacific = (verify(two_basins, maps, lead=24, basin=basin) for basin in ("AL", "EP"))
    assert report.by_basin["basin"].tolist() == ["AL"]
    assert atlantic.by_basin["value"].tolist() == pytest.approx(
        [each.score("crps", "default")["value"] for each in (report, pacific)]
    )
    assert "no test case of the East Pacific" in to_text(report)
    assert "no test case" not in to_text(atlantic)


def test_both_basins_are_scored_as_one_sample(two_basins, record, maps):
    both, cases = verify(two_basins, maps, lead=24, basin="both"), scored_later(two_basins, maps)
    assert set(cases["basin"]) == {"AL", "EP"}
    assert both.describe_sample().startswith(f"Atlantic and East Pacific 2016–2017, {len(cases)} ")
    assert both.line()["value"] == pytest.approx(mean_crps(maps.map(24), cases))
    alone = mean_crps(maps.map(24), without(cases, "ships", "guidance"))
    assert both.masked("advisories")["value"] == pytest.approx(alone)
    with pytest.raises(NothingToScoreError, match="no scored East Pacific case"):
        verify(record, maps, lead=24, basin="both")


def test_a_rival_is_fitted_once_for_all_basins(two_basins, maps, monkeypatch):
    fits, forecast = [], rivals.forecast
    monkeypatch.setattr(rivals, "forecast", lambda *given: fits.append(given) or forecast(*given))
    verifier = Verifier(Hindcasts(two_basins, maps), 24)
    *each, both = (
        verifier.report(basin, compare=["scaled-sigma"]).score("crps", "scaled-sigma")
        for basin in ("AL", "EP", "both")
    )
    assert len(fits) == 1
    assert sum(row["cases"] * row["value"] for row in each) == pytest.approx(
        both["cases"] * both["value"]
    )


def test_a_record_of_depressions_has_nothing_to_score(record, maps):
    weak = replace(record, track=record.track.assign(wind=25.0), fingerprint="depressions")
    with pytest.raises(NothingToScoreError, match="no scored Atlantic case at 24 h"):
        verify(weak, maps, lead=24, basin="AL")


def test_a_report_survives_strict_json(report):
    text = report.to_json()
    assert json.loads(text, parse_constant=pytest.fail)["outcome"] == "wind"
    again = Report.from_json(text)
    assert again.same_sample(report)
    assert (again.verdict(), again.seasons) == (report.verdict(), report.seasons)
    pd.testing.assert_frame_equal(again.scores, report.scores, atol=1e-6)


@pytest.mark.parametrize(
    ("low", "high", "words"),
    [
        (-5, -1, "a gain beyond noise"),
        (-5, 1, "within noise"),
        (1, 5, "a loss beyond noise"),
        (float("nan"), float("nan"), "too few storms"),
    ],
)
def test_the_verdict_follows_the_interval(report, low, high, words):
    changed = report.scores.assign(change_low=low, change_high=high)
    assert words in replace(report, scores=changed).verdict()
