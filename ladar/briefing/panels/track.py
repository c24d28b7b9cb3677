"""The track over land and sea, coloured by category, with the last 12 hours in red."""

import numpy as np
from matplotlib.collections import PolyCollection

from ladar import palette
from ladar.briefing import style, timeline
from ladar.briefing.cell import Cell
from ladar.desk.panels.geography import Graticule, chart, place
from ladar.desk.scene import Briefing
from ladar.desk.series import CATEGORIES
from ladar.storms.predictors import LAGS

SIZES = np.linspace(3.4, 7.6, len(CATEGORIES))  # points; in greyscale, size tells the category
FUTURE = 0.5  # the opacity of what is still to come
COLOURS = np.array(palette.CATEGORIES)


class Track:
    def __init__(self, cell: Cell, briefing: Briefing) -> None:
        limits = briefing.limits[briefing.index]
        self._cell, self._heading = cell, cell.heading("Track")
        dot = {"marker": "o", "linestyle": "none", "mec": style.INK, "mew": 0.4}
        looks = zip(CATEGORIES, SIZES, COLOURS, strict=True)
        entries = {name: {**dot, "ms": size, "mfc": colour} for name, size, colour in looks}
        other = {**dot, "marker": "s", "ms": SIZES[0], "mfc": palette.NON_TROPICAL}
        cell.key(26, {**entries, "Non-tropical": other})
        plot = cell.inset(28, 33, 0, 15)
        self._axes = axes = plot.axes()
        # From the limits and not the track, which would put the detail where the storm will go.
        lat, lon = np.linspace(*limits.lat, 5), np.linspace(*limits.lon, 5)
        self._chart = drawn = chart(lat, lon)
        x0, x1, y0, y1 = drawn.extent(*drawn.project(lat, lon), aspect=plot.width / plot.height)
        axes.set_xticks(*_spaced(drawn.meridians, x0, x1, plot.width / 42))
        axes.set_yticks(*_spaced(drawn.parallels, y0, y1, plot.height / 20))
        axes.set(xlim=(x0, x1), ylim=(y0, y1), facecolor=style.SEA)
        axes.spines[:].set_visible(True)
        axes.grid(color=style.RULE, linewidth=0.4, alpha=0.6)
        points = np.column_stack(drawn.land)
        rings = [ring[:-1] for ring in np.split(points, np.flatnonzero(np.isnan(points[:, 0])) + 1)]
        near = [
            ring
            for ring in rings[:-1]
            if (ring.min(axis=0) < (x1, y1)).all() and (ring.max(axis=0) > (x0, y0)).all()
        ]
        axes.add_collection(
            PolyCollection(
                near, facecolors=style.LAND, edgecolors=style.COAST, linewidths=0.45, zorder=0.2
            )
        )
        axes.plot(*drawn.borders, color=style.COAST, linewidth=0.25, zorder=0.3)

    def show(self, briefing: Briefing) -> None:
        axes, index = self._axes, briefing.index
        series = briefing.storm.series.iloc[timeline.shown(briefing)]
        x, y = self._chart.project(series["lat"], series["lon"])
        tropical = series["stage"].eq("").to_numpy()
        category = np.where(tropical, series["category"], 0)
        colours = np.where(tropical, COLOURS[category], palette.NON_TROPICAL)
        colours[series["wind"].isna()] = style.PAPER
        past = np.arange(len(series)) <= index
        axes.plot(x[index:], y[index:], color=style.INK, linewidth=0.7, alpha=FUTURE, zorder=2)
        axes.plot(x[past], y[past], color=style.INK, linewidth=0.7, zorder=3)
        for when, opacity, layer in ((~past, FUTURE, 2.5), (past, 1, 3.5)):
            for marked, marker in ((when & tropical, "o"), (when & ~tropical, "s")):
                axes.scatter(
                    x[marked],
                    y[marked],
                    SIZES[category[marked]] ** 2,
                    colours[marked],
                    marker=marker,
                    edgecolors=style.INK,
                    linewidths=0.4,
                    alpha=opacity,
                    zorder=layer,
                )
        window = slice(max(index - len(LAGS) + 1, 0), index + 1)
        red: style.Style = {"color": palette.WINDOW, "solid_capstyle": "round"}
        axes.plot(x[window], y[window], linewidth=SIZES[category[index]] + 4, zorder=3.2, **red)
        now: style.Style = {
            "ms": SIZES[category[index]] + 3,
            "mfc": colours[index],
            "mec": style.PAPER,
            "mew": 1.2,
        }
        axes.plot(x[index], y[index], "o", ms=now["ms"] + 4.5, zorder=5, **red)
        axes.plot(x[index], y[index], "o", zorder=6, **now)
        lat, lon = series[["lat", "lon"]].iloc[index]
        if np.isfinite([lat, lon]).all():
            self._cell.remark(place(lat, lon), style.INK, after=self._heading)


def _spaced(
    lines: Graticule, low: float, high: float, most: float
) -> tuple[list[float], list[str]]:
    """The positions in view, with a label on no more than `most` of them."""
    seen = [(position, label) for position, label in lines if low <= position <= high]
    every = max(int(np.ceil(len(seen) / most)), 1)
    # The equator, Greenwich and the date line keep their labels.
    first = next((number for number, (_, label) in enumerate(seen) if label.endswith("°")), 0)
    labels = ["" if number % every else label for number, (_, label) in enumerate(seen, -first)]
    return [position for position, _ in seen], labels
