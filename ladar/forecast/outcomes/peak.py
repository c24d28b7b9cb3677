"""The highest best-track wind after the forecast's time and up to the lead, in any stage."""

from collections.abc import Mapping
from typing import ClassVar

import numpy as np

from ladar.forecast.outcomes.outcome import Outcome, Words
from ladar.maps.arrays import Floats
from ladar.storms.arrays import HOURS, Flags
from ladar.storms.cycles import Cycles
from ladar.storms.observed import Observed
from ladar.storms.record import WIND_STEP


class Peak(Outcome):
    """It does not assume that the storm survives, so it must see nothing that tells whether it did.

    The error file has a wind only where the storm survived to it, and so have some archives of
    aids. The peak takes neither.
    """

    name = "peak"
    words = Words(
        title="Peak until then",
        when="by",
        centre="implied peak",
        median="median peak",
        observed="Peak",
        less="lower",
        more="higher",
        needs="advisory or a-deck forecast that reaches {lead} h",
    )
    is_highest = True
    features = (
        "advised_first", "fall_from_peak", "peak_hour", "share_at_sea", "coast_12", "coast_least"
    )  # fmt: skip
    # As benchmarks/cross_validation.py finds them.
    keep: ClassVar[Mapping[int, float]] = {
        12: 0.95, 24: 0.9, 36: 0.8, 48: 0.7, 72: 0.75, 96: 0.9, 120: 0.8
    }  # fmt: skip

    def centres(self, cycles: Cycles) -> Floats:
        winds = cycles.bridged.copy()
        # The first best-track row comes at 6 h, before the first forecast.
        winds[:, 0] = (cycles.current_wind + winds[:, 1]) / 2 // WIND_STEP * WIND_STEP
        lacking = np.isnan(winds[:, 1:2]) | (cycles.is_draft[:, None] & np.isnan(winds))
        return np.where(lacking, np.nan, np.fmax.accumulate(winds, axis=1))

    def observe(self, observed: Observed, lead: int) -> Floats:
        return observed.highest_until(lead)

    def verifies(self, cycles: Cycles, observed: Observed, lead: int) -> Flags:
        # A superseded forecast is known only from the error file.
        return (observed.is_followed & observed.is_tropical)[cycles.row] & ~cycles.is_superseded

    def is_given(self, cycles: Cycles, lead: int) -> Flags:
        # Where a deck was cut short, a peak from it alone could lie under the error file's wind.
        is_cut_short = ~np.isnan(cycles.lone_winds[:, : HOURS.index(lead) + 1]).all(axis=1)
        return super().is_given(cycles, lead) & ~is_cut_short

    def notes(self, cycles: Cycles, lead: int) -> dict[str, Flags]:
        ends = np.isnan(cycles.winds[:, HOURS.index(lead) :]).all(axis=1)
        return {f"The official forecast ends before {lead} h.": ends & ~cycles.is_superseded}

    def gaps(self, cycles: Cycles, lead: int) -> dict[str, Flags]:
        is_gone = cycles.fate[:, 1] == "dissipated"
        return {f"The official forecast has the storm dissipated within {HOURS[1]} h.": is_gone}
