"""Wind over time, with the official forecast and the fan of reshaped ranges through all leads."""

import numpy as np

from ladar import palette
from ladar.briefing import style, timeline
from ladar.briefing.cell import Cell
from ladar.desk.frames import Range
from ladar.desk.scene import Briefing
from ladar.desk.series import CATEGORIES

WIND: style.Style = {"color": style.INK, "linewidth": 1.8}
OFFICIAL: style.Style = {
    "marker": "D",
    "linestyle": "none",
    "markersize": 4.5,
    "markerfacecolor": style.PAPER,
    "markeredgecolor": style.INK,
    "markeredgewidth": 1.1,
    "zorder": 5,
}
OUTER, INNER = 0.22, 0.42  # the opacity of the 90% and 50% ranges


class Intensity:
    def __init__(self, cell: Cell, briefing: Briefing) -> None:
        storm, (_, top) = briefing.storm, briefing.limits[briefing.index].wind
        self._cell, self._heading = cell, cell.heading("Intensity")
        band = {"color": palette.RESHAPED, "linewidth": 8}
        cell.key(
            26,
            {
                "Provisional" if storm.storm.role == "live" else "Best track": WIND,
                "Official": OFFICIAL,
                "50%": {**band, "alpha": OUTER + INNER * (1 - OUTER)},
                "90%": {**band, "alpha": OUTER},
                "Last 12 h": {**timeline.WINDOW, "linewidth": 8},
            },
        )
        self._plot = plot = cell.inset(34, 44, 16, 15)
        self._axes = axes = plot.axes(y_title=f"Wind ({storm.unit.label})")
        timeline.date_axis(axes, briefing, plot.width)
        axes.set_ylim(0, top)
        floors = np.array(list(CATEGORIES.values())) * storm.unit.per_knot
        for name, floor, ceiling in zip(CATEGORIES, floors, [*floors[1:], np.inf], strict=True):
            if 0 < floor < top:
                axes.axhline(floor, color=style.RULE, linewidth=0.5, zorder=0.8)
            low, high = plot.height * (1 - np.array([floor, min(ceiling, top)]) / top)
            if low - high > 6:
                y = (low + high) / 2 + 3
                plot.write(plot.width + 3, y, name, style.SMALL, style.MUTED, room=20)

    def show(self, briefing: Briefing) -> None:
        axes, frame, storm = self._axes, briefing.frame, briefing.storm
        now = timeline.days(briefing)[briefing.index]
        valid = now + storm.lead / 24
        timeline.mark_window(axes, briefing)
        first, last = axes.get_xlim()
        if valid <= last:
            x = self._plot.width * (valid - first) / (last - first)
            self._plot.write(x, -3, f"t+{storm.lead} h", style.SMALL, style.MUTED, align="center")
        self._history(briefing)
        if frame.fan:
            issued = storm.series["WIND"].iloc[briefing.index]
            self._fan(now, frame.fan, frame.forecast.current if frame.forecast else issued)
        if frame.forecast:
            self._bar(valid, frame.forecast.range, palette.RESHAPED)
        if frame.what_if:
            # Beside the real range, which it would otherwise cover.
            beside = valid + (last - first) * 7 / self._plot.width
            self._bar(beside, frame.what_if.range, palette.WHAT_IF)
            axes.plot(
                beside,
                frame.what_if.range.official,
                **{**OFFICIAL, "markeredgecolor": palette.WHAT_IF},
            )
        if np.isfinite(frame.observed) and not briefing.view.hide_outcome:
            axes.plot(valid, frame.observed, **style.OBSERVED)
            word = "Provisional" if frame.provisional else "Observed"
            text = f"{word} at t+{storm.lead} h: {frame.observed:.0f} {storm.unit.label}"
            self._cell.remark(text, palette.OBSERVED, after=self._heading)

    def _history(self, briefing: Briefing) -> None:
        axes, index, seen = self._axes, briefing.index, timeline.shown(briefing)
        x, wind = timeline.days(briefing)[seen], briefing.storm.series["wind"].to_numpy()[seen]
        axes.plot(x[: index + 1], wind[: index + 1], zorder=4, **WIND)
        axes.plot(x[index:], wind[index:], color=style.MUTED, linewidth=0.9, zorder=4)
        axes.plot(x[index], wind[index], **style.NOW)

    def _fan(self, now: float, fan: tuple[Range, ...], current: float) -> None:
        x = [now, *(now + each.lead / 24 for each in fan)]
        for low, high, opacity in (("q05", "q95", OUTER), ("q25", "q75", INNER)):
            lower, upper = (
                [current, *(getattr(each, name) for each in fan)] for name in (low, high)
            )
            self._axes.fill_between(
                x, lower, upper, color=palette.RESHAPED, alpha=opacity, linewidth=0, zorder=2
            )
        self._axes.plot(x[1:], [each.official for each in fan], **OFFICIAL)

    def _bar(self, x: float, winds: Range, colour: str) -> None:
        look: style.Style = {"color": colour, "solid_capstyle": "butt", "zorder": 3}
        self._axes.plot([x, x], [winds.q05, winds.q95], linewidth=2, marker="_", mew=2, **look)
        self._axes.plot([x, x], [winds.q25, winds.q75], linewidth=5.5, **look)
