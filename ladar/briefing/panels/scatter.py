"""Every case on two predictors, coloured by LDS, with this storm's path on top."""

import numpy as np
from numpy.typing import NDArray

from ladar import palette
from ladar.briefing import lettering, style, timeline
from ladar.briefing.cell import Cell
from ladar.briefing.pin import pinned_case
from ladar.desk.frames import StormFrames
from ladar.desk.panels.scales import Span
from ladar.desk.scene import Briefing

PATH: style.Style = {
    "color": style.INK,
    "linewidth": 1.2,
    "marker": "o",
    "markersize": 3.2,
    "markerfacecolor": style.PAPER,
    "markeredgewidth": 0.9,
}
UNKNOWN: style.Style = {
    "color": palette.UNKNOWN,
    "linestyle": "none",
    "marker": "x",
    "markersize": 3.2,
    "markeredgewidth": 0.8,
}
PIN: style.Style = {**style.NOW, "marker": "s", "markerfacecolor": palette.PINNED, "markersize": 8}
MOST_VECTORS = 3000  # more points than this would make an SVG or a PDF slow to open


def scatter_limits(briefing: Briefing) -> tuple[Span, Span]:
    """The cloud's spans, grown in whole steps to hold what may be seen of the path, and any pin."""
    points = _path(briefing.storm, briefing)[timeline.shown(briefing)]
    points = np.concatenate([points, _pin(briefing)])

    def grown(span: Span, values: NDArray[np.float64]) -> Span:
        step = (span[1] - span[0]) / 8
        beyond = np.nan_to_num([span[0] - values, values - span[1]]).max(axis=1, initial=0)
        below, above = np.ceil(beyond / step * 1.1) * step
        return span[0] - below, span[1] + above

    return grown(briefing.cloud.x_span, points[:, 0]), grown(briefing.cloud.y_span, points[:, 1])


class Scatter:
    def __init__(self, cell: Cell, briefing: Briefing) -> None:
        cloud, view = briefing.cloud, briefing.view
        heading = cell.heading("LDS by case")
        cell.key(26, {"This storm": PATH, "Now": style.NOW, "Unknown": UNKNOWN})
        plot = cell.inset(44, 34, 42, 26)
        titles = (f"{axis.code}: {axis.title(view.unit)}" for axis in (view.x, view.y))
        self._plot, self._axes = plot, plot.axes(*titles)
        axes = self._axes
        x_span, y_span = scatter_limits(briefing)
        axes.set(xlim=x_span, ylim=y_span)
        axes.grid(linewidth=0.5)
        unknown = cloud.cases["reading"] == "unknown"
        known, crowd = cloud.cases[~unknown], len(cloud.cases)
        axes.scatter(
            known["x"],
            known["y"],
            s=np.clip(plot.width * plot.height / max(crowd, 1) / 3, 3, 16),
            c=style.LDS_COLOURS(palette.lds_position(known["lds"])),
            linewidths=0,
            alpha=0.7,
            rasterized=crowd > MOST_VECTORS,
        )
        axes.plot(*cloud.cases.loc[unknown, ["x", "y"]].to_numpy().T, zorder=0.9, **UNKNOWN)
        room = cell.width - heading - 8
        one_line = lettering.width(cloud.label, style.SMALL) <= room
        y, size, lines = (11, style.SMALL, 1) if one_line else (3, 8, 2)
        cell.write(
            cell.width, y, cloud.label, size, style.MUTED, align="right", room=room, lines=lines
        )
        if cloud.empty:
            plot.write(4, 9, cloud.empty, style.SMALL, style.MUTED, lines=2)
        _colour_bar(plot.part(plot.width + 5, 10, 6, plot.height - 10))

    def show(self, briefing: Briefing) -> None:
        axes, index = self._axes, briefing.index
        path = _path(briefing.storm, briefing)[timeline.shown(briefing)]
        axes.plot(*path.T, color=style.PAPER, linewidth=3, zorder=2)
        axes.plot(*path[index:].T, zorder=3, **{**PATH, "linewidth": 0.5, "markeredgewidth": 0.5})
        axes.plot(*path[: index + 1].T, zorder=4, **PATH)
        axes.plot(*_pin(briefing).T, **PIN)
        axes.plot(*path[index], marker="o", markersize=12.5, color=style.INK, zorder=5)
        axes.plot(*path[index], **{**style.NOW, "markersize": 9, "markeredgewidth": 1.5})
        if briefing.frame.forecast and (lacking := np.isnan(path[index])).any():
            code = (briefing.view.x, briefing.view.y)[lacking.argmax()].code
            warning = f"This case is not shown: it has no {code}."
            self._plot.write(4, self._plot.height - 5, warning, style.SMALL, style.CAUTION)


def _path(storm: StormFrames, briefing: Briefing) -> NDArray[np.float64]:
    return storm.inputs[[briefing.view.x.column, briefing.view.y.column]].to_numpy(float)


def _pin(briefing: Briefing) -> NDArray[np.float64]:
    """The pinned case's place, as one row or none."""
    if (pin := pinned_case(briefing)) is None:
        return np.empty((0, 2))
    storm, frame = pin
    return _path(storm, briefing)[[storm.index(frame.time)]]


def _colour_bar(cell: Cell) -> None:
    axes = cell.axes()
    ramp = np.linspace(0, 1, 128)[:, None]
    axes.imshow(ramp, style.LDS_COLOURS, aspect="auto", origin="lower", extent=(0, 1, 0, 1))
    axes.set(xlim=(0, 1), ylim=(0, 1))
    axes.set_axis_off()
    cell.write(0, -8, "LDS", style.SMALL, style.MUTED, room=40)
    for tick, position in zip(
        palette.LDS_TICKS, palette.lds_position(palette.LDS_TICKS), strict=True
    ):
        y = cell.height * (1 - position) + 2
        cell.write(cell.width + 2, y, f"{tick:g}", 8, style.MUTED, room=40)
