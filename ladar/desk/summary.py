"""A frame in words."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ladar.desk.frames import Odds, Range
from ladar.maps.readings import NO_FAULT, UNKNOWN
from ladar.storms.odds import HURRICANE, MAJOR_HURRICANE, percent
from ladar.storms.times import spoken
from ladar.storms.units import Unit

BIASES = {"too strong": "weaker", "too weak": "stronger"}
SPREADS = {"too wide": "less", "too narrow": "more"}
ALL_BUT_SURE = 0.95


def meaning(reading: str) -> str:
    """A reading explained in plain words."""
    if reading == UNKNOWN:
        return "The map cannot judge this case."
    if reading == NO_FAULT:
        return "Any bend in the curve is within noise."
    faults = reading.split(" and ")
    bias = [f"Such storms came in {BIASES[f]} than forecast." for f in faults if f in BIASES]
    errors = "Errors" if bias else "Such storms' errors"
    spread = [f"{errors} varied {SPREADS[f]} than usual." for f in faults if f in SPREADS]
    return " ".join([*bias, *spread])


def summarise(reading: str, winds: Range, odds: Sequence[Odds], unit: Unit) -> str:
    """One sentence on a forecast, whose `winds` are already in `unit`."""
    official = f"official {winds.lead} h forecast of {winds.official:.0f} {unit.label}"
    span = f"{winds.q05:.0f}–{winds.q95:.0f} {unit.label}"
    if reading == UNKNOWN:
        return f"The map cannot judge the {official}, so treat its 90% range of {span} with care."
    chances = {each.key: each.reshaped for each in odds}
    event = MAJOR_HURRICANE if chances[HURRICANE.key] > ALL_BUT_SURE else HURRICANE
    return (
        f"{_verdict(reading, official, winds.q50 - winds.official, unit)}: "
        f"90% range {span}, {event.label.lower()} chance {percent(chances[event.key])}."
    )


def status(time: pd.Timestamp, wind: float, stage: str, given: float, unit: Unit) -> str:
    """The time and the wind, with the wind that the map was `given` where that differs."""
    parts = [spoken(time)]
    if np.isfinite(wind):
        parts.append(f"{wind:.0f} {unit.label}" + (f", {stage}" if stage else ""))
    if np.isfinite(given) and not np.isclose(given, wind):
        parts.append(f"{given:.0f} {unit.label} as issued")
    return " · ".join(parts)


def _verdict(reading: str, official: str, shift: float, unit: Unit) -> str:
    if reading == NO_FAULT:
        return f"No clear correction to the {official}"
    faults = reading.split(" and ")
    width = next((fault for fault in faults if fault in SPREADS), None)
    if faults == [width]:
        return f"The usual spread around the {official} is {width}"
    size = round(shift if faults[0] == "too weak" else -shift)
    amount = f"{size} {unit.label}" if size >= 1 else "slightly"
    spread = f", and the usual spread is {width}" if width else ""
    return f"The {official} is likely {amount} {faults[0]}{spread}"
