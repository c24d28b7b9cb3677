"""The slide's two pictures, for people who are no forecasters: the map, and the fan.

The fan's upper edge is the reasonable worst case, so its figures are those of the bullets.
"""

import re
from dataclasses import replace
from datetime import UTC, datetime, time, timedelta

import numpy as np
import pandas as pd

from ladar import palette
from ladar.desk import wording
from ladar.desk.frames import Frame, Risk
from ladar.desk.panels import intensity, timing
from ladar.desk.panels.geography import SHADES
from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.marks import (
    EDGE,
    Band,
    Key,
    Label,
    Line,
    Mark,
    Picture,
    Plot,
    Points,
    Rule,
    Scale,
    Span,
    Ticks,
)
from ladar.desk.panels.storm_marks import NOW_KEY, landfall_points, now_marks
from ladar.desk.panels.tints import category_roles
from ladar.desk.scene import Scene
from ladar.desk.wording import Brief
from ladar.forecast.landfall.arrivals import PLACE

BEFORE, LEAST_AHEAD, BEYOND = 24, 72, 7  # hours: before now, after it, and after the last lead
FIGURE, SHADE = 13, 0.22  # the size of the fan's figures, and its opacity
ANYWHERE = 300  # the give of a label that must never be left out
ROOM_A_LABEL = 0.07  # of the winds, above them, for each coast's label

# The categories' short names in plain words.
_CATEGORIES = {"TD": "depression", "TS": "storm", **{f"{n}": f"Cat {n}" for n in range(1, 6)}}


def track(scene: Scene, *, close: bool) -> Picture:
    """A `close` one frames this forecast, and not those of the frames around it too."""
    clock, now = Brief(scene.storm, scene.index).clock, scene.frame.time
    if close:
        frames = tuple(
            frame if index == scene.index else replace(frame, official=None, risks=None)
            for index, frame in enumerate(scene.storm.frames)
        )
        # A scene holds no more than it may show, so it needs no coarse view to hide its future.
        view = replace(scene.view, hide_outcome=False)
        scene = replace(scene, view=view, storm=replace(scene.storm, frames=frames), memory={})

    def in_local_time(mark: Mark) -> Mark:
        if isinstance(mark, Label) and (lead := re.fullmatch(r"(\d+) h", mark.text)):
            local = clock.local(now + int(lead[1]) * timing.HOUR)
            text = f"{local:%a} {wording.clock_hour(local)}"
            return replace(mark, text=text, role="ink", give=8)
        return mark

    picture = PANELS["track"].draw(scene)
    (plot,) = picture.plots
    marks = [in_local_time(mark) for mark in plot.marks if not _is_window(mark)]
    return replace(picture, legend=_map_legend(scene.frame), plots=[replace(plot, marks=marks)])


def _map_legend(frame: Frame) -> list[Key]:
    names = ("depression", "storm", "Cat 1", *"2345")
    keys = [Key(*each, "circle") for each in zip(names, palette.CATEGORY_ROLES, strict=True)]
    if risks := frame.risks:
        keys.append(Key("likely path of the centre", "cone", "band", 0.3))
        if any(each.chance >= SHADES[0][0] for each in risks.coasts):
            keys += [Key(f"{least:.0%}+", role) for least, role, _ in SHADES]
            event = f"chance of landfall or a close pass {wording.within(risks)}:"
            keys[-len(SHADES)] = replace(keys[-len(SHADES)], text=f"{event} {SHADES[0][0]:.0%}+")
    return keys


def fan(scene: Scene, *, close: bool) -> Picture:
    """A `close` one spans this forecast's days alone. Any other holds still for some frames."""
    frame, now, brief = scene.frame, timing.now(scene), Brief(scene.storm, scene.index)
    span = timing.time_scale(scene).span
    if close:
        last = frame.official.hours[-1] if frame.official else 0
        span = (now - BEFORE, now + max(LEAST_AHEAD, last, scene.storm.lead) + BEYOND)
    scale, categories, side = _wind_axis(scene, span, close=close)
    figures, (midnights, noons) = _figures(scene), _days(scene, brief, span)
    # A label gives way to those before it, so the highest figure comes first.
    marks = [
        *figures[:1],
        *categories,
        *midnights,
        *intensity.land_marks(frame.official, now),
        Rule("x", now, "window"),
        *_forecast(scene, brief.current),
        *_coasts(scene, brief, span),
        *_observed(scene),
        *_what_if(scene),
        *figures[1:],
        *now_marks(now, brief.current, category_roles(scene)[scene.index]),
    ]
    names = tuple((at, _CATEGORIES.get(text, text)) for at, text in side)
    return Picture(
        Scale(span, ticks=noons, grid=False),
        [Plot(scale, marks, side=names)],
        legend=_legend(scene),
    )


