"""`ladar fetch`: download the public archives, past seasons' decks, or current storms."""

import os
from pathlib import Path
from typing import Annotated

import typer

from ladar.cli.options import progress, report
from ladar.errors import LadarError
from ladar.resources import archive_folder
lazy from ladar.storms.fetch.active import fetch_active, got_any
lazy from ladar.storms.fetch.archive import RECORDS, WHOLE, fetch_archive, plan_archive
lazy from ladar.storms.fetch.decks import fetch_decks, parse_seasons, plan_decks
lazy from ladar.storms.fetch.listing import Check
lazy from ladar.storms.fetch.lookup import identify
lazy from ladar.storms.fetch.storm import fetch_storm
lazy from ladar.storms.identity import BASINS


def fetch(
    basin: Annotated[
        list[str] | None,
        typer.Option(
            metavar="AL|EP", help="Basin of the archive or decks; may be repeated. Default: both."
        ),
    ] = None,
    storm: Annotated[
        str | None,
        typer.Option(
            metavar="ID|NAME",
            help='Get or refresh one storm, current or past: AL142018 or "Michael 2018".',
        ),
    ] = None,
    active: Annotated[
        bool, typer.Option("--active", help="Get or refresh every storm that NHC lists now.")
    ] = False,
    decks: Annotated[
        str | None,
        typer.Option(metavar="SEASONS", help="Get past seasons' a-decks, such as 2016-2020,2022."),
    ] = None,
    no_ships: Annotated[
        bool,
        typer.Option("--no-ships", help="Leave SHIPS, nearly all of its size, out of the archive."),
    ] = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Say the size of the archive or decks, and stop.")
    ] = False,
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Folder to download to. Default: your data folder."),
    ] = None,
) -> None:
    """Download the archives of NHC and CIRA, past seasons' a-decks, or storms."""
    if (storm is not None) + active + (decks is not None) > 1:
        raise LadarError("Give only one of --storm, --active and --decks.")
    if (storm is not None or active) and (basin or dry_run):
        raise LadarError("--basin and --dry-run are for the archive or --decks, not for storms.")
    if no_ships and (storm is not None or active or decks is not None):
        raise LadarError("--no-ships is for the archive, not for decks or storms.")
    folder = data or archive_folder()
    with progress("Downloading") as update:
        if active:
            notes = fetch_active(folder, progress=update)
        elif storm is not None:
            storm, taken = identify(storm, folder, progress=update)
            notes = (*taken, *fetch_storm(storm, folder, progress=update))
        elif decks is not None:
            wanted = plan_decks(parse_seasons(decks), basin or BASINS, folder)
            report(*wanted.lines)
            if dry_run or not wanted.decks:
                return
            notes = fetch_decks(wanted, folder, progress=update)
        else:
            plan = plan_archive(basin or BASINS, RECORDS if no_ships else WHOLE, folder=folder)
            report(*plan.lines)
            if dry_run:
                return
            notes = fetch_archive(plan, folder, progress=update)
    report(*notes)
    if active:
        check = Check.read(folder)
        if not check.storms:
            return
        if not got_any(check):
            raise LadarError("None of the storms that NHC lists could be fetched.")
    report(f"The files are in {folder}.")
    if data or os.environ.get("LADAR_DATA"):
        report(f"To use them, pass --data {folder}.")
