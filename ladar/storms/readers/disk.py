"""Reads files on disk. An archive's are shared out among the cores."""

import gc
import io
import logging
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor
from itertools import chain
from pathlib import Path
from typing import Any

lazy import loky

from ladar.errors import FileError
from ladar.storms.folders import DataFile
from ladar.storms.readers import limits
from ladar.storms.readers.contents import Contents
from ladar.storms.readers.limits import Budget, LimitError
from ladar.storms.readers.recognition import read_source
from ladar.storms.readers.unpacking import ByteStream, InPieces

WORTH_WORKERS = 4 * limits.MEGABYTE  # on disk; less is read before they would have started
_BATCH = 200_000  # bytes on disk that a worker is given at once
_MOST_WORKERS = 6
_LINGER = 60  # seconds after which an idle worker ends, as when its server was killed

log = logging.getLogger(__name__)


def read_files(files: Sequence[DataFile]) -> list[list[Contents]]:
    """Give what each file holds, or each file in it if it is a zip."""
    is_large = len(files) > 1 and sum(file.size for file in files) >= WORTH_WORKERS
    if is_large and loky.cpu_count() > 1:
        try:
            return _read_in_workers(files)
        except (BrokenExecutor, OSError) as error:
            log.warning("Other processes could not read the files (%s), so this is slower.", error)
    return list(map(_read, files))


def _read_in_workers(files: Sequence[DataFile]) -> list[list[Contents]]:
    batches = list(_batches(files))
    # Unlike the standard library's, these workers do not run a user's script again. Unlike
    # joblib's, they end with the block, so a server that forks later inherits none.
    with loky.ProcessPoolExecutor(min(loky.cpu_count(), _MOST_WORKERS), timeout=_LINGER) as workers:
        found = dict(zip(chain(*batches), chain(*workers.map(_read_batch, batches)), strict=True))
    return [found[file] for file in files]


def _batches(files: Sequence[DataFile]) -> Iterator[list[DataFile]]:
    """The largest files come first, so that the workers end together."""
    batch: list[DataFile] = []
    for file in sorted(files, key=lambda file: -file.size):
        batch.append(file)
        if sum(each.size for each in batch) >= _BATCH:
            yield batch
            batch = []
    yield batch


def _read_batch(files: list[DataFile]) -> list[list[Contents]]:
    gc.disable()  # reading makes millions of rows and no cycles
    try:
        return list(map(_read, files))
    finally:
        gc.enable()


def read_file(path: Path, name: str) -> list[Contents]:
    """Read one file on disk, or each file in it if it is a zip. Messages call it `name`."""
    try:
        with path.open("rb") as file:
            disk, modified = _Disk(file, limits.MEGABYTE), path.stat().st_mtime
            found = read_source(ByteStream(name, io.BufferedReader(disk), modified), Budget())
    except LimitError as error:
        return [Contents(name, refusal=str(error))]
    except OSError as error:
        return _unreadable(name, f"it cannot be opened ({error.strerror or error})")
    if disk.fault:
        return _unreadable(name, f"it cannot be read ({disk.fault.strerror or disk.fault})")
    return found


class _Disk(InPieces):
    """A file that remembers a failed read, which gzip and zipfile would call damaged content."""

    fault: OSError | None = None

    def readinto(self, buffer: Any) -> int:
        try:
            return super().readinto(buffer)
        except OSError as error:
            self.fault = error
            raise


def _read(file: DataFile) -> list[Contents]:
    if file.fault:
        return [Contents(file.name, refusal=str(FileError(file.name, None, file.fault)))]
    return read_file(Path(file.path), file.name)


def _unreadable(name: str, cause: str) -> list[Contents]:
    return [Contents(name, refusal=str(FileError(name, None, cause)), unread=True)]
