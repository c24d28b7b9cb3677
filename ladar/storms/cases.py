"""Cases: each storm and time that has a SHIPS record and an official forecast, with its inputs."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.errors import LadarError
from ladar.storms.base_model import storm_sigmas
from ladar.storms.predictors import ENVIRONMENT, LAGS, column
from ladar.storms.record import FORECAST_LEADS, Record

INPUTS = ("as-issued", "best-track")

WEAKEST_SCORED_WIND = 35
"""Depressions are neither scored nor calibrated on (kt)."""

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


class _Lookup:
    """Reads a frame of the record at the cases' storms, at or around their times."""

    def __init__(self, frame: pd.DataFrame, cases: pd.DataFrame, storms: pd.Index) -> None:
        self._frame = frame
        self._rows = pd.Index(self._keys(frame, storms))
        self._positions: dict[int, NDArray[np.intp]] = {}
        self._cases = self._keys(cases, storms)

    @staticmethod
    def _keys(frame: pd.DataFrame, storms: pd.Index) -> NDArray[np.int64]:
        hours = frame["time"].to_numpy().astype("datetime64[h]").astype(np.int64)
        codes, ids = frame["storm"].factorize()
        return (storms.get_indexer(ids).astype(np.int64)[codes] << 32) + hours

    def _find(self, hours: int) -> NDArray[np.intp]:
        if hours not in self._positions:
            self._positions[hours] = self._rows.get_indexer(pd.Index(self._cases + hours))
        return self._positions[hours]

    def has(self, hours: int) -> Flags:
        """Tell for each case whether the frame has a row `hours` after it."""
        return self._find(hours) >= 0

    def at(self, name: str, hours: int) -> Floats:
        """Give a column's value `hours` after each case, or NaN."""
        # A missing row has position -1, which picks the NaN at the end.
        values = np.append(self._frame[name].to_numpy(dtype=float), np.nan)
        return values[self._find(hours)]

    def window(self, name: str) -> Floats:
        """Give a column's values at each lag, as (cases, lags)."""
        return np.column_stack([self.at(name, -lag) for lag in LAGS])


def build_cases(
    record: Record,
    *,
    lead: int,
    inputs: str = "as-issued",
    sigmas: Mapping[str, float] | None = None,
) -> pd.DataFrame:
    """Build a row for each case of a record, sorted by storm and time. Winds are in knots.

    Args:
        record: The storms.
        lead: Hours from the forecast to its outcome.
        inputs: Where `WIND_*` comes from: what the forecaster had, or the best track.
        sigmas: Each basin's sigma, for storms that come without earlier seasons.

    Returns:
        The columns that docs/data.md lists under "Columns of a case".
    """
    if inputs not in INPUTS:
        raise LadarError(f"Inputs must be {' or '.join(INPUTS)}, not {inputs!r}.")
    cases = _candidates(record, lead, sigmas)
    cases = cases.dropna(subset=["official", "sigma", "borrowed"]).reset_index(drop=True)

    def lookup(frame: pd.DataFrame) -> _Lookup:
        return _Lookup(frame, cases, record.storms.index)

    track = lookup(record.track)
    outcomes = lookup(record.track[record.track["is_outcome"]])
    environment = lookup(record.environment)
    own_records = lookup(record.environment[record.environment["note"] == ""])
    exists = np.column_stack([own_records.has(-lag) for lag in LAGS])
    issued, best = lookup(record.issued).window("wind"), outcomes.window("wind")
    preferred, other = (issued, best) if inputs == "as-issued" else (best, issued)
    # Before a storm's first SHIPS record, the other source is not needed: the window is filled.
    substituted = np.isnan(preferred) & ~np.isnan(other) & exists
    windows = {"WIND": np.where(substituted, other, preferred)}
    windows |= {code: environment.window(code) for code in ENVIRONMENT}

    best_wind = track.at("wind", 0)
    provisional = track.at("provisional", 0) == 1
    verified = cases["error"].notna().to_numpy()
    columns = {
        "lead": lead,
        **{name: cases[name] for name in ("basin", "season", "official", "sigma")},
        "observed": np.where(
            verified, cases["official"] + cases["error"], outcomes.at("wind", lead)
        ),
        "provisional": provisional,
        "scored": exists.all(axis=1) & (best_wind >= WEAKEST_SCORED_WIND) & verified & ~provisional,
        "note": _notes(cases, exists, substituted, inputs),
        "window": exists.sum(axis=1),
        "best_wind": best_wind,
        "change_next": outcomes.at("wind", 24) - best_wind,
        "change_past": best_wind - track.at("wind", -24),
    }
    for code, window in windows.items():
        filled = pd.DataFrame(window).ffill(axis=1).bfill(axis=1).to_numpy()
        columns |= {column(code, lag): filled[:, step] for step, lag in enumerate(LAGS)}
    columns |= _official_columns(record, cases, lead)
    return pd.DataFrame({"storm": cases["storm"], "time": cases["time"], **columns})


