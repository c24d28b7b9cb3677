"""Diagnostic transport maps for any forecast.

The names here are those of `ladar.maps`. They load on first use, so that importing this package,
as every command does, costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ladar.maps import *  # noqa: F403


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("ladar-dashboard")
    # `from ladar import cli` asks here first, and must not load the maps to hear "no".
    if import_module("importlib.util").find_spec(f"ladar.{name}") is None:
        maps = import_module("ladar.maps")
        if name == "__all__" or name in maps.__all__:
            return getattr(maps, name)
    raise AttributeError(f"module 'ladar' has no attribute {name!r}")


def __dir__() -> list[str]:
    return ["__version__", *import_module("ladar.maps").__all__]
