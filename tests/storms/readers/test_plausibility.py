"""True values pass however odd, and a number written another way is never read as another."""

import numpy as np
import pytest

from ladar.storms.readers.contents import Kind
from tests.storms.handmade import (
    NOW,
    STORM,
    WINDS,
    advisory,
    bulletin,
    deck,
    errors,
    hurdat,
    later,
    lsdiag,
)

# From where to where, after the oddest storms on record.
ODD_TRACKS = {
    "from off Africa into the Pacific": ("EP042026", (7, -20), (19, -125)),
    "from the Atlantic into the Pacific": ("AL132026", (11, -66), (14, -100)),
    "from the Pacific into the Gulf": ("EP112026", (13, -95), (28, -92)),
    "past Norway to the Arctic": ("AL062026", (40, -60), (83, 63)),
    "into the Mediterranean": ("AL242026", (35, -20), (38, 12)),
    "across the date line to Asia": ("CP012026", (10, -160), (35, -242)),
    "almost to the equator": ("CP012026", (8, -174), (1.7, -173)),
    "close to the equator all its life": ("CP012026", (3, -171), (5, -176)),
    "along the equator and over the date line": ("CP092026", (2, -175), (2.6, -184)),
    "far south in the East Pacific": ("EP012026", (3, -120), (5, -135)),
}


@pytest.mark.parametrize("name", ODD_TRACKS)
def test_every_storm_that_ever_was_passes(read, name):
    storm, start, end = ODD_TRACKS[name]
    places = np.linspace(start, end, 50).round(1).tolist()
    track = {6 * n: (lat, (lon + 180) % 360 - 180) for n, (lat, lon) in enumerate(places)}
    for file in (
        hurdat(dict.fromkeys(track, 50), storm, track=track),
        "".join(deck("BEST", {0: 50}, storm, later(h), place=at) for h, at in track.items()),
        "".join(lsdiag(storm, later(h), place=at) for h, at in track.items()),
    ):
        contents = read(file)
        (table,) = contents.tables.values()
        np.testing.assert_allclose(table[["lat", "lon"]], list(track.values()))
        assert contents.notes == ()


@pytest.mark.parametrize(
    ("storm", "start", "end"),
    [
        ("AL052026", (25, -70), (55, -40)),
        ("EP052026", (12, -100), (25, -130)),
        ("CP012026", (12, -145), (22, -175)),
    ],
)
@pytest.mark.parametrize("rows", [8, 50])
def test_latitudes_that_are_ten_times_too_small_are_still_refused(read, storm, start, end, rows):
    places = (np.linspace(start, end, 50) / (10, 1)).round(1).tolist()[:rows]
    file = "".join(
        deck("BEST", {0: 50}, storm, later(6 * n), place=p) for n, p in enumerate(places)
    )
    # A short track at 1N cannot be told from a true one in the Central Pacific.
    assert ("is the scale wrong?" in read(file).refusal) == (rows == 50 or storm[:2] != "CP")


def test_many_storms_close_to_the_equator_are_a_wrong_scale(read):
    winds = dict.fromkeys(range(0, 60, 6), 50)
    file = "".join(hurdat(winds, f"CP0{n}2026", place=(4, -170)) for n in range(1, 6))
    assert "lat is typically only 4 in this file: is the scale wrong?" in read(file).refusal


def test_the_strongest_storm_and_the_longest_remnant_pass(read):
    # Patricia (2015) gained 105 kt in a day, to 185 kt and 872 hPa, and lost 160 in the next.
    winds = [75, 90, 115, 150, 180, 185, 180, 110, 50, 25] + [10] * 45
    file = hurdat({6 * n: wind for n, wind in enumerate(winds)}, "EP202026", place=(17, -105))
    contents = read(file.replace("185,  990", "185,  872"))
    track = contents.tables[Kind.HURDAT]
    assert (track["wind"].tolist(), track["pressure"].min(), contents.notes) == (winds, 872, ())


def test_a_bulletin_may_forecast_water_that_is_close_to_freezing(read):
    contents = read(bulletin().replace("29.5  29.5  29.5", "14.0   3.5  -0.5"))
    assert (contents.tables[Kind.OUTLOOK]["RSST"].tolist(), contents.notes) == ([3.5, -0.5], ())


def test_the_fastest_tracks_on_record_may_be_forecast(read):
    # In 12 h: 61 km/h in the deep tropics, and 122 km/h north of 40N.
    for place, point in [((12, -50), (12, -56.8)), ((40, -60), (49, -48))]:
        assert read(advisory(winds={12: 65}, place=place, track={12: point})).notes == ()


@pytest.mark.parametrize("hour", [0, 12, 24])
def test_one_point_in_the_wrong_hemisphere_costs_only_its_row(read, hour):
    contents = read(hurdat(dict.fromkeys(range(0, 25, 6), 50), track={hour: (25, 70)}))
    assert contents.tables[Kind.HURDAT]["lon"].tolist() == [-70] * 4
    assert "25N 70E is" in contents.notes[0]


