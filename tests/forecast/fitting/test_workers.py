"""However a fit of several maps ends, it ends promptly and leaves no process behind."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import joblib
import pytest

from ladar.resources import shipped

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals")

PATIENCE = 120  # s; a worker that is left alone would take an hour
WORKERS = min(joblib.cpu_count(), 2)

# The command itself, but each fit only tells its process's id and then never ends.
SCRIPT = """
import os, signal, time
from ladar.cli import main
from ladar.forecast.fitting import fit

def endless(*arguments, **options):
    print(os.getpid(), flush=True)
    time.sleep(3600)

fit.fit_map = endless
if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)
    main()
"""


@pytest.fixture
def fitting(tmp_path):
    """The command, and the id of one of its workers."""
    (tmp_path / "command.py").write_text(SCRIPT)
    options = ["--data", shipped("data") / "simulated", "--through", "2099", "--out", tmp_path]
    leads = [word for lead in ("24", "36", "48") for word in ("--lead", lead)]
    with subprocess.Popen(
        [sys.executable, tmp_path / "command.py", "fit", *options, *leads],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as command:
        try:
            workers = [int(command.stdout.readline()) for _ in range(WORKERS)]
            yield command, workers[0]
        finally:
            with suppress(ProcessLookupError):
                os.killpg(command.pid, signal.SIGKILL)


def last_words(command):
    """Its pipes close only when it and all of its workers have ended."""
    return command.communicate(timeout=PATIENCE)[1]


@pytest.mark.parametrize("name", ["SIGKILL", "SIGTERM"])
def test_the_workers_end_with_a_command_that_is_killed(fitting, name):
    command, _ = fitting
    command.send_signal(getattr(signal, name))
    assert "Traceback" not in last_words(command)
    assert command.returncode != 0


def test_ctrl_c_ends_them_all_quietly(fitting):
    command, _ = fitting
    os.killpg(command.pid, signal.SIGINT)
    assert "Traceback" not in last_words(command)
    assert command.returncode == 130


def test_a_worker_that_dies_ends_the_command_with_a_sentence(fitting):
    command, worker = fitting
    os.kill(worker, signal.SIGKILL)
    said = last_words(command)
    assert "A process of the fit was killed" in said.splitlines()[-1]
    assert ("Traceback" in said, command.returncode) == (False, 1)
