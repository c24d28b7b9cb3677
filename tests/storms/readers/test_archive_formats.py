"""lsdiag, the error file and HURDAT2, on small files whose right answers can be read off them."""

import re

import pandas as pd
import pytest

from ladar.storms.readers.contents import Kind
from ladar.storms.simulation.archive import hurdat_lines, lsdiag_lines
from tests.simulated import archive_storms, text_of


def lsdiag_record(hour=12, *, lon=-170, **rows):
    rows = {
        "VMAX": "   40   45   50   55",
        "LAT": "  310  320  330  340",
        "LON": f" -150 -160{lon:5d} -180",
        "HIST": "             10   10",
        "U200": "           -123  456",
        "T200": "           -530 -999",
        "SHDC": "           9999  100",
        "DTL": " 1000-1000-1001-1002",
        **rows,
    }
    return text_of(
        [
            f" ZETA 060102 {hour:02d}   50   33.0  -17.0  994 AL312005   HEAD",
            "  -12   -6    0    6 TIME",
            *(f"{fields} {label}" for label, fields in rows.items() if fields),
            "  270  271  272  273 RSST    0",
            "                     LAST",
        ]
    )


def test_lsdiag_gives_hour_0_in_natural_units(read):
    (row,) = read(lsdiag_record()).tables[Kind.LSDIAG].to_dict("records")
    assert (row["storm"], row["time"]) == ("AL312005", pd.Timestamp("2006-01-02 12:00"))
    assert [row[key] for key in ("wind", "lat", "lon")] == [50, 33, 17]
    assert [row[key] for key in ("U200", "T200", "DTL", "RSST")] == [-12.3, -53, -1001, 27.2]
    assert pd.isna(row["SHDC"])


def test_lsdiag_editions_agree_even_within_one_file(read):
    first, second = archive_storms(seasons=(2015,))
    plain = read(text_of(lsdiag_lines([first, second])))
    mixed = [*lsdiag_lines([first], days=7, other_lines=9), *lsdiag_lines([second], other_lines=3)]
    assert mixed[1].index("TIME") == 156
    tables = [
        file.tables[Kind.LSDIAG].drop(columns="line") for file in (plain, read(text_of(mixed)))
    ]
    pd.testing.assert_frame_equal(*tables)


@pytest.mark.parametrize(
    ("record", "note"),
    [
        (lsdiag_record(U200="           -12x  456"), 'line 19: hour 0 of U200 is "-12x"'),
        (lsdiag_record(U200="          -123  456"), "line 19: the U200 line is out of its columns"),
        (lsdiag_record(VMAX="   45   50   55"), "line 15: the VMAX line is out of its columns"),
        (lsdiag_record(LAT="   31   32   33   34"), "line 13: LAT is 3.3 at hour 0 but 33 in HEAD"),
        (lsdiag_record(lon=170), "line 13: LON is -17 at hour 0 but 17 in HEAD"),
        (lsdiag_record().replace(" U200", ""), 'line 19: the line "-123 456" has no label'),
        (lsdiag_record().replace("LAST", ""), "line 13: the record has no LAST line"),
        (lsdiag_record().replace("HEAD", ""), "line 14: the record has no HEAD line"),
        (lsdiag_record().replace("0102", "0132"), 'line 13: "2006-01-32 12:00" is not a date'),
        (lsdiag_record().replace("060102", "060702"), "line 13: 2006-07-02 is not in the season"),
        (lsdiag_record().replace("AL31", "WP31"), "line 13: WP312005 is not an Atlantic"),
    ],
    ids=range(11),
)
def test_a_bad_lsdiag_record_is_skipped_and_named(read, record, note):
    contents = read(lsdiag_record(6) + record + lsdiag_record(18))
    assert contents.tables[Kind.LSDIAG]["time"].dt.hour.tolist() == [6, 18]
    assert contents.notes[0].startswith(f"f, {note}")
    assert contents.notes[0].endswith("(1 row skipped)")


def test_a_lost_line_or_an_impossible_value_costs_only_that_value(read):
    contents = read(lsdiag_record(6) + lsdiag_record(U200="", T200="            530  530"))
    assert contents.tables[Kind.LSDIAG][["U200", "T200", "RSST"]].count().tolist() == [1, 1, 2]
    assert "line 13: the record has lost its U200 line" in contents.notes[0]
    assert "line 13: T200 is 53, outside the plausible -75 to -35" in contents.notes[1]


