"""Real files. The expected figures were worked out from the same files, apart from this code."""

import numpy as np
import pandas as pd
import pytest
import scoringrules

from ladar.forecast.cases import build_cases
from ladar.forecast.groups import GROUPS
from ladar.forecast.outcomes import PEAK
from ladar.storms.loading import load_record
from ladar.storms.readers.contents import Kind
from ladar.storms.readers.disk import read_file
from tests.storms.handmade import case_of


@pytest.fixture(scope="module")
def record(record_folder):
    return load_record(record_folder)


@pytest.fixture(scope="module")
def scored(record):
    """The scored cases that NHC verified. Decks add a few."""
    published = record.forecasts.query("published and lead == 24")[["storm", "time"]]
    return build_cases(record, lead=24).query("scored").merge(published)


def test_the_record_refuses_no_file_and_names_its_few_faults(record):
    expected = [
        "decks/aal052001.dat.gz, line 517: official_120 is 3,",
        "decks/aep152001.dat.gz, line 350: official_120 is 3,",
        "A-decks with no usable intensity aid: decks/aal011998.dat.gz",
        "An error was left out of 1 row, EP152001",
        "Aids left out as far from all others and the official forecast: AVNI of AL252005",
        "Storms without an official forecast, and so no case: AL012021, AL152013, AL192000.",
    ]
    assert [
        note[: len(start)] for note, start in zip(record.notes, expected, strict=True)
    ] == expected
    assert set(record.storms["source"]) == {"archive"}


def test_the_calibration_sample(scored):
    sizes = scored[scored["season"].between(2000, 2015)].groupby("basin")["storm"]
    assert sizes.agg(["size", "nunique"]).to_numpy().tolist() == [[3508, 222], [3007, 233]]


@pytest.mark.parametrize(
    ("group", "expected"),
    {
        "all": (1838, 108, 6.204, 11.39),
        "ts": (1078, 108, 5.271, 9.38),
        "cat12": (484, 55, 7.156, 13.23),
        "cat35": (276, 26, 8.176, 14.59),
        "ri": (144, 35, 14.667, 22.98),
        "rw": (105, 35, 9.839, 17.44),
    }.items(),
)
def test_the_base_model_on_the_test_seasons(scored, group, expected):
    cases = scored[GROUPS[group].mask(scored)].query("basin == 'AL' and season >= 2016")
    observed, official, sigma = cases[["observed", "official", "sigma"]].to_numpy().T
    crps = scoringrules.crps_normal(observed, official, sigma).mean()
    rmse = np.sqrt(np.mean((observed - official) ** 2))
    assert (len(cases), cases["storm"].nunique(), round(crps, 3), round(rmse, 2)) == expected


def test_sebastien(record, scored):
    cases = scored.query("storm == 'AL202019'").set_index("time")
    assert record.storms.loc["AL202019", "name"] == "Sebastien"
    assert cases.index.tolist() == list(pd.date_range("2019-11-19 18:00", periods=17, freq="6h"))
    case = cases.loc["2019-11-21 12:00", ["best_wind", "official", "observed", "sigma"]]
    assert case.tolist() == pytest.approx([50, 70, 50, 12.13], abs=0.005)


@pytest.mark.parametrize(("lead", "crps"), [(24, 5.24), (72, 7.97)])
def test_the_peaks_base_on_the_test_seasons(record, lead, crps):
    cases = build_cases(record, lead=lead, outcome=PEAK)
    cases = cases.query("scored and basin == 'AL' and season >= 2016")
    scores = scoringrules.crps_normal(*cases[["observed", "official", "sigma"]].to_numpy().T)
    assert (len(cases), scores.mean()) == pytest.approx((1590, crps), rel=0.01)


def test_michael_five_hours_before_landfall(record):
    case = case_of(record, "AL142018", "2018-10-10 12:00", outcome=PEAK)
    assert case[["official", "observed"]].tolist() == [105, 140]
    assert 4 <= case["landfall"] <= 7


def test_every_sample_is_recognised_and_only_the_spoilt_one_has_a_note(samples_folder):
    paths = [path for path in samples_folder.rglob("*") if path.is_file()]
    paths = [path for path in paths if path.parent.name != "feeds"]
    found = [contents for path in paths for contents in read_file(path, path.name)]
    assert all(contents.tables for contents in found)
    assert [contents.name for contents in found if contents.notes] == ["errors-saved-as.csv"]


def test_whole_lsdiag_records_agree_with_the_extract(record, samples_folder):
    (contents,) = read_file(samples_folder / "lsdiag" / "lsdiag_AL012021.txt", "")
    both = contents.tables[Kind.LSDIAG].merge(record.environment, on=["storm", "time"])
    assert len(both) == 7
    for code in ("U200", "SHDC", "RHMD", "T200", "VMPI"):
        assert both[f"{code}_x"].equals(both[f"{code}_y"])


@pytest.mark.parametrize("storm", ["AL012005", "AL032019"])
def test_forecasts_recovered_from_errors_equal_those_of_the_a_deck(record, samples_folder, storm):
    (contents,) = read_file(samples_folder / "atcf" / f"a{storm.lower()}.dat.gz", "")
    issued = contents.tables[Kind.OFCL].set_index("time")
    recovered = record.forecasts.query("storm == @storm")
    assert len(recovered)
    for forecast in recovered.itertuples():
        assert forecast.official == issued.loc[forecast.time, f"official_{forecast.lead}"]


def test_a_real_storm_as_it_arrived(samples_folder):
    record = load_record(samples_folder / "live-AL022026")
    cases = build_cases(record, lead=24, sigmas={"AL": 11}).set_index("time")
    assert (record.storms["name"].tolist(), record.notes, len(cases)) == (["Bertha"], (), 17)
    columns = ["WIND_0", "official", "SHDC_0", "RHMD_0", "RSST_0", "LON_0"]
    assert cases.loc["2026-07-21 12:00", columns].tolist() == [50, 45, 27, 50, 30.2, -86.2]
    assert cases["note"].str.contains("6 h before").sum() == 2
    assert not cases["scored"].any()


def test_a_users_spoilt_copy_does_not_override_the_record(record, record_folder, samples_folder):
    both = load_record(record_folder, samples_folder / "errors-saved-as.csv")
    assert both.issued.equals(record.issued)
    assert len(both.forecasts.merge(record.forecasts)) == len(record.forecasts)
