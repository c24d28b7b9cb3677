"""Each rule of the sentences, on a frame made for it. test_every_case.py has the real ones."""

import re
from dataclasses import replace

import pytest

from ladar.desk import wording
from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import PEAK, WIND
from ladar.maps.readings import NO_FAULT
from ladar.storms.units import UNITS
from tests.desk.wording.made_up import (
    a_frame,
    a_range,
    a_risk,
    an_advisory,
    an_answer,
    some_risks,
)

AT_SEA = an_advisory([60, 65, 70, 75, 80])


def say(answer, advisory=AT_SEA, *, outcome=WIND, **more):
    return wording.summarise(a_frame(answer, advisory, **more), answer, outcome, UNITS["kt"])


def test_a_plain_case():
    assert say(an_answer(60, 70, 2)) == (
        "For Thu 11 Oct 12 UTC the official forecast is 70 kt, with a 90% range of 56–88 kt. "
        "Chances: category 2 or higher at Thu 12 UTC 15%; "
        "weaker than forecast at Thu 12 UTC 33%, stronger 48%."
    )


@pytest.mark.parametrize(
    ("shift", "reading", "verdict", "chances"),
    [
        (-7, "too strong", "leans strong", "weaker storm is 67%, and of a stronger one 17%"),
        (7, "too weak", "leans weak", "weaker storm is 17%, and of a stronger one 67%"),
        (
            -6.7,
            "too strong",
            "leans strong",
            "weaker than forecast at Thu 12 UTC 66%, stronger 18%",
        ),
        (6.7, "too weak", "leans weak", "weaker than forecast at Thu 12 UTC 18%, stronger 66%"),
        (
            7,
            NO_FAULT,
            "no fault beyond noise",
            "weaker than forecast at Thu 12 UTC 17%, stronger 67%",
        ),
    ],
)
def test_a_fault_is_called_only_at_two_to_one_and_with_the_opposite(
    shift, reading, verdict, chances
):
    answer = an_answer(60, 70, shift, reading=reading)
    assert wording.verdict(answer) == verdict
    assert (f"forecast {verdict}" in say(answer)) == chances.startswith("weaker storm")
    assert chances in say(answer)


def test_no_fault_is_called_near_land_or_where_the_gain_is_in_doubt():
    answer = an_answer(60, 70, -9, reading="too strong")
    assert "leans" in say(answer, replace(AT_SEA, over_land=((37, 48),)))
    assert "leans" not in say(answer, replace(AT_SEA, over_land=((36, 48),)))
    assert "leans" not in say(an_answer(60, 70, -9, reading="too strong", gain="noise"))


def test_the_meaning_of_a_reading_has_both_chances_and_the_spread():
    answer = an_answer(60, 70, -3, reading="too strong and too narrow")
    assert wording.verdict(answer) == "leans strong and too narrow"
    assert wording.meaning(answer) == (
        "Chances: weaker than forecast 52%, stronger 29%. Errors vary more than usual."
    )


@pytest.mark.parametrize(
    ("rapid", "said"),
    [
        ((0.28, 0.41), "RI +30 kt in 24 h 41% (base model 28%);"),
        ((0.16, 0.04), "RI +30 kt in 24 h 4% (base model 16%);"),
        ((0.28, 0.29), "RI +30 kt in 24 h 29%;"),
        ((0.02, 0.09), "at Thu 12 UTC 11%; weaker"),
    ],
)
def test_a_change_in_the_odds_is_said_even_where_no_fault_is_found(rapid, said):
    assert said in say(an_answer(60, 70, reading=NO_FAULT, rapid=rapid))


def test_a_likely_landfall_comes_before_the_wind_that_is_left():
    answer, advisory = (
        an_answer(125, 40, -9, reading="too strong"),
        an_advisory([125, 85, 40], (6, 24)),
    )
    more = {"peaks": (a_range(105, 22),), "risks": some_risks(a_risk("Florida", 1, 6, 127))}
    first = (
        "Landfall in Florida is near certain (>99% within 5 days), about Wed 10 Oct 18 UTC near "
        "127 kt (category 4; 90% range 111–143 kt)."
    )
    assert say(answer, advisory, **more) == (
        f"{first} For Thu 11 Oct 12 UTC the official forecast is 40 kt, with a 90% range of "
        "15–47 kt; weaker winds over land do not mean that the danger has passed. "
        "Chances: category 5 by Thu 12 UTC 15%."
    )


