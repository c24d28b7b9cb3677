"""Where the pictures go on a 16:9 page: the slide, the sheet, or one panel alone."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from ladar.briefing import slide
from ladar.briefing.captions import Captions
from ladar.briefing.painter.cell import Cell
from ladar.briefing.painter.picture import paint_picture
from ladar.briefing.painter.surface import Surface
from ladar.desk.panels import landfall
from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.marks import Picture
from ladar.desk.panels.panel import Panel
from ladar.desk.scene import Scene

Placed = tuple[Cell, str, Picture]  # with its title

GAP = 14
SHEET_SHARES = {"odds": 0.95, "landfall": 2.2, "leads": 1.9}  # where they differ from the Desk's


@dataclass(frozen=True)
class Layout:
    """A narrower page makes type and lines come out larger. A `plain` one is for lay readers."""

    width: float
    place: Callable[[Cell, Scene], Iterable[Placed]]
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
        for placed in self.place(body.inset(top=6), scene):
            paint_picture(*placed)
        self._captions(surface, scene).paint()

    def _captions(self, surface: Surface, scene: Scene) -> Captions:
        return Captions(_page(surface), scene, plain=self.plain)


def find_layout(name: str, *, replay: bool = False) -> Layout:
    """That of "slide", of "sheet", or of a panel's name. In a `replay`, axes hold still."""
    if name == "slide":
        return Layout(1100, partial(_slide, replay=replay), plain=True)
    if name == "sheet":
        return Layout(1360, _sheet)
    return Layout(860, partial(_alone, PANELS[name]))


def _page(surface: Surface) -> Cell:
    side = surface.width / 54
    whole = Cell(surface, 0, 0, surface.width, surface.height)
    return whole.inset(side, side * 0.7, side, side / 2)


def _picture(panel: Panel, scene: Scene) -> Picture:
    """The captions have the caveat on landfall, in larger type than a table's footnote."""
    return landfall.draw(scene, caveat=False) if panel is landfall.PANEL else panel.draw(scene)


def _alone(panel: Panel, body: Cell, scene: Scene) -> list[Placed]:
    picture = _picture(panel, scene)
    if table := picture.table:
        whole = replace(table, rows=[*table.rows, *table.extra], extra_in_brief="")
        picture = replace(picture, table=whole)
    return [(body, panel.heading, picture)]


def _slide(body: Cell, scene: Scene, *, replay: bool) -> list[Placed]:
    close = not (replay or scene.view.whole_life)
    track, fan = body.columns((1, 1.3), GAP)
    wind = "Strongest sustained wind" + " until then" * scene.storm.outcome.is_highest
    return [
        (track, "Track of the centre", slide.track(scene, close=close)),
        (fan, wind, slide.fan(scene, close=close)),
    ]


def _sheet(body: Cell, scene: Scene) -> Iterator[Placed]:
    """The Desk's two rows, with the odds at the end of the first."""
    for row, cell in zip((("forecast", "odds"), ("diagnosis",)), body.rows((1, 1), 8), strict=True):
        panels = [panel for name in row for panel in PANELS.values() if panel.row == name]
        shares = [SHEET_SHARES.get(panel.name, panel.share) for panel in panels]
        for panel, part in zip(panels, cell.columns(shares, GAP), strict=True):
            yield part, panel.heading, _picture(panel, scene)
