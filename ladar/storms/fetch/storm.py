"""Downloads one current storm: its a-deck, its b-deck, and a SHIPS bulletin for each cycle."""

import re
from pathlib import Path

import pandas as pd

from ladar.errors import LadarError
from ladar.storms.fetch.publishers import ATCF, file_name
from ladar.storms.fetch.staging import Progress, Stage, Staged, UnreadableError, staging
from ladar.storms.fetch.transfer import NotFoundError, Patience, TransferError
from ladar.storms.identity import ID_PATTERN, INVEST_NUMBERS
from ladar.storms.predictors import LAGS
from ladar.storms.readers.contents import Kind
from ladar.storms.readers.text import quote

# SHIPS is sometimes run again for a cycle, so a refresh gets the latest bulletins afresh.
_UNSETTLED_CYCLES = 2


def fetch_storm(
    storm: str, folder: Path, *, progress: Progress, patience: Patience | None = None
) -> tuple[str, ...]:
    """Download a storm into the subfolder of its id, or bring it up to date; say what was done.

    Nothing goes in without both forecasts and a bulletin, so the folder can always be read.
    """
    storm = storm.strip().upper()
    if not re.fullmatch(ID_PATTERN, storm, re.ASCII):
        raise LadarError(f"{quote(storm)} is not an Atlantic or East Pacific id, such as AL022026.")
    if int(storm[2:4]) in INVEST_NUMBERS:
        raise LadarError(f"{storm} is an invest, and invests have no official forecast.")
    home = folder / storm
    with staging(folder, patience or Patience()) as stage:
        try:
            staged, notes = _download(storm, home, stage, progress)
        except TransferError as error:
            bulletins = f"{ATCF}stext/YYMMDDHH{_bulletin_suffix(storm)}"
            lines = [
                f"{error}. Try again, or get these files another way and put them in {home}:",
                *(f"  {address}" for address in (_a_deck(storm), _b_deck(storm), bulletins)),
            ]
            raise LadarError("\n".join(lines)) from error
        for download in staged:
            stage.install(download, home)
    progress(1, "Done")
    return (f"Downloaded {len(staged)} files of {storm}.", *notes)


def _download(
    storm: str, home: Path, stage: Stage, progress: Progress
) -> tuple[list[Staged], list[str]]:
    progress(0, f"Downloading the forecasts of {storm} (a few MB)")
    try:
        forecasts = stage.fetch(_a_deck(storm), (Kind.OFCL, Kind.CARQ), storm)
    except NotFoundError:
        raise LadarError(f"NHC has no storm {storm} among this season's; check the id.") from None
    if Kind.OFCL not in forecasts.tables:
        raise LadarError(f"NHC has issued no official forecast for {storm} yet.")

    bulletins = _bulletins(storm, forecasts.tables[Kind.OFCL]["time"])
    settled = bulletins[:-_UNSETTLED_CYCLES]
    wanted = {
        address: Kind.BULLETIN
        for address in bulletins
        if address not in settled or not (home / file_name(address)).exists()
    }
    wanted[_b_deck(storm)] = Kind.BEST
    staged, notes = [], []
    for done, (address, kind) in enumerate(wanted.items(), start=1):
        progress(done / (len(wanted) + 1), f"Downloading {file_name(address)}")
        try:
            staged.append(stage.fetch(address, (kind,), storm))
        except NotFoundError:
            # The record says which cycles lack a bulletin, so only the b-deck needs a word here.
            notes += [f"{storm} has no b-deck yet."] if kind is Kind.BEST else []
        except UnreadableError as error:
            notes.append(f"{error}.")
    has_bulletin = any((home / file_name(address)).exists() for address in bulletins)
    if not (has_bulletin or any(Kind.BULLETIN in download.tables for download in staged)):
        raise TransferError(f"No SHIPS bulletin could be had for {storm}")
    return [*staged, forecasts], notes


def _bulletins(storm: str, cycles: pd.Series) -> list[str]:
    """List the bulletins' addresses, for each forecast and the window before it."""
    times = {time - pd.Timedelta(hours=lag) for time in cycles for lag in LAGS}
    return [f"{ATCF}stext/{time:%y%m%d%H}{_bulletin_suffix(storm)}" for time in sorted(times)]


def _bulletin_suffix(storm: str) -> str:
    return f"{storm[:4]}{storm[-2:]}_ships.txt"


def _a_deck(storm: str) -> str:
    return f"{ATCF}aid_public/a{storm.lower()}.dat.gz"


def _b_deck(storm: str) -> str:
    return f"{ATCF}btk/b{storm.lower()}.dat"
