"""The base model: a normal distribution about the official forecast, as wide as past errors."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.forecast.outcomes import target
from ladar.maps.arrays import Floats
from ladar.storms.arrays import Flags, RecordArrays
from ladar.storms.record import Record

SIGMA_SEASONS = 10
"""Sigma is the root mean square of the errors in this many seasons."""

FEWEST_ERRORS, FEWEST_SEASONS = 500, 3
"""With less than this, the errors may be those of a few stray storms, and set no sigma."""

STORED = "stored in the map"


def storm_sigmas(
    record: Record, lead: int, *, sigmas: Mapping[str, float] | None = None, outcome: str = "wind"
) -> pd.Series:
    """Give each storm its sigma (kt), from its basin's errors in the ten seasons before its own.

    Where the record has too few of those, it is the basin's value in `sigmas`, or NaN.
    """
    return pd.Series(choose_sigmas(record, lead, sigmas, outcome)[0], index=record.storms.index)


def choose_sigmas(
    record: Record, lead: int, sigmas: Mapping[str, float] | None, outcome: str
) -> tuple[Floats, NDArray[np.object_]]:
    """Give each storm's sigma, and in words where it comes from."""
    errors = RecordArrays.of(record.whole or record).once(_Errors, lead, outcome)
    keys = RecordArrays.of(record).once(_storm_keys)
    chosen = {
        key: errors.sigma_before(*key) or _Sigma((sigmas or {}).get(key[0], np.nan), STORED)
        for key in set(keys)
    }
    values = np.array([chosen[key].value for key in keys], dtype=float)
    return values, np.array([chosen[key].origin for key in keys], dtype=object)


def latest_sigmas(
    record: Record, lead: int, *, outcome: str = "wind", through: int | None = None
) -> dict[str, float]:
    """Give each basin's sigma (kt) over its last ten seasons with errors, up to `through`."""
    errors = RecordArrays.of(record.whole or record).once(_Errors, lead, outcome)
    allowed = errors.season <= (np.inf if through is None else through)
    latest = {}
    for basin in np.unique(errors.basin[allowed]).tolist():
        season = errors.season[allowed & (errors.basin == basin)].max() + 1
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

    def __init__(self, cycles: RecordArrays, lead: int, outcome: str) -> None:
        found, self._outcome = target(cycles, lead, outcome), outcome
        known = ~np.isnan(found.error)
        self._squares, self._published = found.error[known] ** 2, found.published[known]
        self._archived = cycles.once(_is_archived)
        self._basins = cycles.record.storms["basin"].to_numpy("U2")[cycles.owner]
        self._seasons = cycles.record.storms["season"].to_numpy()[cycles.owner]
        self.basin, self.season = self._basins[known], self._seasons[known]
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
        # The peak's errors come from decks, which are an archive's own if they cover most of it.
        archived = (self._archived & _before(self._basins, self._seasons, basin, season)).sum()
        covers = is_archived and self._outcome == "peak" and recent.sum() > archived / 2 > 0
        return self.pooled(recent) if covers or self._are_enough(recent) else None

    def _are_enough(self, chosen: Flags) -> bool:
        return chosen.sum() >= FEWEST_ERRORS and len(set(self.season[chosen])) >= FEWEST_SEASONS


def _before(basins: NDArray, seasons: NDArray, basin: str, season: int) -> Flags:
    return (seasons >= season - SIGMA_SEASONS) & (seasons < season) & (basins == basin)


def _is_archived(cycles: RecordArrays) -> Flags:
    return np.asarray(cycles.by_lead("forecasts", "published", False).any(axis=1))


def _storm_keys(cycles: RecordArrays) -> list[tuple[str, int, bool]]:
    """List each storm's basin and season, and whether the error file has it."""
    storms = cycles.record.storms
    archived = np.bincount(cycles.owner, cycles.once(_is_archived), len(storms)) > 0
    return list(zip(storms["basin"], storms["season"].tolist(), archived.tolist(), strict=True))