@pytest.mark.parametrize(("label", "factor"), [("RSST", 0.1), ("SHDC", 0.1), ("RHMD", 10)])
def test_lsdiag_in_a_wrong_scale_is_refused(read, label, factor):
    lines = [
        f"{line[:10]}{round(int(line[10:15]) * factor):5d}{line[15:]}" if label in line else line
        for line in lsdiag_lines(archive_storms())
    ]
    assert re.match(rf"f, line 1: {label} .* is the scale wrong\?", read(text_of(lines)).refusal)


ERRORS = """\
Verification statistics for:    ATLANTIC
Model(s) verified:              OFCL BCD5

Date/Time STMID F024 Lat Lon WS 024hT01 000hI01 012hI01 024hI01 012hI02 024hI02
02-09-2019/06:00:00 AL052019 1.00 26.6 78.2 145 12.5 5.0 -9999.0 20.0 1.0 33.0
13-09-2019/18:00:00 AL092019 0.33 25.1 74.6  30 40.0 0.0 -5.0 -10.0 2.0 44.0
"""


def as_sheet(separator):
    return ERRORS.replace("Model(s) verified", "Models").replace("  ", " ").replace(" ", separator)


@pytest.mark.parametrize(
    "file",
    [
        ERRORS,
        ERRORS.replace("hI0", "hI"),
        ERRORS.replace("OFCL BCD5", "BCD5 OFCL")
        .replace("I02", "I0X")
        .replace("I01", "I02")
        .replace("I0X", "I01")
        .replace("T01", "T02"),
        as_sheet(","),
        as_sheet("\t").replace("-9999.0", ""),
        as_sheet(";").replace(".", ",").replace("-9999,0", "-9.999,0"),
        "sep=,\n" + re.sub(r"[^,\n]+", r'"\g<0>"', as_sheet(",")) + ",,,\n",
        re.sub(r"(\d\d)-(\d\d)-(\d{4})/", r"\3-\2-\1 ", as_sheet(",")),
        re.sub(r"(\d\d)-(\d\d)-(\d{4})/", r"\1.\2.\3 ", as_sheet(",")),
        re.sub(r"(\d\d)-0(\d)-20(\d\d)/", r"\2/\1/\3 ", as_sheet(",")).replace(
            "18:00:00", "6:00 PM"
        ),
    ],
    ids=range(10),
)
def test_errors_are_found_by_name_and_turned_to_observed_minus_official(read, file):
    contents = read(file)
    table = contents.tables[Kind.ERRORS]
    assert contents.notes == ()
    assert table["time"].astype(str).tolist() == ["2019-09-02 06:00:00", "2019-09-13 18:00:00"]
    assert table[["wind", "lon", "error_0", "error_24"]].to_numpy().tolist() == [
        [145, -78.2, -5, -20],
        [30, -74.6, 0, 10],
    ]
    assert table["error_12"].isna().tolist() == [True, False]
    assert table["miss_24"].tolist() == [12.5, 40]


@pytest.mark.parametrize(
    "field", ["1012.5", "1012,5", "1,012.5", "1.012,5", "1 012,5", "1'012.5", "1\u00a0012,5"]
)
def test_a_track_error_may_have_a_mark_between_its_thousands(read, field):
    contents = read(as_sheet(";").replace("12.5", field))
    assert (contents.tables[Kind.ERRORS]["miss_24"].tolist(), contents.notes) == ([1012.5, 40], ())


@pytest.mark.parametrize("field", ["*****", "-999.0", "99999.0"])
def test_a_bad_track_error_is_named_and_costs_no_intensity_error(read, field):
    contents = read(ERRORS.replace("12.5", field))
    table = contents.tables[Kind.ERRORS]
    assert table["error_24"].tolist() == [-20, 10]
    assert table["miss_24"].isna().tolist() == [True, False]
    assert contents.notes[0].startswith("f, line 5: miss_24 is")


def test_track_errors_in_the_wrong_scale_are_all_left_out_and_the_file_is_kept(read):
    row = "0{}-09-2019/06:00:00 AL052019 1.00 26.6 78.2 145 {} 5.0 5.0 20.0 1.0 33.0\n"
    rows = [row.format(day, miss) for day, miss in enumerate((900, 4000, 5000, 6000), 3)]
    table = read(ERRORS + "".join(rows)).tables[Kind.ERRORS]
    assert (table["error_24"].count(), table["miss_24"].count()) == (6, 0)


