"""Real files. The expected figures were worked out from the same files, apart from this code."""

import shutil

import numpy as np
import pandas as pd
import pytest
import scoringrules

from ladar.storms.cases import build_cases
from ladar.storms.groups import GROUPS
from ladar.storms.loading import load_record, read_file
from ladar.storms.readers.contents import Kind


@pytest.fixture(scope="module")
def record(record_folder):
    return load_record(record_folder)


@pytest.fixture(scope="module")
def scored(record):
    return build_cases(record, lead=24).query("scored")


def test_the_record_reads_without_a_note(record):
    assert record.notes == ()
    assert set(record.storms["source"]) == {"archive"}


def test_the_calibration_sample(scored):
    sizes = scored[scored["season"].between(2000, 2015)].groupby("basin")["storm"]
    assert sizes.agg(["size", "nunique"]).to_numpy().tolist() == [[3504, 223], [3111, 236]]


@pytest.mark.parametrize(
    ("group", "expected"),
    {
        "all": (1479, 94, 6.196, 11.41),
        "ts": (839, 94, 5.205, 9.22),
        "cat12": (401, 45, 7.147, 13.31),
        "cat35": (239, 20, 8.079, 14.50),
        "ri": (119, 31, 14.822, 23.19),
        "rw": (79, 27, 11.036, 19.04),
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
    assert case.tolist() == pytest.approx([50, 70, 50, 12.07], abs=0.005)


def test_every_sample_is_recognised_and_only_the_spoilt_one_has_a_note(samples_folder):
    paths = [path for path in samples_folder.rglob("*") if path.is_file()]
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


def test_a_users_spoilt_copy_does_not_override_the_record(
    record, record_folder, samples_folder, tmp_path
):
    shutil.copy(samples_folder / "errors-saved-as.csv", tmp_path)
    (tmp_path / "record").symlink_to(record_folder)
    both = load_record(tmp_path)
    assert both.issued.equals(record.issued)
    assert len(both.forecasts.merge(record.forecasts)) == len(record.forecasts)