def _shown_coasts(brief: Brief) -> list[Risk]:
    """Those of the bullets, and every other likely landfall."""
    risks = brief.storm.frames[brief.index].risks
    landfalls = [each for each in risks.likely if each.is_landfall] if risks else []
    return list(dict.fromkeys([*brief.coasts, *landfalls]))


def _wind_axis(scene: Scene, span: Span, *, close: bool) -> tuple[Scale, list[Mark], Ticks]:
    storm, hours = scene.storm, timing.hours(scene)
    winds = [*timing.column(scene, "wind")[(span[0] <= hours) & (hours <= span[1])]]
    labels = 0
    for index in [scene.index] if close else timing.page(scene):
        coasts = _shown_coasts(Brief(storm, index))
        winds += [*_tops(storm.frames[index], scene), *(each.q90 for each in coasts)]
        labels = max(labels, len(coasts))
    top = np.nanmax(winds, initial=0) * (1 + ROOM_A_LABEL * labels)
    holds_still = scene.view.hide_outcome and not close
    least = intensity.HIDDEN_TOP if holds_still else intensity.LEAST_TOP
    return intensity.wind_axis([top], storm.unit, least)


def _tops(frame: Frame, scene: Scene) -> list[float]:
    tops = [each.q90 for each in frame.ranges(scene.storm.outcome)]
    tops += [frame.what_if.range.q90] if frame.what_if else []
    return [*tops, *(frame.official.winds if frame.official else ())]


def _forecast(scene: Scene, current: float) -> list[Mark]:
    frame, now, marks = scene.frame, timing.now(scene), list[Mark]()
    if ranges := frame.ranges(scene.storm.outcome):
        start = [(now, current, current)] if np.isfinite(current) else []
        x, low, high = np.array([*start, *((now + r.lead, r.q10, r.q90) for r in ranges)]).T
        marks += [Band(x, low, high, "reshaped", SHADE), Line(x, high, "reshaped", 2.4)]
    if points := _official(scene):
        (hours, winds), role = np.array(points).T, "what-if" if frame.draft else "ink"
        marks.append(Line(now + hours, winds, role, 2))
        marks.append(Points(now + hours[1:], winds[1:], role, 4.5, "diamond", "paper"))
    return marks


def _official(scene: Scene) -> list[tuple[float, float]]:
    """The official winds from hour 0, or the peaks that they imply, each after its hour."""
    if (advisory := scene.frame.official) is None:
        return []
    points = list(zip(advisory.hours.tolist(), advisory.winds.tolist(), strict=True))
    if scene.storm.outcome.is_highest and (peaks := scene.frame.ranges(scene.storm.outcome)):
        points[1:] = [(each.lead, each.official) for each in peaks]
    return points


def _figures(scene: Scene) -> list[Mark]:
    """The worst case at each lead, the highest first, and then the official winds."""
    frame, now, unit = scene.frame, timing.now(scene), scene.storm.unit

    def figure(hours: float, wind: float, role: str, dy: float, give: float) -> Label:
        text = wording.number(wind, unit)
        return Label(now + hours, wind, text, role, "center", 0, dy, True, FIGURE, give)

    ranges = sorted(frame.ranges(scene.storm.outcome), key=lambda each: -each.q90)
    marks: list[Mark] = [figure(each.lead, each.q90, "reshaped-ink", -11, 14) for each in ranges]
    points = sorted(_official(scene)[1:], key=lambda point: -point[1])
    role = "what-if-ink" if frame.draft else "ink"
    return marks + [figure(*point, role, 14, 14) for point in points]