@pytest.mark.parametrize(
    ("file", "refusal"),
    [
        (ERRORS.replace("hI", "hA"), "line 4: it has no intensity errors"),
        (ERRORS.replace("OFCL ", ""), "line 2: it verifies models other than OFCL"),
        (ERRORS.replace("STMID", "ID"), "line 4: the header has no STMID column"),
        (ERRORS.replace("012hI01", "024hI1"), "line 4: two columns are headed 024HI01"),
        (
            as_sheet(",").replace("13-", "03-").replace("-2019/", "-2019 "),
            'line 5: "02-09-2019 06:00:00" may be day or month first',
        ),
        (ERRORS.replace(" 7", " -7"), "line 5: 26.6N 78.2E is outside the basin of AL052019"),
    ],
    ids=range(6),
)
def test_an_ambiguous_or_wrong_error_file_is_refused(read, file, refusal):
    assert read(file).refusal.startswith(f"f, {refusal}")


def test_a_row_that_lost_a_field_is_skipped_rather_than_shifted(read):
    contents = read(ERRORS.replace(" 5.0 ", " "))
    assert contents.tables[Kind.ERRORS]["storm"].tolist() == ["AL092019"]
    assert contents.notes == (
        "f, line 5: the row has 11 fields, but the header has 12 (1 row skipped)",
    )


def test_a_csv_cut_inside_its_last_number_loses_that_row(read):
    file = "STMID,Date/Time,024hI01\nAL052019,02-09-2019/06:00:00,5\nAL052019,02-09-2019/12:00:00,2"
    assert read(file).cut_off
    assert read(file).tables[Kind.ERRORS]["error_24"].tolist() == [-5]
    assert read(f"{file}5").tables[Kind.ERRORS]["error_24"].tolist() == [-5, -25]


HURDAT = """\
EP072014,          GENEVIEVE,      4,
20140807, 0000,  , HU, 13.8N, 178.9W, 100,  960, -999, -999,
20140807, 0430, I, HU, 14.0N, 179.8W, 140,  920, -999, -999,
20140807, 0600,  , HU, 14.1N, 179.7E, 130, -999, -999, -999,
20140807, 1200,  , HU, 14.6N, 178.5E, -99,  918, -999, -999,
AL172017,            UNNAMED,      3,
20171017, 0000,  , EX, 57.3N,   6.1W,  50,  975, -999, -999,
20171017, 0600,  , EX, 59.0N,   0.0W,  45,  985, -999, -999,
20171017, 1200,  , EX, 60.1N,   2.3E,  40,  990, -999, -999,
"""


@pytest.mark.parametrize(
    "file", [HURDAT, HURDAT.replace(",\n2", "\n2"), re.sub(r", *0?(?=\d{3},)|, *", ";", HURDAT)]
)
def test_hurdat_keeps_synoptic_times_across_both_meridians(read, file):
    contents = read(file)
    table = contents.tables[Kind.HURDAT]
    assert contents.notes == ()
    assert table["lon"].tolist() == [-178.9, 179.7, 178.5, -6.1, 0, 2.3]
    assert table[["wind", "pressure"]].count().tolist() == [5, 5]


@pytest.mark.parametrize(
    ("old", "new", "kept", "note"),
    [
        ("59.0N,   0.0W", "59.0N    0.0W", 5, 'line 8: "59.0N 0.0W" is not a position'),
        ("59.0N", "59.0S", 5, "line 8: 59S 0E is outside the basin"),
        ("179.7E", "109.7E", 5, "line 4: 14.1N 109.7E is off the track"),
        (" 130,", "1300,", 6, "line 4: wind is 1300, outside the plausible"),
        ("      4,", "      5,", 6, "line 1: the header of EP072014 promises 5 rows, but 4 follow"),
        (HURDAT.splitlines()[5], "", 3, "line 1: the header of EP072014 promises 4 rows, but 7"),
        (HURDAT.splitlines()[8], "", 5, "line 8: the file is cut off"),
    ],
    ids=range(7),
)
def test_a_stray_hurdat_row_is_named(read, old, new, kept, note):
    contents = read(HURDAT.replace(old, new))
    assert len(contents.tables[Kind.HURDAT]) == kept
    assert contents.notes[0].startswith(f"f, {note}")


@pytest.mark.parametrize("basin", ["AL", "EP"])
def test_hurdat_in_the_wrong_hemisphere_or_unit_is_refused(read, basin):
    file = text_of(hurdat_lines(archive_storms(basin)))
    assert "is the hemisphere wrong?" in read(file.replace("W,", "E,")).refusal
    in_mph = re.sub(r"(?<=W,) +(\d+)", lambda wind: f"{int(wind[1]) * 1.15:4.0f}", file)
    assert "is the unit knots?" in read(in_mph).refusal