def test_no_chance_of_weaker_or_stronger_stands_beside_a_likely_landfall():
    answer, advisory = an_answer(160, 60, -20), an_advisory([160, 130, 60], (11, 24))
    more = {"peaks": (a_range(165),), "risks": some_risks(a_risk("Jalisco", 1, 11, 165))}
    assert "than forecast" not in say(answer, advisory, **more)


def test_a_peak_at_sea_is_still_given_where_the_storm_weakens_before_the_coast():
    more = {"peaks": (a_range(125),), "risks": some_risks(a_risk("Florida", 1, 20, 90))}
    said = say(an_answer(120, 60), an_advisory([120, 125, 60], (20, 24)), **more)
    assert "kt). The storm may peak near 125 kt" in said


def test_a_lead_without_a_case_still_leads_with_the_landfall():
    frame = a_frame(None, AT_SEA, gap="Why.", risks=some_risks(a_risk("Texas", 0.5, 30, 50)))
    assert re.fullmatch(r"Landfall in Texas is possible .*\. Why\.", frame.summary)


ASHORE = an_advisory([135, 70, 40], (0, 24))


@pytest.mark.parametrize(
    ("peak", "judged", "words"),
    [
        (134, True, "may yet reach 150 kt"),
        (133, True, "is probably past its peak"),
        (120, False, "may yet reach 136 kt"),
        (100, False, "is unlikely to strengthen in the next 24 h"),
    ],
)
def test_a_peak_under_the_current_wind_never_hides_that_wind(peak, judged, words):
    said = say(an_answer(135, 40), ASHORE, peaks=(a_range(peak, now=135, judged=judged),))
    assert said.startswith(f"The centre is over land now, and the storm, now 135 kt, {words};")
    assert not re.search("category [1-4]", said)


@pytest.mark.parametrize("outcome", [WIND, PEAK])
@pytest.mark.parametrize(
    ("spans", "is_said"),
    [
        ([], True),
        ([(0, 48)], True),
        ([(6, 48)], False),
        ([(40, 48)], False),
        ([(0, 3), (21, 48)], False),
        ([(0, 3), (90, 120)], False),
    ],
)
def test_a_storm_is_never_past_its_peak_before_a_landfall_to_come(outcome, spans, is_said):
    advisory, peaks = replace(ASHORE, over_land=tuple(spans)), (a_range(100, now=135),)
    said = say(an_answer(135, 90), advisory, outcome=outcome, peaks=peaks)
    assert ("past its peak" in said) == is_said
    assert "135 kt" in said


def test_nor_where_there_is_no_track_to_tell_of_one():
    advisory = an_advisory([135, 70, 40], has_track=False)
    assert "past its peak" not in say(an_answer(135, 40), advisory, peaks=(a_range(100, now=135),))


def test_nor_where_it_may_peak_again_after_the_lead():
    peaks = a_range(100, now=135), a_range(140, lead=120, now=135)
    assert "past its peak" not in say(an_answer(135, 40), ASHORE, peaks=peaks)


@pytest.mark.parametrize("reading", ["too strong", "too strong and too narrow"])
def test_a_hurricane_that_nears_landfall_is_never_too_strong(reading):
    at_sea, nearing = (an_answer(100, 110, -15, reading=reading, lands=x) for x in (False, True))
    for answer, is_called in ((at_sea, True), (nearing, False)):
        assert ("leans strong" in say(answer)) == is_called
        assert wording.verdict(answer).startswith("leans strong")
    assert "leans weak" in say(an_answer(100, 110, 15, reading="too weak", lands=True))


@pytest.mark.parametrize(("shift", "is_said"), [(12, False), (13, True)])
def test_the_peak_is_given_where_it_is_a_category_higher(shift, is_said):
    assert ("may peak near" in say(an_answer(60, 70), peaks=(a_range(70, shift),))) == is_said


def test_the_peak_is_given_where_land_takes_the_wind_down_within_a_category():
    answer, peaks = an_answer(55, 40), (a_range(55),)
    assert "may peak near 55 kt" in say(answer, an_advisory([55, 55, 40], (14, 24)), peaks=peaks)
    assert "peak" not in say(answer, an_advisory([55, 55, 40]), peaks=peaks)


