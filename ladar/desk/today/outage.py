"""The warning that goes with a live storm while the checks for its advisories keep failing."""

from dataclasses import dataclass, field

import pandas as pd

from ladar.desk.frames import STALE_AFTER
from ladar.desk.today.news import to_the_minute
from ladar.storms.fetch.listing import Check, utc

TOLERATED = 1  # failures in a row that pass without a warning; the next check often mends one
FAILING = "Checks for new advisories keep failing, so NHC may have issued a newer one."


@dataclass(frozen=True)
class Outage:
    """Warnings for `every` live storm, and for single `storms` by id. Neither holds the clock's
    time, so an outage stays equal to itself from check to check.
    """

    every: str = ""
    storms: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, check: Check, now: pd.Timestamp) -> Outage:
        """There is none if nobody has checked for hours: by then the advisory is marked stale."""
        if now - utc(check.tried) > STALE_AFTER:
            return cls()
        if check.failures > TOLERATED:
            last = f" The last that worked was on {to_the_minute(utc(check.reached))}."
            return cls(every=f"{FAILING}{last if check.reached else ''} {check.fault}")
        missed = (storm for storm, count in check.misses.items() if count > TOLERATED)
        return cls(storms={storm: f"{FAILING} {check.faults[storm]}" for storm in missed})

    def warning(self, storm: str) -> str:
        return self.every or self.storms.get(storm, "")
