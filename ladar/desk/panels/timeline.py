"""The timeline under the panels: a cell for each case, tinted as the scatter's points are."""

from functools import lru_cache

from ladar.desk.panels import timing
from ladar.desk.panels.marks import Mark, Picture, Plot, Rule, Scale
from ladar.desk.panels.storm_marks import now_marks
from ladar.desk.panels.tints import frame_roles
from ladar.desk.scene import Scene, steady

HEIGHT = Scale((-1, 1), ticks=(), grid=False)
HALF = 0.46 * timing.FRAME  # of a cell's width


def draw(scene: Scene) -> Picture:
    span = (-timing.FRAME / 2, timing.life(scene) + timing.FRAME / 2)
    now = now_marks(timing.now(scene), 0, frame_roles(scene)[scene.index])
    return Picture(timing.dated(scene, span), [Plot(HEIGHT, [*_cells(scene), *now])])


@steady
def _cells(scene: Scene) -> list[Mark]:
    cells = [_cell(index, role) for index, role in enumerate(frame_roles(scene)) if role]
    return [Rule("y", 0, "grid", 4), *cells]


@lru_cache(maxsize=4096)
def _cell(index: int, role: str) -> Rule:
    return Rule("x", index * timing.FRAME - HALF, role, to=index * timing.FRAME + HALF)
