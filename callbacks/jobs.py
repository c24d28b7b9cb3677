"""Background jobs: each runs in a fresh interpreter, and leaves its result for any worker.

A fork would inherit the locks that other threads hold, and then wait for ever.
"""

import atexit
import os
import pickle
import secrets
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from threading import Thread
from typing import Any

import diskcache
import psutil

from callbacks import job_process
from ladar.cache import discard_if_damaged
from ladar.errors import LadarError
from ladar.resources import cache_folder

Progress = Callable[[float, str], None]  # the share done, and what is being done

KEPT = 3600  # seconds for which a result waits to be fetched
LONGEST_JOB = 7 * 24 * 3600  # seconds
LOCK_WAIT = 10  # seconds
IN_DATABASE = 2**29  # bytes; a larger result gets a file, which a failed write would leave behind

INTERRUPTED = (
    "The work was stopped before it was done: the server was restarted, or ran out of memory or "
    "disk space. Try again."
)


@dataclass(frozen=True)
class JobState:
    """How far a job has come. `result` is None until it is done."""

    share: float = 0.0
    message: str = "Starting…"
    result: Any = None


class Jobs:
    """The jobs of all the workers that share `folder`. A job is known by a name none can guess.

    Each has a temporary folder of its own, which goes when the job does, however it ends. The
    server clears up after a job that is killed, and a job clears up after a server that is.
    """

    def __init__(self, folder: Path) -> None:
        self.folder, self.scratch = folder, folder / "scratch"
        self._cache: diskcache.Cache | None = None
        # Folders are left only when server and job died together, as in a power cut.
        with suppress(OSError):
            for left in self.scratch.glob("*-*"):
                server = left.name.partition("-")[0]
                if not (server.isdecimal() and psutil.pid_exists(int(server))):
                    shutil.rmtree(left, ignore_errors=True)

    def fault(self) -> str:
        """Why no job can be run at present, or nothing."""
        try:
            with self._store() as store:
                store.set("writable", True)
        except LadarError as error:
            return str(error)
        return ""

    def start(self, work: Callable[[Progress], Any]) -> str:
        """Run `work`, which pickle must be able to name, and give the job's name."""
        job = secrets.token_hex(16)
        task = pickle.dumps(partial(self._run, job, work))
        with self._store() as store:
            store.set(f"{job} state", JobState(), expire=LONGEST_JOB)
            self.scratch.mkdir(exist_ok=True)
            folder = tempfile.mkdtemp(prefix=f"{os.getpid()}-", dir=self.scratch)
            process = _launch(folder)
            try:
                store.set(f"{job} process", (process.pid, folder), expire=LONGEST_JOB)
            except Exception:
                process.kill()
                raise
            finally:
                Thread(target=_attend, args=[process, task, folder], daemon=True).start()
        return job

    def state(self, job: str) -> JobState:
        """Raises `LadarError` if the job has ended with no result, or is unknown."""
        with self._store() as store:
            # In this order, so that a job that ends in between is not taken for lost.
            is_running = _find(store, job) is not None
            state = store.get(f"{job} state")
        if state is None or (state.result is None and not is_running):
            raise LadarError(INTERRUPTED)
        return state

    def end(self, job: str) -> None:
        """Stop a job if it is running, and forget it."""
        with self._store() as store:
            if process := _find(store, job):
                with suppress(psutil.Error):
                    for each in (process, *process.children(recursive=True)):
                        each.kill()
            store.delete(f"{job} state")
            store.delete(f"{job} process")

    def _run(self, job: str, work: Callable[[Progress], Any]) -> None:
        def note(state: JobState, expire: int) -> None:
            with self._store() as store:
                store.set(f"{job} state", state, expire=expire)

        def progress(share: float, message: str) -> None:
            with suppress(LadarError):
                note(JobState(share, message), LONGEST_JOB)

        result = work(progress)
        try:
            note(JobState(1, "Done", result), KEPT)
        except LadarError as error:
            # There may be room for a sentence where there is none for a film.
            with suppress(LadarError):
                note(JobState(result={"error": str(error)}), KEPT)

    @contextmanager
    def _store(self) -> Iterator[diskcache.Cache]:
        try:
            if self._cache is None:
                self._cache = diskcache.Cache(
                    self.folder,
                    timeout=LOCK_WAIT,
                    disk_min_file_size=IN_DATABASE,
                    sqlite_journal_mode="delete",  # the usual log takes over 200 kB even to start
                )
            # Leaving closes the connection: one must not be open across a fork.
            with self._cache as store:
                yield store
        except (OSError, sqlite3.Error, diskcache.Timeout) as error:
            self._cache = None
            discard_if_damaged(self.folder, error)
            cause = getattr(error, "strerror", None) or str(error) or "it is locked"
            raise LadarError(
                f"The server cannot write to its cache folder ({cause}), which replays and "
                "downloads need. Its disk may be full, or the size of its files limited."
            ) from error


def open_jobs() -> Jobs:
    """In the cache folder, or in a temporary one if only that can be written."""
    usual = Jobs(cache_folder() / "jobs")
    # A first try clears a damaged store.
    if usual.fault() and usual.fault():
        with suppress(OSError):
            spare = Jobs(Path(tempfile.mkdtemp(prefix="ladar-jobs-")))
            atexit.register(_remove_spare, spare.folder, os.getpid())
            if not spare.fault():
                return spare
    return usual


def _remove_spare(folder: Path, owner: int) -> None:
    # A worker that is forked inherits this duty, and may end long before the server does.
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


def _launch(folder: str) -> subprocess.Popen[bytes]:
    try:
        return subprocess.Popen(
            [sys.executable, "-P", job_process.__file__, folder],
            stdin=subprocess.PIPE,
            env=os.environ | {"TMPDIR": folder, "PYTHONPATH": os.pathsep.join(sys.path)},
            start_new_session=True,  # so that Ctrl+C reaches only the server
        )
    except OSError as error:
        shutil.rmtree(folder, ignore_errors=True)
        raise LadarError(f"The server cannot start a process ({error.strerror}).") from error


def _attend(process: subprocess.Popen[bytes], task: bytes, folder: str) -> None:
    assert process.stdin is not None
    # The pipe stays open, since its closing is how a job learns that the server has gone.
    with suppress(OSError), process.stdin as lifeline:
        lifeline.write(task)
        lifeline.flush()
        process.wait()
    process.wait()
    job_process.clear_up(process.pid, folder)


def _find(store: diskcache.Cache, job: str) -> psutil.Process | None:
    """A job's process, while it runs. Once it has ended, its number may go to a stranger."""
    if known := store.get(f"{job} process"):
        number, folder = known
        with suppress(psutil.Error):
            process = psutil.Process(number)
            # A process has no command line for a moment as it starts.
            if folder in (words := process.cmdline()) or (not words and Path(folder).is_dir()):
                return process
    return None
