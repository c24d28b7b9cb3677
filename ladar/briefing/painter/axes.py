"""Where a picture's plots lie, which ticks they have room for, and all else that stands still."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ladar.briefing.painter import lettering
from ladar.briefing.painter.cell import SMALL, Cell
from ladar.desk.panels.marks import MEASURES, Picture, Plot, Ramp, Scale, Span, Ticks
from ladar.maps.arrays import Floats

LINE, CAPTION, RAMP = MEASURES["line"], MEASURES["caption"], MEASURES["ramp"]
SPARE, TICK_GAP, OVERHANG = MEASURES["spare"], MEASURES["tick_gap"], MEASURES["title_overhang"]


@dataclass(frozen=True)
class Box:
    """A plot's rectangle, the spans that it shows, and their ticks."""

    cell: Cell
    xs: Span
    ys: Span
    x_ticks: Ticks
    y_ticks: Ticks

    def x(self, values: ArrayLike) -> Floats:
        """From the axis's units to the cell's."""
        return (np.asarray(values, float) - self.xs[0]) / np.diff(self.xs)[0] * self.cell.width

    def y(self, values: ArrayLike) -> Floats:
        return (self.ys[1] - np.asarray(values, float)) / np.diff(self.ys)[0] * self.cell.height


def lay_out(cell: Cell, x: Scale, picture: Picture) -> list[Box]:
    """A box for each plot, with room left round them for ticks and titles."""
    plots = picture.plots
    usual = [MEASURES["between" if i else "above_first"] for i in range(len(plots))]
    gaps = [CAPTION if plot.caption else gap for plot, gap in zip(plots, usual, strict=True)]
    room = cell.height - sum(gaps) - LINE * (2 if x.title else 1) - SPARE
    heights = np.array([plot.share for plot in plots]) * room / sum(plot.share for plot in plots)
    tops = np.cumsum(heights + gaps) - heights
    words = (
        _widest(_y_ticks(plot.y, plot.y.span, height)) + LINE * len(_title_lines(plot.y, height))
        for plot, height in zip(plots, heights, strict=True)
    )
    least = MEASURES["least_margin"]
    left = max(least, max(words) + SPARE)
    right = RAMP["room"] if picture.ramp else max(least, *(_widest(plot.side) for plot in plots))
    x_pitch = _widest(x.ticks) + TICK_GAP if x.ticks else MEASURES["x_pitch"]
    width, boxes = cell.width - left - right, []
    for plot, top, height in zip(plots, tops, heights, strict=True):
        xs, ys = x.span, plot.y.span
        if picture.true_shape:
            unit = max((xs[1] - xs[0]) / width, (ys[1] - ys[0]) / height)
            xs, ys = _around(xs, unit * width), _around(ys, unit * height)
        x_ticks = ticks(x, xs, width, x_pitch)
        part = cell.part(left, top, width, height)
        boxes.append(Box(part, xs, ys, x_ticks, _y_ticks(plot.y, ys, height)))
    return boxes


def ticks(scale: Scale, span: Span, length: float, pitch: float) -> Ticks:
    """The scale's own ticks, or round numbers, at least `pitch` apart on an axis `length` long."""
    low, high = span
    least = pitch * (high - low) / length
    if not least > 0:
        return ()
    if scale.ticks is not None:
        seen = [tick for tick in scale.ticks if low <= tick[0] <= high]
        closest = np.diff([float(at) for at, _ in seen]).min(initial=np.inf)
        return tuple(seen[:: max(1, int(np.ceil(least / closest)))])
    power = 10 ** np.floor(np.log10(least))
    step = power * next(factor for factor in (1, 2, 5, 10) if factor * power >= least)
    digits = max(0, -int(np.floor(np.log10(step) + 1e-9)))
    places = step * np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1)
    return tuple((at, f"{at:z.{digits}f}".replace("-", "−")) for at in places)


def paint_axes(
    cell: Cell, x: Scale, picture: Picture, boxes: list[Box], ground: Callable[[Plot, Box], None]
) -> None:
    """Grids, then each plot's `ground`, then ticks, titles and the ramp."""
    for plot, box in zip(picture.plots, boxes, strict=True):
        area = box.cell
        for at, _ in box.x_ticks * x.grid:
            area.stroke([box.x(at)] * 2, [0, area.height], "grid")
        for at, _ in box.y_ticks * plot.y.grid:
            area.stroke([0, area.width], [box.y(at)] * 2, "grid")
        ground(plot, box)
        top = area.height if plot.y.ticks == () else 0
        area.stroke([0, 0, area.width], [top, area.height, area.height], "rule", clip=False)
        for at, text in box.y_ticks:
            area.write(-TICK_GAP, float(box.y(at)), text, role="muted", align="right")
        for at, text in plot.side:
            if box.ys[0] < at < box.ys[1]:
                area.write(area.width + TICK_GAP, float(box.y(at)), text, role="muted")
        for number, row in enumerate(_title_lines(plot.y, area.height)):
            spot = cell.left - area.left + (LINE - 1) * (number + 0.5), area.height / 2
            room = area.height + OVERHANG
            area.write(*spot, row, role="muted", align="center", room=room, upright=True)
    last = boxes[-1].cell
    for at, text in boxes[-1].x_ticks:
        across, half = float(boxes[-1].x(at)), lettering.width(text, SMALL) / 2
        if cell.left <= last.left + across - half and last.left + across + half <= cell.extent[2]:
            last.write(
                across, last.height + MEASURES["tick_drop"], text, role="muted", align="center"
            )
    half = min(lettering.width(x.title, SMALL), cell.width) / 2
    middle = np.clip(last.left - cell.left + last.width / 2, half, cell.width - half)
    down = cell.height - MEASURES["title_rise"]
    cell.write(middle, down, x.title, role="muted", align="center", room=cell.width)
    if picture.ramp:
        top = boxes[0].cell.top + RAMP["head"] - last.top
        bar = last.part(last.width + RAMP["gap"], top, RAMP["bar"], last.height - top)
        _paint_ramp(bar, picture.ramp)


def _paint_ramp(bar: Cell, ramp: Ramp) -> None:
    step = bar.height / len(ramp.roles)
    for number, role in enumerate(ramp.roles):
        bar.inset(bottom=number * step).fill(role)
    room, across = RAMP["room"] - RAMP["gap"], RAMP["ticks"] - RAMP["gap"]
    bar.write(0, RAMP["title"] - RAMP["head"], ramp.title, role="muted", room=room)
    for at, text in ramp.ticks:
        bar.write(across, bar.height * (1 - at), text, role="muted", room=room - across)


def _y_ticks(scale: Scale, span: Span, height: float) -> Ticks:
    pitch = LINE + TICK_GAP if scale.ticks else np.clip(height / 3, *MEASURES["y_pitch"])
    return ticks(scale, span, height, pitch)


def _title_lines(scale: Scale, height: float) -> list[str]:
    fits = lettering.width(scale.title, SMALL) <= MEASURES["title_squeeze"] * height + OVERHANG
    return lettering.balance(scale.title, SMALL, 1 if fits else 2)


def _widest(labels: Ticks) -> float:
    return max((lettering.width(t, SMALL) + MEASURES["tick_pad"] for _, t in labels), default=0)


def _around(span: Span, length: float) -> Span:
    return (sum(span) - length) / 2, (sum(span) + length) / 2