def explain_gaps(
    record: Record, storm: str, *, lead: int, sigmas: Mapping[str, float] | None = None
) -> pd.Series:
    """Say, for each time of a storm's track that has no case, why it has none."""
    if storm not in record.storms.index:
        raise LadarError(f"There is no storm {storm} in these data.")
    times = pd.DatetimeIndex(record.track.loc[record.track["storm"] == storm, "time"])
    candidates = _candidates(record, lead, sigmas, storm=storm).set_index("time")
    forecast = candidates.reindex(times)
    lacks_ships = ~times.isin(record.environment.loc[record.environment["storm"] == storm, "time"])
    lacks_forecast = ~times.isin(candidates.index)
    # Whether the storm lasted is left unsaid: a replay may be hiding the outcome.
    no_forecast = f"no official {lead} h forecast"
    reasons = {
        f"The files have no SHIPS record and {no_forecast} for this time.": (
            lacks_ships & lacks_forecast
        ),
        f"The files have {no_forecast} for this time.": lacks_forecast,
        f"The official forecast has the storm dissipated within {lead} h.": (
            forecast["official"].isna()
        ),
        "The files have no SHIPS record for this time.": lacks_ships,
        "The base model needs errors from an earlier season, and the files have none.": (
            forecast["sigma"].isna()
        ),
    }
    why = pd.Series(np.select(list(reasons.values()), list(reasons), default=""), index=times)
    return why[why != ""]


def _candidates(
    record: Record, lead: int, sigmas: Mapping[str, float] | None, *, storm: str | None = None
) -> pd.DataFrame:
    """List the forecasts for a lead, with NaN for whatever one lacks to be a case."""
    if lead not in FORECAST_LEADS:
        leads = ", ".join(map(str, FORECAST_LEADS))
        raise LadarError(f"There is no official forecast for {lead} h; the leads are {leads}.")
    forecasts = record.forecasts[record.forecasts["lead"] == lead]
    if storm is not None:
        forecasts = forecasts[forecasts["storm"] == storm]
    storms = record.storms[["basin", "season"]].assign(
        sigma=storm_sigmas(record, lead, sigmas=sigmas)
    )
    ships = record.environment[["storm", "time", "note"]].rename(columns={"note": "borrowed"})
    return forecasts.join(storms, on="storm").merge(ships, on=["storm", "time"], how="left")


def _official_columns(record: Record, cases: pd.DataFrame, lead: int) -> dict[str, Floats]:
    """Gather the forecasts that were known at t and are valid by t + lead.

    The error file holds a later one only if the storm survived, so even its presence is hindsight.
    """

    def official(hours_ago: int, ahead: int) -> Floats:
        forecasts = record.forecasts[record.forecasts["lead"] == ahead]
        return _Lookup(forecasts, cases, record.storms.index).at("official", -hours_ago)

    return {
        **{f"official_{ahead}": official(0, ahead) for ahead in FORECAST_LEADS if ahead <= lead},
        "previous_official": official(12, lead + 12),
        "official_6h_ago": official(6, lead),
        "expired_forecast_12": official(12, 12),
        "expired_forecast_24": official(24, 24),
    }


def _notes(cases: pd.DataFrame, exists: Flags, substituted: Flags, inputs: str) -> pd.Series:
    substitution = (
        "A wind as issued is missing, so the best track stands in."
        if inputs == "as-issued"
        else "A best-track wind is missing, so the wind as issued stands in."
    )
    short = "SHIPS records are missing in the last 12 h, so the nearest one stands in."
    parts = zip(
        cases["borrowed"],
        np.where(exists[:, :-1].all(axis=1), "", short),
        np.where(substituted.any(axis=1), substitution, ""),
        cases["note"],
        strict=True,
    )
    return pd.Series([" ".join(filter(None, sentences)) for sentences in parts], dtype=str)
