"""The base and reshaped densities of the error, and the error that was observed."""

from functools import cache
from typing import Literal

import numpy as np

from ladar.desk import wording
from ladar.desk.frames import ERROR_REACH, Answer, Frame
from ladar.desk.panels import descriptions, timing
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
)
from ladar.desk.panels.panel import Panel, Switch
from ladar.desk.panels.scales import grown
from ladar.desk.panels.storm_marks import rival_keys
from ladar.desk.scene import Scene, steady
from ladar.maps.arrays import Floats
from ladar.storms.units import Unit

PERCENT = 100
HEADROOM = 1.25  # over the highest curve, for the words along the top
# With the outcome hidden the axis cannot know what is to come, so it starts with room (σ) for
# nearly every case, and grows in long steps.
HIDDEN_REACH, HIDDEN_STEP = (4.5, 6.0), 2.5
REACH_STEP = 0.6
STANDING = (
    Rule("x", 0, "rule"),
    Label(-EDGE, EDGE, "← weaker", "muted", dy=22, size=10),
    Label(EDGE, EDGE, "stronger →", "muted", "right", dy=22, size=10),
)
KEYS = (Key("base", "ink", "dashed"), Key("reshaped", "reshaped"))


def draw(scene: Scene) -> Picture:
    frame, storm = scene.frame, scene.storm
    span, density = scales(scene, timing.page(scene))
    marks: list[Mark] = list(STANDING)
    if scene.pinned and (pinned := scene.pinned_answer):
        errors = scene.pinned[0].errors
        marks.append(Line(errors, pinned.density * PERCENT, "pinned", 2.2, "dotted"))
    if answer := frame.forecast:
        marks += density_marks(storm.errors, answer)
        if what_if := frame.what_if:
            marks.append(what_if_line(storm.errors, answer, what_if))
        if scene.view.hide_outcome:
            marks.append(Label(EDGE, EDGE, "outcome hidden", "muted", "right"))
        else:
            marks += outcome_marks(frame, storm.unit)
        if scene.view.arrows:
            marks += _arrows(answer, density.span[1])
    outcome = storm.outcome.words.observed
    return Picture(
        Scale(span, f"{outcome} − {'draft' if frame.draft else 'official'} ({storm.unit.label})"),
        [Plot(density, marks)],
        legend=(*KEYS, *rival_keys(scene)),
        message="" if answer else "This time has no case.",
    )


def density_marks(errors: Floats, answer: Answer) -> list[Mark]:
    """Both densities, in percent for each unit of wind."""
    role, density = "reshaped" if answer.judged else "unknown", answer.density * PERCENT
    return [
        Band(errors, _floor(len(errors)), density, role, 0.16),
        Line(errors, density, role, 2.5),
        Line(errors, answer.base_density * PERCENT, "ink", 1.4, "dashed"),
    ]


def what_if_line(errors: Floats, real: Answer, changed: Answer) -> Line:
    """A what-if's density, on the real case's errors."""
    # The current wind can move the centre of the peak's base, from which errors count.
    errors = errors + (changed.range.official - real.range.official)
    role = "what-if" if changed.judged else "unknown"
    return Line(errors, changed.density * PERCENT, role, 2.5, "dashed")


def outcome_marks(frame: Frame, unit: Unit) -> list[Mark]:
    """The observed error, or that there is none."""
    if np.isnan(frame.error):
        return [Label(EDGE, EDGE, "no outcome", "muted", "right")]
    error = f" {wording.change(frame.error, unit)}" if frame.error else ": as forecast"
    text = f"{'provisional' if frame.provisional else 'observed'}{error}"
    side: Literal["left", "right"] = "right" if frame.error > 0 else "left"
    return [
        Rule("x", frame.error, "observed", 2, "dotted" if frame.provisional else "solid"),
        Label(frame.error, EDGE, text, align=side, dx=5 if side == "left" else -5, bold=True),
    ]


@cache
def _floor(points: int) -> Floats:
    return np.zeros(points)


def _arrows(answer: Answer, top: float) -> list[Mark]:
    """The transport map: each base quantile, on a line of its own, and where it goes."""
    marks: list[Mark] = []
    for row, (start, end, level) in enumerate(answer.arrows.tolist()):
        y = top * (0.38 + 0.085 * row)
        marks += [
            Line((start, end), (y, y), "ink", 1.4),
            Points((start,), (y,), "ink", 2),
            Points((end,), (y,), "ink", 3, "right" if end >= start else "left"),
            Label(max(start, end), y, wording.percent(level), "muted", dx=7, size=10),
        ]
    return marks


@steady
def scales(scene: Scene, page: range) -> tuple[Span, Scale]:
    """The span of the errors, and an axis that holds the densities of a page's frames."""
    storm, frames = scene.storm, scene.storm.frames[page.start : page.stop]
    answers = [each for frame in frames for each in (frame.forecast, frame.what_if) if each]
    answers += filter(None, [scene.pinned_answer])
    base = PERCENT / (storm.sigma * np.sqrt(2 * np.pi))
    top: float = HEADROOM * max([base, *(each.density.max() * PERCENT for each in answers)])
    if scene.view.hide_outcome:
        top = grown(top, 1.8 * base, 0.6 * base)
    return _span(scene), Scale((0, top), f"Density (% per {storm.unit.label})")


@steady
def _span(scene: Scene) -> Span:
    """Errors that hold every curve that the scene knows of, and every outcome that it shows."""
    storm, is_hidden = scene.storm, scene.view.hide_outcome
    # Each curve, after the answer from whose official wind its errors count.
    curves = [(f.forecast, each) for f in storm.frames for each in (f.forecast, f.what_if)]
    held = [0.0]
    for real, drawn in [*curves, (scene.pinned_answer, scene.pinned_answer)]:
        if real and drawn:
            held += [wind - real.range.official for wind in drawn.extremes]
    if not is_hidden:
        held += [1.15 * frame.error for frame in storm.frames if np.isfinite(frame.error)]
    left, right = HIDDEN_REACH if is_hidden else (ERROR_REACH, ERROR_REACH)
    sigma, step = storm.sigma, HIDDEN_STEP if is_hidden else REACH_STEP
    return (
        -sigma * grown(-min(held) / sigma, left, step),
        sigma * grown(max(held) / sigma, right, step),
    )


PANEL = Panel(
    "pdf",
    "Likely error",
    draw,
    term="PDFs",
    describe=descriptions.pdf,
    controls=(Switch("Arrows", "arrows=1", "Where the correction moves each quantile"),),
)
