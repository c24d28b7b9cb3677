"""The PIT-CDF against the diagonal, and beneath it the gap between them, on a scale of its own."""

import numpy as np

from ladar.desk.frames import ALPHAS, Forecast
from ladar.desk.panels.marks import EDGE, Band, Label, Line, Mark, Picture, Plot, Scale
from ladar.desk.panels.panel import Panel
from ladar.desk.scene import Scene, steady
from ladar.desk.summary import meaning

HALVES = ((0, "0"), (0.5, "0.5"), (1, "1"))
ALPHA = Scale((0, 1), "α, the base model's probability", HALVES)
CURVE = Scale((0, 1), "G(α)", HALVES)
DIAGONAL = Line((0, 1), (0, 1), "ink", 1, "dashed")
LEVEL = Line((0, 1), (0, 0), "ink", 1, "dashed")
HINTS = (
    Label(-EDGE, EDGE, "↑ too strong", "muted", size=10),
    Label(EDGE, -EDGE, "↓ too weak", "muted", "right", size=10),
)
# Each holds one round tick either side of 0.
GAP_REACHES = (0.07, 0.14, 0.19, 0.28, 0.39, 0.7, 1.0)


def draw(scene: Scene) -> Picture:
    forecast = scene.frame.forecast
    curves: list[Mark] = [DIAGONAL, *HINTS]
    gaps: list[Mark] = [LEVEL]
    if forecast:
        curves += curve_marks(forecast)
        gaps += curve_marks(forecast, less=ALPHAS)
    return Picture(
        ALPHA,
        [Plot(CURVE, curves, share=3), Plot(_gap_scale(scene), gaps, share=2)],
        remark=f"LDS {forecast.lds:.4f}" if forecast and forecast.judged else "",
        verdict=(forecast.reading, meaning(forecast.reading)) if forecast else ("", ""),
        message="" if forecast else "This time has no case.",
    )


def curve_marks(forecast: Forecast, less: np.ndarray | float = 0) -> list[Mark]:
    """A forecast's curve and band."""
    role = "reshaped" if forecast.judged else "unknown"
    return [
        Band(ALPHAS, forecast.pit_low - less, forecast.pit_high - less, role, 0.22),
        Line(ALPHAS, forecast.pit - less, role, 2.5),
    ]


@steady
def _gap_scale(scene: Scene) -> Scale:
    edges = [(f.pit_low, f.pit_high) for frame in scene.storm.frames if (f := frame.forecast)]
    gap = np.abs(np.array(edges) - ALPHAS).max() if edges else 0
    reach = next(reach for reach in GAP_REACHES if reach >= min(1.02 * gap, 1))
    return Scale((-reach, reach), "G − α")


PANEL = Panel("pit", "PIT-CDF", draw)
