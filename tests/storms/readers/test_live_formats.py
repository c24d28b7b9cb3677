"""Bulletins, advisories and decks, on small files whose right answers can be read off them."""

import pandas as pd
import pytest

from ladar.storms.readers.contents import Kind

BULLETIN = """\
   * ATLANTIC     2026 SHIPS INTENSITY FORECAST     *
   *  ALDER       AL032026  08/09/26  18 UTC        *

TIME (HR)          0     6    12
V (KT) NO LAND    65    70   N/A
V (KT) LAND       60    55   N/A
SHEAR (KT)        12    15   N/A
SHEAR ADJ (KT)     7     6   N/A
SST (C)         xx.x  29.0  xx.x
POT. INT. (KT)   160   158   N/A
200 MB T (C)   -52.5 -52.0   N/A
700-500 MB RH     61    60   N/A
850 MB ENV VOR   -20   -10  LOST
200 MB DIV        33    40   N/A
LAND (KM)       -105-1000   N/A
LAT (DEG N)     24.5  25.0  xx.x
LONG(DEG W)     71.0  72.0 xxx.x

  FORECAST TRACK FROM OFCI
  700-500 MB RH          1.    2.    3.

  RI (kt / h)  | 30/24 | 45/36
   SHIPS-RII:    17.5%    8.0%
    Logistic:     1.0%    0.9%
       DTOPS:   999.0%    2.0%
   ##         ANNULAR HURRICANE INDEX (AHI) AL032026 ALDER     08/09/26  18 UTC         ##
"""


def only_row(contents, kind):
    (row,) = contents.tables[kind].to_dict("records")
    return {name: value for name, value in row.items() if pd.notna(value) and name != "line"}


def test_a_bulletin_gives_hour_0_of_its_first_table_and_its_ri_odds(read):
    assert read(BULLETIN).notes == ()
    assert only_row(read(BULLETIN), Kind.BULLETIN) == {
        "storm": "AL032026",
        "time": pd.Timestamp("2026-08-09 18:00"),
        "name": "ALDER",
        "wind": 65,
        "SHDC": 12,
        "T200": -52.5,
        "RHMD": 61,
        "Z850": -20,
        "D200": 33,
        "DTL": -105,
        "lat": 24.5,
        "lon": -71,
        "chance_SHIPS-RII_30_24": 17.5,
        "chance_SHIPS-RII_45_36": 8,
        "chance_DTOPS_45_36": 2,
    }


@pytest.mark.parametrize(
    ("old", "new", "column", "note"),
    [
        (
            "    12    15",
            "          15",
            "SHDC",
            "line 7: SHEAR (KT) was left out: it has 2 values",
        ),
        (
            "700-500 MB RH     61    60   N/A\n",
            "",
            "RHMD",
            "line 2: the bulletin has no row for 700",
        ),
        ("xx.x  29.0", "84.2  29.0", "RSST", "line 2: RSST is 84.2, outside the plausible"),
        ("17.5%", "", "chance_SHIPS-RII_30_24", "line 23: SHIPS-RII was left out"),
    ],
    ids=range(4),
)
def test_a_bad_bulletin_row_is_left_out_and_named(read, old, new, column, note):
    contents = read(BULLETIN.replace(old, new))
    assert column not in only_row(contents, Kind.BULLETIN)
    assert contents.notes[0].startswith(f"f, {note}")


def test_a_bulletin_with_a_damaged_title_does_not_leak_into_the_one_before(read):
    contents = read(BULLETIN + BULLETIN.replace("08/09", "O8/09").replace("17.5", "80.0"))
    assert only_row(contents, Kind.BULLETIN)["chance_SHIPS-RII_30_24"] == 17.5
    assert "line 31: the title line above it is missing or damaged" in contents.notes[0]


def test_an_invest_is_not_a_storm(read):
    assert "is an invest" in read(BULLETIN.replace("AL03", "AL93")).refusal
    assert "is an invest" in read(A_DECK.replace("AL, 03", "AL, 93")).refusal


ADVISORY = """\
SUBTROPICAL STORM ZELKOVA FORECAST/ADVISORY NUMBER   4
NWS NATIONAL HURRICANE CENTER MIAMI FL       AL212026
2100 UTC THU DEC 31 2026

SUBTROPICAL STORM CENTER LOCATED NEAR 25.2N  38.5W AT 31/2100Z
ESTIMATED MINIMUM CENTRAL PRESSURE  997 MB
MAX SUSTAINED WINDS  50 KT WITH GUSTS TO  60 KT.
AT 31/1800Z CENTER WAS LOCATED NEAR 25.0N  38.0W

FORECAST VALID 01/0600Z 25.5N  39.0W
MAX WIND  45 KT...GUSTS  55 KT.
50 KT... 30NE  30SE   0SW   0NW.

FORECAST VALID 01/1800Z 26.0N  40.0W...POST-TROP/EXTRATROP
MAX WIND  35 KT...GUSTS  45 KT.

FORECAST VALID 02/0600Z...DISSIPATED

$$
"""


