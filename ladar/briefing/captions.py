"""The words round the pictures: storm, time, sentences, cautions and small print."""

from dataclasses import dataclass, replace
from functools import partial

import pandas as pd

from ladar.briefing.painter import lettering
from ladar.briefing.painter.cell import Cell
from ladar.desk import wording
from ladar.desk.frames import CREDIT, Answer
from ladar.desk.panels import geography
from ladar.desk.scene import Scene
from ladar.forecast.landfall.table import CAVEAT
from ladar.storms.times import Clock, spoken
from ladar.storms.units import Unit

# Sizes of type, and heights, on a page that is WIDTH wide. They shrink and grow with the page.
WIDTH = 1200
TITLE, STATUS, BULLET, SUMMARY, NOTE, FINE = 28, 18, 16.5, 16, 12.5, 10
AFTER_WARNING = 0.8  # the size of what follows the sentence on landfall, against that
TITLE_LINE, PARAGRAPH_GAP, BULLET_GAP, BADGE = 38, 3, 8, 21
HEADINGS, HEADING_EMS = 150, 9  # the width of the bullets' headings: their column, and their lines
MOST_LINES = 8  # of bullets, at their full size


@dataclass(frozen=True)
class _Paragraph:
    text: str
    size: float
    role: str = "ink"
    bold: bool = False
    heading: str = ""  # a bullet's, which stands to its left


class Captions:
    """For a scene on a page. With `plain`, they are the slide's, for anybody."""

    def __init__(self, page: Cell, scene: Scene, *, plain: bool) -> None:
        self._page, self._scene = page, scene
        self._scale = page.surface.width / WIDTH
        brief, risks = wording.Brief(scene.storm, scene.index, scene.hypothesis), scene.frame.risks
        if plain:
            self._status = brief.status
            self._marks = {wording.plainly(text): role for text, role in brief.badges.items()}
            head = [
                *self._bullets(brief),
                _Paragraph(brief.what_if, NOTE, "what-if-ink", bold=True),
                _Paragraph(brief.cautions, NOTE, "caution"),
            ]
            foot = [_Paragraph(brief.caveat, NOTE, bold=True)]
        else:
            self._status, self._marks, head = scene.frame.status, brief.badges, _sentences(scene)
            has_odds = risks and (risks.coasts or risks.place)
            foot = [_Paragraph(CAVEAT, FINE, bold=True)] if has_odds else []
        self._head = [each for each in head if each.text]
        small_print = _plain_print(scene, brief) if plain else _small_print(scene)
        self._foot = [*foot, *(_Paragraph(text, FINE, "muted") for text in small_print)]

    @property
    def margins(self) -> tuple[float, float]:
        """The heights that they take at the top and at the bottom. Nothing is ever cut short."""
        head, foot = (sum(map(self._height, part)) for part in (self._head, self._foot))
        return TITLE_LINE * self._scale + head, foot

    def paint(self) -> None:
        page, scale, scene = self._page, self._scale, self._scene
        room, y = self._badges(), 14 * scale
        used = page.write(0, y, scene.storm.storm.title, TITLE * scale, bold=True, room=room / 2)
        used += 14 * scale
        page.write(used, 17.5 * scale, self._status, STATUS * scale, "muted", room=room - used)
        self._write(self._head, TITLE_LINE * scale)
        self._write(self._foot, page.height - self.margins[1])

    def _badges(self) -> float:
        """Paint them from the right. Returns the room that is left."""
        scale = self._scale
        right, size = self._page.width, 11.5 * scale
        for text, role in self._marks.items():
            width = lettering.width(text, size, bold=True) + 14 * scale
            badge = self._page.part(right - width, 4 * scale, width, BADGE * scale)
            badge.fill(role)
            badge.write(width / 2, badge.height / 2, text, size, "paper", bold=True, align="center")
            right -= width + 6 * scale
        return right

    def _bullets(self, brief: wording.Brief) -> list[_Paragraph]:
        """Each sentence starts a line. Many are set smaller, to leave the pictures room."""
        texts = {name: "\n".join(said) for name, said in brief.bullets.items()}
        bullets = [_Paragraph(text, BULLET, heading=name) for name, text in texts.items()]
        shrink = min(1, MOST_LINES / sum(len(self._rows(each)) for each in bullets)) ** 0.6
        return [replace(each, size=BULLET * shrink) for each in bullets]

    def _indent(self, paragraph: _Paragraph) -> float:
        return HEADINGS * self._scale * bool(paragraph.heading)

    def _rows(self, paragraph: _Paragraph) -> list[str]:
        size, room = paragraph.size * self._scale, self._page.width - self._indent(paragraph)
        wrap = partial(lettering.wrap, size=size, room=room, bold=paragraph.bold)
        lines = paragraph.text.split("\n") if paragraph.heading else [paragraph.text]
        return [row for each in lines for row in wrap(each)]

    def _heading_rows(self, paragraph: _Paragraph) -> list[str]:
        size = paragraph.size * self._scale
        return lettering.wrap(paragraph.heading, size, HEADING_EMS * size, bold=True)

    def _height(self, paragraph: _Paragraph) -> float:
        rows = max(len(self._rows(paragraph)), len(self._heading_rows(paragraph)))
        gap = BULLET_GAP if paragraph.heading else PARAGRAPH_GAP * (paragraph.size > FINE)
        return (rows * paragraph.size * lettering.LEADING + gap) * self._scale

    def _write(self, paragraphs: list[_Paragraph], top: float) -> None:
        for each in paragraphs:
            size, left = each.size * self._scale, self._indent(each)
            columns = (0, self._heading_rows(each), True), (left, self._rows(each), each.bold)
            for x, rows, bold in columns:
                for number, row in enumerate(rows):
                    y = top + size * lettering.LEADING * (number + 0.5)
                    self._page.write(x, y, row, size, each.role, bold=bold, room=self._page.width)
            top += self._height(each)


