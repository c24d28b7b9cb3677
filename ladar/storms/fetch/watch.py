"""Checks NHC's active storms at intervals, once for all of a server's workers and visitors."""

import logging
import time
from contextlib import suppress
from pathlib import Path
from threading import Event, Lock, Thread

import psutil

from ladar.errors import LadarError
from ladar.files import replacing
from ladar.storms.fetch.active import fetch_active
from ladar.storms.fetch.listing import STORMS_STAGE, Check

INTERVAL = 600  # seconds

log = logging.getLogger(__name__)


class Watch:
    """On `always`, or else from when it is switched on until it is switched off or the server ends.

    Workers agree through files in `folder`: one is the switch, and one has the last check's time.
    """

    def __init__(self, folder: Path, *, always: bool = False, interval: float = INTERVAL) -> None:
        self.folder, self.always, self.interval = folder, always, interval
        self._switch = folder / STORMS_STAGE / "watch"
        self._server = psutil.Process()
        self._thread: Thread | None = None
        self._starting, self._switched = Lock(), Event()

    @property
    def is_on(self) -> bool:
        if self.always:
            return True
        # A switch left on by a server that has gone is off, so that a restart asks for nothing.
        with suppress(OSError, ValueError, psutil.Error):
            mark = self._switch.read_text()
            return mark == _mark(psutil.Process(int(mark.partition(" ")[0])))
        return False

    @property
    def is_checking(self) -> bool:
        """Whether a check is under way, or due."""
        check = Check.read(self.folder)
        is_running = check.process > 0 and psutil.pid_exists(check.process)
        return self.is_on and (is_running or time.time() - check.tried >= self.interval)

    def switch(self, on: bool) -> None:
        """Turn it on or off, for every worker."""
        with replacing(self._switch) as scratch:
            scratch.write_text(_mark(self._server) if on else "")
        self._switched.set()
        self.resume()

    def resume(self) -> None:
        """Keep watch in this process, if it is on. A forked worker must call this for itself."""
        with self._starting:
            if not (self._thread and self._thread.is_alive()) and self.is_on:
                self._thread = Thread(target=self._keep, name="watch", daemon=True)
                self._thread.start()

    def _keep(self) -> None:
        while self.is_on:
            before = Check.read(self.folder)
            try:
                fetch_active(self.folder, progress=lambda *_: None, unless_within=self.interval)
            except LadarError as error:
                log.warning("%s", error)
                self._note(before, str(error))
            except Exception:
                log.exception("The check of active storms failed")
                self._note(before, "The check failed on the server, whose log says why.")
            left = Check.read(self.folder).tried + self.interval - time.time()
            self._switched.wait(left if 0 < left <= self.interval else self.interval)
            self._switched.clear()

    def _note(self, before: Check, fault: str) -> None:
        """Count a failure that the check could not count itself."""
        if (check := Check.read(self.folder)).failures <= before.failures:
            check.write_failure(self.folder, fault)


def _mark(process: psutil.Process) -> str:
    return f"{process.pid} {process.create_time():.0f}"
