"""SHIM: use ladar.desk.wording."""

from ladar.maps.readings import NO_FAULT, UNKNOWN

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