def _coasts(scene: Scene, brief: Brief, span: Span) -> list[Mark]:
    """A bar for the wind at each, with a line up to its words, which stand above the winds."""
    now, unit, marks = timing.now(scene), scene.storm.unit, list[Mark]()
    for risk in sorted(_shown_coasts(brief), key=lambda each: each.hours[1]):
        x, role = now + risk.hours[1], "pinned-ink" if risk.region == PLACE else "risk-high"
        expected, worst = (wording.number(each, unit) for each in (risk.winds[1], risk.q90))
        text = f"{risk.name.partition(',')[0]} {expected}, worst case {worst}"
        label = Label(x, EDGE, text, role, dx=4, bold=True, size=FIGURE - 1, give=ANYWHERE)
        marks += [
            Rule("x", x, role, dash="dotted"),
            Line((x, x), (risk.q10, risk.q90), role, 4, opacity=0.75),
            Points((x,), (risk.winds[1],), role, 5, edge="paper"),
            label if x < sum(span) / 2 else replace(label, align="right", dx=-4),
        ]
    return marks


def _observed(scene: Scene) -> list[Mark]:
    """The wind so far, and more faintly what came after, with each landfall that it made."""
    x, wind, past = timing.hours(scene), timing.column(scene, "wind"), slice(scene.index + 1)
    landfalls, unit = scene.storm.landfalls, scene.storm.unit
    hours = ((landfalls["time"] - scene.storm.frames[0].time) / timing.HOUR).to_numpy(float)
    winds = landfalls["wind"].to_numpy(float)
    texts = (f"landed at {wording.number(each, unit)}" for each in winds)
    return [
        Line(x, wind, "observed", 1.1, "dotted"),
        Line(x[past], wind[past], "observed", 2.6),
        landfall_points(scene, hours, winds),
        *(
            Label(at, speed, text, "observed", dx=7, give=ANYWHERE)
            for at, speed, text in zip(hours, winds, texts, strict=True)
        ),
    ]


def _what_if(scene: Scene) -> list[Mark]:
    if (answer := scene.frame.what_if) is None:
        return []
    winds, x = answer.range, timing.now(scene) + answer.range.lead
    role = "what-if" if answer.judged else "unknown"
    text = f"what if: worst case {wording.number(winds.q90, scene.storm.unit)}"
    return [
        Line((x, x), (winds.q10, winds.q90), role, 2.5),
        Points((x, x), (winds.q10, winds.q90), role, 3, "square"),
        Label(x, winds.q10, text, "what-if-ink", dx=6, dy=10, bold=True, give=ANYWHERE),
    ]


def _legend(scene: Scene) -> list[Key]:
    frame = scene.frame
    keys = [NOW_KEY, Key("so far", "observed")]
    if scene.index < len(scene.storm.frames) - 1:
        keys.append(Key("later", "observed", "dotted"))
    if frame.official:
        source = ("draft", "what-if") if frame.draft else ("official", "ink")
        keys.append(Key(*source, "diamond"))
    if frame.ranges(scene.storm.outcome):
        keys.append(Key("worst case (1 in 10)", "reshaped"))
        keys.append(Key("8 chances in 10", "reshaped", "band", SHADE))
    if frame.risks and frame.risks.named:
        keys.append(Key("on arrival", "risk-high", "circle"))
    return keys


def _is_window(mark: Mark) -> bool:
    """Whether it shades the hours whose predictors the correction saw."""
    return isinstance(mark, Line) and mark.role == "window"


def _days(scene: Scene, brief: Brief, span: Span) -> tuple[list[Mark], Ticks]:
    """A line at each local midnight, and each day's name at its noon."""
    start = scene.storm.frames[0].time
    first, midnights = brief.clock.local(start + round(span[0]) * timing.HOUR).date(), {}
    for days in range(int(span[1] - span[0]) // 24 + 2):
        day = datetime.combine(first + timedelta(days), time(), brief.clock.zone)
        at = (pd.Timestamp(day.astimezone(UTC).replace(tzinfo=None)) - start) / timing.HOUR
        midnights[at] = f"{day:%a} {day.day}"
    noons = tuple((at + 12, day) for at, day in midnights.items() if span[0] < at + 12 < span[1])
    return [Rule("x", at, "grid") for at in midnights], noons
