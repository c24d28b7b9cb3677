"""How long work reports on itself."""

from collections.abc import Callable

# Called with the fraction that is done and a few words on the work in hand.
Progress = Callable[[float, str], None]


def silent(fraction: float, message: str) -> None:
    """The progress callback that shows nothing."""
