"""Curves that keep the odds of the peak from falling as the lead grows."""

from collections.abc import Sequence
from typing import Self

import numpy as np

from ladar.maps import PitCurves, logits
from ladar.maps.arrays import Floats, Index, take

_FAR = 1e150  # a normal score whose square is still finite


class Envelope(PitCurves):
    """The lowest of several leads' CDFs at every wind, as a PIT-CDF of the last lead's base.

    The peak within 48 h is at least the peak within 24 h. Maps that are fitted apart do not know
    that, and their tails may cross.

    Args:
        curves: Each lead's own curves, the longest lead's last.
        centres: The centre of each lead's normal base (kt), as (cases, leads).
        sigmas: Their standard deviations, likewise.
    """

    def __init__(self, curves: Sequence[PitCurves], centres: Floats, sigmas: Floats) -> None:
        self._curves, self._centres, self._sigmas = curves, centres, sigmas
        # A normal score of the last base is `offset + ratio * score` of each.
        self._offsets = ((centres[:, -1:] - centres) / sigmas).T[..., None]
        self._ratios = (sigmas[:, -1:] / sigmas).T[..., None]

    def __len__(self) -> int:
        return len(self._centres)

    def __getitem__(self, index: Index) -> Self:
        curves = [each[index] for each in self._curves]
        return type(self)(curves, take(self._centres, index), take(self._sigmas, index))

    def _warp(self, logit: Floats) -> Floats:
        pairs = zip(self._curves, logits.from_normal(self._scores(logit)), strict=True)
        return np.min([curves.warp(own) for curves, own in pairs], axis=0)

    def _unwarp(self, logit: Floats) -> Floats:
        scores = logits.to_normal(np.array([curves.unwarp(logit) for curves in self._curves]))
        highest = np.max((scores - self._offsets) / self._ratios, axis=0)
        return logits.from_normal(highest.clip(-_FAR, _FAR))

    def _log_density(self, logit: Floats) -> Floats:
        scores = self._scores(logit)
        pairs = list(zip(self._curves, logits.from_normal(scores), strict=True))
        lowest = np.argmin([curves.warp(own) for curves, own in pairs], axis=0)
        bases = np.log(self._ratios) + (scores[-1] - scores) * (scores[-1] + scores) / 2
        densities = bases + [curves.log_density(own) for curves, own in pairs]
        return np.take_along_axis(densities, lowest[None], axis=0)[0]

    def _scores(self, logit: Floats) -> Floats:
        return self._offsets + self._ratios * logits.to_normal(logit)
