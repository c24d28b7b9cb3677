"""Where the pictures go on a 16:9 page: the slide, the sheet, or one panel alone."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from ladar.briefing.captions import Captions
from ladar.briefing.painter.cell import Cell
from ladar.briefing.painter.picture import paint_picture
from ladar.briefing.painter.surface import Surface
from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.panel import Panel
from ladar.desk.scene import Scene

GAP = 14
ODDS_SHARE = 0.85  # of the diagnosis row, which the odds join on the sheet


@dataclass(frozen=True)
class Layout:
    """A narrower page makes type and lines come out larger. A `plain` one is for lay readers."""

    width: float
    place: Callable[[Cell], Iterable[tuple[Panel, Cell]]]
    plain: bool = False

    def margins(self, surface: Surface, scenes: Iterable[Scene]) -> tuple[float, float]:
        """The most room that any scene's captions take, above and below the pictures."""
        heads, feet = zip(
            *(self._captions(surface, scene).margins for scene in scenes), strict=True
        )
        return max(heads), max(feet)

    def paint(
        self, surface: Surface, scene: Scene, margins: tuple[float, float] | None = None
    ) -> None:
        """Paint one frame. The frames of a replay share their `margins`, so that nothing jumps."""
        head, foot = margins or self.margins(surface, [scene])
        body = _page(surface).inset(top=head + 3, bottom=foot + 4)
        body.stroke([0, body.width], [0, 0], "rule", clip=False)
        shown = _without_detail(scene) if self.plain else scene
        for panel, cell in self.place(body.inset(top=6)):
            paint_picture(cell, panel.title, panel.draw(shown))
        self._captions(surface, scene).paint()

    def _captions(self, surface: Surface, scene: Scene) -> Captions:
        return Captions(_page(surface), scene, plain=self.plain)


def find_layout(name: str) -> Layout:
    """That of "slide", of "sheet", or of a panel's name."""
    if name == "slide":
        return Layout(1040, _slide, plain=True)
    if name == "sheet":
        return Layout(1360, _sheet)
    return Layout(860, lambda body: [(PANELS[name], body)])


def _page(surface: Surface) -> Cell:
    side = surface.width / 54
    whole = Cell(surface, 0, 0, surface.width, surface.height)
    return whole.inset(side, side * 0.7, side, side / 2)


def _slide(body: Cell) -> list[tuple[Panel, Cell]]:
    fan, beside = body.columns((1, 1), GAP)
    track, table = beside.rows((1, 1), 4)
    return [(PANELS["intensity"], fan), (PANELS["track"], track), (PANELS["leads"], table)]


def _sheet(body: Cell) -> list[tuple[Panel, Cell]]:
    """The Desk's two rows, with the odds at the end of the second."""
    placed: list[tuple[Panel, Cell]] = []
    for row, cell in zip((("forecast",), ("diagnosis", "odds")), body.rows((1, 1), 8), strict=True):
        panels = [panel for name in row for panel in PANELS.values() if panel.row == name]
        shares = [ODDS_SHARE if panel.row == "odds" else panel.share for panel in panels]
        placed += zip(panels, cell.columns(shares, GAP), strict=True)
    return placed


def _without_detail(scene: Scene) -> Scene:
    """One forecast alone: no model guidance, and no earlier advisory."""
    frames = tuple(replace(frame, aids=(), previous=None) for frame in scene.storm.frames)
    return replace(scene, storm=replace(scene.storm, frames=frames), memory={})
