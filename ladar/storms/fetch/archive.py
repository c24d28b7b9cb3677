"""Downloads the archive: HURDAT2, the error file and SHIPS's developmental data, for each basin."""

import shutil
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ladar.errors import LadarError
from ladar.resources import archive_folder
from ladar.storms.fetch.holds import client_for
from ladar.storms.fetch.losses import Copy
from ladar.storms.fetch.publishers import Publication, file_name, publications
from ladar.storms.fetch.staging import Progress, Staged, StagingFolder, staging
from ladar.storms.fetch.transfer import Client, NotFoundError, Patience, Remote, TransferError
from ladar.storms.identity import BASINS
from ladar.storms.readers.contents import Kind
from ladar.storms.readers.limits import MEGABYTE
from ladar.storms.record import Record

# The parts of the archive. The records are enough to work on.
RECORDS, SHIPS = (Kind.HURDAT, Kind.ERRORS), (Kind.LSDIAG,)
WHOLE = (*RECORDS, *SHIPS)
_USUAL_MEGABYTES = {RECORDS: {"AL": 12, "EP": 8}, SHIPS: {"AL": 480, "EP": 620}}


@dataclass(frozen=True)
class PlannedFile:
    """The release of a publication that will be downloaded."""

    publication: Publication
    address: str
    remote: Remote

    @property
    def name(self) -> str:
        """The file's name."""
        return file_name(self.address)

    @property
    def size(self) -> str:
        """The file's size, in words."""
        return "size unknown" if self.remote.size is None else megabytes(self.remote.size)


@dataclass(frozen=True)
class Plan:
    """What a download of the archive would get, with notes on how that was chosen."""

    files: tuple[PlannedFile, ...]
    notes: tuple[str, ...]

    @property
    def summary(self) -> str:
        """The number of files and their size, in words."""
        sizes = [file.remote.size for file in self.files if file.remote.size is not None]
        if len(sizes) == len(self.files):
            return f"{len(self.files)} files, {megabytes(sum(sizes))}"
        has_ships = any(file.publication.kind in SHIPS for file in self.files)
        expected = "500 to 650 MB" if has_ships else "about 10 MB"
        return f"{len(self.files)} files of unknown size (expect {expected} a basin)"

    @property
    def lines(self) -> list[str]:
        """The size of the whole and of each file, and the notes."""
        files = (f"  {file.name} ({file.size})" for file in self.files)
        return [f"The archive is {self.summary}:", *files, *self.notes]


def plan_archive(
    basins: Iterable[str],
    kinds: Collection[Kind] = WHOLE,
    *,
    folder: Path | None = None,
    patience: Patience | None = None,
) -> Plan:
    """Find the newest release of each file of `kinds`, and its size, without downloading any.

    If that fails, the error says how to get the files by hand and put them in `folder`.
    """
    wanted = [
        each
        for basin in checked_basins(basins)
        for each in publications(basin)
        if each.kind in kinds
    ]
    pages: dict[str, str] = {}
    files, notes = [], []
    folder = folder or archive_folder()
    with client_for(folder, patience or Patience()) as client:
        for publication in wanted:
            try:
                file, is_newest = newest_release(client, publication, pages)
            except TransferError as error:
                if publication.central and isinstance(error, NotFoundError):
                    notes.append(f"{error}, so Central Pacific storms will have no SHIPS.")
                    continue
                raise _by_hand(error, wanted, folder) from error
            if not is_newest:
                notes.append(f"{file.name} may not be the newest release; see {publication.index}")
            files.append(file)
    return Plan(tuple(files), tuple(notes))


def fetch_archive(
    plan: Plan, folder: Path, *, progress: Progress, patience: Patience | None = None
) -> tuple[str, ...]:
    """Download a plan's files into a folder, and say what was done.

    A basin's files go in together, once each has been read without fault. They replace the releases
    that an earlier call put there, and no other file.
    """
    with staging(folder, patience or Patience()) as stage:
        needed = [file for file in plan.files if not _is_current(file, stage, folder)]
        check_room(_bytes_to_come(needed, stage), folder)
        meter = _Meter(needed, progress)
        for basin in BASINS:
            batch = [file for file in needed if file.publication.basin == basin]
            try:
                staged = [_download(file, stage, folder, meter) for file in batch]
            except TransferError as error:
                left = [file.publication for file in needed[needed.index(batch[0]) :]]
                raise _by_hand(error, left, folder) from error
            for file, download in zip(batch, staged, strict=True):
                _install(file, download, stage, folder)
    progress(1, "Done")
    kept = len(plan.files) - len(needed)
    notes = [f"Downloaded {file.name}." for file in needed]
    return (*notes, f"{kept} of {len(plan.files)} files were up to date.") if kept else tuple(notes)


