"""A whole picture in a cell: title, verdict and legend above its plots or its table."""

from collections.abc import Sequence
from functools import partial

from ladar.briefing.painter import lettering
from ladar.briefing.painter.axes import CAPTION, LINE, Box, lay_out, paint_axes
from ladar.briefing.painter.cell import SMALL, Cell
from ladar.briefing.painter.marks import paint_marks
from ladar.briefing.painter.table import paint_table
from ladar.desk.panels.marks import Key, Picture, Plot, Scale

TITLE, VERDICT = 14, 12.5  # sizes of type
SWATCH, KEY_GAP = 16, 9  # in a legend: the length of a sample line, and the room between entries


def paint_picture(cell: Cell, title: str, picture: Picture) -> None:
    used = cell.write(0, 8, title, TITLE, bold=True, room=cell.width)
    body, room = cell.inset(top=19 if title else 0), cell.width - used - 8
    if lettering.width(picture.remark, SMALL) * 0.85 <= room:
        cell.write(cell.width, 9, picture.remark, role="muted", align="right", room=room)
    else:
        body = _paragraph(body, picture.remark, "muted")
    if picture.verdict:
        verdict, meaning = picture.verdict
        body.write(0, 7, verdict[:1].upper() + verdict[1:], VERDICT, bold=True, room=body.width)
        # Always the same room, so that the plots of a replay hold still.
        lines = 1 if body.width > 600 else 3
        body.write(0, 22, meaning, SMALL - 1, "muted", room=body.width, lines=lines)
        body = body.inset(top=17 + 12.5 * lines)
    body = _legend(body, picture.legend)
    if picture.table:
        paint_table(_paragraph(body, picture.message, "muted").inset(top=2), picture.table)
    elif picture.x:
        _plots(body, picture.x, picture)
    else:
        _paragraph(body, picture.message, "muted")


def _paragraph(cell: Cell, text: str, role: str) -> Cell:
    """Write at the top of a cell. Returns what is left of it."""
    rows = lettering.wrap(text, SMALL, cell.width)
    cell.write(0, LINE / 2, text, role=role, room=cell.width, lines=max(len(rows), 1))
    return cell.inset(top=LINE * len(rows))


def _plots(cell: Cell, x: Scale, picture: Picture) -> None:
    boxes = lay_out(cell, x, picture)
    key = (x, picture.ramp, *boxes, *((plot.y, plot.side, plot.ground) for plot in picture.plots))
    cell.surface.steady(cell.extent, key, partial(paint_axes, cell, x, picture, boxes, _ground))
    for plot, box in zip(picture.plots, boxes, strict=True):
        area, y = box.cell, 1 - CAPTION / 2
        used = area.write(
            area.width, y, plot.readout, bold=True, align="right", room=area.width / 2
        )
        room = area.width + area.left - cell.left - used - 6
        area.write(cell.left - area.left, y, plot.caption, role="muted", room=room)
        paint_marks(box, plot.marks)
    area = boxes[0].cell
    at = area.width / 2, area.height / 3
    area.write(*at, picture.message, align="center", room=area.width - 8, lines=5, halo=True)


def _ground(plot: Plot, box: Box) -> None:
    if plot.ground:
        paint_marks(box, plot.ground.draw())


def _legend(cell: Cell, keys: Sequence[Key]) -> Cell:
    """Samples and their names, on as many lines as they need. Returns what is left of the cell."""
    x, rows = 0.0, int(bool(keys))
    for key in keys:
        swatch = SWATCH if key.look in ("solid", "dashed", "dotted", "band") else 10
        need = swatch + 3 + lettering.width(key.text, SMALL - 1)
        if x and x + need > cell.width:
            x, rows = 0, rows + 1
        sample = cell.part(x, LINE * (rows - 1), swatch, LINE)
        _sample(sample, key)
        sample.write(swatch + 3, LINE / 2, key.text, SMALL - 1, "muted", room=cell.width - swatch)
        x += need + KEY_GAP
    return cell.inset(top=LINE * rows)


def _sample(cell: Cell, key: Key) -> None:
    x, y = cell.width / 2, cell.height / 2
    match key.look:
        case "band":
            cell.inset(0, 2.5, 0, 2.5).fill(key.role, key.opacity)
        case "solid" | "dashed" | "dotted":
            cell.stroke((0, cell.width), (y, y), key.role, 2, key.look, opacity=key.opacity)
        case "ring":
            cell.dots(x, y, "", 3.5, edge=key.role, width=1.3, opacity=key.opacity)
        case shape:
            edge = key.role if shape == "cross" else ""
            cell.dots(x, y, key.role, 4, shape, edge=edge, width=1.5, opacity=key.opacity)
