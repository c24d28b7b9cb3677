"""A pinned case and the one in view, side by side, in the marks of the Desk's own panels."""

from dataclasses import dataclass

from ladar.desk import wording
from ladar.desk.frames import Answer, Frame, StormFrames
from ladar.desk.panels import pdf, pit
from ladar.desk.panels.marks import Picture, Plot, Scale
from ladar.desk.panels.scales import widened
from ladar.desk.scene import Scene, steady
from ladar.storms.times import spoken, stamp
from ladar.storms.units import Unit

FACTS = ("Wind", "Median", "90% range", "Forecast", "Under it", "Over it", "Diagnosis", "LDS")


@dataclass(frozen=True)
class Side:
    """One case of the pair. Its pictures have the same axes as the other's.

    `facts` has a text for each of `FACTS`, and so has `changed` if the case has a what-if.
    """

    storm: str
    time: str
    title: str
    when: str
    caution: str
    facts: tuple[str, ...]
    changed: tuple[str, ...]
    pit: Picture
    pdf: Picture


def pair(scene: Scene) -> tuple[Side, Side] | None:
    """The pinned case, and then the one in view."""
    pinned = _pinned(scene)
    if pinned is None:
        return None
    return pinned, _side(scene, scene.storm, scene.index, what_if=scene.frame.what_if)


@steady
def _pinned(scene: Scene) -> Side | None:
    return scene.pinned and _side(scene, *scene.pinned, what_if=None)


@steady
def _scales(scene: Scene) -> tuple[Scale, Scale]:
    span, density = pdf.scales(scene, range(len(scene.storm.frames)))
    if scene.pinned:
        span = widened(span, [1.1 * scene.pinned[0].frames[scene.pinned[1]].error])
    label = scene.storm.unit.label
    return Scale(span, f"Error ({label})"), Scale(density.span, f"% per {label}")


def _side(scene: Scene, storm: StormFrames, index: int, *, what_if: Answer | None) -> Side:
    frame, unit = storm.frames[index], storm.unit
    answer, (error, density) = frame.forecast, _scales(scene)
    curves, densities = [], []
    if answer:
        curves, densities = pit.curve_marks(answer), pdf.density_marks(storm.errors, answer)
        if not (scene.view.hide_outcome and storm.storm.id == scene.storm.storm.id):
            densities += pdf.outcome_marks(frame, unit)
        if what_if:
            curves += pit.what_if_marks(what_if)
            densities.append(pdf.what_if_line(storm.errors, answer, what_if))
    return Side(
        storm=storm.storm.id,
        time=stamp(frame.time),
        title=storm.storm.title,
        when=spoken(frame.time),
        caution=storm.storm.caution,
        facts=_facts(frame, answer, unit),
        changed=_facts(frame, what_if, unit) if what_if else (),
        pit=Picture(Scale((0, 1), "α", pit.HALVES), [Plot(pit.CURVE, [pit.DIAGONAL, *curves])]),
        pdf=Picture(error, [Plot(density, densities)]),
    )


def _facts(frame: Frame, answer: Answer | None, unit: Unit) -> tuple[str, ...]:
    if answer is None:
        return tuple("no case" if name == "Diagnosis" else "" for name in FACTS)
    winds = answer.range
    return (
        wording.wind(answer.current, unit),
        wording.wind(winds.q50, unit),
        wording.span(winds.q05, winds.q95, unit),
        f"{'draft ' if frame.draft else ''}{wording.wind(winds.official, unit)}",
        *map(wording.percent, (answer.weaker, answer.stronger)),
        wording.verdict(answer),
        wording.lds(answer.lds, judged=answer.judged).removeprefix("LDS "),
    )
