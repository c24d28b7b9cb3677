"""A frame in words."""

import numpy as np
import pandas as pd

from ladar.storms.frames import Range
from ladar.storms.odds import percent
from ladar.storms.times import spoken
from ladar.storms.units import Unit

MEANINGS = {
    "too strong": "storms like this one came in weaker than forecast",
    "too weak": "storms like this one came in stronger than forecast",
    "too wide": "their errors were smaller than usual",
    "too narrow": "their errors were larger than usual",
    "no fault found": "any bend in the curve is within noise",
    "unknown": "the map cannot judge this case",
}


def meaning(reading: str) -> str:
    """A reading explained, as a sentence."""
    text = ", and ".join(MEANINGS[part] for part in reading.split(" and "))
    if text.startswith("their"):
        text = "in storms like this one," + text.removeprefix("their")
    return f"{text[0].upper()}{text[1:]}."


def summarise(reading: str, winds: Range, hurricane: float, unit: Unit) -> str:
    """One sentence on a forecast, whose `winds` are already in `unit`."""
    official = f"official {winds.lead} h forecast of {winds.official:.0f} {unit.label}"
    span = f"{winds.q05:.0f}–{winds.q95:.0f} {unit.label}"
    if reading == "unknown":
        return f"The map cannot judge the {official}, so treat its 90% range of {span} with care."
    return (
        f"{_verdict(reading, official, winds.q50 - winds.official, unit)}: "
        f"90% range {span}, hurricane chance {percent(hurricane)}."
    )


def status(time: pd.Timestamp, wind: float, given: float, unit: Unit) -> str:
    """The time and the wind, with the wind that the map was `given` where that differs."""
    parts = [spoken(time)]
    if np.isfinite(wind):
        parts.append(f"{wind:.0f} {unit.label}")
    if np.isfinite(given) and not np.isclose(given, wind):
        parts.append(f"{given:.0f} {unit.label} as issued")
    return " · ".join(parts)


def _verdict(reading: str, official: str, shift: float, unit: Unit) -> str:
    if reading == "no fault found":
        return f"No fault found in the {official}"
    faults = reading.split(" and ")
    width = next((fault for fault in faults if fault in ("too wide", "too narrow")), None)
    if faults == [width]:
        return f"The usual spread around the {official} is {width}"
    size = round(shift if faults[0] == "too weak" else -shift)
    amount = f"{size} {unit.label}" if size >= 1 else "slightly"
    spread = f", and the usual spread is {width}" if width else ""
    return f"The {official} is likely {amount} {faults[0]}{spread}"
