"""Keeps downloads out of sight until they are known to be good, and then puts them in place.

A download that fails, or is killed, leaves the data folder as it was.
"""

import os
import re
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

lazy from filelock import FileLock, Timeout

from ladar.errors import LadarError
from ladar.storms.fetch.holds import client_for
from ladar.storms.fetch.listing import STORMS_STAGE
from ladar.storms.fetch.losses import Copy, loss
from ladar.storms.fetch.notes import read_note, write_note
from ladar.storms.fetch.publishers import file_name
from ladar.storms.fetch.transfer import Client, Patience, Remote, TransferError, version_mark
from ladar.storms.readers.contents import Kind

Progress = Callable[[float, str], None]
"""Is told the fraction done, and what is being done."""

_STORMS_WAIT = 120  # seconds; a refresh is short, so a second one waits its turn


class UnreadableError(TransferError):
    """A download came whole, but is damaged, is not what was asked for, or is worse than ours."""


@dataclass(frozen=True)
class Staged:
    """A download that has been read, and the name that it is to have."""

    copy: Copy
    name: str
    remote: Remote


class StagingFolder:
    """The hidden folder, inside the data folder, where downloads wait."""

    def __init__(self, folder: Path, client: Client) -> None:
        self._folder, self.client = folder, client

    def part(self, address: str) -> Path:
        """Give the file in which a download waits."""
        return self._folder / f"{file_name(address)}.part"

    def fetch(
        self,
        address: str,
        kinds: tuple[Kind, ...],
        storms: str,
        on_bytes: Callable[[int], None] = lambda _: None,
        *,
        unless: str = "",
    ) -> Staged:
        """Download a file, and check that it holds one of `kinds` for ids that match `storms`.

        `unless` is as for `Client.download`.
        """
        name, part = file_name(address), self.part(address)
        remote = self.client.download(address, part, on_bytes, unless=unless)
        copy = Copy.read(part, name, storms)
        if copy.damage or not copy.tables.keys() & set(kinds):
            self._refuse(copy, copy.damage or f"{name} is not the file asked for (an error page?)")
        return Staged(copy, name, remote)

    def compare(self, staged: Staged, old: Copy) -> None:
        """Discard a download that is worse than the copy it would replace, and raise."""
        if lost := loss(staged.copy, old):
            self._refuse(staged.copy, f"{staged.name} {lost}")

    def set_aside(self, staged: Staged) -> Staged:
        """Move a download out of the way of the next, and over any other of its name."""
        waiting = staged.copy.path.replace(self._folder / f"{staged.name}.ready")
        self.discard(staged.copy.path)
        return replace(staged, copy=replace(staged.copy, path=waiting))

    def _refuse(self, copy: Copy, fault: str) -> None:
        self.discard(copy.path)
        raise UnreadableError(f"The download was not kept: {fault.rstrip('.')}")

    def install(self, downloads: Sequence[Staged], folder: Path) -> None:
        """Move downloads into a folder, over any files of their names.

        Each goes in one step, and a new folder appears whole, for a server may be reading it.
        """
        for staged in downloads:
            with staged.copy.path.open("rb+") as file:
                os.fsync(file.fileno())
        target = folder
        if downloads and not folder.exists():
            target = self._folder / "new"
            shutil.rmtree(target, ignore_errors=True)
            target.mkdir()
        for staged in downloads:
            staged.copy.path.replace(target / staged.name)
            self.discard(staged.copy.path)
        if target != folder:
            folder.parent.mkdir(exist_ok=True)
            target.rename(folder)

    def discard(self, part: Path) -> None:
        """Forget a download, so that the next one starts afresh."""
        part.unlink(missing_ok=True)
        version_mark(part).unlink(missing_ok=True)

    def sweep(self, pattern: str) -> None:
        """Discard what is left of the downloads whose names match a regular expression."""
        for part in self._folder.glob("*.part"):
            if re.fullmatch(pattern, part.stem):
                self.discard(part)

    def recall(self, key: str) -> dict[str, Any]:
        """Give what `remember` stored, or nothing."""
        return read_note(self._folder / f"{key}.json")

    def remember(self, key: str, facts: dict[str, Any]) -> None:
        """Store facts for a later run, such as about a file that was installed."""
        write_note(self._folder / f"{key}.json", facts)


def staging(folder: Path, patience: Patience) -> AbstractContextManager[StagingFolder]:
    """Open a data folder's stage, for one process at a time. A lock dies with its process."""
    return _opened(folder, folder / STORMS_STAGE.parent, patience, wait=0)


def storm_staging(folder: Path, patience: Patience) -> AbstractContextManager[StagingFolder]:
    """Open the stage for single storms, which a long download of the archive does not hold up."""
    return _opened(folder, folder / STORMS_STAGE, patience, wait=_STORMS_WAIT)


@contextmanager
def _opened(
    folder: Path, hidden: Path, patience: Patience, *, wait: float
) -> Iterator[StagingFolder]:
    try:
        hidden.mkdir(parents=True, exist_ok=True)
        with FileLock(hidden / "lock", timeout=wait), client_for(folder, patience) as client:
            yield StagingFolder(hidden, client)
    except Timeout:
        raise LadarError(f"Another download into {folder} is running; wait for it.") from None
    except OSError as error:
        raise LadarError(f"Cannot write in {folder}: {error.strerror or error}.") from error
