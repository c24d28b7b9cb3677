from dataclasses import replace

from ladar.desk.wording import lead_table
from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import PEAK, WIND
from ladar.storms.units import UNITS
from tests.desk.wording.made_up import a_frame, a_range

FRAME = a_frame(
    None,
    fan=(a_range(100, 5), a_range(60, lead=96, gain="noise", judged=False)),
    peaks=(a_range(120), a_range(125, lead=120, gain="loss", under=True)),
)


def test_a_row_has_the_valid_time_the_range_and_the_odds_up_to_category_5():
    table = lead_table(FRAME, WIND, UNITS["kt"])
    assert dict(zip(table.header, table.rows[0], strict=True)) == {
        "Lead": "24 h",
        "At (UTC)": "Thu 12",
        "Official": "100",
        "Median": "105",
        "90% range": "89–121",
        "TS": ">99%",
        "Cat 1": ">99%",
        "Cat 2": "99%",
        "Cat 3": "77%",
        "Cat 4": "23%",
        "Cat 5": "<1%",
    }


def test_a_lead_in_doubt_is_signed_and_only_the_signs_in_use_are_explained():
    wind, peak = (lead_table(FRAME, outcome, UNITS["kt"]) for outcome in (WIND, PEAK))
    assert (wind.rows[1][0], peak.rows[1][0]) == ("96 h*†", "120 h‡↑")
    assert wind.footnote == "* the map's gain is within noise; † the map cannot judge"
    assert peak.footnote.startswith("‡ the map did worse than the usual errors; ↑ storms have")


def test_the_peak_and_a_draft_are_named():
    table = lead_table(replace(FRAME, draft=Draft.parse("24:120")), PEAK, UNITS["kt"])
    assert table.title.startswith("Peak until then (kt)")
    assert (table.header[1:3], table.rows[0][2]) == (("By (UTC)", "Draft"), "120")
