"""What each case adds to each score of a forecast. Winds are in knots."""

import numpy as np
import pandas as pd

from ladar.forecast.groups import RAPID_CHANGE
from ladar.forecast.odds import (
    HURRICANE,
    MAJOR_HURRICANE,
    RAPID_GAINS,
    Event,
    pit_interval,
)
from ladar.forecast.prediction import base_forecast
from ladar.maps import scores
from ladar.maps.arrays import Floats
from ladar.maps.forecast import Forecast
from ladar.storms.record import WIND_STEP
from ladar.verification.report import TAILS

TAIL = 0.1  # a tail-weighted CRPS counts the thresholds in this share of the base model

_SPANS = {
    "coverage_50": (0.25, 0.75),
    "coverage_90": (0.05, 0.95),
    **{key: (tail.start, tail.end) for key, tail in TAILS.items()},
}


def scored_events(lead: int) -> tuple[Event, ...]:
    """The events whose odds are scored. The first is rapid intensification, or its like."""
    gains = RAPID_GAINS.get(lead, (RAPID_CHANGE,))
    gain = RAPID_CHANGE if RAPID_CHANGE in gains else gains[0]
    name = "RI" if lead in RAPID_GAINS else "Strengthening"
    rapid = Event("ri", f"{name} (+{gain} kt in {lead} h)", gain, is_change=True)
    return rapid, HURRICANE, MAJOR_HURRICANE


def current_wind(cases: pd.DataFrame) -> Floats:
    """The wind from which a change is counted."""
    return cases["WIND_0"].fillna(cases["best_wind"]).to_numpy(float)


def overall_scores(forecast: Forecast, cases: pd.DataFrame) -> pd.DataFrame:
    """Each case's CRPS, the ends of its PIT interval, and its share in each range and tail."""
    observed = cases["observed"].to_numpy(float)
    lower, upper = pit_interval(forecast, observed)
    columns = {
        "crps": scores.crps(forecast, observed),
        "pit_lower": lower,
        "pit_upper": upper,
        **{key: _share_within(lower, upper, *ends) for key, ends in _SPANS.items()},
    }
    return pd.DataFrame(columns, index=cases.index)


def all_scores(forecast: Forecast, cases: pd.DataFrame) -> pd.DataFrame:
    """`overall_scores`, the rest of `report.SCORES`, the mean, and each event's chance by key."""
    base, observed = base_forecast(cases), cases["observed"].to_numpy(float)
    mean, current = forecast.mean(), current_wind(cases)
    events = scored_events(int(cases["lead"].iloc[0]))
    return overall_scores(forecast, cases).assign(
        mean=mean,
        rmse=(mean - observed) ** 2,
        log=_log_score(forecast, observed),
        crps_upper=scores.crps(forecast, observed, lower=base.ppf(1 - TAIL)),
        crps_lower=scores.crps(forecast, observed, upper=base.ppf(TAIL)),
        **{event.key: event.chance(forecast, current) for event in events},
    )


def _share_within(lower: Floats, upper: Floats, start: float, end: float) -> Floats:
    """How much of each PIT interval lies between two levels. Far out, an interval is a point."""
    inside = upper.clip(start, end) - lower.clip(start, end)
    point = ((start <= lower) & (lower <= end)).astype(float)
    return np.divide(inside, upper - lower, out=point, where=upper > lower)


def _log_score(forecast: Forecast, observed: Floats) -> Floats:
    """Minus the log of the chance of the outcome's 5 kt step, taken from its own tail."""
    below, above = observed - WIND_STEP / 2, observed + WIND_STEP / 2
    is_high = forecast.cdf(observed) > 0.5
    near = np.where(is_high, forecast.logsf(below), forecast.logcdf(above))
    far = np.where(is_high, forecast.logsf(above), forecast.logcdf(below))
    return -near - np.log(-np.expm1(far - near))
