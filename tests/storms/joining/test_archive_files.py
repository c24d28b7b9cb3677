import os
import re

import pytest

from ladar.errors import LadarError
from ladar.forecast.base_model import PastErrors
from ladar.forecast.cases import build_cases
from ladar.forecast.outcomes import WIND
from ladar.storms.loading import load_record, read_uploads
from ladar.storms.simulation import archive
from tests.simulated import LAYOUTS, archive_files, archive_storms, text_of, write_files

FILES = archive_files()


@pytest.fixture(scope="module")
def clean():
    return read_uploads(FILES)


def sheet(*headings, change=lambda row: row):
    """The error file cut down to some columns, as a spreadsheet saves it."""
    header, *rows = (line.split() for line in FILES["errors"].decode().splitlines()[3:])
    rows = [change(dict(zip(header, row, strict=True))) for row in rows]
    lines = [",".join(headings), *(",".join(row[name] for name in headings) for row in rows)]
    return text_of(lines).encode()


def test_files_that_overlap_or_come_twice_change_nothing(clean):
    files = FILES | {f"again-{name}": data for name, data in FILES.items()}
    files |= {f"part-{name}": data for name, data in archive_files(seasons=(2015,)).items()}
    record = read_uploads(files)
    assert (record.fingerprint, record.notes) == (clean.fingerprint, ())


def test_hurdat_supplies_the_wind_that_a_copy_of_the_errors_lacks(clean):
    record = read_uploads(FILES | {"errors": sheet("STMID", "Date/Time", "000hI01", "024hI01")})
    assert record.issued.equals(clean.issued)
    assert record.forecasts.equals(clean.forecasts.query("lead == 24").reset_index(drop=True))


def test_the_fuller_file_wins_even_over_a_newer_one_with_a_warning(clean, tmp_path):
    write_files(tmp_path, FILES)
    os.utime(tmp_path / "errors", (0, 0))
    wrong = sheet("STMID", "Date/Time", "024hI01", change=lambda row: row | {"024hI01": "-9999"})
    write_files(tmp_path, {"copy.csv": wrong.replace(b"-9999", b"45", 2)})
    record = load_record(tmp_path)
    assert record.fingerprint == clean.fingerprint
    assert record.notes == (
        "copy.csv, line 2: 2 rows disagree with errors, "
        "which was used because it is fuller or newer",
    )


@pytest.mark.parametrize("newer", ["hurdat", "revised"])
def test_of_two_equally_full_files_the_newer_wins(tmp_path, newer):
    revised = re.sub(rb"(W, +\d+, )\d+", rb"\g<1>1020", FILES["hurdat"], count=1)
    write_files(tmp_path, FILES | {"revised": revised})
    os.utime(tmp_path / newer, (2e9, 2e9))
    record = load_record(tmp_path)
    assert (record.track["pressure"].iloc[0] == 1020) == (newer == "revised")
    assert f"1 row disagrees with {newer}" in record.notes[0]


def test_a_column_of_zeros_is_not_taken_for_the_wind_as_issued():
    zeros = sheet("STMID", "Date/Time", "000hI01", "024hI01", change=lambda r: r | {"000hI01": "0"})
    record = read_uploads(FILES | {"errors": zeros})
    assert "000hI01 is 0 in every row" in record.notes[0]
    assert build_cases(record, lead=24)["note"].str.contains("the best track stands in").all()


def test_a_revised_best_track_changes_the_outcome_and_not_the_forecast(clean):
    revised = re.sub(rb"(?<=W,) +(\d+)", lambda wind: b"%4d" % (int(wind[1]) + 5), FILES["hurdat"])
    record = read_uploads(FILES | {"hurdat": revised})
    assert record.forecasts["official"].equals(clean.forecasts["official"])
    assert record.forecasts["error"].equals(clean.forecasts["error"] + 5)
    assert "WS differs from HURDAT2" in record.notes[0]


def test_storms_that_hurdat_lacks_keep_their_forecasts_and_are_named(clean):
    record = read_uploads(FILES | {"hurdat": archive_files(seasons=(2014,))["hurdat"]})
    assert record.forecasts.equals(clean.forecasts)
    assert record.notes == (
        "Storms without a HURDAT2 track, and so no full name or stage: AL512015, AL522015.",
    )


def test_central_pacific_storms_count_with_the_east_and_longitude_runs_on_past_180():
    (storm,) = archive.simulate_seasons("EP", [2015], storms=1, seed=4)
    storm.series["LON"][:] += -178 - storm.series["LON"][0]
    files = {
        name: text_of(lines([storm])).replace("EP51", "CP51") for name, lines in LAYOUTS.items()
    }
    record = read_uploads({name: text.encode() for name, text in files.items()})
    assert record.storms["basin"].to_dict() == {"CP512015": "EP"}
    assert record.track["lon"].between(-180, 180).all()
    assert record.track["lon"].max() > 170
    assert record.environment["LON"].diff().abs().max() < 3


def test_simulated_storms_never_mix_with_real_ones(clean):
    simulated = {
        f"copy-{name}": text_of(lines(archive_storms(seasons=(2013,)))).encode()
        for name, lines in LAYOUTS.items()
    }
    assert read_uploads(simulated).simulated
    for extra in (simulated, {"copy-errors": simulated["copy-errors"].partition(b"\n")[2]}):
        record = read_uploads(FILES | extra)
        assert not record.simulated
        assert PastErrors(record).latest(24, WIND) == PastErrors(clean).latest(24, WIND)
        assert record.notes[0].startswith("Left out the simulated storms")


@pytest.mark.parametrize(
    ("name", "lack"),
    [
        ("errors", "file of NHC's forecast errors"),
        ("hurdat", "HURDAT2 best tracks"),
    ],
)
def test_a_missing_kind_of_file_gets_one_sentence(name, lack):
    with pytest.raises(LadarError) as caught:
        read_uploads({other: data for other, data in FILES.items() if other != name})
    assert str(caught.value) == f"The upload has no {lack}."


def test_an_archive_without_ships_gives_the_same_forecasts_and_says_what_it_lacks(clean):
    record = read_uploads({name: FILES[name] for name in ("errors", "hurdat")})
    assert record.notes == ("The Atlantic archive has no SHIPS developmental data (lsdiag).",)
    cases, whole = build_cases(record, lead=24), build_cases(clean, lead=24)
    same = ["storm", "time", "official", "sigma", "observed", "verified", "WIND_0", "LAT_0"]
    assert cases[same].equals(whole[same])
    assert not cases[["has_ships", "scored"]].any(axis=None)


def test_an_incomplete_second_basin_is_a_note_and_halves_of_two_basins_an_error():
    pacific = archive_files("EP")
    record = read_uploads(FILES | {"pacific": pacific["hurdat"], "more": pacific["lsdiag"]})
    assert record.notes[0].endswith("no file of NHC's forecast errors for the East Pacific.")
    with pytest.raises(LadarError, match="no HURDAT2 best tracks for the Atlantic"):
        read_uploads(FILES | {"hurdat": pacific["hurdat"]})
