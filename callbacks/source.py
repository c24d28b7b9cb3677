"""A server's catalog, read again whenever its files change."""

import hashlib
import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from threading import Lock

import pandas as pd

from ladar.cache import code_version
from ladar.desk.today.outage import Outage
from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.resources import archive_folder, downloads_beside, shipped
from ladar.storms.fetch.listing import Check
from ladar.storms.folders import FolderWatch
from ladar.storms.loading import find_data, load_record


@dataclass(frozen=True)
class Edition:
    """The files at one time. `fault` says why `catalog` is not of them, if it is not."""

    name: str
    catalog: Catalog
    fault: str


class Source:
    """The folders that a server was started with; None for the usual ones.

    A folder that was named and cannot be read is an error at the start. Any later fault leaves the
    last good catalog in place, and is told in the edition. A copy that is pickled, as for a job in
    another process, reads the folders for itself when it is first asked.

    Attributes:
        downloads: Where the storms that the server fetches go. They are read with the data.
    """

    def __init__(
        self, data: Path | None = None, model: Path | None = None, read_now: bool = True
    ) -> None:
        self.data, self.model = data, model
        self.is_named = data is not None or bool(os.environ.get("LADAR_DATA"))
        self.downloads = downloads_beside(find_data(data)) if self.is_named else archive_folder()
        self._lock, self._watch = Lock(), cache(FolderWatch)
        self._last: Edition | None = None
        if read_now:
            self.catalog()

    def __reduce__(self) -> tuple[type, tuple[Path | None, Path | None, bool]]:
        return Source, (self.data, self.model, False)

    def latest_edition(self) -> str:
        """A short text that changes with the data, the maps, the code or an outage."""
        folders = (*self.folders(), self.model or shipped("data") / "maps")
        files = (self._watch(folder).stamp() for folder in folders)
        stamps = " ".join([code_version(), *files, repr(self._outage())])
        return hashlib.sha256(stamps.encode(errors="replace")).hexdigest()[:16]

    def last_check(self) -> Check:
        """The last look at NHC's list. `ladar fetch --active --data` may keep a named folder."""
        return max(map(Check.read, (self.downloads, find_data(self.data))), key=lambda c: c.tried)

    def catalog(self) -> Catalog:
        return self.read().catalog

    def read(self, shown: str = "") -> Edition:
        """The files as they are now.

        Reading a changed archive takes seconds. Only the first to find the change waits for that:
        a page that has `shown` the last edition is answered from it meanwhile.
        """
        name, last = self.latest_edition(), self._last
        if last and (last.name == name or (last.name == shown and self._lock.locked())):
            return last
        with self._lock:
            # Those that waited may hold a name that is older than what has been read since.
            if self._last is None or self._last.name != (name := self.latest_edition()):
                catalog, fault = self._read()
                live, outage = catalog.storms.query("source == 'live'").index, self._outage()
                catalog.alerts = {storm: outage.warning(storm) for storm in live}
                self._last = Edition(name, catalog, fault)
            return self._last

    def _outage(self) -> Outage:
        return Outage.of(self.last_check(), pd.Timestamp.now("UTC").tz_localize(None))

    def folders(self) -> tuple[Path, ...]:
        """Those that the storms are read from."""
        has_own = self.is_named and self.downloads.is_dir()
        return (find_data(self.data), *([self.downloads] if has_own else []))

    def _read(self) -> tuple[Catalog, str]:
        try:
            maps = MapSet.open(self.model)
            return Catalog(load_record(*self.folders()), maps), ""
        except LadarError as error:
            if self._last is not None:
                fault = f"{error} The page shows the files as they were last read."
                return self._last.catalog, fault
            if self.is_named:
                raise
            # Half an archive must not lock the user out of the page that downloads the rest.
            simulated = Catalog.open(shipped("data") / "simulated", self.model)
            return simulated, f"{error} The simulated season is shown instead."
