"""The base and reshaped densities of the error, with the error that was observed."""

import numpy as np

from ladar import palette
from ladar.briefing import lettering, style
from ladar.briefing.cell import Cell
from ladar.briefing.pin import pinned_case
from ladar.desk.frames import Forecast
from ladar.desk.scene import Briefing

PERCENT = 100


class Densities:
    def __init__(self, cell: Cell, briefing: Briefing) -> None:
        unit, limits = briefing.storm.unit.label, briefing.limits[briefing.index]
        self._cell, self._heading = cell, cell.heading("Error")
        entries = {"Base": style.BASE, "Reshaped": style.RESHAPED}
        entries |= {"What if": style.WHAT_IF} if briefing.storm.hypothesis else {}
        cell.key(26, entries | ({"Pinned": style.PINNED} if pinned_case(briefing) else {}))
        plot = cell.inset(34, 34, 5, 26)
        self._axes = axes = plot.axes(f"Observed − official ({unit})", f"Density (% per {unit})")
        top = limits.density[1]
        if (pin := pinned_case(briefing)) and (pinned := pin[1].forecast):
            top = max(top, pinned.density.max() * 1.05)
        axes.set(xlim=limits.error, ylim=(0, top * PERCENT))
        axes.axvline(0, color=style.RULE, linewidth=0.5, zorder=0.8)
        plot.write(3, 9, "← weaker", style.SMALL, style.MUTED)
        plot.write(plot.width, 9, "stronger →", style.SMALL, style.MUTED, align="right")

    def show(self, briefing: Briefing) -> None:
        axes, frame, errors = self._axes, briefing.frame, briefing.storm.errors
        if (pin := pinned_case(briefing)) and (pinned := pin[1].forecast):
            axes.plot(pin[0].errors, pinned.density * PERCENT, zorder=4, **style.PINNED)
        if frame.forecast is None:
            self._cell.remark("No case at this time", style.MUTED, after=self._heading)
            return
        density = frame.forecast.density * PERCENT
        axes.fill_between(errors, density, color=palette.RESHAPED, alpha=0.15, linewidth=0)
        axes.plot(errors, density, zorder=2, **style.RESHAPED)
        axes.plot(errors, frame.forecast.base_density * PERCENT, zorder=3, **style.BASE)
        if frame.what_if:
            axes.plot(errors, frame.what_if.density * PERCENT, zorder=5, **style.WHAT_IF)
        if briefing.view.arrows:
            self._arrows(frame.forecast)
        if np.isfinite(frame.error) and not briefing.view.hide_outcome:
            axes.axvline(frame.error, ymax=0.84, linewidth=1.6, markevery=[1], **style.OBSERVED)
            error = f"{frame.error:+.0f}".replace("-", "−") if round(frame.error) else "0"
            word = "Provisional" if frame.provisional else "Observed"
            text = f"{word} {error} {briefing.storm.unit.label}"
            self._cell.remark(text, palette.OBSERVED, after=self._heading)

    def _arrows(self, forecast: Forecast) -> None:
        """The transport map: each base quantile, on a line of its own, and where it goes."""
        axes = self._axes
        heights = axes.get_ylim()[1] * (0.05 + 0.085 * np.arange(len(forecast.arrows)))
        for (start, end, level), y in zip(forecast.arrows, heights, strict=True):
            onward = end >= start
            look: style.Style = {"color": style.INK, "markersize": 4.5, "zorder": 7}
            axes.plot([start, end], [y, y], linewidth=1.1, marker="|", markevery=[0], **look)
            axes.plot(end, y, marker=">" if onward else "<", markeredgewidth=0, **look)
            left = level < 0.5
            axes.annotate(
                f"{level:.0%}",
                (min(start, end) if left else max(start, end), y),
                xytext=(-4 if left else 4, 0),
                textcoords="offset points",
                ha="right" if left else "left",
                va="center_baseline",
                zorder=7,
                bbox={"facecolor": style.PAPER, "alpha": 0.75, "linewidth": 0, "pad": 0.4},
                **lettering.font(8),
            )
