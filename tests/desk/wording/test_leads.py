from dataclasses import replace

from ladar.desk.wording import lead_doubts, lead_table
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


def test_a_doubt_is_said_in_words_with_the_leads_that_it_concerns():
    wind, peak = (lead_table(FRAME, outcome, UNITS["kt"]) for outcome in (WIND, PEAK))
    assert (wind.rows[1][0], peak.rows[1][0]) == ("96 h", "120 h")
    assert wind.footnote.startswith("At 96 h LADaR cannot judge. At 96 h ")
    assert peak.footnote.startswith("At 120 h storms have passed the top")
    assert "did worse than the usual errors" in peak.footnote
    ranges = [a_range(60, lead=lead, judged=lead == 24) for lead in (12, 24, 72, 96, 120)]
    assert lead_doubts(ranges) == "At 12 and 72–120 h LADaR cannot judge."
    assert lead_doubts(ranges[1:2]) == ""


def test_the_peak_and_a_draft_are_named():
    table = lead_table(replace(FRAME, draft=Draft.parse("24:120")), PEAK, UNITS["kt"])
    assert table.title.startswith("Peak until then (kt)")
    assert (table.header[1:3], table.rows[0][2]) == (("By (UTC)", "Draft"), "120")
