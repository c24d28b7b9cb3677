"""Finds the id of a storm that is not at hand, from its name, in what NHC publishes."""

import re
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from ladar.errors import LadarError
from ladar.storms.fetch import publishers
from ladar.storms.fetch.archive import newest_release
from ladar.storms.fetch.listing import read_list
from ladar.storms.fetch.losses import Copy
from ladar.storms.fetch.staging import Progress, StagingFolder, UnreadableError, storm_staging
from ladar.storms.fetch.transfer import NotFoundError, Patience
from ladar.storms.identity import BASINS, EXERCISE_NUMBERS, ID_PATTERN, number_of, season_of
from ladar.storms.names import StormName, which_storm
from ladar.storms.readers.contents import Kind

_COLUMNS = ["storm", "name", "wind"]


def identify(
    text: str, folder: Path, *, progress: Progress, patience: Patience | None = None
) -> tuple[str, tuple[str, ...]]:
    """Give the id for a name, and a sentence on which storm it is. An id is given back as it is.

    A name is sought on the list of active storms, in HURDAT2, and in the b-decks of later
    seasons. Nothing is kept in `folder`, whose own HURDAT2 saves a download.
    """
    if (wanted := StormName.read(text)) is None:
        return text.strip().upper(), ()
    this_year = pd.Timestamp.now("UTC").year
    with storm_staging(folder, patience or Patience()) as stage:
        progress(0, f"Looking for {wanted} in NHC's lists")
        try:
            storms = _index([_active(stage, wanted, this_year)], is_live=True)
            if not wanted.exact(storms):
                fixes = [_hurdat(stage, basin, folder) for basin in BASINS]
                last = min(each["storm"].map(season_of).max() for each in fixes)
                for season in range(last + 1, this_year + 1):
                    if wanted.season in (None, season):
                        fixes += _b_decks(stage, season, progress)
                storms = storms.combine_first(_index(fixes, is_live=False))
        except LadarError as error:
            cause = str(error).rstrip(".")
            raise LadarError(
                f"{wanted} could not be looked up: {cause}. Try again, or give the storm's id, "
                "such as AL142018."
            ) from error
    storm = wanted.choose(storms, "NHC's lists")
    return storm, (which_storm(storms.loc[storm, "name"].title(), storm),)


def _index(fixes: list[pd.DataFrame], *, is_live: bool) -> pd.DataFrame:
    by_storm = pd.concat(fixes).dropna(subset="name").groupby("storm")
    storms = by_storm.agg(name=("name", "last"), peak=("wind", "max"))
    return storms.assign(season=storms.index.map(season_of), is_live=is_live)


def _active(stage: StagingFolder, wanted: StormName, this_year: int) -> pd.DataFrame:
    # A storm may last into January.
    may_be_active = (wanted.season or this_year) >= this_year - 1
    listed = read_list(stage.client.read(publishers.ACTIVE_STORMS)[0]) if may_be_active else ()
    return pd.DataFrame([(each.id, each.name, each.wind) for each in listed], columns=_COLUMNS)


def _hurdat(stage: StagingFolder, basin: str, folder: Path) -> pd.DataFrame:
    (hurdat,) = (each for each in publishers.publications(basin) if each.kind is Kind.HURDAT)
    for path in folder.iterdir():
        if hurdat.age_of(path.name) and (own := Copy.read(path, path.name, ID_PATTERN)).is_whole:
            return own.tables[Kind.HURDAT][_COLUMNS]
    return _fixes(stage, newest_release(stage.client, hurdat, {})[0].address, Kind.HURDAT)


def _b_decks(stage: StagingFolder, season: int, progress: Progress) -> Iterator[pd.DataFrame]:
    """A season's working best tracks, which move to the archive when it is over."""
    for index in (publishers.season_index(season), publishers.BEST_TRACKS):
        try:
            page = stage.client.page(index)
        except NotFoundError:
            continue
        links = re.findall(rf"\b(b((?:al|ep|cp)\d\d{season})\.dat(?:\.gz)?)", page, re.ASCII)
        names = sorted({name for name, storm in links if number_of(storm) < EXERCISE_NUMBERS[0]})
        for done, name in enumerate(names):
            progress(done / len(names), f"Reading the names of the storms of {season}")
            try:
                yield _fixes(stage, index + name, Kind.BEST)
            except NotFoundError, UnreadableError:
                continue  # one bad deck must not hide the other storms


def _fixes(stage: StagingFolder, address: str, kind: Kind) -> pd.DataFrame:
    copy = stage.fetch(address, (kind,), ID_PATTERN).copy
    stage.discard(copy.path)
    return copy.tables[kind].reindex(columns=_COLUMNS)
