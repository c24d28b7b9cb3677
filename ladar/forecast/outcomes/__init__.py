"""What is forecast. A new outcome is a module here, a place in `OUTCOMES`, and a refit."""

from ladar.errors import LadarError
from ladar.forecast.outcomes.outcome import Outcome
from ladar.forecast.outcomes.peak import Peak
from ladar.forecast.outcomes.wind import Wind

__all__ = ["OUTCOMES", "PEAK", "WIND", "Outcome", "find_outcome"]

WIND, PEAK = Wind(), Peak()
OUTCOMES: list[Outcome] = [WIND, PEAK]


def find_outcome(name: str) -> Outcome:
    """The outcome of this name."""
    known = {outcome.name: outcome for outcome in OUTCOMES}
    if name not in known:
        raise LadarError(f"The outcome must be {' or '.join(known)}, not {str(name)[:20]!r}.")
    return known[name]
