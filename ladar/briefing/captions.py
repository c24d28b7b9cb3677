"""The words round the panels: storm, time, summary, cautions, notes and small print."""

from ladar.briefing import lettering, style
from ladar.briefing.cell import Cell
from ladar.briefing.pin import pinned_case
from ladar.desk.frames import CONDITION, CREDIT, DISCLAIMER, Forecast, Frame, StormFrames
from ladar.desk.panels import geography
from ladar.desk.scene import Briefing
from ladar.storms.times import spoken
from ladar.storms.units import Unit

TITLE, STATUS, SUMMARY, FINE = 24, 15, 14.5, 8
HEAD, BANNER, FOOT = 92, 20, 24  # heights
BADGES = 250  # the width kept for them


class Captions:
    """`body` is the room left for panels. `scale` shrinks everything for a smaller page."""

    def __init__(self, page: Cell, briefing: Briefing, *, scale: float) -> None:
        self._page, self._scale = page, scale
        storm = briefing.storm
        self._head = page.part(0, 0, page.width - BADGES * scale, HEAD * scale)
        room = self._head.width * 0.45
        self._title = page.write(
            0, 21 * scale, storm.storm.title, TITLE * scale, bold=True, room=room
        )
        self._badges(briefing)
        top = HEAD * scale
        self._what_if = page.part(0, top, page.width, (BANNER - 3) * scale)
        if storm.hypothesis:
            self._what_if.fill(style.WHAT_IF_INK)
            top += BANNER * scale
        if pin := pinned_case(briefing):
            self._pinned(page.part(0, top, page.width, BANNER * scale), *pin)
            top += (BANNER - 3) * scale
        page.part(0, top, page.width, 0).fill("none", style.RULE)
        self._small_print(briefing)
        self.body = page.inset(0, top + 7, 0, (FOOT + 2) * scale)

    def show(self, briefing: Briefing) -> None:
        frame, scale, head = briefing.frame, self._scale, self._head
        head.write(self._title + 14 * scale, 21 * scale, frame.status, STATUS * scale, style.MUTED)
        # The verdict takes the first line, and the figures after its colon the second.
        verdict, colon, figures = frame.summary.partition(": ")
        size, lines = SUMMARY * scale, 1 if colon else 2
        head.write(0, 42 * scale, verdict + colon, size, lines=lines)
        head.write(0, 60 * scale, figures, size, bold=True)
        note = frame.forecast.note if frame.forecast else ""
        if frame.what_if and frame.what_if.note not in ("", note):
            note += f" In the what-if: {frame.what_if.note}"
        self._page.write(0, 75 * scale, note, style.SMALL * scale, style.CAUTION, lines=2)
        if briefing.storm.hypothesis:
            banner, size = self._what_if, style.BODY * scale
            label = f"HYPOTHETICAL: {briefing.storm.hypothesis}."
            room = banner.width * 0.62
            used = banner.write(6, 12 * scale, label, size, style.PAPER, bold=True, room=room)
            if frame.what_if:
                answer = _in_brief(frame.what_if, briefing.storm.unit)
                banner.write(used + 14 * scale, 12 * scale, answer, size, style.PAPER)

    def _badges(self, briefing: Briefing) -> None:
        scale, size = self._scale, style.SMALL * self._scale
        badges = {
            DISCLAIMER: style.INK,
            briefing.storm.storm.caution: style.CAUTION,
            "Outcome hidden" if briefing.view.hide_outcome else "": style.MUTED,
        }
        for row, text in enumerate(filter(None, badges)):
            width = lettering.width(text, size, bold=True) + 12 * scale
            badge = self._page.part(
                self._page.width - width, (4 + 20 * row) * scale, width, 16 * scale
            )
            badge.fill(badges[text])
            badge.write(width / 2, 11.3 * scale, text, size, style.PAPER, bold=True, align="center")

    def _pinned(self, line: Cell, storm: StormFrames, frame: Frame) -> None:
        forecast, size = frame.forecast, style.BODY * self._scale
        verdict = _in_brief(forecast, storm.unit) if forecast else frame.gap
        marked = storm.storm.role in ("calibration", "simulated")
        role = f" ({storm.storm.role} storm)" if marked else ""
        label = f"Pinned: {storm.storm.title}{role}, {spoken(frame.time)}."
        used = line.write(0, size, label, size, style.PINNED_INK, bold=True, room=line.width / 2)
        line.write(used + 6, size, verdict, size, style.PINNED_INK)

    def _small_print(self, briefing: Briefing) -> None:
        storm, size = briefing.storm, FINE * self._scale
        simulated = storm.storm.role == "simulated"
        credit = f"Simulated data. Coastlines: {geography.CREDIT}." if simulated else CREDIT
        rows = (
            f"{CONDITION} Winds in {storm.unit.label}, times in UTC.",
            f"LADaR · {storm.storm.id} · {storm.map_label} · {credit}",
        )
        for row, text in enumerate(rows):
            y = self._page.height - (13 - 10.5 * row) * self._scale
            self._page.write(0, y, text, size, style.MUTED)


def _in_brief(forecast: Forecast, unit: Unit) -> str:
    """A second forecast, in few enough words to share a line."""
    winds = forecast.range
    score = f" (LDS {forecast.lds:.4f})" if forecast.judged else ""
    return (
        f"Official {winds.official:.0f} {unit.label}: {forecast.reading}{score}. "
        f"90% range {winds.q05:.0f}–{winds.q95:.0f} {unit.label}."
    )
