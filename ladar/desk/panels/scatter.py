"""Every case on two predictors, tinted by its fault, under this storm's path."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ladar.desk import wording
from ladar.desk.panels import cloud as clouds
from ladar.desk.panels import descriptions, timing
from ladar.desk.panels.marks import (
    EDGE,
    Ground,
    Key,
    Label,
    Line,
    Mark,
    Picture,
    Plot,
    Points,
    Scale,
)
from ladar.desk.panels.panel import Choice, Panel, Switch
from ladar.desk.panels.scales import widened
from ladar.desk.panels.storm_marks import now_marks
from ladar.desk.panels.tints import UNTINTED, case_steps, frame_roles, ramp
from ladar.desk.scene import Scene, steady
from ladar.desk.view import AXIS_CODES, AXIS_TIMES, PAPERS_AXES, TINTS, View
from ladar.maps.arrays import Floats
from ladar.maps.readings import UNKNOWN
from ladar.storms.predictors import LAGS
from ladar.storms.times import spoken, stamp

CROWD = 6000  # cases, beyond which they are drawn smaller


def draw(scene: Scene) -> Picture:
    cloud, view, index = scene.cloud, scene.view, scene.index
    (x, y), (across, up), standing, legend = _path(scene), _scales(scene), *_standing(scene)
    window = slice(max(index - len(LAGS) + 1, 0), index + 1)
    marks = [
        *standing,
        Line(x[window], y[window], "window", 3),
        *now_marks(x[index], y[index], frame_roles(scene)[index], 5.5),
    ]
    message = cloud.empty
    for axis, values in ((view.y, y), (view.x, x)):
        if not scene.frame.forecast or not np.isnan(values[index]):
            continue
        if axis.is_difference:  # Many cases lack these, so no message covers the cloud.
            marks.append(Label(-EDGE, -EDGE, "this case has no value here", "muted"))
        else:
            message = f"{AXIS_CODES[axis.code]} is unavailable for this case."
    ground = Ground((cloud.key, view.tint), partial(_cloud_marks, cloud, view))
    return Picture(
        across,
        [Plot(up, marks, ground)],
        legend=legend,
        ramp=ramp(view),
        message=message,
        settings=(("x", view.x.code),),
    )


def _cloud_marks(cloud: clouds.Cloud, view: View) -> list[Mark]:
    cases, roles = cloud.cases, ramp(view).roles
    steps = case_steps(view, cases)
    size = steps / len(roles) if view.tint == "lds" else abs(2 * steps / len(roles) - 1)
    radius = size + (1.2 if len(cases) > CROWD else 1.8)
    storms = cloud.storms()
    tips = (
        _texts(cases["storm"], lambda storm: storms[storm].title),
        _texts(cases["time"], spoken),
        _texts(cases["lds"].round(4).where(cases["reading"] != UNKNOWN, -1), _lds),
        _texts(cases["reading"], wording.reading_words),
        *(
            [_texts(cases["miss"].fillna(np.inf), partial(_miss, view))]
            if view.tint == "miss"
            else []
        ),
        _texts(cases["storm"], lambda storm: storms[storm].caution),
    )
    links = (
        _texts(cases["storm"], "storm={}".format),
        _texts(cases["time"], lambda time: f"time={stamp(time)}"),
    )
    tints = pd.Categorical.from_codes(steps.clip(min=0), roles)

    def points(kept: np.ndarray, **look: Any) -> Points:
        return Points(
            x=cases["x"].to_numpy(float)[kept],
            y=cases["y"].to_numpy(float)[kept],
            **{"role": tints[kept], "radius": radius[kept], "opacity": 0.7, **look},
            tips=tuple(each[kept].remove_unused_categories() for each in tips),
            links=tuple(each[kept].remove_unused_categories() for each in links),
        )

    unknown = steps == UNTINTED
    fitted = (cases["role"] == "calibration").to_numpy()
    return [
        points(unknown, role="", radius=2, shape="cross", edge="unknown"),
        points(~unknown & fitted, shape="square"),
        points(~unknown & ~fitted),
    ]


def _texts(values: pd.Series, say: Callable[[Any], str]) -> pd.Categorical:
    """Each value in words, which are made once for each distinct one."""
    codes, distinct = pd.factorize(values)
    return pd.Categorical(list(map(say, distinct)))[codes]


def _miss(view: View, knots: float) -> str:
    return f"Observed minus official: {wording.change(knots * view.unit.per_knot, view.unit)}"


def _lds(lds: float) -> str:
    return wording.lds(lds, judged=lds >= 0)


@steady
def _path(scene: Scene) -> tuple[Floats, Floats]:
    inputs, view = scene.storm.inputs, scene.view
    return inputs[view.x.column].to_numpy(float), inputs[view.y.column].to_numpy(float)


@steady
def _pin(scene: Scene) -> tuple[float, float]:
    if scene.pinned is None:
        return np.nan, np.nan
    case = scene.pinned[0].inputs.iloc[scene.pinned[1]]
    return case[scene.view.x.column], case[scene.view.y.column]


@steady
def _scales(scene: Scene) -> list[Scale]:
    view, spans = scene.view, (scene.cloud.x_span, scene.cloud.y_span)
    return [
        Scale(widened(span, [*values, pin], parts=10), axis.title(view.unit))
        for axis, span, values, pin in zip(
            (view.x, view.y), spans, _path(scene), _pin(scene), strict=True
        )
    ]


@steady
def _standing(scene: Scene) -> tuple[list[Mark], list[Key]]:
    """The path and any pin, and the legend."""
    (x, y), frames = _path(scene), scene.storm.frames
    readings = [
        f"{wording.lds(each.lds, judged=each.judged)} · {wording.verdict(each)}"
        if (each := frame.forecast)
        else ""
        for frame in frames
    ]
    tips = ([scene.storm.storm.title] * len(frames), timing.statuses(scene), readings)
    marks: list[Mark] = [
        Line(x, y, "paper", 3.5, opacity=0.7),
        Line(x, y, "ink", 1.2),
        Points(x, y, frame_roles(scene), 3.6, edge="ink", tips=tips, links=(timing.links(scene),)),
    ]
    counted = f"{wording.count(len(scene.cloud.cases), 'case')}: {scene.cloud.label}"
    legend = [Key(counted, "muted", "circle"), Key("this storm", "ink")]
    legend.append(Key("unknown", "unknown", "cross"))
    legend += [Key("fitted on", "muted", "square")] * scene.cloud.has_fitted
    if scene.pinned:
        east, north = _pin(scene)
        marks.append(Points((east,), (north,), "pinned", 8, "diamond", "paper"))
        marks.append(Label(east, north, "pinned", "pinned-ink", dx=11, bold=True))
    return marks, legend


_LAGS = {key: axis.when for key, axis in AXIS_TIMES.items()}
_X, _Y = PAPERS_AXES

PANEL = Panel(
    "scatter",
    "Where the bell curve fails",
    draw,
    term="LDS",
    meaning="Each dot is a forecast. Its local discrepancy score (LDS) is how far the usual "
    "bell curve of errors is off for it: 0 is a perfect fit.",
    describe=descriptions.scatter,
    share=1.35,
    controls=(
        Switch(
            "Paper's axes",
            f"x={_X.code}&xlag={_X.lag}&y={_Y.code}&ylag={_Y.lag}",
            "The paper's pair: the 200 hPa wind now, against 12 h before",
        ),
        Switch("Lasso", "lasso=1", "Draw round some cases, to see how they came out"),
        Choice("Predictor on the x axis", "x", AXIS_CODES, "line", "x"),
        Choice("Predictor on the y axis", "y", AXIS_CODES, "line", "y"),
        Choice("Colour of the cases (S)", "tint", TINTS, "line", "colour"),
        Choice("Time on the x axis", "xlag", _LAGS, "menu", "x at"),
        Choice("Time on the y axis", "ylag", _LAGS, "menu", "y at"),
        Choice("Basin", "basins", clouds.BASINS, "menu"),
        Choice("Seasons", "seasons", clouds.SEASONS, "menu"),
        Choice("Category at t", "category", clouds.CATEGORIES, "menu"),
        Choice("Rapid change in the next 24 h", "change", clouds.CHANGES, "menu"),
    ),
)
