"""The chosen predictors over time, with hollow marks during rapid weakening."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ladar.briefing import style, timeline
from ladar.briefing.cell import Cell
from ladar.desk.scene import Briefing
from ladar.storms.predictors import PREDICTORS

LABEL = 12  # points above each strip
HOLLOW: style.Style = {
    "marker": "o",
    "linestyle": "none",
    "markersize": 4.2,
    "markerfacecolor": style.PAPER,
    "markeredgecolor": style.INK,
    "markeredgewidth": 0.9,
    "zorder": 5,
}


class Predictors:
    def __init__(self, cell: Cell, briefing: Briefing) -> None:
        codes, unit = briefing.view.predictors, briefing.storm.unit
        cell.heading("Predictors")
        cell.key(11, {"Rapid weakening": HOLLOW}, x=cell.width - 106)
        stack = cell.inset(34, 16, 16, 15)
        pitch = stack.height / len(codes)
        self._strips: list[tuple[Cell, Axes]] = []
        for row, code in enumerate(codes):
            strip = stack.part(0, row * pitch, stack.width, pitch)
            name = f"{PREDICTORS[code].label} ({code}, {unit.of(code)})"
            strip.write(0, LABEL - 2, name, style.SMALL, style.MUTED, room=strip.width - 58)
            axes = strip.inset(0, LABEL + 1, 0, 1).axes()
            timeline.date_axis(axes, briefing, strip.width, labels=row == len(codes) - 1)
            axes.tick_params("x", bottom=row == len(codes) - 1)
            low, high = briefing.limits[briefing.index].predictors[row]
            ticks = MaxNLocator(3, steps=[1, 2, 5, 10]).tick_values(low, high)
            ticks = [tick for tick in ticks if low <= tick <= high]
            # A strip has room for two labels.
            axes.set(yticks=[ticks[0], ticks[-1]], ylim=(low, high))
            axes.grid(axis="y", linewidth=0.5)
            self._strips.append((strip, axes))

    def show(self, briefing: Briefing) -> None:
        index, seen = briefing.index, timeline.shown(briefing)
        series, x = briefing.storm.series.iloc[seen], timeline.days(briefing)[seen]
        weakening = series["weakening"].between(0, len(series) - 1).to_numpy()
        for code, (strip, axes) in zip(briefing.view.predictors, self._strips, strict=True):
            y = series[code].to_numpy(float)
            timeline.mark_window(axes, briefing)
            for part, colour, width in (
                (slice(index, None), style.MUTED, 0.8),
                (slice(index + 1), style.INK, 1.4),
            ):
                dots: style.Style = {"marker": "o", "markersize": 1.6 * width, "mew": 0}
                axes.plot(x[part], y[part], color=colour, linewidth=width, zorder=4, **dots)
            axes.plot(x[weakening], y[weakening], **HOLLOW)
            axes.plot(x[index], y[index], **{**style.NOW, "markersize": 6, "clip_on": False})
            if np.isfinite(y[index]):
                digits = 1 if PREDICTORS[code].unit.startswith("°") else 0
                value = f"{y[index]:z.{digits}f} {briefing.storm.unit.of(code)}".replace("-", "−")
                strip.write(strip.width, LABEL - 2, value, style.SMALL, bold=True, align="right")
            else:
                strip.write(
                    strip.width, LABEL - 2, "unavailable", style.SMALL, style.MUTED, align="right"
                )
