"""Diagnostic transport maps for any forecast.

The names here are those of `ladar.maps`, and `open_storms`. They load on first use, so that
importing this package, as every command does, costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ladar.forecast.notebook import open_storms as open_storms
    from ladar.maps import *  # noqa: F403

    __version__: str
else:

    def __getattr__(name: str) -> Any:
        if name == "__version__":
            return import_module("importlib.metadata").version("ladar-dashboard")
        if name == "open_storms":
            return import_module("ladar.forecast.notebook").open_storms
        maps = import_module("ladar.maps")  # Its names load on first use too.
        if name == "__all__":
            return [*maps.__all__, "open_storms"]
        if name in maps.__all__:
            return getattr(maps, name)
        raise AttributeError(f"module 'ladar' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return ["__version__", *__getattr__("__all__")]
