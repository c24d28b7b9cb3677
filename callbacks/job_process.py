"""The process of one background job. `jobs.py` starts it, and sends the job to its input."""

import gc
import os
import pickle
import shutil
import signal
import sys
from contextlib import suppress
from threading import Thread


def clear_up(job: int, folder: str) -> None:
    """Remove a job's temporary folder, and end whatever it started, such as ffmpeg."""
    shutil.rmtree(folder, ignore_errors=True)
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(job, signal.SIGKILL)


def _end_with_server(folder: str) -> None:
    while os.read(0, 1):
        pass
    clear_up(os.getpid(), folder)
    os._exit(1)


def _main(folder: str) -> None:
    try:
        gc.disable()  # loading a job imports its modules, which leaves no garbage
        job = pickle.load(sys.stdin.buffer)
        gc.freeze()
        gc.enable()
        Thread(target=_end_with_server, args=[folder], daemon=True).start()
        job()
    finally:
        shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    _main(sys.argv[1])
