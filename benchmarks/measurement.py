"""One line of the benchmark's table."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Measurement:
    """What was measured, with units in the text, and whether it meets its target.

    `share` is our time as a share of the release's, where the two are compared.
    """

    what: str
    ours: str
    baseline: str
    target: str
    met: bool
    share: float | None = None
