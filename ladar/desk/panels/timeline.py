"""The timeline under the panels: a cell for each case, tinted as the scatter's points are,
and beneath them the letter of each mode that the storm passes through.
"""

from functools import lru_cache
from itertools import groupby

from ladar.desk.panels import timing
from ladar.desk.panels.marks import Band, Label, Line, Mark, Picture, Plot, Rule, Scale
from ladar.desk.panels.storm_marks import now_marks
from ladar.desk.panels.tints import frame_roles
from ladar.desk.scene import Scene, steady

HEIGHT = Scale((-1, 1), ticks=(), grid=False)
CELLS, MODES = 0.45, -0.55  # the heights of the middles of the two rows
NOW = 0.2  # the height of the ring, which is too large for the cells' row
HALF = 0.46 * timing.FRAME  # of a cell's width


def draw(scene: Scene) -> Picture:
    span = (-timing.FRAME / 2, timing.life(scene) + timing.FRAME / 2)
    now = now_marks(timing.now(scene), NOW, frame_roles(scene)[scene.index])
    return Picture(
        timing.dated(scene, span), [Plot(HEIGHT, [*_cells(scene), *_modes(scene), *now])]
    )


@steady
def _cells(scene: Scene) -> list[Mark]:
    cells = [_cell(index, role) for index, role in enumerate(frame_roles(scene)) if role]
    return [Rule("y", CELLS, "grid", 4), *cells]


@steady
def _modes(scene: Scene) -> list[Mark]:
    """A bracket under each unbroken stay in a mode, with its letter."""
    marks: list[Mark] = []
    for mode, stay in groupby(enumerate(scene.storm.frames), key=lambda each: each[1].mode):
        if mode:
            hours = [index * timing.FRAME for index, _ in stay]
            marks += _stay(mode.letter, hours[0] - HALF, hours[-1] + HALF)
    return marks


@lru_cache(maxsize=4096)
def _stay(letter: str, start: float, end: float) -> tuple[Mark, ...]:
    bracket = Line((start, start, end, end), (-0.2, MODES, MODES, -0.2), "muted", 1)
    return bracket, Label((start + end) / 2, MODES, letter, align="center", bold=True, size=10)


@lru_cache(maxsize=4096)
def _cell(index: int, role: str) -> Band:
    ends = index * timing.FRAME - HALF, index * timing.FRAME + HALF
    return Band(ends, (2 * CELLS - 1,) * 2, (1, 1), role, opacity=1)
