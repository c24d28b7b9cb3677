"""A rectangle of the sheet, and what can be put in it. Lengths are points from its top left."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, Self

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.transforms import Affine2D, Transform

from ladar.briefing import lettering, style

SWATCH, KEY_GAP = 15, 8  # in a key: the length of a sample line, and the room between entries


@dataclass(frozen=True)
class Cell:
    """`left` and `top` count from the figure's top left."""

    figure: Figure
    left: float
    top: float
    width: float
    height: float

    @property
    def transform(self) -> Transform:
        """From the cell's points to the figure's pixels."""
        top = self.figure.get_figheight() * 72 - self.top
        inches = Affine2D().scale(1, -1).translate(self.left, top).scale(1 / 72)
        return inches + self.figure.dpi_scale_trans

    def part(self, left: float, top: float, width: float, height: float) -> Self:
        return replace(self, left=self.left + left, top=self.top + top, width=width, height=height)

    def inset(self, left: float, top: float, right: float, bottom: float) -> Self:
        """What is left inside these margins."""
        return self.part(left, top, self.width - left - right, self.height - top - bottom)

    def write(
        self,
        x: float,
        y: float,
        text: str,
        size: float = style.BODY,
        colour: str = style.INK,
        *,
        bold: bool = False,
        align: Literal["left", "center", "right"] = "left",
        room: float | None = None,
        lines: int = 1,
    ) -> float:
        """Write with the first baseline at `y`, within `room` or the cell. Returns the width."""
        if room is None:
            room = {"left": self.width - x, "center": self.width, "right": x}[align]
        rows, size = lettering.fit(text, size, room, lines=lines, bold=bold)
        font = lettering.font(size, colour, bold=bold)
        for number, row in enumerate(rows):
            baseline = y + number * size * lettering.LEADING
            self.figure.text(x, baseline, row, ha=align, transform=self.transform, **font)
        return max((lettering.width(row, size, bold=bold) for row in rows), default=0)

    def fill(self, colour: str, edge: str = "none") -> None:
        """Paint the whole cell."""
        patch = Rectangle((0, 0), self.width, self.height, transform=self.transform)
        patch.set(facecolor=colour, edgecolor=edge, linewidth=0.8)
        self.figure.add_artist(patch)

    def heading(self, text: str) -> float:
        """A panel's name. Returns its width."""
        return self.write(0, 11, text, style.HEADING, bold=True)

    def remark(self, text: str, colour: str, *, after: float) -> None:
        """A few words at the right of a heading that is `after` wide."""
        room = self.width - after - 8
        self.write(self.width, 11, text, style.BODY, colour, bold=True, align="right", room=room)

    def key(self, y: float, entries: Mapping[str, style.Style], *, x: float = 0) -> None:
        """A row of samples and their names, which closes up when there are many."""
        needs = [
            (SWATCH if line.get("linestyle") != "none" else 7, lettering.width(name, style.SMALL))
            for name, line in entries.items()
        ]
        scale = min(
            1, (self.width - x + 5) / sum(swatch + text + KEY_GAP for swatch, text in needs)
        )
        for (name, line), (swatch, text) in zip(entries.items(), needs, strict=True):
            along = [x, x + swatch * scale / 2, x + swatch * scale]
            look = {**line, "markevery": [1], "solid_capstyle": "butt"}
            self.figure.add_artist(Line2D(along, [y - 3.2] * 3, transform=self.transform, **look))
            self.write(along[-1] + 3 * scale, y, name, style.SMALL * scale, style.MUTED, room=999)
            x += (swatch + text + KEY_GAP) * scale

    def axes(self, x_title: str = "", y_title: str = "") -> Axes:
        """Axes that fill the cell. Their ticks and titles lie outside it."""
        width, height = self.figure.get_size_inches() * 72
        bottom = height - self.top - self.height
        axes = self.figure.add_axes(
            (self.left / width, bottom / height, self.width / width, self.height / height),
            facecolor=style.PAPER,
            axisbelow=True,
            autoscale_on=False,
        )
        axes.spines[["top", "right"]].set_visible(False)
        axes.spines[:].set(color=style.RULE, linewidth=0.8)
        axes.tick_params(length=2.5, pad=2, color=style.RULE, grid_color=style.GRID)
        axes.tick_params(labelsize=style.SMALL, labelcolor=style.MUTED)
        axes.tick_params(labelfontfamily=style.FAMILY)
        axes.locator_params(nbins=5, steps=[1, 2, 5, 10])
        axes.grid(visible=False)
        for title, room, lines, place in (
            (x_title, self.width + 80, 1, axes.set_xlabel),
            (y_title, self.height + 10, 2, axes.set_ylabel),
        ):
            rows, size = lettering.fit(title, style.SMALL, room, lines=lines)
            if len(rows) > 1:  # two even lines, and not a long one with a stray unit under it
                even = 0.65 * lettering.width(title, style.SMALL)
                rows, size = lettering.fit(title, style.SMALL, min(room, even), lines=lines)
            place("\n".join(rows), labelpad=2, **lettering.font(size, style.MUTED))
        return axes
