"""Winds, ranges and chances as people read them."""

import re
from math import isfinite, isnan

import pandas as pd

from ladar.forecast.odds import CATEGORIES
from ladar.storms.times import spoken
from ladar.storms.units import Unit

MISSING = "n/a"

_CATEGORIES = ("depression", "tropical storm", *(f"category {n}" for n in range(1, 6)))
_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?"
_KNOTS = re.compile(rf"(?:({_NUMBER}) to )?({_NUMBER}) kt\b")


def number(value: float, unit: Unit) -> str:
    """A storm's wind without its unit: whole knots, or mph and km/h in fives, as NHC's are."""
    return str(unit.round(value)) if isfinite(value) else MISSING


def wind(value: float, unit: Unit) -> str:
    """A storm's wind: "75 mph"."""
    return f"{number(value, unit)} {unit.label}" if isfinite(value) else MISSING


def span(low: float, high: float, unit: Unit) -> str:
    """A range of winds: "45–83 kt"."""
    return f"{number(low, unit)}–{wind(high, unit)}"


def measure(value: float, label: str, *, signed: bool = False) -> str:
    """Anything but a storm's wind, in the unit that `label` names: "12 kt", "28.4 °C", "+5%"."""
    if not isfinite(value):
        return MISSING
    digits = f"{abs(value):.{1 if label.startswith('°') else 0}f}"
    sign = "" if not float(digits) else "−" if value < 0 else "+" if signed else ""
    return f"{sign}{digits}{'' if label == '%' else ' '}{label}".strip()


def change(value: float, unit: Unit) -> str:
    """A difference of winds, too small to be rounded to five: "+8 mph"."""
    return measure(value, unit.label, signed=True)


def in_unit(note: str, unit: Unit) -> str:
    """A map's note, which gives speeds as "12 kt" or "5 to 40 kt", with them in another unit."""

    def converted(found: re.Match[str]) -> str:
        speeds = (float(knots) * unit.per_knot for knots in found.groups() if knots)
        return f"{' to '.join(measure(speed, '') for speed in speeds)} {unit.label}"

    return note if unit.label == "kt" else _KNOTS.sub(converted, note)


def note_words(note: str, unit: Unit) -> str:
    """A note of the CSV's, as people are shown it. Beside a track, "the map" would be the chart."""
    return re.sub(r"\b[Tt]he map\b", "LADaR", in_unit(note, unit))


def percent(chance: float) -> str:
    """A probability. It never claims certainty."""
    if isnan(chance):
        return MISSING
    return "<1%" if chance < 0.01 else ">99%" if chance > 0.99 else f"{chance:.0%}"


def count(size: int, noun: str) -> str:
    """A number of things: "1 case", "1,204 cases"."""
    return f"{size:,} {noun}{'' if size == 1 else 's'}"


def lds(score: float, *, judged: bool = True) -> str:
    """A local discrepancy score. One that the map could not judge must not look like a good fit."""
    return f"LDS {score:.4f}" if judged else "no LDS"


def category_of(value: float, unit: Unit) -> int:
    """What `odds.category` gives, of a wind in a unit as it is written.

    So 112 kt is category 4 where it reads 130 mph, which is 112.97 kt.
    """
    knots = unit.round(value) / unit.per_knot + 0.1
    return sum(knots >= event.level for event in CATEGORIES)


def category_name(category: int) -> str:
    """What `odds.category` gives, in words: "tropical storm", "category 4"."""
    return _CATEGORIES[category]


def status(time: pd.Timestamp, best: float, stage: str, given: float, unit: Unit) -> str:
    """The time and the wind, with the wind that the map was `given` where that differs."""
    parts = [spoken(time)]
    if isfinite(best):
        parts.append(wind(best, unit) + (f", {stage}" if stage else ""))
    if isfinite(given) and number(given, unit) != number(best, unit):
        parts.append(f"{wind(given, unit)} as issued")
    return " · ".join(parts)
