"""One line of the benchmark's table."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Measurement:
    """What was measured, with units in the text, and whether it meets its target."""

    what: str
    ours: str
    baseline: str
    target: str
    met: bool
