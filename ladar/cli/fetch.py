"""`ladar fetch`: download the public archives, or one current storm."""

import os
from pathlib import Path
from typing import Annotated

import typer

from ladar.cli.options import progress, report
from ladar.errors import LadarError
from ladar.resources import archive_folder


def fetch(
    basin: Annotated[
        list[str] | None,
        typer.Option(metavar="AL|EP", help="Basin of the archive; may be repeated. Default: both."),
    ] = None,
    storm: Annotated[
        str | None,
        typer.Option(metavar="ID", help="Get or refresh one current storm, such as AL022026."),
    ] = None,
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Folder to download to. Default: your data folder."),
    ] = None,
) -> None:
    """Download the archives of NHC and CIRA, or one current storm."""
    from ladar.storms.fetch import fetch_archive, fetch_storm, plan_archive
    from ladar.storms.identity import BASINS

    if storm is not None and basin:
        raise LadarError("Give --basin for the archive or --storm for one storm, not both.")
    folder = data or archive_folder()
    if storm is not None:
        with progress("Downloading") as update:
            notes = fetch_storm(storm, folder, progress=update)
    else:
        plan = plan_archive(basin or BASINS, folder=folder)
        files = (f"  {file.name} ({file.size})" for file in plan.files)
        report(f"The archive is {plan.summary}:", *files, *plan.notes)
        with progress("Downloading") as update:
            notes = fetch_archive(plan, folder, progress=update)
    report(*notes, f"The files are in {folder}.")
    if data or os.environ.get("LADAR_DATA"):
        report(f"To use them, pass --data {folder}.")
