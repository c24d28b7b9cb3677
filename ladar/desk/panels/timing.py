"""What the panels with a time axis share. Time is plotted in hours from the storm's first frame."""

from functools import lru_cache

import numpy as np
import pandas as pd

from ladar.desk.frames import PAGE
from ladar.desk.panels.marks import Mark, Rule, Scale, Span
from ladar.desk.panels.scales import grown
from ladar.desk.scene import Scene, steady
from ladar.maps.arrays import Floats
from ladar.storms.leads import LEADS
from ladar.storms.predictors import LAGS
from ladar.storms.times import STEP, stamp

HOUR = pd.Timedelta(hours=1)
FRAME = int(STEP / HOUR)  # hours
SHORTEST, LONGEST = 48, max(LEADS)  # hours of forecast that the axis has room for
BEHIND = 30  # hours shown before a page's first frame
MARGIN = 14  # hours after the last forecast, for the names of the aids


def now(scene: Scene) -> float:
    return scene.index * FRAME


@steady
def hours(scene: Scene) -> Floats:
    """Where each frame lies."""
    return np.arange(len(scene.storm.frames), dtype=float) * FRAME


@steady
def column(scene: Scene, name: str) -> Floats:
    """A column of the storm's series."""
    return scene.storm.series[name].to_numpy(float)


@steady
def statuses(scene: Scene) -> list[str]:
    return [frame.status for frame in scene.storm.frames]


@steady
def links(scene: Scene) -> list[str]:
    """A link to each frame."""
    return [_link(frame.time) for frame in scene.storm.frames]


def page(scene: Scene) -> range:
    """The frames through which the axes hold still."""
    return scene.storm.page(scene.index, whole_life=scene.view.whole_life)


def time_scale(scene: Scene, *, whole_forecasts: bool = True) -> Scale:
    """The days around now, which move on a page at a time, or else the storm's whole life.

    It has room for the page's forecasts, or else for the lead alone. What they do not need goes in
    part to the past.
    """
    frames = page(scene)
    ahead = _longest(scene, frames) if whole_forecasts else scene.storm.lead
    if scene.view.whole_life:
        return dated(scene, (-FRAME, life(scene) + ahead + MARGIN))
    behind = BEHIND + (LONGEST - ahead) / 2
    start = max(frames.start * FRAME - behind, -FRAME)
    steps = (PAGE if scene.view.hide_outcome else len(frames)) - 1
    return dated(scene, (start, start + behind + steps * FRAME + ahead + MARGIN))


@steady
def _longest(scene: Scene, frames: range) -> float:
    """The hours that the longest forecast of these frames reaches."""
    forecasts = [scene.storm.frames[index].official for index in frames]
    ends = [each.hours[-1] for each in forecasts if each]
    return min(max(SHORTEST, scene.storm.lead, *ends), LONGEST)


def life(scene: Scene) -> float:
    """The hours to the last frame. While the outcome is hidden, whole pages that reach past now."""
    last = (len(scene.storm.frames) - 1) * FRAME
    page = 2 * PAGE * FRAME
    return grown(last + FRAME, 2 * page, page) if scene.view.hide_outcome else last


def dated(scene: Scene, span: Span) -> Scale:
    """A time axis with a tick at each 00 UTC."""
    return _dated(scene.storm.frames[0].time, span)


def window_marks(scene: Scene) -> tuple[Mark, ...]:
    """The hours that the map sees, now, and the lead."""
    return _window(now(scene), scene.storm.lead)


@lru_cache(maxsize=1024)
def _link(time: pd.Timestamp) -> str:
    return f"time={stamp(time)}"


@lru_cache(maxsize=64)
def _dated(start: pd.Timestamp, span: Span) -> Scale:
    days = pd.date_range((start + span[0] * HOUR).ceil("D"), start + span[1] * HOUR)
    return Scale(span, ticks=tuple(((d - start) / HOUR, f"{d.day} {d:%b}") for d in days))


@lru_cache(maxsize=256)
def _window(at: float, lead: int) -> tuple[Mark, ...]:
    return (
        Rule("x", at - max(LAGS), "window", opacity=0.1, to=at),
        Rule("x", at, "window"),
        Rule("x", at + lead, "muted", dash="dashed"),
    )
