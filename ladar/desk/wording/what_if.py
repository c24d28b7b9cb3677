"""A what-if's changes in words."""

from collections.abc import Mapping
from math import isclose, isnan

from ladar.desk.wording.figures import measure
from ladar.forecast.what_if import LEVERS, Scenario
from ladar.storms.units import Unit


def describe_scenario(scenario: Scenario, unit: Unit) -> str:
    """The changes that were asked for: "shear +10 kt, humidity −5%"."""
    return ", ".join(_change(key, amount, unit) for key, amount in scenario.changes)


def describe_changes(
    scenario: Scenario, before: Mapping[str, float], after: Mapping[str, float], unit: Unit
) -> str:
    """What became of them in one case, from its `lever_settings` without them and with them."""
    phrases, unused = [], []
    for key, asked in scenario.changes:
        label, made = LEVERS[key].label.lower(), after[key] - before[key]
        if isnan(made):
            unused.append(label)
        elif isclose(made, asked, abs_tol=1e-6):
            phrases.append(_change(key, made, unit))
        else:
            said = _change(key, made, unit) if made else f"{label} unchanged"
            phrases.append(f"{said} (at its limit)")
    words = ", ".join(phrases) or "nothing is changed"
    return f"{words} (not an input here: {', '.join(unused)})" if unused else words


def _change(key: str, amount: float, unit: Unit) -> str:
    lever = LEVERS[key]
    factor, label = (unit.per_knot, unit.label) if lever.unit == "kt" else (1, lever.unit)
    return f"{lever.label.lower()} {measure(amount * factor, label, signed=True)}"
