"""The PIT-CDF against the diagonal, and beneath it the gap between them, on a scale of its own."""

import numpy as np

from ladar.desk import wording
from ladar.desk.frames import ALPHAS, Answer
from ladar.desk.panels import descriptions, timing
from ladar.desk.panels.marks import EDGE, Band, Label, Line, Mark, Picture, Plot, Scale
from ladar.desk.panels.panel import Panel
from ladar.desk.panels.storm_marks import rival_keys
from ladar.desk.scene import Scene, steady
from ladar.maps.arrays import Floats

HALVES = ((0, "0"), (0.5, "0.5"), (1, "1"))
ALPHA = Scale((0, 1), "α, the base model's probability", HALVES)
CURVE = Scale((0, 1), "G(α)", HALVES)
DIAGONAL = Line((0, 1), (0, 1), "ink", 1, "dashed")
LEVEL = Line((0, 1), (0, 0), "ink", 1, "dashed")
HINTS = (
    Label(-EDGE, EDGE, "↑ storm weaker", "muted", size=10),
    Label(EDGE, -EDGE, "↓ storm stronger", "muted", "right", size=10),
)
# How far the gap's axis may reach, and the tick that it then has either side of 0.
GAP_REACHES = {0.07: 0.05, 0.14: 0.1, 0.2: 0.1, 0.28: 0.2, 0.4: 0.3, 0.55: 0.4, 0.7: 0.5, 1.0: 0.5}
HIDDEN_GAP = 0.28


def draw(scene: Scene) -> Picture:
    answer, what_if = scene.frame.forecast, scene.frame.what_if
    curves, gaps = [DIAGONAL, *HINTS, *_curves(scene, 0)], [LEVEL, *_curves(scene, ALPHAS)]
    if what_if and not what_if.judged:
        gaps.append(Label(-EDGE, EDGE, "what if: unknown"))
    return Picture(
        ALPHA,
        [Plot(CURVE, curves, share=3), Plot(_gap_scale(scene, timing.page(scene)), gaps, share=2)],
        legend=rival_keys(scene),
        remark=wording.lds(answer.lds, judged=answer.judged) if answer else "",
        verdict=(wording.verdict(answer), wording.meaning(answer)) if answer else ("", ""),
        message="" if answer else "This time has no case.",
    )


def curve_marks(answer: Answer, less: Floats | float = 0) -> list[Mark]:
    """A case's curve and band. Grey, if the map cannot judge it."""
    role = "reshaped" if answer.judged else "unknown"
    return [
        Band(ALPHAS, answer.pit_low - less, answer.pit_high - less, role, 0.22),
        Line(ALPHAS, answer.pit - less, role, 2.5),
    ]


def what_if_marks(answer: Answer, less: Floats | float = 0) -> list[Mark]:
    """A what-if's curve, if the map can judge it."""
    return [Line(ALPHAS, answer.pit - less, "what-if", 2.5, "dashed")] if answer.judged else []


def _curves(scene: Scene, less: Floats | float) -> list[Mark]:
    answer, what_if, pinned = scene.frame.forecast, scene.frame.what_if, scene.pinned_answer
    marks = curve_marks(answer, less) if answer else []
    # A faded curve would lie on the diagonal, like a perfect fit.
    if pinned and pinned.judged:
        marks.append(Line(ALPHAS, pinned.pit - less, "pinned", 2.2, "dotted"))
    return marks + (what_if_marks(what_if, less) if what_if else [])


@steady
def _gap_scale(scene: Scene, page: range) -> Scale:
    curves = [ALPHAS, *([scene.pinned_answer.pit] if scene.pinned_answer else [])]
    for frame in scene.storm.frames[page.start : page.stop]:
        curves += [frame.forecast.pit_low, frame.forecast.pit_high] if frame.forecast else []
        curves += [frame.what_if.pit] if frame.what_if else []
    gap = max(np.abs(np.array(curves) - ALPHAS).max(), HIDDEN_GAP * scene.view.hide_outcome)
    reach = min(reach for reach in GAP_REACHES if reach >= gap)
    tick = GAP_REACHES[reach]
    return Scale((-reach, reach), "G − α", ((-tick, f"−{tick}"), (tick, f"{tick}")))


PANEL = Panel(
    "pit",
    "The fit here",
    draw,
    term="PIT-CDF",
    meaning="How often such storms came in under each quantile of the bell curve. "
    "On the diagonal, it fits.",
    describe=descriptions.pit,
    share=1.15,
)
