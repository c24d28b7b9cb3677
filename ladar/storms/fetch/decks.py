"""Downloads past seasons' a-decks, which give the map its guidance and forecast tracks."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from ladar.errors import LadarError
from ladar.files import replacing
from ladar.storms.fetch.archive import check_room, checked_basins, megabytes
from ladar.storms.fetch.holds import client_for
from ladar.storms.fetch.losses import Copy
from ladar.storms.fetch.publishers import PREFIXES, decks, file_name, season_index
from ladar.storms.fetch.staging import Progress, Staged, StagingFolder, UnreadableError, staging
from ladar.storms.fetch.transfer import Client, NotFoundError, Patience, TransferError
from ladar.storms.identity import EXERCISE_NUMBERS, number_of
from ladar.storms.readers import ended
from ladar.storms.readers.contents import Kind
from ladar.storms.readers.text import quote

FIRST_SEASON = 1989  # that of NHC's file of errors

_UNITS = {"": 1, "K": 2**10, "M": 2**20}
# A row of the index page: the link, the time of writing, and a rounded size.
_ROW = r"""href=["']?(?:[-\w./:]*/)?a((?:al|ep|cp)\d\d{season})\.dat\.gz\b(?:.*?\d:\d\d\s(.*))?"""


@dataclass(frozen=True)
class Deck:
    """A storm's a-deck, and its size in bytes if that is known."""

    storm: str
    size: int | None

    @property
    def address(self) -> str:
        return decks(self.storm, archived=True)[0]

    def path(self, folder: Path) -> Path:
        return folder / "decks" / self.storm[4:] / file_name(self.address)

    def is_in(self, folder: Path) -> bool:
        """Whether the folder has it, and not a part of it. The listed size is rounded."""
        path = self.path(folder)
        return path.exists() and path.stat().st_size >= 0.95 * (self.size or 0) - _UNITS["K"] / 2


@dataclass(frozen=True)
class DeckPlan:
    """The decks that a download would get, by season, and notes on those that it would not."""

    seasons: dict[int, tuple[Deck, ...]]
    notes: tuple[str, ...]

    @property
    def decks(self) -> list[Deck]:
        return [deck for season in self.seasons.values() for deck in season]

    @property
    def lines(self) -> list[str]:
        """The size of the whole and of each season, and the notes."""
        sizes = (f"  {season}: {_summary(decks)}" for season, decks in self.seasons.items())
        whole = f"To download: {_summary(self.decks)}." if self.seasons else "Nothing to download."
        return [whole, *sizes, *self.notes]


def parse_seasons(text: str) -> list[int]:
    """Read seasons such as "2016-2020,2022"."""
    seasons: set[int] = set()
    last = datetime.now(UTC).year
    for part in text.split(","):
        span = re.fullmatch(r"\s*([0-9]{4})\s*(?:[-–]\s*([0-9]{4})\s*)?", part)
        if not span:
            raise LadarError(f"{quote(text)} is not a list of seasons, such as 2016-2020,2022.")
        start, end = int(span[1]), int(span[2] or span[1])
        if not FIRST_SEASON <= start <= end <= last:
            raise LadarError(f"Seasons run from {FIRST_SEASON} to {last}, unlike {quote(part)}.")
        seasons |= set(range(start, end + 1))
    return sorted(seasons)


def plan_decks(
    seasons: Iterable[int], basins: Iterable[str], folder: Path, *, patience: Patience | None = None
) -> DeckPlan:
    """Find the decks that `folder` lacks, and their sizes, without downloading any."""
    prefixes = tuple(prefix for basin in checked_basins(basins) for prefix in PREFIXES[basin])
    wanted, notes, kept = {}, [], 0
    with client_for(folder, patience or Patience()) as client:
        for season in seasons:
            try:
                listed = [deck for deck in _listed(client, season) if deck.storm[:2] in prefixes]
                lacking = [_sized(client, d) for d in listed if not d.is_in(folder)]
            except TransferError as error:
                raise _by_hand(error, season, folder) from error
            kept += len(listed) - len(lacking)
            if lacking:
                wanted[season] = tuple(lacking)
            if not listed:
                notes.append(f"NHC's archive has no such decks for {season}.")
    notes += [f"Already here: {_count(kept)}."] if kept else []
    return DeckPlan(wanted, tuple(notes))


def fetch_decks(
    plan: DeckPlan, folder: Path, *, progress: Progress, patience: Patience | None = None
) -> tuple[str, ...]:
    """Download a plan's decks, a season at a time. One that is damaged or gone gets a note."""
    everything, notes, count = plan.decks, [], 0
    with staging(folder, patience or Patience()) as stage:
        check_room(sum(deck.size or 0 for deck in everything), folder)
        for season, wanted in plan.seasons.items():
            staged = []
            for deck in wanted:
                progress(everything.index(deck) / len(everything), f"Downloading {deck.storm}")
                try:
                    staged.append(_download(deck, stage, folder))
                except (NotFoundError, UnreadableError) as error:
                    notes.append(f"{error}.")
                except TransferError as error:
                    raise _by_hand(error, season, folder) from error
            stage.install(staged, wanted[0].path(folder).parent)
            _note_as_over(staged, folder / "decks" / f"{season}.ended.txt")
            count += len(staged)
    progress(1, "Done")
    return (f"Downloaded {_count(count)}.", *notes)


def _download(deck: Deck, stage: StagingFolder, folder: Path) -> Staged:
    staged = stage.fetch(deck.address, tuple(Kind), deck.storm)
    stage.compare(staged, Copy.read(deck.path(folder), staged.name, deck.storm))
    return staged


def _note_as_over(downloads: list[Staged], path: Path) -> None:
    """Until HURDAT2 has them, these storms would be taken for live ones."""
    forecasts = (each.copy.tables[Kind.OFCL] for each in downloads if Kind.OFCL in each.copy.tables)
    notes = "".join(ended.note(table["storm"].iloc[0], table["time"].max()) for table in forecasts)
    if notes:
        with replacing(path) as scratch:
            scratch.write_bytes((path.read_bytes() if path.exists() else b"") + notes.encode())


def _listed(client: Client, season: int) -> list[Deck]:
    try:
        page = client.page(season_index(season))
    except NotFoundError:
        return []
    found = {}
    for row in re.split(r"(?=href=)", page):
        if link := re.match(_ROW.format(season=season), row[:500], re.A | re.S):
            size = re.search(r"(\d+(?:\.\d+)?)([KM]?)\b", re.sub("<.*?>", " ", link[2] or ""), re.A)
            found[link[1].upper()] = round(float(size[1]) * _UNITS[size[2]]) if size else None
    # The higher numbers are exercises and invests.
    return [Deck(s, found[s]) for s in sorted(found) if number_of(s) < EXERCISE_NUMBERS[0]]


def _sized(client: Client, deck: Deck) -> Deck:
    try:
        return deck if deck.size else Deck(deck.storm, client.describe(deck.address).size)
    except NotFoundError:
        return deck


def _summary(decks: Iterable[Deck]) -> str:
    sizes = [deck.size for deck in decks]
    known = megabytes(sum(filter(None, sizes)))
    size = "expect 1 or 2 MB each" if None in sizes else f"about {known}"
    return f"{_count(len(sizes))}, {size}"


def _count(decks: int) -> str:
    return f"{decks:,} {'a-deck' if decks == 1 else 'a-decks'}"


def _by_hand(error: TransferError, season: int, folder: Path) -> LadarError:
    return LadarError(
        f"{error}. Try again, which keeps what has come so far, or get the files a*.dat.gz "
        f"from {season_index(season)} another way and put them in {folder}."
    )