FILES = {
    "advisory": advisory(),
    "bulletin": bulletin(),
    "deck": deck("OFCL", {0: 60} | WINDS) + deck("DSHP", {12: 64, 24: 68}),
    "hurdat": hurdat({0: 60, 6: 65, 12: 70}),
    "errors": errors((STORM, NOW, 60, 0, 5, 10), (STORM, later(6), 65, 5, -5, -15)),
    "lsdiag": lsdiag(RSST=295, LAT=250, LON=700),
}

# A format, what it holds, and other ways of writing that.
SPELLINGS = [
    ("advisory", "WIND  70 KT", ["WIND 7E1 KT", "WIND 70.0 KT", "WIND 80 MPH", "WIND 36 M/S"]),
    ("advisory", "WINDS  60 KT", ["WINDS 60,0 KT", "WINDS 70 MPH", "WINDS 600 KT"]),
    ("advisory", "25.0N 70.0W", ["25,0N 70,0W", "250N 700W", "25N 70W", "25.0N -70.0W"]),
    ("bulletin", "29.5", ["29,5", "295", "2.95E1", "85.1", "302.6", "2_9.5", "\u0662\u0669.5"]),
    ("bulletin", "-52.5", ["-525", "220.6", "\u221252.5", "-5.25E1", "52.5-", "(52.5)"]),
    ("bulletin", "    65", ["  0.65", "   65%", "  6500", "  0x41"]),
    ("bulletin", "  70.0", [" -70.0", " 290.0", "   700", " 70.0W"]),
    ("bulletin", "  70.0\n", ["   700\n"]),
    ("deck", "250N, 700W", ["25.0N, 70.0W", "25N, 70W", "2500N, 7000W", "250, -700", "250N, 70W"]),
    ("deck", "  70,", [" 7E1,", " 70.0,", " 700,", " 36.01,", " 70KT,"]),
    ("deck", "  68,", [" 6.8E1,", " 680,", " 6.8,", " 0x44,"]),
    ("deck", "  24,", [" 024,", " 24.0,", " 2.4E1,", " 24H,"]),
    ("hurdat", "25.0N, 70.0W,  65", ["250N, 700W,  65", "25N, 70W,  65", "25,0N, 70,0W,  65"]),
    (
        "hurdat",
        " 65,  990",
        [" 6.5E1,  990", " 650,  990", " 65, 99000", " 65, 29.23", " 6.5, 990"],
    ),
    ("hurdat", "202609", ["2.02609E7", "20,260,9"]),
    ("errors", " -15\n", [" -1.5E1\n", " -15,0\n", " \u221215\n", " (15)\n", " -1_5\n", " 15-\n"]),
    ("errors", "25.0 70.0", ["250 700", "25.0 -70.0", "25.0 290.0", "25,0 70,0", "25.0N 70.0W"]),
    ("lsdiag", "  295  295", [" 29.5 29.5", "   29   29", " 2950 2950", "  3E2  3E2"]),
    ("lsdiag", "  700  700", ["   70   70", " -700 -700", " 2900 2900"]),
]


@pytest.mark.parametrize(
    ("name", "old", "new"), [(name, old, new) for name, old, news in SPELLINGS for new in news]
)
def test_another_notation_is_read_right_or_refused_by_name(read, name, old, new):
    assert old in FILES[name]
    clean, changed = read(FILES[name]), read(FILES[name].replace(old, new))
    lost = changed.tables.keys() != clean.tables.keys()
    for kind, table in changed.tables.items():
        key = [column for column in ("time", "lead", "model") if column in table]
        right, found = (
            rows.set_index(key).select_dtypes("float").stack().dropna().to_dict()
            for rows in (clean.tables[kind], table)
        )
        assert found.items() <= right.items()
        lost |= found != right
    said = " ".join([*changed.notes, changed.refusal])
    assert said.startswith("f, line") or not lost


def test_a_hurdat_row_that_lost_its_date_is_not_taken_for_a_cut(read):
    contents = read(FILES["hurdat"].replace("20260901, 1800", "N/A, 1800"))
    assert contents.notes == ('f, line 3: "N/A 1800" is not a date and time (1 row skipped)',)


@pytest.mark.parametrize(
    ("lines", "temperature"),
    [
        ({"RSST": 280, "DSST": 285, "NSST": 290}, 28),
        ({"RSST": 9999, "NSST": 290, "DSST": 285}, 28.5),
        ({"DSST": 9999, "NSST": 290}, 29),
    ],
)
def test_the_sea_temperature_is_rsst_else_dsst_else_nsst(read, lines, temperature):
    contents = read(lsdiag(**lines))
    assert (contents.tables[Kind.LSDIAG]["RSST"].tolist(), contents.notes) == ([temperature], ())
