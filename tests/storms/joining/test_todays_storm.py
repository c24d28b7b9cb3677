import re

import pandas as pd
import pytest

from ladar.errors import LadarError
from ladar.forecast.base_model import PastErrors
from ladar.forecast.cases import build_cases
from ladar.forecast.outcomes import WIND
from ladar.storms.loading import read_uploads
from ladar.storms.predictors import PREDICTORS
from ladar.storms.simulation.live import simulate_live_storm
from tests.simulated import archive_files, storm_files
from tests.storms.handmade import gaps_of

SIGMAS = {"AL": 11.0}
TRUTH = simulate_live_storm(season=2026)


def cases_of(files, lead=24, **options):
    return build_cases(read_uploads(files), lead=lead, sigmas=SIGMAS, **options)


def bulletin_name(step):
    return f"{TRUTH.time(step):%y%m%d%H}AL7926_ships.txt"


@pytest.mark.parametrize("forecasts", [("advisories",), ("a-deck",), ("advisories", "a-deck")])
def test_bulletins_and_either_kind_of_forecast_make_cases_without_an_outcome(forecasts):
    record = read_uploads(storm_files(products=("bulletins", *forecasts)))
    cases = build_cases(record, lead=24, sigmas=SIGMAS)
    assert record.notes == ()
    assert record.storms.loc["AL792026"].tolist() == ["Tst-Elm", "AL", 2026, "live"]
    assert cases["official"].tolist() == TRUTH.official[24][:6].tolist()
    assert cases["WIND_0"].tolist() == TRUTH.issued[:6].tolist()
    assert cases["observed"].isna().all()
    assert set(cases["sigma"]) == {11}
    for code in TRUTH.series.keys() & PREDICTORS:
        assert cases[f"{code}_0"].notna().tolist() == [PREDICTORS[code].in_bulletin] * 6


def test_b_deck_winds_are_provisional_outcomes_and_never_scored_or_used():
    files = storm_files(cycles=10)
    cases = cases_of(files)
    assert cases["observed"].dropna().tolist() == TRUTH.series["VMAX"][4:10].tolist()
    assert cases["provisional"].all()
    assert not cases["scored"].any()
    assert PastErrors(read_uploads(files)).latest(24, WIND) == {}
    del files["bal792026.dat"]
    inputs = [name for name in cases if re.search(r"_\d+$|official", name)]
    pd.testing.assert_frame_equal(cases_of(files)[inputs], cases[inputs])


def test_the_current_wind_is_the_bulletins_else_carqs_else_the_advisorys():
    files = storm_files(cycles=2)
    for name, field, wind in [
        (bulletin_name(1), rb"(NO LAND) +\d+", b"    90"),
        ("aal792026.dat", rb"(CARQ,.*?W,) +\d+", b"  80"),
        ("al792026.fstadv.002", rb"(SUSTAINED WINDS) +\d+", b"  70"),
    ]:
        files[name] = re.sub(field, rb"\1" + wind, files[name])
    winds = []
    for name in (bulletin_name(1), "aal792026.dat", "bal792026.dat"):
        winds.append(cases_of(files)["WIND_0"].iloc[-1])
        del files[name]
    assert winds == [90, 80, 70]


def test_a_missing_bulletin_is_borrowed_from_6_h_before_and_no_further():
    files = storm_files()
    del files[bulletin_name(3)], files[bulletin_name(4)]
    record = read_uploads(files)
    cases = build_cases(record, lead=24, sigmas=SIGMAS).set_index("time")
    before, borrowed = cases.loc[TRUTH.time(2)], cases.loc[TRUTH.time(3)]
    assert (borrowed["RSST_0"], borrowed["window"]) == (before["RSST_0"], 2)
    assert borrowed["LON_0"] == TRUTH.series["LON"][3]
    assert (
        borrowed["note"] == "The SHIPS bulletin is missing, so the one from 6 h before stands in."
    )
    assert cases["has_ships"].tolist() == [True, True, True, True, False, True]
    assert cases.loc[TRUTH.time(4), ["RSST_0", "RSST_12"]].isna().all()


