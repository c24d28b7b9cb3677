"""Axis limits for a storm's panels.

They hold still through the storm. With the outcome hidden that would give the future away, so
then they are wide, depend on the frames so far alone, and move only when the storm outgrows them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ladar.desk.frames import ALPHAS, Forecast, Frame, StormFrames
from ladar.storms.times import STEP

Span = tuple[float, float]

ERROR_REACH = 3.6  # σ
# Scales for the PIT-CDF's gap from the diagonal. Each holds one round tick either side of 0.
GAP_REACHES = (0.07, 0.14, 0.19, 0.28, 0.39, 0.7, 1.0)
HIDDEN_GAP = 0.28
HIDDEN_WIND = 150  # kt
HIDDEN_DAYS = 8
HIDDEN_MARGIN = 9.0  # degrees around the storm


@dataclass(frozen=True)
class Limits:
    """`lat` and `lon` are the corners that the track map must hold; `lon` may pass ±180."""

    time: tuple[pd.Timestamp, pd.Timestamp]
    wind: Span
    predictors: tuple[Span, ...]
    error: Span
    density: Span
    gap: Span
    lat: Span
    lon: Span


def storm_limits(
    storm: StormFrames, predictors: Sequence[tuple[str, Span]], *, hide_outcome: bool
) -> list[Limits]:
    """The limits at each frame. `predictors` pairs each code shown with its usual span."""
    limits = _real_limits(storm, predictors, hide_outcome=hide_outcome)
    return list(map(_with_what_if, limits, storm.frames))


def _with_what_if(limits: Limits, frame: Frame) -> Limits:
    if frame.what_if is None or frame.forecast is None:
        return limits
    what_if, official = frame.what_if, frame.forecast.range.official
    errors = 1.25 * (np.array([what_if.range.q05, what_if.range.q95]) - official)
    gap = max(_gap_reach(what_if), limits.gap[1])
    return replace(
        limits,
        gap=(-gap, gap),
        wind=_widened(np.array([what_if.range.q95]), limits.wind)[0],
        error=_widened(errors, limits.error)[-1],
        density=_widened(what_if.density.max(keepdims=True) * 1.1, limits.density)[0],
    )


def _real_limits(
    storm: StormFrames, predictors: Sequence[tuple[str, Span]], *, hide_outcome: bool
) -> list[Limits]:
    frames, series = storm.frames, storm.series
    start = frames[0].time
    peak = 1 / (storm.sigma * np.sqrt(2 * np.pi))
    winds = np.fmax(series["wind"].to_numpy(), [max([0, *(r.q95 for r in f.fan)]) for f in frames])
    tops = np.array([max(peak, f.forecast.density.max()) if f.forecast else peak for f in frames])
    values = [series[code].to_numpy() for code, _ in predictors]
    usual = [span for _, span in predictors]
    lat, lon = _positions(series)
    reach = ERROR_REACH * storm.sigma
    gaps = np.maximum.accumulate([_gap_reach(f.forecast) for f in frames])
    if not hide_outcome:
        end = max(f.time + pd.Timedelta(hours=f.fan[-1].lead if f.fan else 0) for f in frames)
        reach = float(np.nanmax([reach, *(abs(f.error) * 1.15 for f in frames)]))
        limits = Limits(
            time=(start - STEP, end + STEP),
            wind=(0, max(winds.max() * 1.06, 70 * storm.unit.per_knot)),
            predictors=tuple(map(_fit, values, usual)),
            error=(-reach, reach),
            density=(0, tops.max() * 1.2),
            gap=(-gaps[-1], gaps[-1]),
            lat=(lat.min(), lat.max()),
            lon=(lon.min(), lon.max()),
        )
        return [limits] * len(frames)
    # Each page of the time axis leaves room for the longest forecast.
    days = _grown(np.array([(f.time - start).days + 4.0 for f in frames]), HIDDEN_DAYS, 4)
    wind_tops = _grown(winds, HIDDEN_WIND * storm.unit.per_knot, 25 * storm.unit.per_knot)
    density_tops = _grown(tops * 1.2, peak * 2.4, peak * 0.6)
    gaps = gaps.clip(min=HIDDEN_GAP)
    spans = list(map(_widened, values, usual))
    lats, lons = _followed(lat), _followed(lon)
    return [
        Limits(
            time=(start - STEP, start + pd.Timedelta(days=days[i])),
            wind=(0, wind_tops[i]),
            predictors=tuple(span[i] for span in spans),
            error=(-reach, reach),
            density=(0, density_tops[i]),
            gap=(-gaps[i], gaps[i]),
            lat=(lats[i][0], min(lats[i][1], 80)),
            lon=lons[i],
        )
        for i in range(len(frames))
    ]


def _gap_reach(forecast: Forecast | None) -> float:
    gap = np.abs(forecast.pit - ALPHAS).max() if forecast else 0
    return next(reach for reach in GAP_REACHES if reach >= min(1.1 * gap, 1))


def _positions(series: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    filled = series[["lat", "lon"]].ffill().bfill().fillna(0)
    return filled["lat"].to_numpy(), np.unwrap(filled["lon"].to_numpy(), period=360)


def _fit(values: np.ndarray, usual: Span) -> Span:
    if np.isnan(values).all():
        return usual
    low, high = np.nanmin(values), np.nanmax(values)
    pad = max(0.15 * (high - low), 0.04 * (usual[1] - usual[0]))
    return low - pad, high + pad


def _grown(values: np.ndarray, least: float, step: float) -> np.ndarray:
    """The running maximum, as `least` plus whole steps."""
    excess = np.fmax.accumulate(np.fmax(values - least, 0))
    return least + np.ceil(excess / step) * step


def _widened(values: np.ndarray, usual: Span) -> list[Span]:
    step = (usual[1] - usual[0]) / 4
    return list(zip(-_grown(-values, -usual[0], step), _grown(values, usual[1], step), strict=True))


def _followed(degrees: np.ndarray) -> list[Span]:
    return _widened(degrees, (degrees[0] - HIDDEN_MARGIN, degrees[0] + HIDDEN_MARGIN))
