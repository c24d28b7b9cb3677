"""What each panel says, against the frames that it is drawn from."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import shapely

from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.marks import Band, Label, Line, Points, Rule
from ladar.desk.panels.track import chart_of
from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import PEAK, WIND
from ladar.geography.land import separation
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


def test_the_map_has_the_cone_and_shades_the_shore_where_tracks_arrive(scene):
    picture, under, risks = PANELS["track"].draw(scene), chart_of(scene), scene.frame.risks
    (cone,) = marks(picture, Line, fill="cone")
    area, official = shapely.Polygon(np.column_stack([cone.x, cone.y])[:-1]), scene.frame.official
    lat, lon = (each[official.hours == 24][0] for each in (official.lat, official.lon))
    rim = under.projection.invert(cone.x[:-1], cone.y[:-1])
    assert area.contains(shapely.Point(*under.project(lat, lon)))
    assert separation(*rim, lat, lon).min() == pytest.approx(risks.cone[24], rel=0.1)
    likeliest = risks.coasts[0]
    shaded = marks(picture, Line, role="risk-high")
    shore = under.projection.invert(*(np.hstack([getattr(m, a) for m in shaded]) for a in "xy"))
    assert likeliest.chance > 0.5
    assert np.nanmin(separation(*shore, *np.array(likeliest.middle))) < 60
    assert {"cone", "50%+"} <= {key.text for key in picture.legend}


def test_intensity_boxes_the_wind_at_each_named_coast_over_its_window(scene):
    picture, named = PANELS["intensity"].draw(scene), scene.frame.risks.named
    boxes = {
        (min(b.x), max(b.x), min(b.y), max(b.y)) for b in marks(picture, Line, fill="risk-high")
    }
    assert named
    assert boxes == {(HOURS + r.hours[0], HOURS + r.hours[2], *r.winds[::2]) for r in named}
    assert {f"{risk.name} {risk.winds[1]:.0f}" for risk in named} <= set(texts(picture))
    assert max(risk.winds[2] for risk in named) < picture.plots[0].y.span[1]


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
    assert any(text.startswith("Florida 1") for text in texts(PANELS["intensity"].draw(scene)))
    assert "Atlantic" in PANELS["scatter"].draw(scene).legend[0].text
