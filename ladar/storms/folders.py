"""The files of a data folder, and whether they have changed, without opening any of them."""

import hashlib
import os
import stat
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path

from ladar.errors import LadarError
from ladar.storms.readers import limits
from ladar.text import printable

RESCAN = 3.0  # seconds for which a glance at a folder may stand in for a scan
NEWEST = 40  # files that a glance looks at
_CLOCK_STEP = 2.0  # seconds; the coarsest with which a file system notes a change


@dataclass(frozen=True)
class DataFile:
    """A file of the data folder. `stamp` changes whenever its content may have."""

    path: str
    name: str
    stamp: tuple[object, ...]
    fault: str = ""
    changed: int = 0  # ns since 1970
    size: int = 0  # bytes


@dataclass(frozen=True)
class _Scan:
    stamp: str
    watched: tuple[str, ...]
    changes: list[int]
    until: float


class FolderWatch:
    """Gives a short text that changes when a folder's files do. A server asks at every request.

    An archive has thousands of files, so between scans it only glances at the subfolders and the
    newest files. That shows at once a file that is added, removed or replaced. An old file that is
    edited in place shows within `RESCAN` seconds.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._last: _Scan | None = None

    def stamp(self) -> str:
        last, now = self._last, time.monotonic()
        if last and _changes(last.watched) == last.changes:
            if now < last.until:
                return last.stamp
            # Other threads go on glancing while this one scans.
            self._last = _Scan(last.stamp, last.watched, last.changes, now + RESCAN)
        began, folders = time.time(), set[Path]()
        try:
            files = list_files(self._folder, folders)
        except LadarError as error:
            self._last = None
            return str(error)
        newest = sorted(files, key=attrgetter("changed"))[-NEWEST:]
        watched = (*map(str, (self._folder, *folders)), *(file.path for file in newest))
        scan = _Scan(stamp_of(files), watched, _changes(watched), time.monotonic() + RESCAN)
        # What changed just now may change again, unseen, within one step of the clock.
        is_settled = max(scan.changes) < (began - _CLOCK_STEP) * 1e9
        self._last = scan if is_settled else None
        return scan.stamp


def has_files(folder: Path) -> bool:
    """Tell whether this is a folder with any file in it."""
    try:
        return folder.is_dir() and any(_walk(folder, "", set()))
    except OSError:
        return True  # so that reading it says what is wrong


def list_files(folder: Path, seen: set[Path] | None = None) -> list[DataFile]:
    """List those of a folder and its subfolders, which are added to `seen`. A file lists itself."""
    try:
        if not stat.S_ISDIR(folder.stat().st_mode):
            return [_describe(str(folder.absolute()), folder.name)]
        files = []
        for file in _walk(folder.absolute(), "", set() if seen is None else seen):
            files.append(file)
            if len(files) > limits.MAX_FILES:
                raise LadarError(
                    f"The folder {folder} has more than the limit of {limits.MAX_FILES:,} files; "
                    "name the one that holds the storm data."
                )
    except FileNotFoundError:
        raise LadarError(f"The data folder {folder} does not exist.") from None
    except OSError as error:
        raise LadarError(f"The data folder {folder} cannot be read ({error.strerror}).") from None
    return files


def _walk(folder: Path, prefix: str, seen: set[Path]) -> Iterator[DataFile]:
    """Go through a folder in order of name. Hidden files, such as half downloads, are not data."""
    seen.add(folder.resolve())
    # A server does this often, so a file costs one system call and no Path.
    for entry in sorted(os.scandir(folder), key=attrgetter("name")):
        name = prefix + entry.name
        if entry.name.startswith(".") or entry.name == "__MACOSX":
            continue
        if not _can_enter(entry):
            yield _describe(entry.path, name)
        elif Path(entry).resolve() not in seen:
            yield from _walk(Path(entry), f"{name}/", seen)


def _can_enter(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir() and os.access(entry, os.R_OK | os.X_OK)
    except OSError:  # as for a link to itself
        return False


def _describe(path: str, name: str) -> DataFile:
    name = printable(name, "?")
    try:
        status = os.stat(path)  # noqa: PTH116
    except OSError as error:
        fault = f"it cannot be opened ({error.strerror})"
        return DataFile(path, name, (name, fault), fault)
    # The change time catches a copy that kept the size and the modification time.
    times = (status.st_mtime_ns, status.st_ctime_ns)
    stamp = (path, name, status.st_ino, status.st_size, *times)
    # Opening a pipe would wait for ever.
    fault = "" if stat.S_ISREG(status.st_mode) else "it is not a readable file"
    return DataFile(path, name, stamp, fault, _changed(status), status.st_size)


def stamp_of(files: list[DataFile]) -> str:
    """Give a short text that changes when any of the files does."""
    return hashlib.sha256(repr([file.stamp for file in files]).encode()).hexdigest()[:16]


def _changes(paths: Iterable[str]) -> list[int]:
    """Give the time (ns) at which each last changed, or -1."""
    found = []
    for path in paths:
        try:
            found.append(_changed(os.stat(path)))  # noqa: PTH116
        except OSError:
            found.append(-1)
    return found


def _changed(status: os.stat_result) -> int:
    return max(status.st_mtime_ns, status.st_ctime_ns)