class _Meter:
    """Turns the bytes of one file into the progress of all."""

    def __init__(self, files: list[PlannedFile], progress: Progress) -> None:
        self._sizes = {file.name: file.remote.size or MEGABYTE for file in files}
        self._done: dict[str, int] = {}
        self._progress = progress
        self._reported: tuple[object, ...] = ()

    def update(self, file: PlannedFile, size: int) -> None:
        # Reports are kept to one a megabyte, since the page's go through a disk cache.
        step = (file.name, size // MEGABYTE, size == file.remote.size)
        if step == self._reported:
            return
        self._reported = step
        self._done[file.name] = max(min(size, self._sizes[file.name]), self._done.get(file.name, 0))
        fraction = sum(self._done.values()) / sum(self._sizes.values())
        doing = "Checking" if size == file.remote.size else "Downloading"
        self._progress(fraction, f"{doing} {file.name} ({file.size})")


def lacking_basins(record: Record) -> tuple[list[str], list[str]]:
    """List the basins whose `RECORDS` a record lacks, and of the rest, those without `SHIPS`."""
    storms = record.storms[record.storms["source"] == "archive"]
    has_ships = storms.index.to_series().isin(record.environment["storm"].unique())
    shares = has_ships.groupby(storms["basin"]).mean()
    # A few storms that were fetched with their bulletins do not make the SHIPS archive.
    return [basin for basin in BASINS if basin not in shares], shares.index[shares < 0.25].tolist()


def usual_size(part: tuple[Kind, ...], basins: Iterable[str] = BASINS) -> str:
    """Say about how large the `RECORDS` or `SHIPS` are, without asking the publishers."""
    size = sum(_USUAL_MEGABYTES[part][basin] for basin in basins)
    return f"about {size / 1000:.1f} GB" if size >= 1000 else f"about {size} MB"


def checked_basins(basins: Iterable[str]) -> list[str]:
    """Give the codes of the basins that a user named, in order."""
    chosen = {basin.strip().upper() for basin in basins}
    if not chosen or not chosen <= BASINS.keys():
        choices = " or ".join(f"{code} ({name})" for code, name in BASINS.items())
        raise LadarError(f"The basin must be {choices}.")
    return [basin for basin in BASINS if basin in chosen]


def newest_release(
    client: Client, publication: Publication, pages: dict[str, str]
) -> tuple[PlannedFile, bool]:
    """Give the release to get, and whether it is surely the newest. `pages` keeps index pages."""
    if publication.index not in pages:
        pages[publication.index] = ""
        with suppress(TransferError):
            pages[publication.index] = client.page(publication.index)
    releases = publication.releases(pages[publication.index])
    file = _first_available(client, publication, releases)
    return file, [file.address] == releases[:1]


def _first_available(client: Client, publication: Publication, releases: list[str]) -> PlannedFile:
    """Take the newest release that is really there, else a known one."""
    *others, last = dict.fromkeys([*releases[:3], publication.known, *publication.earlier])
    for address in others:
        with suppress(NotFoundError):
            return PlannedFile(publication, address, client.describe(address))
    return PlannedFile(publication, last, client.describe(last))


def _key(file: PlannedFile) -> str:
    region = "CP" if file.publication.central else file.publication.basin
    return f"{region}-{file.publication.kind.name}".lower()


def _installed(
    file: PlannedFile, stage: StagingFolder, folder: Path
) -> tuple[Path | None, dict[str, object]]:
    """Give the release that an earlier call installed, if it is still there, and its facts."""
    facts = stage.recall(_key(file))
    path = folder / Path(str(facts.get("name"))).name
    return (path, facts) if path.is_file() else (None, {})


def _is_current(file: PlannedFile, stage: StagingFolder, folder: Path) -> bool:
    path, facts = _installed(file, stage, folder)
    if path is None:
        return False
    # With the index page down, the known release may be older than the one that is here.
    if file.publication.age_of(path.name) > file.publication.age_of(file.name):
        return True
    here = (path.name, path.stat().st_size, facts.get("version"))
    return bool(file.remote.version) and here == (file.name, file.remote.size, file.remote.version)


def _bytes_to_come(files: list[PlannedFile], stage: StagingFolder) -> int:
    parts = [stage.part(file.address) for file in files]
    needed = sum(file.remote.size or 0 for file in files)
    return needed - sum(part.stat().st_size for part in parts if part.exists())


def check_room(needed: int, folder: Path) -> None:
    """Refuse a download of more bytes than the folder has free."""
    if needed > (free := shutil.disk_usage(folder).free):
        raise LadarError(
            f"The download needs {megabytes(needed)}, and {folder} has {megabytes(free)} free."
        )


def _download(file: PlannedFile, stage: StagingFolder, folder: Path, meter: _Meter) -> Staged:
    kind, basin = file.publication.kind, file.publication.basin
    storms = "CP" if file.publication.central else basin
    meter.update(file, 0)
    staged = stage.fetch(file.address, (kind,), storms, lambda size: meter.update(file, size))
    for old in {_installed(file, stage, folder)[0], folder / file.name}:
        if old and old.is_file():
            stage.compare(staged, Copy.read(old, old.name, storms))
    return staged


def _install(file: PlannedFile, staged: Staged, stage: StagingFolder, folder: Path) -> None:
    old, _ = _installed(file, stage, folder)
    stage.install([staged], folder)
    if old and old.name != staged.name:
        old.unlink()
    stage.sweep(file.publication.pattern)
    stage.remember(_key(file), {"name": staged.name, "version": staged.remote.version})


def _by_hand(error: TransferError, wanted: list[Publication], folder: Path) -> LadarError:
    lines = [
        f"{error}. Try again, which keeps what has come so far, "
        f"or get these files another way and put them in {folder}:",
        *(f"  {each.known} (or a newer release from {each.index})" for each in wanted),
    ]
    return LadarError("\n".join(lines))


def megabytes(size: int) -> str:
    """Give a size in bytes, in words."""
    return f"{size / MEGABYTE:,.0f} MB" if size >= 10 * MEGABYTE else f"{size / MEGABYTE:.1f} MB"
