"""A table, in the largest type that fits its cell."""

import numpy as np

from ladar.briefing.painter import lettering
from ladar.briefing.painter.cell import Cell
from ladar.desk.panels.marks import Table
from ladar.maps.arrays import Floats

Heads = list[list[str]]  # the lines of each column's heading

SMALLEST, LARGEST = 3, 15  # sizes of type
PAD, PITCH, LOOSEST = 0.7, 1.35, 2.3  # in type sizes: beside a cell's text, and from row to row
NOTE = 0.85  # the size of a row's note, against the rest
TINT = 0.6  # the opacity of a cell whose weight is 1


def paint_table(cell: Cell, table: Table) -> None:
    """The first column is set to the left, and the others to the right."""
    # Headings go on two lines only where that lets the type be larger.
    heads = max((_heads(table, 1), _heads(table, 2)), key=lambda each: _size(cell, table, each))
    needs, size = _needs(table, heads), _size(cell, table, heads)
    depth, small_lines, count = (
        max(map(len, heads)),
        _small_lines(cell, table, heads, size),
        len(table.rows) + 1,
    )
    line = size * PITCH
    pitch = min(size * LOOSEST, (cell.height - line * small_lines) / count)
    widths = needs * size + (cell.width - needs.sum() * size) / len(needs)
    edges = np.r_[0, np.cumsum(widths)]

    def write(column: int, y: float, text: str, role: str, *, bold: bool = False) -> None:
        if column:
            right = edges[column + 1] - size * PAD / 2
            cell.write(right, y, text, size, role, bold=bold, align="right")
        else:
            cell.write(size * PAD / 2, y, text, size, role, bold=bold)

    top, first = 0.0, 0
    for text, span in table.groups:
        start, end = edges[first], edges[first + span]
        cell.write(
            (start + end) / 2, line / 2, text, size, "muted", align="center", room=end - start
        )
        top, first = line, first + span
    for column, lines in enumerate(heads):
        for number, text in enumerate(lines, depth - len(lines)):
            write(column, top + line * (number + 0.5), text, "muted")
    top += line * depth + (pitch - line) / 2
    for row in table.rows:
        strip = cell.part(0, top, cell.width, pitch + line * NOTE * bool(row.note))
        for column, weight in enumerate(row.weights):
            if weight > 0:
                strip.part(edges[column], 0, widths[column], pitch).fill("reshaped", TINT * weight)
        if row.chosen:
            strip.fill("ink", 0.07)
        strip.stroke([0, strip.width], [0, 0], "grid", clip=False)
        for column, text in enumerate(row.cells):
            write(column, top + pitch / 2, text, row.role, bold=row.chosen)
        at = size * PAD / 2, pitch + line * NOTE / 2
        strip.write(*at, row.note, size * NOTE, "muted", room=strip.width - at[0])
        top += strip.height
    at = size * PAD / 2, top + line * NOTE / 2
    spare = max(1, int((cell.height - top) / (line * NOTE) + 0.01))
    cell.write(*at, _footnote(table), size * NOTE, "muted", room=cell.width - at[0], lines=spare)


def _heads(table: Table, lines: int) -> Heads:
    """A long heading goes on as many `lines`, so that its column may stay narrow."""
    return [
        lettering.balance(text, 1, lines if len(text) > 7 else 1) or [""] for text in table.head
    ]


def _needs(table: Table, heads: Heads) -> Floats:
    """The width of each column, in type sizes."""
    return PAD + np.array(
        [
            max(
                [lettering.width(line, 1) for line in lines]
                + [lettering.width(row.cells[i], 1, bold=row.chosen) for row in table.rows]
            )
            for i, lines in enumerate(heads)
        ]
    )


def _footnote(table: Table) -> str:
    return f"{table.extra_in_brief} {table.note}".strip()


def _small_lines(cell: Cell, table: Table, heads: Heads, size: float) -> float:
    """The lines that are no rows, and so are not spread out to fill the cell."""
    footnote = lettering.wrap(_footnote(table), size * NOTE, cell.width - size * PAD / 2)
    notes = len(footnote) + sum(bool(row.note) for row in table.rows)
    return bool(table.groups) + max(map(len, heads)) - 1 + NOTE * notes


def _size(cell: Cell, table: Table, heads: Heads) -> float:
    size = min(LARGEST, cell.width / _needs(table, heads).sum())
    # The footnote takes fewer lines as the type shrinks, so the size is found in steps.
    while (
        size * PITCH * (len(table.rows) + 1 + _small_lines(cell, table, heads, size)) > cell.height
    ):
        if size < SMALLEST:
            break
        size *= 0.97
    return size
