"""The base model: a normal distribution about the official forecast, as wide as past errors."""

from collections.abc import Mapping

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
    errors = _errors_by_season(record, lead)
    storms = record.storms
    sigma = pd.Series(np.nan, index=storms.index)
    for basin, season in set(zip(storms["basin"], storms["season"], strict=True)):
        chosen = (storms["basin"] == basin) & (storms["season"] == season)
        sigma[chosen] = _sigma_before(errors, basin, season)
    stored = storms["basin"].map(dict(sigmas or {})).astype(float)
    return sigma.fillna(stored.where(storms["source"] != "archive"))


def latest_sigmas(record: Record, lead: int) -> dict[str, float]:
    """Give each basin's sigma (kt) over the last ten seasons for which it has errors."""
    errors = _errors_by_season(record, lead)
    last_seasons = errors.groupby("basin")["season"].max()
    latest = {
        str(basin): _sigma_before(errors, str(basin), last + 1)
        for basin, last in last_seasons.items()
    }
    return {basin: sigma for basin, sigma in latest.items() if np.isfinite(sigma)}


def _errors_by_season(record: Record, lead: int) -> pd.DataFrame:
    forecasts = record.forecasts
    verified = forecasts[(forecasts["lead"] == lead) & forecasts["error"].notna()]
    squares = verified[["storm"]].assign(square=verified["error"] ** 2)
    by_season = squares.join(record.storms, on="storm").groupby(["basin", "season"])
    return by_season.agg(total=("square", "sum"), errors=("square", "size")).reset_index()


def _sigma_before(errors: pd.DataFrame, basin: str, season: int) -> float:
    recent = errors["season"].between(season - SIGMA_SEASONS, season - 1)
    chosen = errors[(errors["basin"] == basin) & recent]
    total = chosen["total"].sum()
    # Errors that are all zero give no distribution, any more than no errors do.
    return float(np.sqrt(total / chosen["errors"].sum())) if total > 0 else np.nan