def _sentences(scene: Scene) -> list[_Paragraph]:
    storm, frame = scene.storm, scene.frame
    said = [_Paragraph(frame.summary, SUMMARY)]
    if frame.warning:
        rest = frame.summary.removeprefix(frame.warning).strip()
        said = [_Paragraph(frame.warning, SUMMARY), _Paragraph(rest, SUMMARY * AFTER_WARNING)]
    cautions = " ".join(wording.cautions(storm, scene.index))
    return [
        *said,
        _Paragraph(wording.what_changed(frame, storm.lead, storm.unit), NOTE),
        _Paragraph(cautions, NOTE, "caution"),
        _Paragraph(_what_if(scene), NOTE, "what-if-ink", bold=True),
        _Paragraph(_pinned(scene), NOTE, "pinned-ink"),
    ]


def _what_if(scene: Scene) -> str:
    if not scene.storm.hypothesis:
        return ""
    said, real, changed = (
        f"What if: {scene.hypothesis}.",
        scene.frame.forecast,
        scene.frame.what_if,
    )
    if real is None or changed is None:
        return said
    note = "" if changed.note == real.note else changed.note
    return f"{said} {_in_brief(changed, scene.storm.unit)} {note}"


def _pinned(scene: Scene) -> str:
    if scene.pinned is None:
        return ""
    storm, index = scene.pinned
    frame, about = storm.frames[index], storm.storm
    role = (
        f" ({about.role} storm)" if about.role in ("calibration", "simulated", "exercise") else ""
    )
    answer = _in_brief(frame.forecast, storm.unit) if frame.forecast else frame.gap
    return f"Pinned: {about.title}{role}, {spoken(frame.time)}. {answer}"


def _in_brief(answer: Answer, unit: Unit) -> str:
    """A second forecast, in few enough words to share a line."""
    winds = answer.range
    return (
        f"From {wording.wind(winds.official, unit)} at {winds.lead} h: "
        f"{wording.verdict(answer)}; 90% range {wording.span(winds.q05, winds.q95, unit)}."
    )


def _age(scene: Scene, when: Clock) -> str:
    """A picture of a live storm may be shown long after a newer advisory is out."""
    now, advisory = pd.Timestamp.now("UTC"), scene.frame.official
    if scene.storm.storm.role != "live":
        return ""
    drawn = f"Drawn {now:%a} {now.day} {now:%b %Y %H:%M} UTC"
    if advisory is None or scene.frame.draft:
        return f"{drawn}."
    return f"{drawn}, from the advisory of {when(advisory.issued)}."


def _credit(scene: Scene) -> str:
    is_simulated = scene.storm.storm.role == "simulated"
    return f"Simulated data. {geography.CREDIT}" if is_simulated else CREDIT


def _small_print(scene: Scene) -> tuple[str, ...]:
    storm, answer = scene.storm, scene.frame.forecast
    terms = (
        "Outcome hidden." if scene.view.hide_outcome else "",
        storm.outcome.words.condition,
        wording.inputs_used(answer) if answer else "",
        f"Winds in {storm.unit.label}, times in UTC.",
        _age(scene, spoken),
    )
    return " ".join(terms), f"LADaR · {storm.storm.id} · {storm.map_label} · {_credit(scene)}"


def _plain_print(scene: Scene, brief: wording.Brief) -> tuple[str, ...]:
    storm = scene.storm
    terms = (
        brief.clock.explained(scene.frame.time),
        storm.outcome.words.condition.replace("Probabilities", "Chances"),
        "Outcome hidden." if scene.view.hide_outcome else "",
        _age(scene, brief.clock.dated),
        f"LADaR · {storm.storm.id} · {_credit(scene)}",
    )
    return (" ".join(terms),)
