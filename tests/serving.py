"""The dashboard in a process of its own, on a free loopback port."""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]

# The dashboard, with a watch that waits two seconds and not ten minutes.
HASTY = [
    sys.executable,
    "-c",
    "import app, functools; app.Watch = functools.partial(app.Watch, interval=2); app.main()",
    "--port",
    "0",
]


def eventually(find):
    """Wait for another process or thread, until `find()` gives something."""
    deadline = time.monotonic() + 60
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


class Server:
    """`with Server("--data", folder) as server:` gives `server.url`, which ends in a slash."""

    def __init__(self, *arguments, command=None, env=None, cwd=ROOT, wait=120):
        self.command = command or [sys.executable, ROOT / "app.py", "--port", "0"]
        self.arguments, self.env, self.cwd, self.wait = arguments, env or {}, cwd, wait

    def __enter__(self):
        self._folder = tempfile.TemporaryDirectory()
        self._log = Path(self._folder.name) / "log"
        with self._log.open("w") as log:
            self.process = subprocess.Popen(
                [str(word) for word in (*self.command, *self.arguments)],
                stdout=log,
                stderr=log,
                cwd=self.cwd,
                env=os.environ | {name: str(value) for name, value in self.env.items()},
            )
        deadline = time.monotonic() + self.wait
        while not (found := re.search(r"(http://\S+)\s", self.log)):
            if self.process.poll() is not None or time.monotonic() > deadline:
                log = self.log
                self.__exit__()
                raise RuntimeError(f"The server did not start:\n{log}")
            time.sleep(0.02)
        self.url = found[1].rstrip("/") + "/"
        return self

    def __exit__(self, *_):
        self.stop()
        self._folder.cleanup()

    @property
    def log(self):
        return self._log.read_text()

    def stop(self):
        self.process.terminate()
        self.process.wait()


def gunicorn(prefix="/", **options):
    """The WSGI app under three workers, as docs/reference/deployment.md starts it."""
    pytest.importorskip("gunicorn", reason="gunicorn does not run on Windows")
    command = [sys.executable, "-m", "gunicorn", "--preload", "--workers", "3", "--threads", "4"]
    application = f"app:create_server(prefix='{prefix}')"
    return Server("--bind", "127.0.0.1:0", application, command=command, **options)
