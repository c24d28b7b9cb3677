"""What is forecast: the wind at t + lead, or the peak until then. Winds are in knots."""

from dataclasses import dataclass

import numpy as np

from ladar.errors import LadarError
from ladar.maps.arrays import Floats
from ladar.storms.arrays import HOURS, Flags, RecordArrays
from ladar.storms.record import FORECAST_LEADS, OUTCOMES, TROPICAL

_WIND_STEP = 5


@dataclass(frozen=True)
class Target:
    """One outcome at one lead, for each row of a `RecordArrays`.

    Attributes:
        official: The base model's centre; NaN where there is no forecast.
        observed: The outcome, provisional or final; NaN where unknown.
        error: Observed minus official, where that is verified.
        published: Whether the forecast is the error file's.
        advised: Whether it is the advisory's or the deck's. It may be both.
    """

    official: Floats
    observed: Floats
    error: Floats
    published: Flags
    advised: Flags


def target(cycles: RecordArrays, lead: int, outcome: str) -> Target:
    """Give an outcome's forecasts, and what came of them."""
    if lead not in FORECAST_LEADS:
        leads = ", ".join(map(str, FORECAST_LEADS))
        raise LadarError(f"There is no official forecast for {lead} h; the leads are {leads}.")
    if outcome not in OUTCOMES:
        raise LadarError(f"The outcome must be {' or '.join(OUTCOMES)}, not {outcome!r}.")
    return cycles.once(_wind if outcome == "wind" else _peak, lead)


def best_track_winds(cycles: RecordArrays) -> Floats:
    """Give the winds of the final or working best track, without the real-time estimates."""
    is_outcome = cycles.column("track", "is_outcome", False)
    return np.where(is_outcome, cycles.column("track", "wind"), np.nan)


def _wind(cycles: RecordArrays, lead: int) -> Target:
    at = HOURS.index(lead)
    official, error = (cycles.by_lead("forecasts", name)[:, at] for name in ("official", "error"))
    later = cycles.shift(best_track_winds(cycles), lead)
    return Target(
        official,
        np.where(np.isnan(error), later, official + error),
        error,
        cycles.by_lead("forecasts", "published", False)[:, at],
        cycles.by_lead("forecasts", "advised", False)[:, at],
    )


def peak_centres(cycles: RecordArrays) -> Floats:
    """Give the centre of the peak's base, as (rows, `HOURS`).

    It takes nothing from the error file, which has a forecast only where the storm survived.
    """
    winds = cycles.by_lead("advisories", "wind").copy()
    current = np.where(np.isnan(winds[:, 0]), cycles.column("issued", "wind"), winds[:, 0])
    # The first best-track row comes at 6 h, before the first forecast.
    winds[:, 0] = (current + winds[:, 1]) / 2 // _WIND_STEP * _WIND_STEP
    is_draft = cycles.by_lead("advisories", "draft", False)[:, :1]
    lacking = np.isnan(winds[:, 1:2]) | (is_draft & np.isnan(winds))
    return np.where(lacking, np.nan, np.fmax.accumulate(winds, axis=1))


def _peak(cycles: RecordArrays, lead: int) -> Target:
    centre = cycles.once(peak_centres)[:, HOURS.index(lead)]
    is_draft = cycles.by_lead("advisories", "draft", False)[:, 0]
    # Only HURDAT2, which gives the stage, follows a storm to its end.
    stage = cycles.column("track", "stage", "")
    is_final = ~cycles.column("track", "provisional", False) & (stage != "")
    has_passed = ~np.isnan(cycles.shift(best_track_winds(cycles), lead))
    observed = np.where(is_final | has_passed, cycles.highest_after(lead), np.nan)
    verifies = is_final & cycles.once(_is_tropical) & ~is_draft
    everywhere = np.ones(len(cycles), dtype=bool)
    error = np.where(verifies, observed - centre, np.nan)
    return Target(centre, observed, error, ~everywhere, everywhere)


def _is_tropical(cycles: RecordArrays) -> Flags:
    return np.isin(cycles.column("track", "stage", ""), TROPICAL)
