"""What the page must and must not say, checked on every case of a record."""

import re

import numpy as np
import pandas as pd
import pytest

from ladar.briefing.still import still
from ladar.desk import products, wording
from ladar.desk.answers import answers, ranges
from ladar.desk.frames import Frame
from ladar.desk.framing import storm_frames
from ladar.desk.panels import pit
from ladar.desk.panels.listing import PANELS
from ladar.desk.scene import set_stage
from ladar.desk.view import Filters, View
from ladar.forecast.outcomes import PEAK, WIND
from ladar.storms.times import parse_stamp, spoken
from ladar.storms.units import UNITS
from tests.desk.wording.real_storms import STORMS

KNOTS = UNITS["kt"]
LONGEST = 750  # characters
THEN = r"\bthen\b|at that time"


def category(knots):
    return sum(round(knots) >= lowest for lowest in (34, 64, 83, 96, 113, 137))


def is_due_ashore(frame):
    """Whether a hurricane's official track is on land in two days, or by a day after the lead."""
    soon = max(48, frame.forecast.range.lead + 24)
    return frame.forecast.current >= 64 and any(at <= soon for at, _ in frame.official.over_land)


def untimed(text, winds):
    """The clauses that give a chance, and neither a span of time nor the lead's valid time."""
    text = re.sub(r"90% range|(leans \w+ for \w+ \d+ UTC):", r"\1", text)
    timed = rf"(at|by|for) {winds.valid:%a %H} UTC|in {winds.lead} h|within \d+ (days|h)"
    clauses = [each for each in re.split(r"[.;:] ", text) if "%" in each]
    return [each for each in clauses if not re.search(timed, each) or re.search(THEN, each)]


def faults(frame, outcome, text):
    """The rules that the sentences of a frame in knots break."""
    answer, winds = frame.forecast, frame.forecast.range
    assert text.startswith(frame.warning)
    text = text.removeprefix(frame.warning).strip()
    first, coasts = text.split(". ")[0], frame.risks.named if frame.risks else ()
    highest_ashore = max((risk.winds[1] for risk in coasts), default=0)
    before = first.lower().partition(f"for {spoken(winds.valid).lower()} the")[0]
    named = [int(wind) for wind in re.findall(r"(\d+) kt", first)]
    peak = next((each for each in frame.peaks if each.lead == winds.lead), None)
    on_the_way = frame.official.winds[1:][frame.official.hours[1:] <= winds.lead]
    highest = max([answer.current, *on_the_way]) if outcome == WIND else answer.current
    is_ashore = any(start <= winds.lead for start, _ in frame.official.over_land)
    has_faded = outcome == WIND and category(highest) > category(winds.official)
    chances = [answer.weaker, answer.stronger, *winds.chances, *(peak.chances if peak else ())]
    chances += [frame.risks.chance] if frame.risks else []
    chances += [chance for odds in answer.odds for chance in (odds.base, odds.reshaped)]
    quoted = re.findall(r"[<>]?\d+%", text.replace("90% range", ""))
    rules = {
        "valid time": spoken(winds.valid) in first,
        "official wind": f" {winds.official:.0f} kt, with" in first,
        "range": f" {winds.q05:.0f}–{winds.q95:.0f} kt" in first,
        "land first": not is_ashore or coasts or re.search(r"crosses land|over land now", before),
        "no all-clear": not (is_ashore and has_faded) or "danger has passed" in first,
        "no land unless there is": "land" not in first.replace("landfall", "")
        or frame.official.over_land,
        "higher peak first": outcome == PEAK
        or not (peak and category(peak.q50) > category(winds.official))
        or category(highest_ashore) >= category(peak.q50)
        or f"{peak.q05:.0f}–{peak.q95:.0f} kt" in before
        or (peak.q50 < answer.current + 2.5 and f"now {answer.current:.0f} kt" in before),
        "never past its peak before a landfall": "past its peak" not in text
        or (frame.official.has_track and not frame.official.landfalls),
        "never too strong before a landfall": not is_due_ashore(frame)
        or not re.search("(too|leans) strong", text),
        "strongest category on the way": category(max(*named, highest_ashore)) >= category(highest),
        "no odds of a faded storm": not (
            has_faded and re.search(r"(higher|force|5) at \w+ \d", text)
        ),
        "each chance has its time": not untimed(frame.warning + " " + text, winds),
        "odds are the answer's": set(quoted) <= set(map(wording.percent, chances)),
        "doubt": answer.judged or "with care" in text,
        "tidy": not re.search(r"nan|n/a|  | [.,;]|\.\.|[Nn]o (clear )?correction", text),
        "short": len(frame.warning + text) <= LONGEST,
    }
    for fault, chance in {"leans strong": answer.weaker, "leans weak": answer.stronger}.items():
        both = {wording.percent(answer.weaker), wording.percent(answer.stronger)} <= set(quoted)
        rules[fault] = fault not in text or (chance >= 2 / 3 and both and not is_ashore)
        rules[f"verdict of {fault}"] = fault not in text or fault in wording.verdict(answer)
    return [rule for rule, holds in rules.items() if not holds]