def test_a_special_advisory_replaces_the_last_one_whole_and_without_complaint():
    files = storm_files(cycles=1)
    regular = files["al792026.fstadv.001"]
    later = regular.replace(
        f"{TRUTH.time(0).hour + 3:02d}00 UTC".encode(),
        f"{TRUTH.time(0).hour + 5:02d}30 UTC".encode(),
    )
    later = re.sub(rb"MAX WIND +\d+", b"MAX WIND  95", later)
    later = re.sub(
        rb"(VALID %bZ).*(?=\nNEXT)" % f"{TRUTH.time(6):%d/%H%M}".encode(),
        rb"\1...DISSIPATED",
        later,
        flags=re.S,
    )
    record = read_uploads(files | {"0-special": later})
    assert record.notes == ()
    assert build_cases(record, lead=24, sigmas=SIGMAS)["official"].tolist() == [95]
    (why,) = gaps_of(record, "AL792026", lead=48, sigmas=SIGMAS)
    assert why == "The official forecast has the storm dissipated within 48 h."


def test_a_post_tropical_point_gets_a_case_with_a_note():
    files = storm_files(cycles=3, products=("bulletins", "advisories"))
    files["al792026.fstadv.003"] = files["al792026.fstadv.003"].replace(
        b"W\nMAX WIND", b"W...POST-TROP/REMNT LOW\nMAX WIND"
    )
    assert ["post-tropical" in note for note in cases_of(files)["note"]] == [False, False, True]


def test_guidance_is_tidy_and_in_fractions():
    files = storm_files(cycles=1)
    stated = re.search(rb"DTOPS:(?: +\S+){2} +(\S+)%", files[bulletin_name(0)])[1]
    guidance = read_uploads(files).guidance.set_index(["model", "gain", "hours"])["probability"]
    assert len(guidance) == 16
    assert guidance["DTOPS", 30, 24] == pytest.approx(float(stated) / 100)


def test_beside_the_record_it_takes_the_records_sigma_and_changes_no_other_case(monkeypatch):
    monkeypatch.setattr("ladar.forecast.base_model.FEWEST_ERRORS", 50)
    monkeypatch.setattr("ladar.forecast.base_model.FEWEST_SEASONS", 2)
    alone = cases_of(archive_files())
    together = cases_of(archive_files() | storm_files(season=2016))
    live = together["storm"] == "AL792016"
    pd.testing.assert_frame_equal(together[~live], alone)
    expected = PastErrors(read_uploads(archive_files())).latest(24, WIND)["AL"]
    assert together.loc[live, "sigma"].tolist() == [expected] * 6
    long_after = cases_of(archive_files() | storm_files(season=2026))
    assert set(long_after.loc[long_after["provisional"], "sigma"]) == {SIGMAS["AL"]}


def test_a_storm_without_a_forecast_gets_one_sentence():
    lack = "no forecast advisories or a-deck with official forecasts"
    with pytest.raises(LadarError, match=rf"^The upload has {lack}\.$"):
        read_uploads(storm_files(cycles=1, products=("bulletins", "b-deck")))


def test_advisories_alone_make_cases_that_say_they_have_no_ships():
    cases = cases_of(storm_files(products=("advisories",)))
    assert cases["official"].tolist() == TRUTH.official[24][:6].tolist()
    assert cases["LAT_0"].tolist() == TRUTH.series["LAT"][:6].tolist()
    assert not cases["has_ships"].any()
    assert cases.filter(regex="^(aid_|SHDC)").isna().all(axis=None)


def test_a_long_file_read_in_batches_gives_the_same_record(monkeypatch):
    files = storm_files(cycles=3)
    files["aal792026.dat"] = files["aal792026.dat"].replace(b"TST-ELM", b"", 20)
    at_once = read_uploads(files).fingerprint
    monkeypatch.setattr("ladar.storms.readers.row_log._BATCH", 1)
    assert read_uploads(files).fingerprint == at_once
