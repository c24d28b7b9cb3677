"""The 16:9 page: captions round all the panels, or round one."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, Protocol

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from ladar.briefing import style
from ladar.briefing.captions import Captions
from ladar.briefing.cell import Cell
from ladar.briefing.panels.densities import Densities
from ladar.briefing.panels.intensity import Intensity
from ladar.briefing.panels.odds import OddsTable
from ladar.briefing.panels.pit import Pit
from ladar.briefing.panels.predictors import Predictors
from ladar.briefing.panels.scatter import Scatter, scatter_limits
from ladar.briefing.panels.track import Track
from ladar.briefing.pin import pinned_case
from ladar.desk.scene import Briefing


class Panel(Protocol):
    """Making one draws what stands still. `show` adds what belongs to the frame in view."""

    def show(self, briefing: Briefing) -> None: ...


# Each panel, with its column and row on the sheet. The odds take both rows.
LAYOUT: dict[str, tuple[Callable[[Cell, Briefing], Panel], int, range]] = {
    "scatter": (Scatter, 0, range(1)),
    "intensity": (Intensity, 1, range(1)),
    "pit": (Pit, 2, range(1)),
    "track": (Track, 0, range(1, 2)),
    "predictors": (Predictors, 1, range(1, 2)),
    "pdf": (Densities, 2, range(1, 2)),
    "odds": (OddsTable, 3, range(2)),
}
COLUMNS = (0.265, 0.34, 0.235, 0.16)
MARGIN, GUTTER, ROW_GAP = 18, 16, 8
# Points. One panel is drawn on a smaller page, so that its type and lines come out larger.
SHEET_WIDTH, PANEL_WIDTH = 960, 620


def backdrop_key(briefing: Briefing) -> tuple[object, ...]:
    """Frames whose keys are equal share all that stands still."""
    return briefing.limits[briefing.index], scatter_limits(briefing), pinned_case(briefing) is None


class Sheet:
    """A figure of its own, `pixels` wide, that holds what stands still."""

    def __init__(self, briefing: Briefing, panel: str | None, *, pixels: int) -> None:
        width = SHEET_WIDTH if panel is None else PANEL_WIDTH
        height = width * 9 / 16
        # The renderer rounds its size down, so a rounding error would cost a row of pixels.
        dpi = pixels * 72 / width * (1 + 1e-9)
        self.figure = Figure((width / 72, height / 72), dpi, facecolor=style.PAPER)
        self.figure.set_layout_engine("none")
        self.canvas = FigureCanvasAgg(self.figure)
        page = Cell(self.figure, 0, 0, width, height).inset(MARGIN, 12, MARGIN, 8)
        captions = Captions(page, briefing, scale=width / SHEET_WIDTH)
        cells = _cells(captions.body) if panel is None else {panel: captions.body}
        self._parts: list[Panel] = [
            captions,
            *(LAYOUT[name][0](cell, briefing) for name, cell in cells.items()),
        ]

    def show(self, briefing: Briefing) -> None:
        """Add the frame in view."""
        for part in self._parts:
            part.show(briefing)

    def picture(self, briefing: Briefing) -> Image.Image:
        """The frame in view, painted over a copy of the backdrop. The sheet is left as it was."""
        self.canvas.restore_region(self._backdrop)
        standing = set(self._artists())
        self.show(briefing)
        for artist in self._artists():
            if artist not in standing:
                self.figure.draw_artist(artist)
                artist.remove()
        return Image.fromarray(np.asarray(self.canvas.buffer_rgba())).convert("RGB")

    @cached_property
    def _backdrop(self) -> Any:
        self.canvas.draw()
        return self.canvas.copy_from_bbox(self.figure.bbox)

    def _artists(self) -> list[Artist]:
        """Everything on the sheet, in the order that it is painted."""
        holders: list[Artist] = [*self.figure.axes, self.figure]
        return [
            artist
            for holder in holders
            for artist in sorted(holder.get_children(), key=Artist.get_zorder)
        ]


def _cells(body: Cell) -> dict[str, Cell]:
    widths = np.array(COLUMNS) * (body.width - GUTTER * (len(COLUMNS) - 1))
    lefts = np.cumsum([0, *(widths + GUTTER)])
    pitch = (body.height + ROW_GAP) / 2
    return {
        name: body.part(lefts[column], rows[0] * pitch, widths[column], len(rows) * pitch - ROW_GAP)
        for name, (_, column, rows) in LAYOUT.items()
    }
