"""The five kinds of mark, in a plot's box."""

from collections.abc import Sequence

import numpy as np

from ladar.briefing.painter import lettering
from ladar.briefing.painter.axes import Box
from ladar.desk.panels.marks import EDGE, Band, Label, Line, Mark, Points, Rule

_ANCHORS = {"left": 0, "center": 0.5, "right": 1}


def paint_marks(box: Box, marks: Sequence[Mark]) -> None:
    """In their order, but with the labels last."""
    cell = box.cell
    for mark in marks:
        match _as_line(mark, box):
            case Line(x, y, role, width, dash, opacity, fill):
                cell.stroke(box.x(x), box.y(y), role, width, dash, opacity=opacity, fill=fill)
            case Points(x, y, role, radius, shape, edge, width, opacity):
                look = {"width": width, "opacity": opacity}
                cell.dots(box.x(x), box.y(y), role, radius, shape, edge=edge, **look)
    taken: list[tuple[float, float, float, float]] = []
    for mark in marks:
        if isinstance(mark, Label):
            _paint_label(box, mark, taken)


def _as_line(mark: Mark, box: Box) -> Mark:
    """A band or a rule as the line or polygon that it is. Other marks stay as they are."""
    match mark:
        case Band(x, low, high, role, opacity):
            outline = np.r_[x, np.flip(x)], np.r_[low, np.flip(high)]
            return Line(*outline, "", opacity=opacity, fill=role)
        case Rule(axis, at, role, width, dash, opacity, to):
            start, end = box.ys if axis == "x" else box.xs
            far = np.nan if to is None else to
            along, across = (at, at, far, far), (start, end, end, start)
            xs, ys = (along, across) if axis == "x" else (across, along)
            stroke, fill = (role, "") if to is None else ("", role)
            return Line(xs, ys, stroke, width, dash, opacity, fill)
    return mark


def _paint_label(box: Box, label: Label, taken: list[tuple[float, float, float, float]]) -> None:
    """`taken` has the left, right, middle and size of each earlier label, and gains this one's."""
    cell, size = box.cell, label.size
    x = box.x(label.x if abs(label.x) < EDGE else np.clip(label.x, *box.xs))
    y = box.y(label.y if abs(label.y) < EDGE else np.clip(label.y, *box.ys))
    if not cell.holds(x, y):
        return
    width = lettering.width(label.text, size, bold=label.bold)
    left = float(x + label.dx - width * _ANCHORS[label.align])
    left = max(3, min(left, cell.width - width - 2))
    give = int(label.give)
    for move in sorted(range(-give, give + 1), key=abs):
        middle = float(np.clip(y + label.dy + move, size / 2 + 1, cell.height - size / 2 - 1))
        if all(
            left > end + 2 or left + width < start - 2 or abs(middle - other) >= (size + tall) / 2
            for start, end, other, tall in taken
        ):
            taken.append((left, left + width, middle, size))
            room = cell.width - 4
            cell.write(
                left, middle, label.text, size, label.role, bold=label.bold, room=room, halo=True
            )
            return
