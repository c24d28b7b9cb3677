"""What must hold of every listed panel, a new one included."""

from dataclasses import replace
from urllib.parse import parse_qsl

import numpy as np
import pandas as pd
import pytest

from components.shell.frame_data import frame_data
from components.shell.packing import pack
from components.shell.page import PAGE_DEFAULTS
from ladar import palette
from ladar.desk.address import DEFAULTS
from ladar.desk.frames import PAGE
from ladar.desk.panels import timeline
from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.marks import Band, Line, Points
from ladar.desk.panels.panel import Switch
from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import PEAK
from ladar.forecast.what_if import Scenario
from ladar.geography.places import find_place
from ladar.storms.units import UNITS

DRAWERS = {name: panel.draw for name, panel in PANELS.items()} | {"timeline": timeline.draw}
NOW = pd.Timestamp("2099-09-02 12:00")
VIEWS = {
    "usual": {},
    "hidden": {"hide_outcome": True},
    "peak": {"outcome": PEAK, "lead": 72, "unit": UNITS["mph"], "whole_life": True},
    "place": {"place": find_place("Miami"), "scenario": Scenario((("wind", 10),))},
    "what-if": {"scenario": Scenario((("shear", 15),)), "arrows": True, "tint": "sign"},
    "draft": {"draft": Draft.parse("12:90,24:120"), "time": NOW, "pin": ("AL552099", NOW)},
}


def scenes(stage):
    return [stage.scene(index) for index in range(len(stage.storm.frames))]


def check_marks(marks):
    for mark in marks:
        roles = [mark.role] if isinstance(mark.role, str) else list(mark.role)
        roles += [getattr(mark, "edge", ""), getattr(mark, "fill", "")]
        assert set(roles) <= {"", *palette.colours()}
        if isinstance(mark, Band):
            assert len(mark.x) == len(mark.low) == len(mark.high)
            assert np.isfinite([mark.x, mark.low, mark.high]).all()
        elif isinstance(mark, Line | Points):
            columns = [mark.y, *getattr(mark, "tips", ()), *getattr(mark, "links", ())]
            assert {len(column) for column in columns} == {len(mark.x)}


@pytest.mark.parametrize("view", [*VIEWS, "live"])
def test_every_frame_is_drawn_in_marks_that_a_painter_can_take(stage, live_stage, view):
    for scene in scenes(live_stage() if view == "live" else stage(**VIEWS[view])):
        for name, draw in DRAWERS.items():
            picture = draw(scene)
            assert picture.plots or picture.table or picture.message, name
            for plot in picture.plots:
                assert picture.x.span[0] < picture.x.span[1]
                assert plot.y.span[0] < plot.y.span[1]
                check_marks(plot.marks)
            for row in picture.table.rows if picture.table else ():
                assert len(row.cells) == len(picture.table.head)


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("name", ["intensity", "pit", "pdf"])
def test_no_band_is_clipped(stage, name, view):
    pictures = map(DRAWERS[name], scenes(stage(**VIEWS[view])))
    bands = [
        (mark, plot.y.span)
        for picture in pictures
        for plot in picture.plots
        for mark in plot.marks
        if isinstance(mark, Band)
    ]
    assert bands
    for band, (bottom, top) in bands:
        assert bottom - 1e-9 <= min(band.low)
        assert max(band.high) <= top + 1e-9


@pytest.mark.parametrize("whole_life", [False, True])
def test_axes_move_only_every_second_day_and_with_the_whole_life_never(stage, whole_life):
    shown = scenes(stage(whole_life=whole_life))
    for name, draw in DRAWERS.items():
        spans = [[(each.x.span, plot.y.span) for plot in each.plots] for each in map(draw, shown)]
        moves = [i for i in range(1, len(spans)) if spans[i] != spans[i - 1]]
        assert [i for i in moves if whole_life or i % PAGE] == [], name


def another_future(stage, index):
    """The stage of a storm that was the same until a frame, then grew stronger and died sooner."""
    storm = stage.storm
    now, end = storm.frames[index].time, index + 3
    series, inputs = storm.series.iloc[:end].copy(), storm.inputs.iloc[:end].copy()
    series.loc[series.index[index + 1 :], ["wind", "lat", "lon", "SHDC"]] += 9
    inputs.loc[inputs.index[index + 1 :], [stage.view.x.column, stage.view.y.column]] += 9
    series["weakening"] = np.where(series["weakening"] > index, -1, series["weakening"])
    frames = [f if f.valid <= now else replace(f, observed=185.0) for f in storm.frames[:end]]
    recent = now - pd.Timedelta(hours=120)
    frames = [f if f.time <= recent else replace(f, strikes=()) for f in frames]
    frames[index + 1 :] = [replace(f, forecast=None, leads={}) for f in frames[index + 1 :]]
    landfalls = storm.landfalls[storm.landfalls["time"] <= now]
    changed = replace(
        storm, series=series, inputs=inputs, frames=tuple(frames), landfalls=landfalls
    )
    return replace(stage, storm=changed)


@pytest.mark.parametrize("index", [0, 9, 20])
@pytest.mark.parametrize("whole_life", [False, True])
def test_with_the_outcome_hidden_the_future_changes_nothing_in_a_frame(stage, index, whole_life):
    def is_the_same(staged):
        real, other = (
            pack(frame_data(each.scene(index))) for each in (staged, another_future(staged, index))
        )
        return real == other

    assert is_the_same(stage(whole_life=whole_life, hide_outcome=True))
    assert not is_the_same(stage(whole_life=whole_life))


def test_controls_name_keys_of_the_address():
    keys = set()
    for control in (control for panel in PANELS.values() for control in panel.controls):
        keys |= set(dict(parse_qsl(control.link))) if isinstance(control, Switch) else {control.key}
    assert {"life", "outcome", "x"} <= keys <= {*DEFAULTS, *PAGE_DEFAULTS}