def check(frames, outcome):
    """Assert that no frame breaks a rule."""
    broken = []
    for frame in frames:
        answer = frame.forecast
        summary = wording.summarise(frame, answer, outcome, KNOTS)
        found = faults(frame, outcome, summary)
        if answer.range.gain == "noise" and "within noise" not in summary:
            found.append("noise")
        for odds in answer.odds:
            is_moved = odds.key == "ri30" and abs(odds.reshaped - odds.base) > 0.1
            if is_moved and answer.judged and f"model {wording.percent(odds.base)}" not in summary:
                found.append("a change in the odds")
        if found:
            broken.append((frame.time, found, summary))
    assert not broken, f"{len(broken)} frames, such as {broken[:3]}"


def every_frame(forecasts):
    """What the sentences need of every case's frame at 24 h, made for all storms at once."""
    for forecast in forecasts:
        cycles, wind = forecast.cycles, forecast.at(24)
        peaks = {}
        for peak in (forecast.at(24, PEAK), forecast.at(120, PEAK)):
            for row, each in zip(peak.rows, ranges(peak, KNOTS), strict=True):
                peaks[row] = (*peaks.get(row, ()), each)
        official = {
            storm: products.advisories(cycles[cycles.storm == storm], KNOTS)
            for storm in np.unique(cycles.storm)
        }
        found = answers(wind, View(), np.zeros(1))
        for row, time, answer in zip(wind.rows, wind.times, found, strict=True):
            yield Frame(
                time=time,
                valid=answer.range.valid,
                forecast=answer,
                official=official[cycles.storm[row]][time],
                leads={PEAK: peaks.get(row, ())},
            )


def test_every_case_of_the_record(real_forecasts):
    frames = list(every_frame(real_forecasts))
    assert len(frames) > 14_000
    check(frames, WIND)


@pytest.mark.parametrize(("lead", "outcome"), [(12, WIND), (60, WIND), (120, WIND), (72, PEAK)])
def test_other_leads_and_the_peak_of_a_storm_that_lands(catalog, lead, outcome):
    storm = storm_frames(catalog, View(storm="AL552099", lead=lead, outcome=outcome))
    frames = [frame for frame in storm.frames if frame.forecast]
    assert any(frame.summary.startswith("Landfall in") for frame in frames)
    check(frames, outcome)


@pytest.mark.parametrize(
    ("storm", "time", "words"),
    [
        ("AL142018", "2018-10-09 18:00", ["Landfall in Florida is near certain"]),
        ("AL142018", "2018-10-10 12:00", ["Florida", "about Wed 10 Oct 18 UTC", "(category 4;"]),
        ("AL142018", "2018-10-10 18:00", ["over land now", "now 135 kt", "danger has passed"]),
        ("AL152017", "2017-09-18 06:00", ["km of Dominica", "landfall in Puerto Rico"]),
        ("AL092022", "2022-09-26 00:00", ["landfall in Cuba", "landfall in Florida"]),
        ("AL052019", "2019-09-01 00:00", ["km of the Bahamas is near certain"]),
        ("AL142018", "2018-10-07 18:00", ["Landfall in Florida", "at Mon 18 UTC"]),
        ("AL152017", "2017-09-17 00:00", ["RI +30 kt"]),
    ],
)
def test_cases_that_are_easy_to_say_wrongly(real_catalog, storm, time, words):
    frames = storm_frames(real_catalog, View(storm=storm))
    summary = frames.frames[frames.index(pd.Timestamp(time))].summary
    assert [each for each in words if each not in summary] == [], summary


