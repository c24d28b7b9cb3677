"""What the page must and must not say, checked on every case of a record."""

import re

import numpy as np
import pandas as pd
import pytest
from ladar.desk.answers import answers, ranges

from ladar.desk import products, wording
from ladar.desk.frames import Frame
from ladar.desk.view import View
from ladar.storms.times import spoken
from ladar.storms.units import UNITS
from tests.desk.wording.made_up import a_storm

KNOTS = UNITS["kt"]
LONGEST = 450  # characters


def category(knots):
    return sum(round(knots) >= lowest for lowest in (34, 64, 83, 96, 113, 137))


def faults(frame, outcome, sentences):
    """The rules that the sentences of a frame in knots break."""
    answer, winds, text = frame.forecast, frame.forecast.range, " ".join(sentences)
    first = text.split(". ")[0]
    before = first.lower().partition(f"for {spoken(winds.valid).lower()} the")[0]
    named = [int(wind) for wind in re.findall(r"(\d+) kt", first)]
    peak = next((each for each in frame.peaks if each.lead == winds.lead), None)
    on_the_way = frame.official.winds[1:][frame.official.hours[1:] <= winds.lead]
    highest = max([answer.current, *on_the_way]) if outcome == "wind" else answer.current
    is_ashore = any(start <= winds.lead for start, _ in frame.official.over_land)
    has_faded = outcome == "wind" and category(highest) > category(winds.official)
    chances = [answer.weaker, answer.stronger, *winds.chances, *(peak.chances if peak else ())]
    chances += [chance for odds in answer.odds for chance in (odds.base, odds.reshaped)]
    quoted = re.findall(r"[<>]?\d+%", text.replace("90% range", ""))
    rules = {
        "valid time": spoken(winds.valid) in first,
        "official wind": f" {winds.official:.0f} kt, with" in first,
        "range": f" {winds.q05:.0f}–{winds.q95:.0f} kt" in first,
        "land first": not is_ashore or re.search(r"reaches land about|over land now", before),
        "no land unless there is": "land" not in first.replace("landfall", "")
        or frame.official.over_land,
        "higher peak first": outcome == "peak"
        or not (peak and category(peak.q50) > category(winds.official))
        or f"{peak.q05:.0f}–{peak.q95:.0f} kt" in before,
        "strongest category on the way": category(max(named)) >= category(highest),
        "no odds of a faded storm": not (
            has_faded and re.search(r"at that time (is )?[<>\d]", text)
        ),
        "odds are the answer's": set(quoted) <= set(map(wording.percent, chances)),
        "doubt": answer.judged or "with care" in text,
        "tidy": not re.search(r"nan|n/a|  | [.,;]|\.\.|[Nn]o (clear )?correction", text),
        "short": len(text) <= LONGEST,
    }
    for fault, chance in {"too strong": answer.weaker, "too weak": answer.stronger}.items():
        both = {wording.percent(answer.weaker), wording.percent(answer.stronger)} <= set(quoted)
        rules[fault] = fault not in text or (chance >= 2 / 3 and both and not is_ashore)
        rules[f"verdict of {fault}"] = fault not in wording.verdict(answer) or chance >= 2 / 3
    return [rule for rule, holds in rules.items() if not holds]


def check(frames, outcome):
    """Assert that no frame breaks a rule, in either kind of sentence."""
    broken = []
    for frame in frames:
        answer = frame.forecast
        summary = wording.summarise(frame, answer, outcome, KNOTS)
        plain = wording.plain_sentences(a_storm(frame, outcome=outcome), 0)
        found = faults(frame, outcome, [summary]) + faults(frame, outcome, plain)
        if answer.range.gain == "noise" and "within noise" not in summary:
            found.append("noise")
        for odds in answer.odds:
            is_moved = odds.key == "ri30" and abs(odds.reshaped - odds.base) > 0.1
            if is_moved and answer.judged and f"model {wording.percent(odds.base)}" not in summary:
                found.append("a change in the odds")
        if found:
            broken.append((frame.time, found, summary, plain))
    assert not broken, f"{len(broken)} frames, such as {broken[:3]}"


@pytest.fixture(scope="module")
def advisories(real_catalog):
    record = real_catalog.record
    return {storm: products.advisories(record.only(storm), KNOTS) for storm in record.storms.index}


def every_frame(catalog, advisories, lead, outcome):
    """What the sentences need of every case's frame, made for all storms at once."""
    peaks, view = {}, View(lead=lead, outcome=outcome)
    for storm_map, cases in catalog.maps.split(catalog.cases(lead, None, "peak"), "peak"):
        keys = zip(cases["storm"], cases["time"], strict=True)
        peaks |= {
            key: (peak,) for key, peak in zip(keys, ranges(storm_map, cases, KNOTS), strict=True)
        }
    for storm_map, cases in catalog.maps.split(catalog.cases(lead, None, outcome), outcome):
        said = answers(storm_map, cases, view, np.zeros(1))
        for storm, time, answer in zip(cases["storm"], cases["time"], said, strict=True):
            yield Frame(
                time=time,
                valid=answer.range.valid,
                forecast=answer,
                official=advisories[storm][time],
                peaks=peaks.get((storm, time), ()),
            )


def test_every_case_of_the_record(real_catalog, advisories):
    frames = list(every_frame(real_catalog, advisories, 24, "wind"))
    assert len(frames) > 14_000
    check(frames, "wind")


@pytest.mark.parametrize(("lead", "outcome"), [(12, "wind"), (120, "wind"), (72, "peak")])
def test_other_leads_and_the_peak_of_a_storm_that_lands(catalog, lead, outcome):
    storm = catalog.frames(View(storm="AL552099", lead=lead, outcome=outcome))
    frames = [frame for frame in storm.frames if frame.forecast]
    assert any("reaches land about" in frame.summary for frame in frames)
    check(frames, outcome)


@pytest.mark.parametrize(
    ("storm", "time", "words"),
    [
        ("AL142018", "2018-10-09 18:00", ["reaches land soon after", "stronger"]),
        ("AL142018", "2018-10-10 12:00", ["reaches land about Wed 10 Oct 18 UTC", "category 5"]),
        ("AL152017", "2017-09-17 00:00", ["RI +30 kt"]),
    ],
)
def test_cases_that_are_easy_to_say_wrongly(real_catalog, storm, time, words):
    frames = real_catalog.frames(View(storm=storm))
    summary = frames.frames[frames.index(pd.Timestamp(time))].summary
    assert [each for each in words if each not in summary] == [], summary