def test_without_a_map_of_the_peak_the_official_winds_on_the_way_are_given():
    said = say(an_answer(110, 40), an_advisory([110, 120, 40], (14, 24)))
    assert "and the storm is forecast to reach 120 kt first; for" in said
    assert "tropical storm" not in said


def test_a_drop_without_a_track_may_be_a_landfall():
    said = say(an_answer(110, 40), an_advisory([110, 80, 40], has_track=False))
    assert said.startswith("The storm is at 110 kt; for")
    assert "the drop may be a landfall." in said


@pytest.mark.parametrize(
    ("spans", "anywhere", "said"),
    [
        ([(24, 30)], 0, "The official track crosses land within 24 h; for"),
        ([], 0.35, "kt; the chance of a landfall within 5 days is 35%."),
        ([], 0.09, "86 kt. Chances"),
        ([(0, 3)], 0.18, "the chance of another landfall within 5 days is 18%; weaker winds over"),
    ],
)
def test_land_is_told_of_where_no_one_coast_is_likely(spans, anywhere, said):
    advisory = replace(AT_SEA, over_land=tuple(spans))
    assert said in say(an_answer(60, 70), advisory, risks=some_risks(anywhere=anywhere))


@pytest.mark.parametrize(
    "risks", [some_risks(a_risk("Bahamas", 0.3, 60, 60)), some_risks(anywhere=0.15)]
)
def test_a_storm_is_not_past_its_peak_where_only_sampled_tracks_reach_land(risks):
    case = an_answer(135, 90), an_advisory([135, 110, 90])
    peaks = (a_range(100, now=135),)
    assert "past its peak" in say(*case, peaks=peaks, risks=some_risks())
    assert "past its peak" not in say(*case, peaks=peaks, risks=risks)


def test_the_peak_as_the_outcome():
    assert say(an_answer(60, 70, 9, reading="too weak"), outcome=PEAK) == (
        "By Thu 11 Oct 12 UTC the official forecast implies a peak of 70 kt, with a 90% range of "
        "63–95 kt. Chances: category 2 or higher by Thu 12 UTC 36%; "
        "a lower peak than forecast by Thu 12 UTC 13%, a higher one 74%."
    )


def test_a_case_that_the_map_cannot_judge_says_so_in_place_of_odds():
    answer = an_answer(60, 70, reading="unknown")
    assert say(answer).endswith("kt. LADaR cannot judge this case, so treat the range with care.")
    assert wording.meaning(answer) == "LADaR cannot judge this case."


def test_a_draft_is_never_called_the_official_forecast():
    said = say(an_answer(60, 70, 9, reading="too weak"), draft=Draft.parse("24:70"))
    assert "official" not in said
    assert "The draft leans weak" in said


def what_if(changed, real, *, peaks=(None, None)):
    frames = [
        a_frame(answer, AT_SEA, peaks=(peak,) if peak else ())
        for answer, peak in zip((changed, real), peaks, strict=True)
    ]
    return wording.summarise(frames[0], changed, WIND, UNITS["kt"], frames[1])


def test_a_what_if_keeps_to_the_peak_that_the_real_sentence_names():
    real, changed, peak = an_answer(60, 70, 2), an_answer(60, 70, -2), a_range(70, 10)
    assert "category 3 or higher by Thu 12 UTC 11%" in say(real, peaks=(a_range(70, 15),))
    assert "by Thu 12 UTC" not in say(changed, peaks=(a_range(70, -3),))
    said = what_if(changed, real, peaks=(peak, a_range(70, 15)))
    assert said.startswith("The storm may peak near 80 kt")
    assert "category 3 or higher by Thu 12 UTC 4%" in said


def test_a_what_if_keeps_the_real_events_however_unlikely_and_adds_a_graver_one():
    real = an_answer(60, 70, 2, rapid=(0.05, 0.12))
    said = what_if(an_answer(60, 70, -5, rapid=(0.05, 0.04)), real)
    assert "category 2 or higher at Thu 12 UTC 4%; RI +30 kt in 24 h 4%" in said
    said = what_if(an_answer(60, 70, 17), real)
    assert "category 2 or higher at Thu 12 UTC 67%; category 3 or higher at Thu 12" in said