@pytest.mark.parametrize(
    ("storm", "lead"), [("AL092022", 24), ("AL092022", 60), ("AL142018", 12), ("EP202015", 24)]
)
def test_no_panel_or_tooltip_calls_a_hurricane_due_ashore_too_strong(real_catalog, storm, lead):
    stage = set_stage(real_catalog, View(storm, lead=lead, filters=Filters(seasons=storm[4:])))
    due = [
        i for i, frame in enumerate(stage.storm.frames) if frame.forecast and is_due_ashore(frame)
    ]
    assert len(due) > 3
    check([stage.storm.frames[index] for index in due], WIND)
    cases = stage.cloud.cases
    tips = cases.loc[cases["storm"] == storm, "reading"].map(wording.reading_words)
    for scene in map(stage.scene, due):
        assert tips[cases["time"] == scene.frame.time].item() == pit.draw(scene).verdict[0]
        assert "too strong" not in repr(pit.draw(scene))


def test_nor_does_an_export_of_ian_a_day_before_landfall(real_catalog):
    scene = set_stage(real_catalog, View("AL092022", parse_stamp("2022092718"))).scene()
    assert scene.frame.forecast.nears_landfall
    for layout in ("sheet", "slide"):
        text = still(scene, layout, "svg").decode()
        assert ("Ian 2022" in text, "too strong" in text.lower()) == (True, False)


@pytest.mark.parametrize("outcome", [WIND, PEAK])
def test_patricia_has_one_official_forecast_though_a_special_advisory_followed(
    real_catalog, outcome
):
    view = View("EP202015", parse_stamp("2015102212"), outcome=outcome, hide_outcome=True)
    scene = set_stage(real_catalog, view).scene()
    frame, official = scene.frame, scene.frame.official
    assert official.winds[official.hours == 24] == [115]
    assert [each.official for each in frame.fan] == official.winds[1:].tolist()
    assert max(each.official for each in frame.peaks) == official.winds.max() < 130
    assert dict(frame.starts["advisory"].winds)[24] == frame.forecast.range.official == 115
    assert " 115 kt, with" in frame.summary
    for panel in PANELS.values():
        assert not re.search(r"(?i)official[^']{0,20}\b130 kt", repr(panel.draw(scene)))
    assert wording.lead_table(frame, outcome, KNOTS).rows[1][2] == "115"


@pytest.mark.parametrize("outcome", [WIND, PEAK])
def test_sixty_hours_begins_in_2019_and_an_earlier_storm_says_so(real_catalog, outcome):
    michael, dorian = (
        storm_frames(real_catalog, View(storm, lead=60, outcome=outcome))
        for storm in ("AL142018", "AL052019")
    )
    assert {frame.gap for frame in michael.frames} == {"NHC made no 60 h forecast before 2019."}
    assert [each.lead for each in michael.frames[8].ranges(outcome)][3:5] == [48, 72]
    assert dorian.frames[dorian.index(parse_stamp("2019083018"))].forecast.range.official == 125


@pytest.mark.parametrize(("lead", "outcome"), [(24, WIND), (72, PEAK)])
@pytest.mark.parametrize("storm", STORMS)
def test_every_chance_in_a_headline_names_its_own_time(real_catalog, storm, lead, outcome):
    frames = storm_frames(real_catalog, View(storm, lead=lead, outcome=outcome)).frames
    said = [frame.forecast for frame in frames if frame.forecast]
    assert sum(each.summary.count("%") for each in said) > 2 * len(said) > 0
    assert [clause for each in said for clause in untimed(each.summary, each.range)] == []
