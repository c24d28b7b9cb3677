"""Writes the season that ships: the storms that are over, and two that are still under way."""

import gzip
from datetime import datetime
from pathlib import Path

from ladar.storms.simulation.archive import SHIPPED_SEASON, write_archive, write_lines
from ladar.storms.simulation.live import PRODUCTS, live_files
from ladar.storms.simulation.weather import simulate_storm

_NUMBER = 60  # the next after the archive's
_NOW = datetime(SHIPPED_SEASON, 10, 27, 12)
# The day of forming and the seed: a hurricane a day and a half from land, and a young storm.
_UNDER_WAY = {"AL": (295, 79), "EP": (297, 5)}


def write_season(folder: Path) -> None:
    """Write every file of the simulated season."""
    write_archive(folder)
    for basin, (day, seed) in _UNDER_WAY.items():
        storm = simulate_storm(basin, _NUMBER, SHIPPED_SEASON, day=day, seed=seed)
        cycles = sum(storm.time(step) <= _NOW for step in storm.tropical_steps)
        for product in PRODUCTS:
            files = live_files(storm, cycles=cycles, products=[product])
            text = b"".join(
                gzip.decompress(content) if name.endswith(".gz") else content
                for name, content in files.items()
            )
            path = folder / f"simulated-{storm.id}-{product}.txt.gz"
            write_lines(path, text.decode().splitlines())
