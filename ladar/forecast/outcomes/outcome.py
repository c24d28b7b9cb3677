"""What every outcome must know: its base model's centre, its observed value and its words."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ladar.maps.arrays import Floats
from ladar.storms.arrays import HOURS, Flags
from ladar.storms.cycles import Cycles
from ladar.storms.leads import ADDED_IN, ADDED_LEAD
from ladar.storms.observed import Observed


@dataclass(frozen=True, kw_only=True)
class Words:
    """How people speak of an outcome. The examples are the peak's."""

    title: str  # over a table: "Peak until then"
    when: str  # before a lead or a time: "by"
    centre: str  # the centre of its base model: "implied peak"
    median: str  # "median peak"
    observed: str  # what came: "Peak"
    less: str  # "lower"
    more: str  # "higher"
    needs: str  # what a case of it needs from the files, with a place for the {lead}
    condition: str = ""  # what its odds assume


@dataclass(frozen=True)
class Outcome(ABC):
    """A wind (kt) that is forecast at each lead.

    Attributes:
        name: Its name in commands, addresses and tables.
        is_highest: Whether it is the highest wind over all the time until the lead. If so, it is
            never under any outcome at that lead or a shorter one, and says nothing of weakening.
        takes_guidance: Whether its maps may see the aids.
        features: The default recipe's inputs, beside those that all outcomes share.
        keep: By lead, the share of the median's shift that the default recipe keeps.
    """

    name: ClassVar[str]
    words: ClassVar[Words]
    is_highest: ClassVar[bool] = False
    takes_guidance: ClassVar[bool] = False
    features: ClassVar[tuple[str, ...]] = ()
    keep: ClassVar[Mapping[int, float]] = {}

    def __str__(self) -> str:
        return self.name

    @abstractmethod
    def centres(self, cycles: Cycles) -> Floats:
        """The centre of its base model, as (cycles, `HOURS`); NaN where there can be none."""

    @abstractmethod
    def observe(self, observed: Observed, lead: int) -> Floats:
        """Its value at each time of a record, provisional or final; NaN where it is unknown."""

    @abstractmethod
    def verifies(self, cycles: Cycles, observed: Observed, lead: int) -> Flags:
        """Whether each cycle's error counts, in σ and in scores."""

    def is_published(self, observed: Observed, lead: int) -> Flags:
        """Whether NHC's error file has its error, at each time of a record."""
        return np.zeros(len(observed.wind), bool)

    def is_given(self, cycles: Cycles, lead: int) -> Flags:
        """Which of the cycles that have a centre get an answer at a lead."""
        has_wind = ~np.isnan(cycles.official[:, HOURS.index(lead)])
        return has_wind | (cycles.season >= ADDED_IN) | (lead != ADDED_LEAD)

    def earlier_winds(self, cycles: Cycles) -> Floats:
        """The earlier forecasts of times still to come, as far as its maps may see them."""
        return cycles.earlier_winds

    def notes(self, cycles: Cycles, lead: int) -> dict[str, Flags]:
        """Sentences that a reader needs, each with the cycles that it is true of."""
        return {}

    def gaps(self, cycles: Cycles, lead: int) -> dict[str, Flags]:
        """Its own reasons for having no answer, likewise. They must not tell of the future."""
        return {}
