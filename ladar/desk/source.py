"""A server's catalog, read again whenever its files change."""

import hashlib
import os
from pathlib import Path
from threading import Lock

from ladar.cache import code_version
from ladar.desk.catalog import Catalog
from ladar.errors import LadarError
from ladar.resources import shipped
from ladar.storms.loading import find_data, folder_stamp


class Source:
    """The folders that a server was started with; None for the usual ones.

    A folder that was named and cannot be read is an error at the start. Any later fault leaves the
    last good catalog in place, and is told in `fault`.
    """

    def __init__(self, data: Path | None = None, model: Path | None = None) -> None:
        self.data, self.model, self.fault = data, model, ""
        self.is_named = data is not None or bool(os.environ.get("LADAR_DATA"))
        self._lock = Lock()
        self.edition = self.latest_edition()
        try:
            self._catalog = Catalog.open(data, model)
        except LadarError as error:
            if self.is_named:
                raise
            # Half an archive must not lock the user out of the page that downloads the rest.
            self._catalog = Catalog.open(shipped("data") / "simulated", model)
            self.fault = f"{error} The simulated season is shown instead."

    def latest_edition(self) -> str:
        """A short text that changes with the data, the maps or the code."""
        folders = (find_data(self.data), self.model or shipped("data") / "maps")
        stamps = " ".join([code_version(), *map(folder_stamp, folders)])
        return hashlib.sha256(stamps.encode(errors="replace")).hexdigest()[:16]

    def catalog(self) -> Catalog:
        edition = self.latest_edition()
        with self._lock:
            if edition != self.edition:
                try:
                    self._catalog, self.fault = Catalog.open(self.data, self.model), ""
                except LadarError as error:
                    self.fault = f"{error} The page shows the files as they were last read."
                self.edition = edition
            return self._catalog

    def __reduce__(self) -> tuple[type, tuple[Path | None, Path | None]]:
        # Where background jobs are spawned and not forked, they read the folders for themselves.
        return Source, (self.data, self.model)
