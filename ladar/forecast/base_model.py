"""The base model: a normal distribution about the official forecast, as wide as past errors."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ladar.forecast.outcomes import Outcome
from ladar.maps.arrays import Floats
from ladar.storms.arrays import HOURS, Flags, RecordArrays
from ladar.storms.cycles import Cycles, cycles_of
from ladar.storms.leads import ADDED_LEAD, LEADS
from ladar.storms.observed import Observed
from ladar.storms.record import Record

SIGMA_SEASONS = 10
"""Sigma is the root mean square of the errors in this many seasons."""

FEWEST_ERRORS, FEWEST_SEASONS = 500, 3
"""With less than this, the errors may be those of a few stray storms, and set no sigma."""

STORED = "stored in the map"

FITTED_LEADS = tuple(lead for lead in LEADS if lead != ADDED_LEAD)
"""The added lead has too short a history for a sigma or a map of its own."""

NEIGHBOURS = (48, 72)
"""The leads from between which the added one takes both."""

Stored = Mapping[str, float]  # each basin's sigma (kt), for storms without earlier seasons


class PastErrors:
    """A record's official errors, from which each storm gets the sigma of the seasons before it."""

    def __init__(self, record: Record) -> None:
        """They are those of the whole record, even if this is a view of one storm."""
        self._record = record.whole or record
        self._arrays = RecordArrays.of(self._record)

    def sigmas(
        self, cycles: Cycles, lead: int, outcome: Outcome, stored: Stored
    ) -> tuple[Floats, NDArray[np.object_]]:
        """Each cycle's sigma (kt) or NaN, and in words where it comes from."""
        if lead == ADDED_LEAD:
            (before, origin), (after, _) = (
                self.sigmas(cycles, hours, outcome, stored) for hours in NEIGHBOURS
            )
            return (before + after) / 2, origin
        errors = self._arrays.once(_Errors, lead, outcome)
        columns = (cycles.basin, cycles.season, cycles.is_archived)
        keys = list(zip(*(values.tolist() for values in columns), strict=True))
        chosen = {
            key: errors.sigma_before(*key) or _Sigma(stored.get(key[0], np.nan), STORED)
            for key in set(keys)
        }
        values = np.array([chosen[key].value for key in keys], dtype=float)
        return values, np.array([chosen[key].origin for key in keys], dtype=object)

    def latest(self, lead: int, outcome: Outcome, through: int | None = None) -> dict[str, float]:
        """Each basin's sigma (kt) over its last ten seasons with errors, up to `through`."""
        errors = self._arrays.once(_Errors, lead, outcome)
        allowed = errors.season <= (np.inf if through is None else through)
        latest = {}
        for basin in np.unique(errors.basin[allowed]).tolist():
            season = int(errors.season[allowed & (errors.basin == basin)].max()) + 1
            recent = errors.recent(basin, season)
            if sigma := errors.sigma_before(basin, season, True) or errors.pooled(recent):
                latest[basin] = sigma.value
        return latest


@dataclass(frozen=True)
class _Sigma:
    value: float
    origin: str


class _Errors:
    """A record's verified errors, of one outcome at one lead."""

    def __init__(self, arrays: RecordArrays, lead: int, outcome: Outcome) -> None:
        cycles, observed = cycles_of(arrays.record), Observed(arrays.record)
        centre = cycles.once(outcome.centres)[:, HOURS.index(lead)]
        error = outcome.observe(observed, lead) - centre
        known = outcome.verifies(cycles, observed, lead) & ~np.isnan(error)
        self._squares = error[known] ** 2
        self._published = outcome.is_published(observed, lead)[known]
        self.basin, self.season = cycles.basin[known], cycles.season[known]
        in_file = arrays.by_lead("forecasts", "published", False).any(axis=1)
        self._in_file = cycles.basin[in_file], cycles.season[in_file]
        self._sigmas: dict[tuple[str, int, bool], _Sigma | None] = {}

    def recent(self, basin: str, season: int) -> Flags:
        return _before(self.basin, self.season, basin, season)

    def sigma_before(self, basin: str, season: int, is_archived: bool) -> _Sigma | None:
        """Give the sigma of a season's storms, which may be the error file's own, if it has one."""
        key = (basin, season, is_archived)
        if key not in self._sigmas:
            self._sigmas[key] = self._choose(*key)
        return self._sigmas[key]

    def pooled(self, chosen: Flags) -> _Sigma | None:
        # Errors that are all zero give no distribution, any more than no errors do.
        if not self._squares[chosen].any():
            return None
        span = dict.fromkeys(map(str, (self.season[chosen].min(), self.season[chosen].max())))
        return _Sigma(float(np.sqrt(self._squares[chosen].mean())), f"errors of {'-'.join(span)}")

    def _choose(self, basin: str, season: int, is_archived: bool) -> _Sigma | None:
        recent = self.recent(basin, season)
        # NHC's own errors come first, so that a deck more or less changes no other storm's sigma.
        published = recent & self._published
        if published.any() and (is_archived or self._are_enough(published)):
            return self.pooled(published)
        # Errors that come from decks are an archive's own if they cover most of it.
        covers = is_archived and recent.sum() > _before(*self._in_file, basin, season).sum() / 2 > 0
        return self.pooled(recent) if covers or self._are_enough(recent) else None

    def _are_enough(self, chosen: Flags) -> bool:
        seasons = self.season[chosen]
        return len(seasons) >= FEWEST_ERRORS and len(set(seasons)) >= FEWEST_SEASONS


def _before(basins: NDArray, seasons: NDArray, basin: str, season: int) -> Flags:
    return (seasons >= season - SIGMA_SEASONS) & (seasons < season) & (basins == basin)
