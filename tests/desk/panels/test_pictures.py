"""What each panel says, against the frames that it is drawn from."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.marks import Band, Label, Line, Points, Rule
from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import PEAK, WIND
from ladar.storms.units import UNITS

NOW = pd.Timestamp("2099-09-02 12:00")  # a day before a forecast landfall
HOURS = 42  # since the first frame


def marks(picture, kind, plot=0, **fields):
    found = [mark for mark in picture.plots[plot].marks if isinstance(mark, kind)]
    return [
        mark
        for mark in found
        if all(np.array_equal(getattr(mark, name), value) for name, value in fields.items())
    ]


def texts(picture):
    return [label.text for label in marks(picture, Label)]


@pytest.fixture
def scene(stage):
    return stage(time=NOW).scene()


def test_the_fan_opens_from_the_current_wind_through_every_lead(scene):
    picture, frame = PANELS["intensity"].draw(scene), scene.frame
    outer, inner = marks(picture, Band)
    assert list(outer.x) == [HOURS, *(HOURS + each.lead for each in frame.fan)]
    for edge, quantile in zip(
        (outer.low, inner.low, inner.high, outer.high), ("q05", "q25", "q75", "q95"), strict=True
    ):
        assert list(edge) == [frame.forecast.current, *(getattr(r, quantile) for r in frame.fan)]
    assert f"median {frame.forecast.range.q50:.0f}" in texts(picture)
    assert picture.x.span[0] < HOURS < HOURS + 120 < picture.x.span[1]


def test_intensity_names_the_aids_and_draws_the_last_forecast_and_the_land(scene):
    picture, frame = PANELS["intensity"].draw(scene), scene.frame
    assert {"DSHP", "LGEM", "over land"} <= set(texts(picture))
    (last,) = marks(picture, Line, role="ink", dash="dashed")
    assert list(last.x) == list(HOURS - 6 + frame.previous.hours)
    strips = marks(picture, Rule, role="over-land")
    assert [strip.at - HOURS for strip in strips] == pytest.approx(frame.official.landfalls)


def test_a_draft_is_never_called_official(stage):
    scene = stage(time=NOW, draft=Draft.parse("12:90,24:120")).scene()
    said = texts(PANELS["intensity"].draw(scene))
    assert {"DRAFT", "draft 120"} <= set(said)
    assert not any("official" in text for text in said)
    assert "draft" in PANELS["pdf"].draw(scene).x.title
    assert "Official" not in PANELS["leads"].draw(scene).table.head


def test_the_track_gives_the_sentences_time_of_landfall_and_frames_the_place(stage):
    scene = stage(time=NOW, lead=48).scene()
    picture = PANELS["track"].draw(scene)
    _, _, day, hour, _ = next(text for text in texts(picture) if "Land" in text).split()
    said = scene.frame.summary.partition("reaches land")[2].partition("about ")[2].split()
    assert (day, hour) == (said[0], said[3])
    (landfalls,) = marks(picture, Points, shape="down", role="paper")
    assert picture.x.span[0] < landfalls.x[0] < picture.x.span[1]
    assert picture.plots[0].y.span[0] < landfalls.y[0] < picture.plots[0].y.span[1]


@pytest.mark.parametrize("outcome", [WIND, PEAK])
def test_the_table_has_a_row_for_each_lead_which_links_to_it(stage, outcome):
    scene = stage(time=NOW, outcome=outcome, lead=48).scene()
    rows, ranges = PANELS["leads"].draw(scene).table.rows, scene.frame.ranges(outcome)
    assert [row.link for row in rows] == [f"lead={h}" for h in (12, 24, 36, 48, 60, 72, 96, 120)]
    assert [row.key for row in rows if row.chosen] == ["48"]
    assert [row.cells[4] for row in rows] == [f"{r.q05:.0f}–{r.q95:.0f}" for r in ranges]


@pytest.mark.parametrize("unit", UNITS.values(), ids=UNITS)
def test_the_densities_are_in_percent_for_each_unit_of_wind(stage, unit):
    picture = PANELS["pdf"].draw(stage(time=NOW, unit=unit).scene())
    areas = [np.trapezoid(line.y, line.x) for line in marks(picture, Line)]
    assert areas == pytest.approx([100, 100], abs=3)
    assert picture.plots[0].y.title == f"Density (% per {unit.label})"


def test_a_case_that_the_map_cannot_judge_is_grey(scene):
    frames = list(scene.storm.frames)
    unknown = replace(scene.frame.forecast, reading="unknown")
    frames[scene.index] = replace(scene.frame, forecast=unknown)
    scene = replace(scene, storm=replace(scene.storm, frames=tuple(frames)))
    for name in ("pit", "pdf"):
        assert [band.role for band in marks(PANELS[name].draw(scene), Band)] == ["unknown"]
    assert PANELS["pit"].draw(scene).remark == "no LDS"


def test_a_live_storms_predictors_go_on_into_the_forecast_and_none_is_empty(live_stage):
    scene = live_stage().scene()
    picture = PANELS["predictors"].draw(scene)
    assert len(picture.plots) == 4
    for plot in range(4):
        (ahead,) = marks(picture, Line, plot, dash="dashed")
        assert ahead.x[0] == 6 * scene.index
        assert max(ahead.x) >= ahead.x[0] + 48


def test_a_borrowed_value_is_a_cross_off_the_line(scene):
    series = scene.storm.series.assign(borrowed=scene.storm.series["time"] == NOW)
    picture = PANELS["predictors"].draw(replace(scene, storm=replace(scene.storm, series=series)))
    assert list(marks(picture, Points, shape="cross")[0].x) == [HOURS]
    assert np.isnan(marks(picture, Line)[0].y[scene.index])
    assert picture.plots[0].readout.endswith("borrowed")


def test_a_usual_predictor_that_the_files_lack_gives_way_and_a_chosen_one_says_so(scene):
    storm = replace(scene.storm, series=scene.storm.series.assign(RSST=np.nan))
    usual = PANELS["predictors"].draw(replace(scene, storm=storm, memory={}))
    assert "RSST" not in dict(usual.settings).values()
    assert "n/a" not in [plot.readout for plot in usual.plots]
    view = replace(scene.view, predictors=("RSST", "RHMD", "SHDC", "DTL"))
    chosen = PANELS["predictors"].draw(replace(scene, storm=storm, view=view, memory={}))
    assert texts(chosen) == ["Unavailable: not in this storm's files"]


def test_the_sign_of_the_correction_colours_the_scatter(stage):
    scene = stage(time=NOW, tint="sign").scene()
    cases = scene.cloud.cases.query("reading != 'unknown'")
    points = PANELS["scatter"].draw(scene).plots[0].ground.draw()[-1]
    steps = np.array([int(role.removeprefix("sign-")) for role in points.role]) - 10
    assert steps.tolist() == np.rint(cases["shift"].clip(-10, 10)).tolist()


def test_michael_before_his_landfall(real_catalog):
    view = View(storm="AL142018", time=pd.Timestamp("2018-10-10 12:00"))
    scene = set_stage(real_catalog, view).scene()
    assert {"landfall 140", "over land"} <= set(texts(PANELS["intensity"].draw(scene)))
    assert any(text.startswith("Land about Wed") for text in texts(PANELS["track"].draw(scene)))
    assert "Atlantic" in PANELS["scatter"].draw(scene).legend[0].text
