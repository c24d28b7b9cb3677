"""What the slide changes in the Desk's pictures."""

from dataclasses import replace

import pytest

from ladar.briefing import slide
from ladar.desk.panels import timing
from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.marks import Band, Label
from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.forecast.landfall.table import CAVEAT
from ladar.forecast.outcomes import PEAK, WIND
from ladar.geography.places import find_place
from ladar.storms.times import parse_stamp


def marks_of(picture, kind):
    return [mark for mark in picture.plots[0].marks if isinstance(mark, kind)]


def test_the_fan_is_the_desks_with_each_leads_range_in_figures(stage):
    scene = stage.scene()
    ours, desks = slide.fan(scene, close=True), PANELS["intensity"].draw(scene)
    edges = [[(list(b.low), list(b.high)) for b in marks_of(each, Band)] for each in (ours, desks)]
    assert edges[0] == edges[1] != []
    labels = {(label.x, label.y, label.text) for label in marks_of(ours, Label)}
    for each in scene.frame.fan:
        at = timing.now(scene) + each.lead
        assert {(at, wind, f"{wind:.0f}") for wind in (each.q05, each.q95)} <= labels


def test_a_still_closes_in_on_the_forecast_and_a_replay_holds_its_axes(stage):
    first = stage.index - stage.index % timing.PAGE
    scenes = [stage.scene(first), stage.scene(first + 1)]
    for draw in (slide.fan, slide.track):
        before, after = (draw(scene, close=False) for scene in scenes)
        assert (before.x, before.plots[0].y) == (after.x, after.plots[0].y)
    scene = stage.scene()
    (start, end), now = slide.fan(scene, close=True).x.span, timing.now(scene)
    assert start < now
    assert scene.frame.fan[-1].lead > 0.6 * (end - start)
    assert now + scene.frame.fan[-1].lead < end


def test_the_table_sets_each_leads_peak_beside_its_wind_with_its_own_doubts(stage):
    scene = stage.scene()
    frame, frames = scene.frame, list(scene.storm.frames)
    fan = tuple(replace(each, gain="gain") for each in frame.fan)
    peaks = tuple(replace(each, gain="noise") for each in frame.peaks[:2])
    frames[scene.index] = replace(frame, leads={WIND: fan, PEAK: peaks}, risks=None)
    table = slide.table(replace(scene, storm=replace(scene.storm, frames=tuple(frames)))).table
    assert sum(width for _, width in table.groups) == len(table.head) == len(table.rows[0].cells)
    assert [row.cells[1] for row in table.rows] == [f"{each.valid:%a %H}:00" for each in fan]
    assert [row.cells[-1] for row in table.rows[:3]] == [
        *(f"{each.q05:.0f}–{each.q95:.0f}*{'†' * (not each.judged)}" for each in peaks),
        "",
    ]
    assert "* LADaR's gain is within noise" in table.note


def test_six_hours_before_michaels_landfall_category_4_is_near_certain(real_catalog, words):
    scene = set_stage(real_catalog, View("AL142018", parse_stamp("2018101012"))).scene()
    table, said = slide.table(scene).table, words(scene, "slide")
    florida = dict(zip(table.head, table.rows[0].cells, strict=True))
    assert (florida["Coast or island"], florida["Chance"]) == ("Florida", ">99%")
    assert int(florida["Cat 4"].lstrip(">")) >= 90
    assert "If it lands in Florida, the chance of category 4 or higher then is" in said


@pytest.mark.parametrize("layout", ["slide", "sheet", "landfall", "track"])
def test_every_picture_has_the_place_and_says_once_what_its_odds_do_not_tell(
    catalog, words, layout
):
    view = View("AL552099", parse_stamp("2099090212"), place=find_place("Key West"))
    said = words(set_stage(catalog, view).scene(), layout)
    assert said.count(CAVEAT) == 1
    assert "Key West" in said


def test_a_days_tick_names_its_weekday(stage):
    scene = stage.scene()
    at, text = slide.fan(scene, close=True).x.ticks[-1]
    day = scene.frame.time + (at - timing.now(scene)) * timing.HOUR
    assert (day.hour, text) == (0, f"{day.day_name()[:3]} {day.day} {day.month_name()[:3]}")
