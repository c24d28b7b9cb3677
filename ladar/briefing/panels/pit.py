"""The PIT-CDF against the diagonal, with its band, LDS and reading."""

from ladar import palette
from ladar.briefing import style
from ladar.briefing.cell import Cell
from ladar.briefing.pin import pinned_case
from ladar.desk.frames import ALPHAS
from ladar.desk.scene import Briefing
from ladar.desk.summary import meaning

BAND: style.Style = {"color": palette.RESHAPED, "alpha": 0.22}
WIDE = 400  # points; from here the words go beside the plot, which would otherwise be flattened


class Pit:
    def __init__(self, cell: Cell, briefing: Briefing) -> None:
        self._cell, self._heading = cell, cell.heading("PIT-CDF")
        self._wide = cell.width > WIDE
        plot = cell.inset(34, 36, cell.width / 2 if self._wide else 5, 26)
        self._plot, self._words = plot, cell.inset(plot.width + 64, 36, 0, 0)
        self._axes = axes = plot.axes("Base forecast's quantile, α", "Chance of falling below")
        quarters, names = [0, 0.25, 0.5, 0.75, 1], ["0", "", "0.5", "", "1"]
        axes.set_xticks(quarters, names)
        axes.set_yticks(quarters, names)
        axes.set(xlim=(0, 1), ylim=(0, 1))
        axes.grid(linewidth=0.5)
        axes.plot([0, 1], [0, 1], **style.BASE)
        if self._wide:
            entries = {"No fault": style.BASE, "This case": style.RESHAPED}
            entries["Uncertainty"] = {**BAND, "linewidth": 8}
            entries |= {"What if": style.WHAT_IF} if briefing.storm.hypothesis else {}
            cell.key(26, entries | ({"Pinned": style.PINNED} if pinned_case(briefing) else {}))

    def show(self, briefing: Briefing) -> None:
        axes, frame, forecast = self._axes, briefing.frame, briefing.frame.forecast
        if (pin := pinned_case(briefing)) and (pinned := pin[1].forecast) and pinned.judged:
            axes.plot(ALPHAS, pinned.pit, zorder=4, **style.PINNED)
        if forecast is None:
            self._cell.remark("No case at this time", style.MUTED, after=self._heading)
            return
        colour: style.Style = {"color": palette.RESHAPED if forecast.judged else palette.UNKNOWN}
        band = {**BAND, **colour, "linewidth": 0}
        axes.fill_between(ALPHAS, forecast.pit_low, forecast.pit_high, zorder=2, **band)
        # The teeth between curve and diagonal make a small bend visible.
        axes.vlines(ALPHAS, ALPHAS, forecast.pit, linewidth=0.6, zorder=2, **colour)
        axes.plot(ALPHAS, forecast.pit, zorder=3, **{**style.RESHAPED, **colour, "linewidth": 2})
        if frame.what_if and frame.what_if.judged:
            axes.plot(ALPHAS, frame.what_if.pit, zorder=5, **style.WHAT_IF)
        score = f"LDS {forecast.lds:.4f}" if forecast.judged else "LDS unknown"
        reading = forecast.reading.capitalize()
        if self._wide:
            self._words.write(0, 40, reading, 17, bold=True)
            self._words.write(0, 62, score, 13, style.MUTED)
            self._words.write(0, 90, meaning(forecast.reading), 13, lines=4)
        else:
            self._cell.remark(score, style.INK, after=self._heading)
            self._cell.write(0, 27, reading, style.HEADING)
