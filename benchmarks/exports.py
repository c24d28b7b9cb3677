"""How long exports take, from a briefing in hand to the file's bytes.

The storm is the one that the page opens on: Sebastien (2019) where the data hold it. A replay's
baseline draws every frame whole, as a plain loop over `savefig` would.
"""

import time
from collections.abc import Callable
from dataclasses import replace
from statistics import median

from benchmarks.measurement import Measurement
from ladar.briefing import formats, render
from ladar.briefing.replay import GIF_WIDTH
from ladar.briefing.sheet import Sheet
from ladar.desk.catalog import Catalog
from ladar.desk.scene import Briefing, brief
from ladar.desk.view import View

SHEET_TARGET, REPLAY_TARGET = 3, 30  # seconds


def measure() -> list[Measurement]:
    catalog = Catalog.open()
    briefing = brief(catalog, View())
    hidden = brief(catalog, View(hide_outcome=True))
    sheets = [_sheet(briefing, extension) for extension in ("png", "svg", "pdf")]
    baseline = f"{_seconds(lambda: _draw_each_frame(briefing)):.1f} s to draw each frame whole"
    replays = [(briefing, "gif"), (hidden, "gif"), (briefing, "mp4")]
    return sheets + [_replay(*replay, baseline) for replay in replays if replay[1] in formats()]


def _sheet(briefing: Briefing, extension: str) -> Measurement:
    first, *later = (_seconds(lambda: render(briefing, extension)) for _ in range(4))
    return Measurement(
        what=f"A briefing sheet as {extension.upper()}",
        ours=f"{median(later):.1f} s ({first:.1f} s the first time)",
        baseline="",
        target=f"under {SHEET_TARGET} s",
        met=max(first, median(later)) < SHEET_TARGET,
    )


def _replay(briefing: Briefing, extension: str, baseline: str) -> Measurement:
    seconds, storm = _seconds(lambda: render(briefing, extension)), briefing.storm
    hidden = ", outcome hidden" if briefing.view.hide_outcome else ""
    return Measurement(
        what=f"{storm.storm.title}, {len(storm.frames)} frames, as {extension.upper()}{hidden}",
        ours=f"{seconds:.1f} s",
        baseline=baseline,
        target=f"under {REPLAY_TARGET} s",
        met=seconds < REPLAY_TARGET,
    )


def _draw_each_frame(briefing: Briefing) -> None:
    for index in range(len(briefing.storm.frames)):
        moment = replace(briefing, index=index)
        sheet = Sheet(moment, None, pixels=GIF_WIDTH)
        sheet.show(moment)
        sheet.canvas.draw()


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start
