"""What a PIT-CDF says, in words, about the fault of the base forecast."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ladar.maps.arrays import Floats

NO_FAULT = "no fault found"
UNKNOWN = "unknown"

# Smaller bends are not worth a word: a tenth of a standard deviation, or a tenth of the width.
SHIFT_TOLERANCE = 0.1
STRETCH_TOLERANCE = 0.1

# Rows follow the sign of the shift, and columns the sign of the stretch.
_WORDS = np.array(
    [
        ["too strong and too wide", "too strong", "too strong and too narrow"],
        ["too wide", NO_FAULT, "too narrow"],
        ["too weak and too wide", "too weak", "too weak and too narrow"],
    ]
)


@dataclass(frozen=True, eq=False)
class Bends:
    """How the outcomes differ from the base forecast, on the scale of normal scores.

    `shift` is their median, in standard deviations of the base: negative if they come in lower.
    `stretch` is the log ratio of their central 68% range to the base's: negative if narrower.
    """

    shift: Floats
    stretch: Floats

    def reading(
        self, *, shift_stands: ArrayLike = True, stretch_stands: ArrayLike = True
    ) -> NDArray[np.str_]:
        """Name each bend that is large enough and that stands, for example by a test."""
        bias = _direction(self.shift, SHIFT_TOLERANCE, shift_stands)
        spread = _direction(self.stretch, STRETCH_TOLERANCE, stretch_stands)
        judged = np.isfinite(self.shift) & np.isfinite(self.stretch)
        return np.where(judged, _WORDS[bias + 1, spread + 1], UNKNOWN)


def _direction(bend: Floats, tolerance: float, stands: ArrayLike) -> NDArray[np.intp]:
    counts = (np.abs(bend) >= tolerance) & np.asarray(stands, dtype=bool)
    return np.where(counts, np.sign(bend), 0).astype(np.intp)
