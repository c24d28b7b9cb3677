"""The words round the pictures: storm, time, sentences, cautions and small print."""

from dataclasses import dataclass, replace

import pandas as pd

from ladar.briefing import slide
from ladar.briefing.painter import lettering
from ladar.briefing.painter.cell import Cell
from ladar.desk import wording
from ladar.desk.frames import CREDIT, DISCLAIMER, Answer
from ladar.desk.panels import geography
from ladar.desk.scene import Scene
from ladar.forecast.landfall.table import CAVEAT
from ladar.storms.times import spoken
from ladar.storms.units import Unit

# Sizes of type, and heights, on a page that is WIDTH wide. They shrink and grow with the page.
WIDTH = 1200
TITLE, STATUS, PLAIN, SUMMARY, NOTE, FINE = 28, 18, 18, 16, 12.5, 10
AFTER_WARNING = 0.8  # the size of what follows the sentence on landfall, against that
TITLE_LINE, PARAGRAPH_GAP, BADGE = 38, 3, 21


@dataclass(frozen=True)
class _Paragraph:
    text: str
    size: float
    role: str = "ink"
    bold: bool = False


class Captions:
    """For a scene on a page. With `plain`, they are for readers who are no forecasters."""

    def __init__(self, page: Cell, scene: Scene, *, plain: bool) -> None:
        self._page, self._scene = page, scene
        self._scale = page.surface.width / WIDTH
        self._head = [each for each in _sentences(scene, plain=plain) if each.text]
        self._foot = [_Paragraph(text, FINE, "muted") for text in _small_print(scene)]
        risks = scene.frame.risks
        if risks and (risks.coasts or risks.place):
            self._foot.insert(0, _Paragraph(CAVEAT, NOTE if plain else FINE, bold=True))
        elif plain:
            self._foot.insert(0, _Paragraph(slide.HAZARDS, NOTE, bold=True))
        if plain:
            for part in (self._head, self._foot):
                part[:] = [replace(each, text=slide.plainly(each.text)) for each in part]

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
        page.write(
            used, 17.5 * scale, scene.frame.status, STATUS * scale, "muted", room=room - used
        )
        self._write(self._head, TITLE_LINE * scale)
        self._write(self._foot, page.height - self.margins[1])

    def _badges(self) -> float:
        """Paint them from the right. Returns the room that is left."""
        scene, scale = self._scene, self._scale
        right, size = self._page.width, 11.5 * scale
        badges = {
            DISCLAIMER: "ink",
            "DRAFT" if scene.frame.draft else "": "what-if-ink",
            "HYPOTHETICAL" if scene.storm.hypothesis else "": "what-if-ink",
            scene.storm.storm.caution: "caution",
        }
        for text in filter(None, badges):
            width = lettering.width(text, size, bold=True) + 14 * scale
            badge = self._page.part(right - width, 4 * scale, width, BADGE * scale)
            badge.fill(badges[text])
            badge.write(width / 2, badge.height / 2, text, size, "paper", bold=True, align="center")
            right -= width + 6 * scale
        return right

    def _rows(self, paragraph: _Paragraph) -> list[str]:
        size = paragraph.size * self._scale
        return lettering.wrap(paragraph.text, size, self._page.width, bold=paragraph.bold)

    def _height(self, paragraph: _Paragraph) -> float:
        lines = len(self._rows(paragraph)) * paragraph.size * lettering.LEADING
        return (lines + PARAGRAPH_GAP * (paragraph.size > FINE)) * self._scale

    def _write(self, paragraphs: list[_Paragraph], top: float) -> None:
        for each in paragraphs:
            size, room = each.size * self._scale, self._page.width
            for number, row in enumerate(self._rows(each)):
                y = top + size * lettering.LEADING * (number + 0.5)
                self._page.write(0, y, row, size, each.role, bold=each.bold, room=room)
            top += self._height(each)


def _sentences(scene: Scene, *, plain: bool) -> list[_Paragraph]:
    storm, frame = scene.storm, scene.frame
    if plain:
        sentences, size = wording.plain_sentences(storm, scene.index), PLAIN
    else:
        sentences, size = (frame.summary,), SUMMARY
    said = [_Paragraph(text, size) for text in sentences]
    if frame.warning:
        rest = " ".join(sentences).removeprefix(frame.warning).strip()
        said = [_Paragraph(frame.warning, size), _Paragraph(rest, size * AFTER_WARNING)]
    cautions = " ".join(wording.cautions(storm, scene.index, plain=plain))
    return [
        *said,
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


def _age(scene: Scene) -> str:
    """A picture of a live storm may be shown long after a newer advisory is out."""
    now, advisory = pd.Timestamp.now("UTC"), scene.frame.official
    drawn = f"Drawn {now:%a} {now.day} {now:%b %Y %H:%M} UTC"
    if advisory is None or scene.frame.draft:
        return f"{drawn}."
    return f"{drawn}, from the advisory of {spoken(advisory.issued)}."


def _small_print(scene: Scene) -> tuple[str, str]:
    storm, answer = scene.storm, scene.frame.forecast
    simulated = storm.storm.role == "simulated"
    credit = f"Simulated data. {geography.CREDIT}" if simulated else CREDIT
    terms = (
        "Outcome hidden." if scene.view.hide_outcome else "",
        storm.outcome.words.condition,
        wording.inputs_used(answer) if answer else "",
        f"Winds in {storm.unit.label}, times in UTC.",
        _age(scene) if storm.storm.role == "live" else "",
    )
    return " ".join(terms), f"LADaR · {storm.storm.id} · {storm.map_label} · {credit}"
