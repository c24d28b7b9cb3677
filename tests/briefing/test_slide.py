"""What the slide draws and says."""

import re
from dataclasses import replace

import pytest

from ladar.briefing import slide
from ladar.briefing.exporting import slide_text
from ladar.desk import wording
from ladar.desk.frames import PAGE
from ladar.desk.panels import timing
from ladar.desk.panels.marks import Band
from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.forecast.landfall.table import CAVEAT
from ladar.forecast.outcomes import PEAK
from ladar.geography.places import find_place
from ladar.storms.times import parse_stamp
from ladar.storms.units import UNITS
from tests.desk.wording.real_storms import JARGON


def test_it_has_its_bullets_and_badges_with_no_jargon_and_no_table(stage, words):
    scene = stage.scene()
    text, brief = words(scene, "slide"), wording.Brief(scene.storm, scene.index)
    for heading, sentences in brief.bullets.items():
        assert " ".join([heading, *sentences]) in text
    for phrase in (brief.status, "Not an official forecast", "Simulated storm: not real data"):
        assert phrase in text
    assert JARGON.findall(text) == []
    assert scene.frame.aids
    assert [aid.name for aid in scene.frame.aids if aid.name in text] == []
    assert not re.search(r"\b(48|72|96|120) h\b|\d UTC|NOAA", text)


def test_the_fans_upper_edge_is_the_wind_with_one_chance_in_ten(catalog, stage):
    scene = stage.scene()
    (band,) = (m for m in slide.fan(scene, close=True).plots[0].marks if isinstance(m, Band))
    for at, low, high in list(zip(band.x, band.low, band.high, strict=True))[1:4]:
        one = catalog.forecast(scene.storm.storm.id).at(int(at - timing.now(scene)))
        forecast = one.prediction.forecast[one.times == scene.frame.time]
        assert forecast.sf([[low, high]])[0] == pytest.approx([0.9, 0.1], abs=1e-3)


def test_a_still_closes_in_on_the_forecast_and_a_replay_holds_its_axes(stage):
    first = stage.index - stage.index % PAGE
    scenes = [stage.scene(first), stage.scene(first + 1)]
    for draw in (slide.fan, slide.track):
        before, after = (draw(scene, close=False) for scene in scenes)
        assert (before.x.span, before.plots[0].y) == (after.x.span, after.plots[0].y)
    scene = stage.scene()
    (start, end), now = slide.fan(scene, close=True).x.span, timing.now(scene)
    assert start < now
    assert scene.frame.fan[-1].lead > 0.6 * (end - start)
    assert now + scene.frame.fan[-1].lead < end


def test_a_day_is_named_at_its_local_noon(stage):
    scene = stage.scene()
    zone, ticks = (
        wording.Brief(scene.storm, scene.index).clock.zone,
        slide.fan(scene, close=True).x.ticks,
    )
    assert len(ticks) > 3
    for at, text in ticks:
        utc = scene.frame.time + (at - timing.now(scene)) * timing.HOUR
        day = utc.tz_localize("UTC").tz_convert(zone)
        assert (day.hour, text) == (12, f"{day.day_name()[:3]} {day.day}")


@pytest.mark.parametrize(
    ("storm", "time", "changes"),
    [
        ("AL092022", "2022092600", {"unit": UNITS["mph"]}),
        ("AL092022", "2022092700", {"unit": UNITS["kmh"], "place": find_place("Tampa")}),
        ("AL152017", "2017091806", {}),
        ("AL142018", "2018100718", {"outcome": PEAK, "lead": 48}),
    ],
)
def test_every_likely_landfall_is_labelled_and_the_highest_figure_is_never_dropped(
    real_catalog, words, storm, time, changes
):
    scene = set_stage(real_catalog, View(storm, parse_stamp(time), **changes)).scene()
    said, unit, risks = words(scene, "slide"), scene.storm.unit, scene.frame.risks
    landfalls = [risk for risk in risks.likely if risk.is_landfall]
    assert landfalls
    for risk in landfalls:
        assert f"{risk.name} {unit.round(risk.winds[1])}, worst case {unit.round(risk.q90)}" in said
    highest = unit.round(max(each.q90 for each in scene.frame.ranges(scene.storm.outcome)))
    fan = said.partition("Strongest sustained wind")[2].partition("Not an official")[0]
    assert f" {highest} " in re.sub(r"(case|at) \d+", "", fan)
    assert JARGON.findall(said) == []


@pytest.mark.parametrize("layout", ["slide", "sheet", "landfall", "track"])
def test_every_picture_has_the_place_and_says_once_what_its_odds_do_not_tell(
    catalog, words, layout
):
    view = View("AL552099", parse_stamp("2099090212"), place=find_place("Key West"))
    said = words(set_stage(catalog, view).scene(), layout)
    assert said.count(CAVEAT) == 1
    assert "Key West" in said


def test_hiding_the_outcome_takes_the_future_off_the_fan_and_changes_no_word(catalog, words):
    view = View("AL552099", parse_stamp("2099090212"))
    shown, hidden = (set_stage(catalog, replace(view, hide_outcome=x)).scene() for x in (0, 1))
    assert ["landed at" in words(each, "slide") for each in (shown, hidden)] == [True, False]
    assert slide_text(shown) == slide_text(hidden)
