"""A storm's frames as the page receives them, once, to step through without asking again."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np

from components.intensity import intensity_figure
from components.pdf import pdf_figure
from components.predictors import predictor_data, predictors_figure
from components.shell.encoding import numbers, shades
from components.track import track_figure
from ladar.desk.frames import Forecast, Frame, Range, StormFrames
from ladar.desk.panels.geography import Chart, chart, place
from ladar.desk.panels.scales import ERROR_REACH, Limits
from ladar.desk.summary import meaning
from ladar.desk.view import View
from ladar.storms.odds import percent
from ladar.storms.times import spoken, stamp
from ladar.storms.units import Unit

Data = dict[str, Any]

USUAL_TRAVEL = ((0, 25), (-35, 10))  # degrees south and north, and west and east


def storm_data(storm: StormFrames, view: View, limits: list[Limits], index: int) -> Data:
    """Everything that the Desk draws for a storm, opening at frame `index`."""
    series = storm.series
    # The chart's detail follows what it is given, which must not betray where the storm will go.
    corners = np.add([limits[0].lat, limits[0].lon], USUAL_TRAVEL if view.hide_outcome else 0)
    under = chart(*(np.linspace(low, high, 5) for low, high in corners))
    east, north = under.project(series["lat"], series["lon"])
    # Most frames share their limits, and projecting the corners is slow.
    encode: Callable[[Limits], Data] = cache(partial(_limits, under=under))
    return _identity(storm) | {
        "index": index,
        "role": storm.storm.role,
        "lead": storm.lead,
        "unit": storm.unit.label,
        "map": storm.map_label,
        "stamps": [stamp(frame.time) for frame in storm.frames],
        "spoken": [spoken(frame.time) for frame in storm.frames],
        "times": [frame.time.timestamp() * 1000 for frame in storm.frames],
        "land": numbers(under.land),
        "borders": numbers(under.borders),
        "east": numbers(east),
        "north": numbers(north),
        "places": list(map(place, series["lat"], series["lon"])),
        "wind": numbers(series["wind"]),
        "provisional": bool(series["provisional"].any()),
        "category": series["category"].where(series["stage"] == "", -1).tolist(),
        "weakening": series["weakening"].tolist(),
        "predictors": [predictor_data(storm, code) for code in view.predictors],
        "inputs": dict(zip(storm.inputs, numbers(storm.inputs.T), strict=True)),
        "frames": [_frame(frame, storm.unit) for frame in storm.frames],
        "limits": list(map(encode, limits)),
        "figures": {
            "track": track_figure(under),
            "intensity": intensity_figure(storm.unit),
            "predictors": predictors_figure(view),
            "pdf": pdf_figure(storm.unit),
        },
    }


def what_if_data(storm: StormFrames, limits: list[Limits]) -> Data:
    return {
        "hypothesis": storm.hypothesis,
        "forecasts": [_forecast(frame.what_if, storm.unit) for frame in storm.frames],
        "limits": list(map(_value_limits, limits)),
    }


def pinned_data(storm: StormFrames, index: int) -> Data:
    frame = storm.frames[index]
    return _identity(storm) | {
        "stamp": stamp(frame.time),
        "frame": _frame(frame, storm.unit),
        "inputs": dict(zip(storm.inputs, numbers(storm.inputs.iloc[index]), strict=True)),
        "reach": float(np.fmax(ERROR_REACH * storm.sigma, abs(frame.error) * 1.15)),
        "figure": pdf_figure(storm.unit, small=True),
    }


def _identity(storm: StormFrames) -> Data:
    return {
        "id": storm.storm.id,
        "title": storm.storm.title,
        "caution": storm.storm.caution,
        "errors": numbers(storm.errors),
    }


def _frame(frame: Frame, unit: Unit) -> Data:
    return {
        "status": frame.status,
        "summary": frame.summary,
        "forecast": _forecast(frame.forecast, unit),
        "fan": [_range(each, unit) for each in frame.fan],
        "error": numbers(frame.error),
        "provisional": frame.provisional,
    }


def _forecast(forecast: Forecast | None, unit: Unit) -> Data | None:
    if forecast is None:
        return None
    return {
        "current": numbers(forecast.current),
        "range": _range(forecast.range, unit),
        "shade": shades(forecast.lds, forecast.reading),
        "judged": forecast.judged,
        "ldsText": f"LDS {forecast.lds:.4f}" if forecast.judged else "no LDS",
        "reading": forecast.reading,
        "meaning": meaning(forecast.reading),
        "summary": forecast.summary,
        "note": forecast.note,
        "pit": numbers(forecast.pit, 4),
        "pitLow": numbers(forecast.pit_low, 4),
        "pitHigh": numbers(forecast.pit_high, 4),
        "baseDensity": numbers(forecast.base_density, 5),
        "density": numbers(forecast.density, 5),
        "arrows": numbers(forecast.arrows),
        "odds": [
            {
                "key": odds.key,
                "label": odds.label,
                "base": percent(odds.base),
                "reshaped": percent(odds.reshaped),
                "guidance": [f"{model} {percent(chance)}" for model, chance in odds.guidance],
            }
            for odds in forecast.odds
        ],
    }


def _range(winds: Range, unit: Unit) -> Data:
    text = (
        f"Official {winds.lead} h: {winds.official:.0f} {unit.label}, "
        f"90% range {winds.q05:.0f}–{winds.q95:.0f} {unit.label}"
    )
    return {name: round(value, 2) for name, value in vars(winds).items()} | {"text": text}


def _limits(limits: Limits, under: Chart) -> Data:
    box = under.extent(*under.project(limits.lat, limits.lon))
    return _value_limits(limits) | {
        "time": [f"{time:%Y-%m-%dT%H:%M}" for time in limits.time],
        "predictors": numbers(limits.predictors),
        "east": box[:2],
        "north": box[2:],
    }


def _value_limits(limits: Limits) -> Data:
    """The limits that a what-if can widen."""
    return {name: numbers(getattr(limits, name), 5) for name in ("wind", "error", "density", "gap")}
