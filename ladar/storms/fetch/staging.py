"""Keeps downloads out of sight until they are known to be good, and then puts them in place.

A download that fails, or is killed, leaves the data folder as it was.
"""

import json
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import requests
from filelock import FileLock, Timeout

from ladar.errors import LadarError
from ladar.files import replacing
from ladar.storms.fetch.publishers import file_name
from ladar.storms.fetch.transfer import Client, Patience, Remote, TransferError, version_mark
from ladar.storms.loading import read_file
from ladar.storms.readers.contents import Kind

Progress = Callable[[float, str], None]
"""Is told the fraction done, and what is being done."""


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
        self._folder, self._client = folder, client

    def part(self, address: str) -> Path:
        """Give the file in which a download waits."""
        return self._folder / f"{file_name(address)}.part"

    def fetch(
        self,
        address: str,
        kinds: tuple[Kind, ...],
        storms: str,
        on_bytes: Callable[[int], None] = lambda _: None,
    ) -> Staged:
        """Download a file, and check that it holds one of `kinds` for ids that match `storms`."""
        name, part = file_name(address), self.part(address)
        remote = self._client.download(address, part, on_bytes)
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

    def install(self, staged: Staged, folder: Path) -> None:
        """Move a download into a folder in one step, over any file of its name."""
        with staged.part.open("rb+") as file:
            os.fsync(file.fileno())
        folder.mkdir(exist_ok=True)
        staged.part.replace(folder / staged.name)
        self.discard(staged.part)

    def discard(self, part: Path) -> None:
        """Forget a download, so that the next one starts afresh."""
        part.unlink(missing_ok=True)
        version_mark(part).unlink(missing_ok=True)

    def sweep(self, pattern: str) -> None:
        """Discard what is left of the downloads whose names match a regular expression."""
        for part in self._folder.glob("*.part"):
            if re.fullmatch(pattern, part.stem):
                self.discard(part)

    def recall(self, key: str) -> dict[str, object]:
        """Give what `remember` stored. A lost note only costs a download."""
        try:
            return dict(json.loads((self._folder / f"{key}.json").read_bytes()))
        except (OSError, ValueError, TypeError):
            return {}

    def remember(self, key: str, facts: dict[str, object]) -> None:
        """Store facts about a file that was installed."""
        with replacing(self._folder / f"{key}.json") as scratch:
            scratch.write_text(json.dumps(facts))


@contextmanager
def staging(folder: Path, patience: Patience) -> Iterator[Stage]:
    """Open a data folder's stage, for one process at a time. A lock dies with its process."""
    hidden = folder / ".downloads"
    try:
        hidden.mkdir(parents=True, exist_ok=True)
        with FileLock(hidden / "lock", timeout=0), requests.Session() as session:
            yield Stage(hidden, Client(session, patience))
    except Timeout:
        raise LadarError(f"Another download into {folder} is running; wait for it.") from None
    except OSError as error:
        raise LadarError(f"Cannot write in {folder}: {error.strerror or error}.") from error