def test_an_advisory_counts_leads_from_synoptic_time_across_new_year(read):
    row = only_row(read(ADVISORY), Kind.ADVISORY)
    assert (row["storm"], row["time"]) == ("AL212026", pd.Timestamp("2026-12-31 18:00"))
    assert [row[key] for key in ("name", "stage", "wind", "lat")] == ["ZELKOVA", "SS", 50, 25]
    assert {key: row[key] for key in row if "official" in key} == {
        "official_12": 45,
        "official_24": 35,
    }
    fates = [row[f"fate_{lead}"] for lead in (12, 24, 36, 72)]
    assert fates == ["tropical", "post-tropical", "dissipated", "dissipated"]


@pytest.mark.parametrize("issued", ["2230 UTC THU DEC 31 2026", "0100 UTC FRI JAN 01 2027"])
def test_a_special_advisory_keeps_the_cycle_of_the_one_it_replaces(read, issued):
    special = ADVISORY.replace("2100 UTC THU DEC 31 2026", issued).replace("VA F", "VA SPECIAL F")
    row = only_row(read(special), Kind.ADVISORY)
    assert (row["name"], row["time"]) == ("ZELKOVA", pd.Timestamp("2026-12-31 18:00"))
    assert row["official_24"] == 35


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        ("MAX WIND  35 KT", "MAX WIND  40 MPH", "line 14: a forecast point was left out: no MAX"),
        ("01/1800Z", "21/1800Z", "line 14: a forecast point was left out: day 21 is not within"),
        ("01/1800Z", "01/1500Z", "line 14: the point at 21 h was left out"),
        ("WIND  35", "WIND 350", "line 1: official_24 is 350, outside the plausible"),
    ],
    ids=range(4),
)
def test_a_bad_forecast_point_is_left_out_and_named(read, old, new, note):
    contents = read(ADVISORY.replace(old, new))
    row = only_row(contents, Kind.ADVISORY)
    assert (row["official_12"], row.get("official_24")) == (45, None)
    assert contents.notes[0].startswith(f"f, {note}")


A_DECK = """\
AL, 03, 2026123118, 01, CARQ, -12, 240N,  370W,  30,    0, TD,  34, AAA,
AL, 03, 2026123118, 01, CARQ,   0, 250N,  380W,  40, 1001, TS,  34, NEQ,
AL, 03, 2026123118, 03, OFCL,   0, 250N,  380W,  40,    0, TS,  34, NEQ,
AL, 03, 2026123118, 03, OFCL,   3, 252N,  385W,  50,  997, TS,  34, NEQ,
AL, 03, 2026123118, 03, OFCL,  12, 255N,  390W,  55,    0, TS,  34, NEQ,
AL, 03, 2026123118, 03, OFCL,  12, 255N,  390W,  55,    0, TS,  50, NEQ,
AL, 03, 2026123118, 03, OFCL,  24, 260N,  400W,  35,    0, EX,  34, NEQ,
AL, 03, 2026123118, 03, OFCL,  36,   0N,    0W,   0,    0,   ,   0,    ,
AL, 03, 2026123118, 03, OFCI,  48, 260N,  400W,  90,    0,   ,  34, NEQ,
AL, 03, 2027010100, 01, CARQ,   0,   0N,    0W,  45,    0, TS,  34, NEQ,
"""


def test_an_a_deck_gives_ofcl_and_carq_and_keeps_its_season_into_january(read):
    contents = read(A_DECK)
    row, analyses = only_row(contents, Kind.OFCL), contents.tables[Kind.CARQ]
    assert {key: row[key] for key in row if "official" in key} == {
        "official_12": 55,
        "official_24": 35,
    }
    assert (row["wind"], row["lon"], row["fate_24"]) == (50, -38, "post-tropical")
    assert analyses[["storm", "wind"]].to_numpy().tolist() == [["AL032026", 40], ["AL032026", 45]]
    assert analyses["lat"].isna().tolist() == [False, True]
    assert contents.notes == ()


def test_a_deck_row_that_contradicts_its_twin_is_named(read):
    contents = read(A_DECK.replace("55,    0, TS,  50", "75,    0, TS,  50"))
    assert contents.notes == ("f, line 6: its wind contradicts line 5 (1 row skipped)",)


@pytest.mark.parametrize("start", ["EP; 04,", "EP, 04;", "EP\t04\t"])
def test_a_deck_row_that_mixes_separators_is_named(read, start):
    row = "{} 20180614{},   , BEST,   0, 147N, 1001W,  {}, 1008, TS,  34, NEQ,\n"
    contents = read(row.format("EP, 04,", 12, 35) + row.format(start, 18, 45))
    assert only_row(contents, Kind.BEST)["wind"] == 35
    (note,) = contents.notes
    assert note.startswith("f, line 2: the row mixes commas, semicolons or tabs")


def test_b_decks_of_two_seasons_in_one_file_stay_two_storms(read):
    row = "EP, 04, {}061412, {}, BEST,   0, 147N, 1001W,  {}, 1008, TS,  34, NEQ,\n"
    file = row.format(2018, "  ", 35) + row.format(2018, "30", 45) + row.format(2019, "  ", 60)
    table = read(file).tables[Kind.BEST]
    assert table[["storm", "wind"]].to_numpy().tolist() == [["EP042018", 35], ["EP042019", 60]]
