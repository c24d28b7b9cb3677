"""The odds of each event: base, reshaped and any what-if, with the bulletin's own beneath."""

import math

import numpy as np
import pandas as pd

from ladar import palette
from ladar.briefing import style
from ladar.briefing.cell import Cell
from ladar.desk.frames import Odds
from ladar.desk.scene import Briefing
from ladar.storms.odds import percent
from ladar.storms.times import spoken

BLOCK, GUTTER = 180, 28  # points; a wide cell takes several blocks side by side
ROW, GUIDANCE = 38, 10  # the height of an event, and of its guidance, at full size
FIGURE, NAME = 48, 125  # the widths that a figure and an event's name need, at full size
# Each column's name, the colour of its figures, and that of its bars.
COLUMNS = (
    ("Base", style.MUTED, style.MUTED),
    ("Reshaped", style.INK, palette.RESHAPED),
    ("What if", style.WHAT_IF_INK, palette.WHAT_IF),
)


class OddsTable:
    def __init__(self, cell: Cell, briefing: Briefing) -> None:
        self._cell = cell
        cell.heading(f"Odds at t+{briefing.storm.lead} h")

    def show(self, briefing: Briefing) -> None:
        cell, frame = self._cell, briefing.frame
        if frame.forecast is None:
            cell.write(0, 26, "No case at this time", style.SMALL, style.MUTED)
            return
        valid = frame.time + pd.Timedelta(hours=briefing.storm.lead)
        cell.write(0, 26, spoken(valid), style.SMALL, style.MUTED)
        events = frame.forecast.odds
        changed = {each.key: each.reshaped for each in frame.what_if.odds} if frame.what_if else {}
        across = max(round(cell.width / (BLOCK + GUTTER)), 1)
        width, depth = (cell.width + GUTTER) / across - GUTTER, math.ceil(len(events) / across)
        blocks = [events[first : first + depth] for first in range(0, len(events), depth)]
        tallest = max(sum(map(_height, block)) for block in blocks)
        count = 3 if changed else 2
        scale = min((cell.height - 44) / tallest, width / max(count * FIGURE, NAME))
        for number, block in enumerate(blocks):
            area = cell.part(number * (width + GUTTER), 30, width, cell.height - 30)
            columns = _columns(area, count)
            for column, (name, ink, _) in zip(columns, COLUMNS, strict=False):
                column.write(0, 10, name, style.SMALL, ink, bold=True, room=column.width + 3)
            top = 16.0
            for odds in block:
                _event(area.part(0, top, width, 0), odds, changed.get(odds.key), scale)
                top += _height(odds) * scale


def _height(odds: Odds) -> float:
    return ROW + GUIDANCE * bool(odds.guidance)


def _columns(area: Cell, count: int) -> list[Cell]:
    pitch = (area.width + 6) / count
    return [area.part(number * pitch, 0, pitch - 6, area.height) for number in range(count)]


def _event(row: Cell, odds: Odds, what_if: float | None, scale: float) -> None:
    chances = [odds.base, odds.reshaped, *([] if what_if is None else [what_if])]
    row.write(0, 11 * scale, odds.label, 10.5 * scale)
    columns = _columns(row, len(chances))
    for column, chance, (name, ink, bar) in zip(columns, chances, COLUMNS, strict=False):
        column.write(0, 25 * scale, percent(chance), 12.5 * scale, ink, bold=name != "Base")
        for share, colour in ((1, style.GRID), (np.nan_to_num(chance), bar)):
            column.part(0, 28 * scale, share * column.width, 4 * scale).fill(colour)
    issued = " · ".join(f"{model} {percent(chance)}" for model, chance in odds.guidance)
    row.write(0, 42 * scale, issued, 9.5 * min(scale, 1), style.MUTED)
