"""Keeps downloads out of sight until they are known to be good, and then puts them in place.

A download that fails, or is killed, leaves the data folder as it was.
"""

import json
import os
import re
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
import requests
from filelock import FileLock, Timeout

from ladar.errors import LadarError
from ladar.files import replacing
from ladar.storms.fetch.listing import STORMS_STAGE
from ladar.storms.fetch.publishers import file_name
from ladar.storms.fetch.transfer import Client, Patience, Remote, TransferError, version_mark
from ladar.storms.loading import read_file
from ladar.storms.readers.contents import Kind

Progress = Callable[[float, str], None]
"""Is told the fraction done, and what is being done."""

_STORMS_WAIT = 120  # seconds; a refresh is short, so a second one waits its turn


class UnreadableError(TransferError):
    """A download came whole, but is damaged or is not what was asked for."""


@dataclass(frozen=True)
class Staged:
    """A whole download that has been read; `tables` holds what was asked for."""

    part: Path
    name: str
    remote: Remote
    tables: dict[Kind, pd.DataFrame]


class Stage:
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
        name: str = "",
        unless: str = "",
    ) -> Staged:
        """Download a file, and check that it holds one of `kinds` for ids that match `storms`.

        It keeps its name unless given another. `unless` is as for `Client.download`.
        """
        name = name or file_name(address)
        part = self.part(name)
        remote = self.client.download(address, part, on_bytes, unless=unless)
        tables, faults = {}, []
        for contents in read_file(part, name):
            if contents.refusal or contents.cut_off:
                faults.append(contents.refusal or " ".join(contents.notes))
            for kind in contents.tables.keys() & set(kinds):
                table = contents.tables[kind]
                if len(ours := table[table["storm"].str.match(storms)]):
                    tables[kind] = ours
        if faults or not tables:
            self.discard(part)
            fault = faults[0] if faults else f"{name} is not the file asked for (an error page?)"
            raise UnreadableError(f"The download was not kept: {fault}")
        return Staged(part, name, remote, tables)

    def install(self, downloads: Sequence[Staged], folder: Path) -> None:
        """Move downloads into a folder, over any files of their names.

        Each goes in one step, and a new folder appears whole, for a server may be reading it.
        """
        for staged in downloads:
            with staged.part.open("rb+") as file:
                os.fsync(file.fileno())
        target = folder
        if downloads and not folder.exists():
            target = self._folder / "new"
            shutil.rmtree(target, ignore_errors=True)
            target.mkdir()
        for staged in downloads:
            staged.part.replace(target / staged.name)
            self.discard(staged.part)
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
        """Give what `remember` stored. A lost note only costs a download."""
        try:
            return dict(json.loads((self._folder / f"{key}.json").read_bytes()))
        except (OSError, ValueError, TypeError):
            return {}

    def remember(self, key: str, facts: dict[str, Any]) -> None:
        """Store facts about a file that was installed."""
        with replacing(self._folder / f"{key}.json") as scratch:
            scratch.write_text(json.dumps(facts))


def staging(folder: Path, patience: Patience) -> AbstractContextManager[Stage]:
    """Open a data folder's stage, for one process at a time. A lock dies with its process."""
    return _opened(folder, folder / STORMS_STAGE.parent, patience, wait=0)


def storm_staging(folder: Path, patience: Patience) -> AbstractContextManager[Stage]:
    """Open the stage for single storms, which a long download of the archive does not hold up."""
    return _opened(folder, folder / STORMS_STAGE, patience, wait=_STORMS_WAIT)


@contextmanager
def _opened(folder: Path, hidden: Path, patience: Patience, *, wait: float) -> Iterator[Stage]:
    try:
        hidden.mkdir(parents=True, exist_ok=True)
        with FileLock(hidden / "lock", timeout=wait), requests.Session() as session:
            yield Stage(hidden, Client(session, patience))
    except Timeout:
        raise LadarError(f"Another download into {folder} is running; wait for it.") from None
    except OSError as error:
        raise LadarError(f"Cannot write in {folder}: {error.strerror or error}.") from error
