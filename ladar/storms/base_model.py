"""The base model: a normal distribution about the official forecast, as wide as past errors."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from ladar.storms.record import Record

SIGMA_SEASONS = 10
"""Sigma is the root mean square of the errors in this many seasons."""


def storm_sigmas(
    record: Record, lead: int, *, sigmas: Mapping[str, float] | None = None
) -> pd.Series:
    """Give each storm its sigma (kt), from its basin's errors in the ten seasons before its own.

    Where the record has no such errors, a live or simulated storm takes its basin's value from
    `sigmas`. An archived storm gets NaN, since `sigmas` may come from its future.
    """
    errors, storms = _Errors.of(record, lead), record.storms
    keys = list(zip(storms["basin"], storms["season"], strict=True))
    by_key = {key: errors.sigma_before(*key) for key in set(keys)}
    sigma = pd.Series([by_key[key] for key in keys], index=storms.index, dtype=float)
    stored = storms["basin"].map(dict(sigmas or {})).astype(float)
    return sigma.fillna(stored.where(storms["source"] != "archive"))


def latest_sigmas(record: Record, lead: int) -> dict[str, float]:
    """Give each basin's sigma (kt) over the last ten seasons for which it has errors."""
    errors = _Errors.of(record, lead)
    latest = {
        str(basin): errors.sigma_before(basin, errors.season[errors.basin == basin].max() + 1)
        for basin in np.unique(errors.basin)
    }
    return {basin: sigma for basin, sigma in latest.items() if np.isfinite(sigma)}


@dataclass(frozen=True)
class _Errors:
    """The number of verified errors, and the sum of their squares, for each storm that has any."""

    basin: np.ndarray
    season: np.ndarray
    count: np.ndarray
    squares: np.ndarray

    @classmethod
    def of(cls, record: Record, lead: int) -> Self:
        forecasts, storms = record.forecasts, record.storms
        verified = (forecasts["lead"] == lead) & forecasts["error"].notna()
        owner = storms.index.get_indexer(forecasts["storm"][verified])
        count = np.bincount(owner, minlength=len(storms))
        squares = np.bincount(owner, forecasts["error"][verified] ** 2, len(storms))
        columns = (storms["basin"].to_numpy(str), storms["season"].to_numpy(), count, squares)
        return cls(*(column[count > 0] for column in columns))

    def sigma_before(self, basin: str, season: int) -> float:
        recent = (self.season >= season - SIGMA_SEASONS) & (self.season < season)
        chosen = recent & (self.basin == basin)
        total = self.squares[chosen].sum()
        # Errors that are all zero give no distribution, any more than no errors do.
        return float(np.sqrt(total / self.count[chosen].sum())) if total > 0 else np.nan
