"""The best-track wind at the lead, if the storm is still a cyclone."""

from collections.abc import Mapping
from typing import ClassVar

import numpy as np

from ladar.forecast.outcomes.outcome import Outcome, Words
from ladar.maps.arrays import Floats
from ladar.storms.arrays import HOURS, Flags
from ladar.storms.cycles import Cycles
from ladar.storms.observed import Observed
from ladar.storms.record import NOT_TROPICAL

_FEATURES = """
    first_change later_change last_change revision_12 revision_6
    aid_mean aid_high aid_low aid_range aid_mean_12
    aid_statistical aid_regional aid_global aid_consensus
    coast_then coast_nearest since_landfall lat_then next_change
"""


class Wind(Outcome):
    """It assumes that the storm survives to the lead, so the error file tells it nothing more."""

    name = "wind"
    words = Words(
        title="Wind then",
        when="at",
        centre="official",
        median="median",
        observed="Observed",
        less="weaker",
        more="stronger",
        needs="official {lead} h forecast",
        condition="Probabilities assume that the storm is still tropical or subtropical.",
    )
    takes_guidance = True
    features = tuple(_FEATURES.split())
    # As benchmarks/cross_validation.py finds them.
    keep: ClassVar[Mapping[int, float]] = {
        12: 0.7, 24: 0.75, 36: 0.65, 48: 0.55, 72: 0.5, 96: 0.3, 120: 0.1
    }  # fmt: skip

    def centres(self, cycles: Cycles) -> Floats:
        return np.where(np.isnan(cycles.official), cycles.bridged, cycles.official)

    def observe(self, observed: Observed, lead: int) -> Floats:
        return observed.wind_at(lead)

    def verifies(self, cycles: Cycles, observed: Observed, lead: int) -> Flags:
        return observed.is_verified(lead)[cycles.row] & self.is_given(cycles, lead)

    def is_published(self, observed: Observed, lead: int) -> Flags:
        return observed.is_published(lead)

    def is_given(self, cycles: Cycles, lead: int) -> Flags:
        return ~np.isnan(cycles.official[:, HOURS.index(lead)])

    def earlier_winds(self, cycles: Cycles) -> Floats:
        return cycles.earlier_verified

    def notes(self, cycles: Cycles, lead: int) -> dict[str, Flags]:
        said = "The official forecast has it {} by then; the odds assume that it is tropical."
        return {said.format(f): cycles.fate[:, HOURS.index(lead)] == f for f in NOT_TROPICAL}

    def gaps(self, cycles: Cycles, lead: int) -> dict[str, Flags]:
        is_gone = cycles.fate[:, HOURS.index(lead)] == "dissipated"
        return {f"The official forecast has the storm dissipated within {lead} h.": is_gone}
