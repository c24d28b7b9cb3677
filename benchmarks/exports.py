"""How long exports take, from a view to the file's bytes, once the storm's frames are cached.

The storm is the one that the page opens on: Sebastien (2019) where the data hold it. A replay's
baseline draws every frame whole, as a plain loop over `savefig` would.
"""

import time
from collections.abc import Callable
from statistics import median

from benchmarks.measurement import Measurement
from ladar.briefing.exporting import STILLS, export, formats
from ladar.briefing.layouts import find_layout
from ladar.briefing.painter.surface import Surface
from ladar.briefing.replay import GIF_WIDTH, replayed
from ladar.desk.scene import Stage, set_stage
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog

STILL_TARGET, REPLAY_TARGET = 3, 30  # seconds


def measure() -> list[Measurement]:
    catalog = Catalog.open()
    stage = set_stage(catalog, View())
    stills = [("slide", "png"), *(("sheet", extension) for extension in STILLS)]
    baseline = f"{_seconds(lambda: _draw_each_frame(stage)):.1f} s to draw each frame whole"
    replays = [(View(), "gif"), (View(hide_outcome=True), "gif"), (View(), "mp4")]
    return [
        *(_still(catalog, *still) for still in stills),
        *(_replay(catalog, *replay, baseline) for replay in replays if replay[1] in formats()),
    ]


def _still(catalog: Catalog, layout: str, extension: str) -> Measurement:
    first, *later = (
        _seconds(lambda: export(catalog, View(), extension, layout=layout)) for _ in range(4)
    )
    return Measurement(
        what=f"The {layout} as {extension.upper()}",
        ours=f"{median(later):.1f} s ({first:.1f} s the first time)",
        baseline="",
        target=f"under {STILL_TARGET} s",
        met=max(first, median(later)) < STILL_TARGET,
    )


def _replay(catalog: Catalog, view: View, extension: str, baseline: str) -> Measurement:
    seconds, stage = _seconds(lambda: export(catalog, view, extension)), set_stage(catalog, view)
    what = f"{stage.storm.storm.title}, {len(replayed(stage))} sheets, as {extension.upper()}"
    return Measurement(
        what=what + ", outcome hidden" * view.hide_outcome,
        ours=f"{seconds:.1f} s",
        baseline=baseline,
        target=f"under {REPLAY_TARGET} s",
        met=seconds < REPLAY_TARGET,
    )


def _draw_each_frame(stage: Stage) -> None:
    layout = find_layout("sheet")
    for index in replayed(stage):
        surface = Surface(layout.width, GIF_WIDTH)
        layout.paint(surface, stage.scene(index))
        surface.canvas.draw()


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start
