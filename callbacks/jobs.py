"""Background jobs: each runs in a fresh interpreter, and leaves its result for any worker.

Dash would fork them. A fork inherits the locks that other threads hold, and then waits for ever.
"""

import atexit
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from threading import Thread
from typing import Any

import dill
import diskcache
import psutil
from dash import DiskcacheManager

from callbacks import job_process
from ladar.resources import cache_folder


class JobManager(DiskcacheManager):
    """Gives each job a temporary folder of its own, which goes when the job does, however it ends.

    The server clears up after a job that is killed, and a job clears up after a server that is.
    """

    def __init__(self, store: diskcache.Cache) -> None:
        super().__init__(store)
        self.scratch = Path(store.directory) / "scratch"
        # Folders are left only when server and job died together, as in a power cut.
        for folder in self.scratch.glob("*-*"):
            server = folder.name.partition("-")[0]
            if not (server.isdecimal() and psutil.pid_exists(int(server))):
                shutil.rmtree(folder, ignore_errors=True)

    def call_job_fn(self, key: str, job_fn: Callable[..., None], args: Any, context: Any) -> int:
        progress_key = self._make_progress_key(key)
        expire = self.UNCACHED_RESULT_EXPIRE
        job = dill.dumps(partial(job_fn, key, progress_key, args, context, expire=expire))
        self.scratch.mkdir(parents=True, exist_ok=True)
        folder = tempfile.mkdtemp(prefix=f"{os.getpid()}-", dir=self.scratch)
        try:
            process = subprocess.Popen(
                [sys.executable, "-P", job_process.__file__, folder],
                stdin=subprocess.PIPE,
                env=os.environ | {"TMPDIR": folder, "PYTHONPATH": os.pathsep.join(sys.path)},
                start_new_session=True,  # so that Ctrl+C reaches only the server
            )
        except OSError:
            shutil.rmtree(folder, ignore_errors=True)
            raise
        Thread(target=self._attend, args=[process, job, folder, progress_key], daemon=True).start()
        return process.pid

    def job_running(self, job: int | str) -> bool:
        # Once a job has ended, its number may be given to a stranger.
        with suppress(psutil.Error):
            return job_process.__file__ in psutil.Process(int(job)).cmdline()
        return False

    def terminate_job(self, job: int | str | None) -> None:
        if job is not None and self.job_running(job):
            with suppress(psutil.NoSuchProcess):
                super().terminate_job(job)

    def _attend(self, process: subprocess.Popen[bytes], job: bytes, folder: str, key: str) -> None:
        assert process.stdin is not None
        # The pipe stays open, since its closing is how a job learns that the server has gone.
        with suppress(OSError), process.stdin as lifeline:
            lifeline.write(job)
            lifeline.flush()
            process.wait()
        process.wait()
        job_process.clear_up(process.pid, folder)
        with self.handle:
            self.handle.delete(key, retry=True)


def job_manager() -> JobManager:
    """In the cache, made anew if damaged; in a temporary folder if the cache cannot be written."""
    folder = cache_folder() / "jobs"
    for _ in range(2):
        try:
            store = diskcache.Cache(folder)
            store.set("writable", True)
            return JobManager(store)
        except sqlite3.OperationalError:
            break
        except sqlite3.DatabaseError:
            shutil.rmtree(folder, ignore_errors=True)
        except OSError:
            break
    spare = tempfile.mkdtemp(prefix="ladar-jobs-")
    atexit.register(shutil.rmtree, spare, ignore_errors=True)
    return JobManager(diskcache.Cache(spare))
