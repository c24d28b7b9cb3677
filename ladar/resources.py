"""Where things are: what ships with the package, the user's archive, and the cache."""

import hashlib
import os
from pathlib import Path
from typing import Literal

import platformdirs

PACKAGE = Path(__file__).resolve().parent


def shipped(name: Literal["assets", "data"]) -> Path:
    """The folder that is inside the package in a wheel, and beside it in a checkout."""
    inside = PACKAGE / name
    return inside if inside.is_dir() else PACKAGE.parent / name


def archive_folder() -> Path:
    """The user's data folder, where downloads go."""
    return platformdirs.user_data_path("ladar", appauthor=False)


def cache_folder() -> Path:
    """`LADAR_CACHE`, else the user's cache folder."""
    chosen = os.environ.get("LADAR_CACHE")
    return Path(chosen) if chosen else platformdirs.user_cache_path("ladar", appauthor=False)


def downloads_beside(named: Path) -> Path:
    """Where a server keeps the storms that it fetches, since it never writes to a named folder."""
    digest = hashlib.sha256(os.fsencode(named.resolve())).hexdigest()[:16]
    return cache_folder() / "storms" / digest


def command(arguments: str) -> str:
    """A `ladar` command as this user must type it: a clone's `run` keeps it off the PATH."""
    has_script = (PACKAGE.parent / "run").is_file() and os.name == "posix"
    return f"{'./run ' * has_script}ladar {arguments}"
