"""Writes the simulated season that ships: `python -m ladar.storms.simulation data/simulated`."""

from pathlib import Path

import typer

from ladar.storms.simulation.season import write_season


def main(folder: Path) -> None:
    """Write the simulated season's files to FOLDER."""
    write_season(folder)


typer.run(main)
