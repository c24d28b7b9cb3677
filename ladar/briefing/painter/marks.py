"""The six kinds of mark, in a plot's box."""

from collections.abc import Sequence

import numpy as np

from ladar.briefing.painter import lettering
from ladar.briefing.painter.axes import Box
from ladar.desk.panels.marks import EDGE, SMALL_POINT, Band, Label, Line, Mark, Names, Points, Rule

_ANCHORS = {"left": 0, "center": 0.5, "right": 1}

Room = tuple[float, float, float, float]  # the left, right, middle and size of some text


def paint_marks(box: Box, marks: Sequence[Mark]) -> None:
    """In their order, but with the labels last."""
    cell = box.cell
    taken: list[Room] = []
    labels = [(mark, _place_label(box, mark, taken)) for mark in marks if isinstance(mark, Label)]
    if any(isinstance(mark, Names) for mark in marks):
        taken += [room for mark in marks if isinstance(mark, Points) for room in _rooms(box, mark)]
    for mark in marks:
        match _as_line(mark, box):
            case Line(x, y, role, width, dash, opacity, fill):
                cell.stroke(box.x(x), box.y(y), role, width, dash, opacity=opacity, fill=fill)
            case Points(x, y, role, radius, shape, edge, width, opacity):
                look = {"width": width, "opacity": opacity}
                cell.dots(box.x(x), box.y(y), role, radius, shape, edge=edge, **look)
            case Names() as names:
                _paint_names(box, names, taken)
    for label, room in labels:
        if room:
            words = room[0], room[2], label.text, label.size, label.role
            cell.write(*words, bold=label.bold, room=cell.width - 4, halo=True)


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


def _place_label(box: Box, label: Label, taken: list[Room]) -> Room | None:
    """`taken` has the room of each earlier label, and gains this one's."""
    cell, size = box.cell, label.size
    x = box.x(label.x if abs(label.x) < EDGE else np.clip(label.x, *box.xs))
    y = box.y(label.y if abs(label.y) < EDGE else np.clip(label.y, *box.ys))
    if not cell.holds(x, y):
        return None
    width = lettering.width(label.text, size, bold=label.bold)
    left = float(x + label.dx - width * _ANCHORS[label.align])
    left = max(3, min(left, cell.width - width - 2))
    give = int(label.give)
    for move in sorted(range(-give, give + 1), key=abs):
        middle = float(np.clip(y + label.dy + move, size / 2 + 1, cell.height - size / 2 - 1))
        if _is_free((left, left + width, middle, size), taken):
            taken.append((left, left + width, middle, size))
            return taken[-1]
    return None


def _rooms(box: Box, points: Points) -> list[Room]:
    """Those of points that a name must keep clear of."""
    radius = points.radius
    if not isinstance(radius, int | float) or radius <= SMALL_POINT:
        return []
    centres = np.column_stack([box.x(points.x), box.y(points.y)])
    return [(x - radius, x + radius, y, 2 * radius) for x, y in centres if np.isfinite(x + y)]


def _paint_names(box: Box, names: Names, taken: list[Room]) -> None:
    cell, size, dot = box.cell, names.size, names.dot
    x, y = box.x(names.x), box.y(names.y)
    scale = (box.xs[1] - box.xs[0]) / cell.width
    named = []
    for i in np.flatnonzero((np.asarray(names.coarsest) >= scale) & cell.holds(x, y)).tolist():
        width = lettering.width(names.texts[i], size)
        for anchor, dx, dy in names.spots:
            left, middle = x[i] + dx - anchor * width, y[i] + dy
            room = left, left + width, middle, size + 2
            fits = cell.holds(room[:2], [middle - size / 2, middle + size / 2]).all()
            if fits and _is_free(room, taken):
                taken += [room, (x[i] - dot, x[i] + dot, y[i], 2 * dot)]
                named.append(i)
                cell.write(left, middle, names.texts[i], size, names.role, halo=dot > 0)
                break
    cell.dots(x[named], y[named], names.role, dot)


def _is_free(room: Room, taken: list[Room]) -> bool:
    left, right, middle, size = room
    return all(
        left > end + 2 or right < start - 2 or abs(middle - other) >= (size + tall) / 2
        for start, end, other, tall in taken
    )
