"""Store the modes of a record beside the maps: `python -m ladar.verification.modes`."""

from pathlib import Path
from typing import Annotated

import typer

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.storms.units import UNITS
from ladar.verification.modes.finding import find_storm_modes
from ladar.verification.modes.stored import save_modes


def main(
    data: Annotated[Path | None, typer.Option(help="The record. Default: LADAR_DATA.")] = None,
    model: Annotated[
        Path | None, typer.Option(help="A folder of maps. Default: those that ship.")
    ] = None,
) -> None:
    """Find modes on the maps' calibration seasons, test them on later ones, and store them."""
    try:
        modes = find_storm_modes(Catalog.open(data, model))
        if modes.simulated and model is None:
            raise LadarError("The modes that ship are not replaced by those of simulated storms.")
        path = save_modes(modes, model)
    except LadarError as error:
        raise SystemExit(str(error)) from None
    for mode in modes.modes:
        rule = mode.describe(UNITS["kt"])
        print(f"{mode.lead} h, {mode.title} ({rule}): {mode.then.reading}; {mode.standing}")
    print(f"Stored {path}.")


if __name__ == "__main__":
    typer.run(main)
