"""A disk cache, shared between processes, whose failures cost only time."""

import hashlib
import io
import logging
import pickle
import sqlite3
import zlib
from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from tempfile import SpooledTemporaryFile
from threading import Lock, RLock
from typing import IO, Any

import diskcache

from ladar.resources import PACKAGE, cache_folder

Key = tuple[object, ...]

SIZE_LIMIT = 2**30  # bytes
LOCK_WAIT = 2  # seconds; after that it is quicker to compute the value
_BLOCK = 2**20  # bytes; a larger value, which may be a whole record, is never held twice in memory

log = logging.getLogger(__name__)


def cached[T](key: Key, compute: Callable[[], T], keep: Callable[[T], bool] | None = None) -> T:
    """The value stored under `key` by this version of the code, else `compute()`, stored.

    The `repr` of `key` must hold everything else that the value depends on. A value that `keep`
    rejects, such as one that a passing fault has spoilt, is not stored.
    """
    return cached_each([key], lambda _: [compute()], keep)[0]


def cached_each[T](
    keys: Sequence[Key],
    compute: Callable[[list[int]], Sequence[T]],
    keep: Callable[[T], bool] | None = None,
) -> list[T]:
    """As `cached` for many keys. `compute` gets the places of those that are not stored."""
    folder = cache_folder() / "values"
    names = [hashlib.sha256(repr((code_version(), key)).encode()).hexdigest() for key in keys]
    values: dict[int, T] = {}
    try:
        with _open(folder) as store:
            for place, name in enumerate(names):
                with suppress(KeyError):
                    values[place] = _load(store, name)
    except Exception as error:
        _recover(folder, error)
    missing = [place for place in range(len(keys)) if place not in values]
    values |= zip(missing, compute(missing) if missing else (), strict=True)
    try:
        if kept := [place for place in missing if keep is None or keep(values[place])]:
            with _open(folder) as store, store.transact():
                for place in kept:
                    _save(store, names[place], values[place])
    except Exception as error:
        _recover(folder, error)
    return [values[place] for place in range(len(keys))]


@cache
def code_version(*folders: Path) -> str:
    """A digest of the source in some folders, else the package's, and of the stored libraries."""
    digest = hashlib.sha256(" ".join(map(version, ("numpy", "pandas", "scipy"))).encode())
    for source in sorted(file for folder in folders or [PACKAGE] for file in folder.rglob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()


@cache
def _open(folder: Path) -> diskcache.Cache:
    # Use it in a `with`, which closes the connection: one must not be open across a fork.
    return diskcache.Cache(folder, timeout=LOCK_WAIT, size_limit=SIZE_LIMIT)


def _save(store: diskcache.Cache, name: str, value: object) -> None:
    with SpooledTemporaryFile(_BLOCK, dir=store.directory) as entry:
        pickle.dump(value, entry, pickle.HIGHEST_PROTOCOL)
        is_large, checksum = entry.tell() > _BLOCK, _checksum(entry)
        store.set(name, entry if is_large else entry.read(), read=is_large, tag=checksum)


def _load(store: diskcache.Cache, name: str) -> Any:
    """Raises `KeyError` unless the value is there, and whole."""
    found, checksum = store.get(name, read=True, tag=True)
    if found is None:
        raise KeyError(name)
    with io.BytesIO(found) if isinstance(found, bytes) else found as entry:
        # The checksum catches damage that would still unpickle, as a wrong number.
        if _checksum(entry) != checksum:
            raise KeyError(name)
        return pickle.load(entry)


def _checksum(entry: IO[bytes]) -> int:
    """It reads the file from its start, and leaves it there."""
    entry.seek(0)
    checksum = 0
    while block := entry.read(_BLOCK):
        checksum = zlib.crc32(block, checksum)
    entry.seek(0)
    return checksum


def _recover(folder: Path, error: Exception) -> None:
    _open.cache_clear()
    _warn_once(folder, type(error).__name__)
    discard_if_damaged(folder, error)


def discard_if_damaged(folder: Path, error: Exception) -> None:
    """Empty the store in `folder` if `error` says that it is damaged, so that it is made anew."""
    # SQLite reports a damaged file with this exact class, and a busy or full one with subclasses.
    if type(error) is sqlite3.DatabaseError:
        for stored in [*folder.glob("cache.db*"), *folder.rglob("*.val")]:
            with suppress(OSError):
                stored.unlink()


@cache
def _warn_once(folder: Path, fault: str) -> None:
    log.warning("The cache in %s could not be used (%s), so this may be slower.", folder, fault)


class Memo:
    """Keeps values that all depend on one `key`. A `private` one keeps them off the disk."""

    def __init__(self, key: Key, *, private: bool = False) -> None:
        self.key, self.private = key, private
        self._memory: dict[Key, Any] = {}
        self._lock = RLock()

    def store[T](self, key: Key, compute: Callable[[], T]) -> T:
        """`compute()`, through the disk cache."""
        return compute() if self.private else cached((*self.key, *key), compute)

    def remember[T](self, key: Key, compute: Callable[[], T]) -> T:
        """The same, and kept in memory too. For a bounded set of keys."""
        if key not in self._memory:
            with self._lock:
                if key not in self._memory:
                    self._memory[key] = self.store(key, compute)
        return self._memory[key]


class Recent:
    """Keeps in memory the `size` values that were last used. Threads may share it."""

    def __init__(self, size: int) -> None:
        self._size, self._lock = size, Lock()
        self._values: OrderedDict[Hashable, Any] = OrderedDict()

    def __contains__(self, key: Hashable) -> bool:
        return key in self._values

    def get[T](self, key: Hashable, compute: Callable[[], T]) -> T:
        """The value of `key`, else `compute()`. Callers must not change it."""
        with self._lock:
            if key in self._values:
                self._values.move_to_end(key)
                return self._values[key]
        value = compute()
        with self._lock:
            self._values[key] = value
            if len(self._values) > self._size:
                self._values.popitem(last=False)
        return value
