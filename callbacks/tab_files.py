"""The files that a tab holds and sends with each request, read once and briefly remembered."""

import base64
import hashlib
from dataclasses import dataclass
from threading import Lock, Semaphore

from callbacks.source import Source
from ladar.errors import LadarError
from ladar.storms.joining.additions import join_upload
from ladar.storms.loading import folder_contents, upload_contents
from ladar.storms.record import Record

REMEMBERED = 8  # sets of files


@dataclass(frozen=True)
class TabFiles:
    """`storms` has the ids in each file. With no `record`, `lack` says what is wanting."""

    storms: dict[str, set[str]]
    record: Record | None = None
    lack: str = ""


_recent: dict[tuple[str, bytes], TabFiles] = {}  # the last used comes last
_lock = Lock()
_readers = Semaphore(4)  # reading takes many times the files' size in memory


def read_tab_files(files: dict[str, str], source: Source) -> TabFiles:
    """Read files that are given by name, in base64. Raises `LadarError` if they pass a limit."""
    shared = source.catalog().record
    # Only a tab that has the files can make their digest, and so reach their record.
    key = (shared.fingerprint, _digest(files))
    with _lock:
        read = _recent.get(key)
    if read is None:
        with _readers:
            read = _read(files, shared, source)
    with _lock:
        # A record would keep the server's old one in memory.
        for old in [each for each in _recent if each[0] != key[0] or each == key]:
            del _recent[old]
        _recent[key] = read
        if len(_recent) > REMEMBERED:
            del _recent[next(iter(_recent))]
    return read


def _read(files: dict[str, str], shared: Record, source: Source) -> TabFiles:
    try:
        decoded = {name: base64.b64decode(text, validate=True) for name, text in files.items()}
    except ValueError:
        raise LadarError(
            "The tab's files came damaged; forget them, and drop them again."
        ) from None
    found = upload_contents(decoded)
    storms = {name: {s for part in parts for s in part.storms} for name, parts in found.items()}
    dropped = [part for parts in found.values() for part in parts]
    try:
        record = join_upload(dropped, shared, lambda: folder_contents(*source.folders()))
    except LadarError as error:
        return TabFiles(storms, lack=str(error))
    return TabFiles(storms, record)


def _digest(files: dict[str, str]) -> bytes:
    digest = hashlib.sha256()
    for name in sorted(files):
        for text in (name, files[name]):
            digest.update(hashlib.sha256(text.encode(errors="surrogatepass")).digest())
    return digest.digest()
