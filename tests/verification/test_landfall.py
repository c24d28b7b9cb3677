"""The verification of landfall, against sums made afresh from the table that users get."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ladar.cli.verify import verify
from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.landfall.table import landfall_table
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.geography.regions import COAST, region_named
from ladar.resources import shipped
from ladar.storms.loading import read_uploads
from ladar.verification.landfall.report import LandfallReport
from ladar.verification.landfall.stored import landfall_overview, stored_landfall
from ladar.verification.landfall.tables import landfall_text
from ladar.verification.landfall.targets import doubts, targets, verdict
from ladar.verification.landfall.verifying import verify_landfall
from ladar.verification.verifying import NothingToScoreError
from tests.forecast.landfall.made_up import LAT, TRACKS, catalog_of, westward
from tests.simulated import archive_files
from tests.storms.handmade import hurdat


@pytest.fixture(scope="module")
def measured(record, maps):
    return verify_landfall(record, maps, "AL")


@pytest.fixture(scope="module")
def stored(maps):
    return stored_landfall(maps, "both")


@pytest.fixture(scope="module")
def users_table(record, maps):
    catalog = Catalog(record, maps, private=True)
    storms = record.storms.query("season >= 2016").index
    tables = (landfall_table(catalog, [120], s, quantiles={"q99": 0.99}) for s in storms)
    return pd.concat(tables).query("scored").eval("came = observed_time == observed_time")


def test_the_brier_scores_are_those_of_the_table(measured, users_table):
    rows, ours = (
        users_table.query("coast == 'any'"),
        measured.rows(measured.brier, lead=120).iloc[0],
    )
    odds = ((rows["p_landfall"] - rows["came"]) ** 2).mean()
    line = (rows["official_time"].notna() != rows["came"]).mean()
    assert (measured.seasons, measured.warnings) == ((2016, 2017), ())
    assert ours[["cases", "happened"]].tolist() == [len(rows), rows["came"].sum()]
    assert ours[["value", "official", "change"]].tolist() == pytest.approx(
        [odds, line, 100 * (odds / line - 1)]
    )
    assert ours["low"] < ours["value"] < ours["high"]


def test_the_window_and_the_winds_are_those_of_the_table(measured, users_table):
    rows = users_table.query("coast == 'any' and came and p_landfall >= 0.1")
    expected = {
        "in_window": rows["observed_time"].between(rows["time_05"], rows["time_95"]),
        "bias": rows["observed"] - rows["q50"],
        "under_5": rows["observed"] < rows["q05"],
        "over_95": rows["observed"] > rows["q95"],
        "over_99": rows["observed"] > rows["q99"],
    }
    ours = measured.rows(measured.arrivals, lead=120, kind="any").set_index("measure")["value"]
    assert len(rows) > 10
    assert ours.to_dict() == pytest.approx({key: each.mean() for key, each in expected.items()})


@pytest.mark.parametrize("kind", ["coasts", "islands"])
def test_the_reliability_of_single_regions_is_that_of_the_table(measured, users_table, kind):
    rows = users_table.query("coast != 'any'")
    rows = rows[[(region_named(n).kind == COAST) == (kind == "coasts") for n in rows["coast"]]]
    bins = pd.cut(rows["p_landfall"], [0.01, 0.05, 0.2, 0.5, 0.8, 2], right=False)
    expected = rows.groupby(bins, observed=True)[["p_landfall", "came"]].mean()
    ours = measured.rows(measured.reliability, lead=120, kind=kind)
    np.testing.assert_allclose(ours[["chance", "frequency"]], expected)
    happened, unlisted = measured.rows(measured.unlisted, lead=120, kind=kind).iloc[0][-2:]
    assert happened - unlisted == rows["came"].sum() > 0


def test_the_cone_and_a_landfall_that_nobody_foresaw(catalog):
    # The official track stands still. The storm is 11 km off at 12 h, and far inland by 48 h.
    lons = {0: -94.0, 12: -94.1, 24: -95.5, 36: -97.0, 48: -98.5}
    best = hurdat(dict.fromkeys(lons, 80), track={h: (LAT, lon) for h, lon in lons.items()})
    made = catalog_of(catalog, westward(-94.0, 0), best)
    report = verify_landfall(made.record, made.maps, "AL")
    inside = report.cone.set_index("lead")["value"].to_dict()
    assert inside == {0: 0.25, 12: 1, 24: 0, 36: 0, 48: 0}
    assert report.brier.set_index("lead")["value"][[36, 48, 120]].tolist() == [0, 1, 1]
    text = landfall_text(LandfallReport.from_json(report.to_json()), 48)
    assert "Single coasts: Of 1 arrivals by 48 h, 1 had been given under 1%" in text
    assert "too few storms" in text


def test_calibration_seasons_are_no_fair_test(record, maps):
    report = verify_landfall(record, maps, "AL", seasons=(2015, 2015))
    assert "calibrated on 2000–2015" in report.warnings[0]
    assert verdict(report).startswith("This is no fair test")


def test_a_basin_or_seasons_without_a_case_are_refused(record, maps):
    with pytest.raises(NothingToScoreError, match="no East Pacific case of landfall in 2030"):
        verify_landfall(record, maps, "EP", seasons=(2030, 2030))


def test_the_stored_report_is_of_what_ships_and_meets_every_target(stored, maps):
    assert (stored.seasons, stored.warnings) == ((2016, 2022), ())
    assert [each.label for each in targets(stored) if not each.is_met] == []
    assert verdict(stored) == "The odds of landfall meet all 9 targets below."
    assert stored_landfall(MapSet(maps, TRACKS), "both") is None


def test_the_stored_report_is_what_the_record_gives(stored, real_catalog):
    report = verify_landfall(real_catalog.record, real_catalog.maps)
    assert all(each.is_met for each in targets(report))
    for name in ("brier", "reliability", "unlisted", "arrivals", "cone"):
        ours, theirs = (getattr(each, name) for each in (report, stored))
        pd.testing.assert_frame_equal(ours, theirs, check_dtype=False, rtol=1e-3, atol=1e-3)


def test_each_target_can_be_missed_and_faults_are_told(stored):
    worse = replace(
        stored,
        brier=stored.brier.assign(change=-19.0),
        arrivals=stored.arrivals.assign(
            value=np.where(stored.arrivals["measure"] == "bias", -4.1, 0.5)
        ),
        cone=stored.cone.assign(value=0.8),
        reliability=stored.reliability.assign(low=0.99),
    )
    assert verdict(worse) == "The odds of landfall meet 0 of the 9 targets below."
    assert landfall_text(worse, 24).count("Missed*") == 9
    said = " ".join(doubts(worse))
    assert "Single coasts: odds of 5–20% by 120 h are too low" in said
    assert "Any landfall: 50.0% of winds passed the 95% quantile" in said


def test_the_page_takes_the_stored_report_unless_the_record_says_more(catalog, record, maps):
    trackless = read_uploads(archive_files())
    for each in (catalog.record, record, trackless):
        report, is_stored = landfall_overview(Catalog(each, maps, private=True), "AL")
        assert (is_stored, report.seasons, set(report.brier["basin"])) == (
            True,
            (2016, 2022),
            {"AL"},
        )
    report, is_stored = landfall_overview(Catalog(record, MapSet(maps, TRACKS), private=True), "AL")
    assert (is_stored, report.seasons) == (False, (2016, 2017))


def test_the_command_gives_the_stored_report_as_text_or_json(capsys, stored):
    verify(outcome="landfall", basin="both", lead=48)
    text, said = capsys.readouterr()
    assert (text, "stored verification" in said) == (landfall_text(stored, 48), True)
    verify(outcome="Landfall", basin="ep", json=True)
    assert capsys.readouterr().out == stored.of("EP").to_json()


def test_the_command_scores_named_data_and_says_that_they_are_simulated(capsys):
    verify(shipped("data") / "simulated", outcome="landfall")
    text, said = capsys.readouterr()
    assert text.startswith("This is no fair test of the odds of landfall. Scored on simulated")
    assert "These storms are simulated" in said


@pytest.mark.parametrize(
    ("options", "message"), [({"compare": True}, "no rival"), ({"lead": 30}, "30 h")]
)
def test_the_command_refuses_what_does_not_apply(options, message):
    with pytest.raises(LadarError, match=message):
        verify(outcome="landfall", **options)
