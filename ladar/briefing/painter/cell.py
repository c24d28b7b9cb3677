"""A rectangle of a surface, and the strokes, dots and words that can be put in it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import Stroke
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, IdentityTransform, Transform
from numpy.typing import ArrayLike

from ladar import palette
from ladar.briefing.painter import lettering
from ladar.briefing.painter.surface import Extent, Surface
from ladar.desk.panels.marks import MEASURES, Dash, Shape, Texts

Align = Literal["left", "center", "right"]

SMALL = MEASURES["type"]  # the size of type on axes and in legends
MOST_VECTORS = 3000  # more dots than this would make an SVG or a PDF slow to open

_SHAPES = {
    "circle": Path.unit_circle(),
    **{
        name: Path([(right, -down) for right, down in (*corners, corners[0])], closed=True)
        for name, corners in MEASURES["corners"].items()
    },
}


def colour(role: str) -> str:
    """A role's colour on white paper. The role "" has none."""
    return palette.colours()[role] if role else "none"


@dataclass(frozen=True)
class Cell:
    """`left` and `top` count from the surface's top left, and its methods' from its own."""

    surface: Surface
    left: float
    top: float
    width: float
    height: float

    @property
    def extent(self) -> Extent:
        return self.left, self.top, self.left + self.width, self.top + self.height

    def part(self, left: float, top: float, width: float, height: float) -> Self:
        return replace(self, left=self.left + left, top=self.top + top, width=width, height=height)

    def inset(self, left: float = 0, top: float = 0, right: float = 0, bottom: float = 0) -> Self:
        """What is left inside these margins."""
        return self.part(left, top, self.width - left - right, self.height - top - bottom)

    def columns(self, shares: Sequence[float], gap: float) -> list[Self]:
        """Side by side, with widths in proportion."""
        return [self.part(at, 0, size, self.height) for at, size in _split(self.width, shares, gap)]

    def rows(self, shares: Sequence[float], gap: float) -> list[Self]:
        """One above another, with heights in proportion."""
        return [self.part(0, at, self.width, size) for at, size in _split(self.height, shares, gap)]

    def fill(self, role: str, opacity: float = 1) -> None:
        """Paint the whole cell."""
        x, y = (0, self.width, self.width, 0), (0, 0, self.height, self.height)
        self.stroke(x, y, "", fill=role, opacity=opacity, clip=False)

    def stroke(
        self,
        x: ArrayLike,
        y: ArrayLike,
        role: str,
        width: float = 1,
        dash: Dash = "solid",
        *,
        opacity: float = 1,
        fill: str = "",
        clip: bool = True,
    ) -> None:
        """A line, which a NaN breaks. With a `fill`, each piece is a polygon."""
        points = np.column_stack([np.asarray(x, float), np.asarray(y, float)])
        is_known = np.isfinite(points).all(axis=1)
        if not is_known.any():
            return
        codes = np.where(np.r_[False, is_known[:-1]], Path.LINETO, Path.MOVETO)
        # matplotlib counts dashes in widths of the line.
        pattern = [length / width for length in MEASURES["dashes"][dash]]
        patch = PathPatch(
            Path(points[is_known], codes[is_known]),
            transform=self._transform,
            edgecolor=colour(role),
            facecolor=colour(fill),
            linewidth=width if role else 0,
            linestyle=(0, pattern) if pattern else "solid",
            joinstyle="round",
            alpha=opacity,
        )
        self.surface.add(patch, self.extent if clip else None)

    def dots(
        self,
        x: ArrayLike,
        y: ArrayLike,
        role: str | Texts,
        radius: ArrayLike,
        shape: Shape = "circle",
        *,
        edge: str = "",
        width: float = 1,
        opacity: float = 1,
    ) -> None:
        """Those that have a radius, and whose centres are in the cell."""
        across, down, radii = np.broadcast_arrays(*np.atleast_1d(x, y, radius))
        shown = np.flatnonzero(self.holds(across, down) & (radii > 0))
        if not shown.size:
            return
        roles = [role] if isinstance(role, str) else np.asarray(role)[shown]
        dots = PathCollection(
            [_SHAPES[shape]],
            sizes=radii[shown] ** 2,
            offsets=np.column_stack([across[shown], down[shown]]),
            offset_transform=self._transform,
            transform=IdentityTransform(),
            facecolors=[colour(each) for each in roles],
            edgecolors=colour(edge),
            linewidths=width if edge else 0,
            alpha=opacity,
            rasterized=shown.size > MOST_VECTORS,
        )
        self.surface.add(dots, self.extent)

    def holds(self, x: ArrayLike, y: ArrayLike) -> np.ndarray:
        """Whether points lie in the cell."""
        across, down = np.asarray(x) - self.width / 2, np.asarray(y) - self.height / 2
        return (abs(across) <= self.width / 2 + 0.5) & (abs(down) <= self.height / 2 + 0.5)

    def write(
        self,
        x: float,
        y: float,
        text: str,
        size: float = SMALL,
        role: str = "ink",
        *,
        bold: bool = False,
        align: Align = "left",
        room: float = np.inf,
        lines: int = 1,
        upright: bool = False,
        halo: bool = False,
    ) -> float:
        """Write within `room`, with the middle of the first line at `y`. Returns the width.

        `upright` text reads upwards, and its first line's middle is at `x`.
        """
        rows, size = lettering.fit(text, size, room, lines=lines, bold=bold)
        font = lettering.font(size, colour(role), bold=bold)
        font |= {"ha": align, "rotation": 90 * upright, "rotation_mode": "anchor"}
        for number, row in enumerate(rows):
            drop = size * (lettering.MIDDLE + number * lettering.LEADING)
            at = (x + drop, y) if upright else (x, y + drop)
            # A halo is an outline, so the words go over it as text that can still be searched.
            outline = [Stroke(linewidth=MEASURES["halo"], foreground=colour("paper"))]
            for effects in [outline] * halo + [[]]:
                words = Text(*at, row, transform=self._transform, path_effects=effects, **font)
                self.surface.add(words)
        return max((lettering.width(row, size, bold=bold) for row in rows), default=0)

    @property
    def _transform(self) -> Transform:
        return Affine2D().translate(self.left, self.top) + self.surface.transform


def _split(length: float, shares: Sequence[float], gap: float) -> list[tuple[float, float]]:
    sizes = np.array(shares) / sum(shares) * (length - gap * (len(shares) - 1))
    return list(zip(np.cumsum(sizes + gap) - sizes - gap, sizes, strict=True))
