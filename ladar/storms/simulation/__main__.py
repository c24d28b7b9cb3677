"""Writes the simulated season that ships: `python -m ladar.storms.simulation data/simulated`."""

from pathlib import Path

import typer

from ladar.storms.simulation import write_archive


def main(folder: Path) -> None:
    """Write the simulated season's files to FOLDER."""
    write_archive(folder)


typer.run(main)
