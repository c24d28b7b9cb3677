"""Background jobs: they share nothing with the server, and leave nothing behind."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from functools import partial

import diskcache
import psutil
import pytest

from callbacks.jobs import Jobs
from callbacks.source import Source
from ladar.errors import LadarError
from tests.app.sample_jobs import count_cases, outgrow_the_disk
from tests.serving import ROOT, eventually

START_A_JOB = """
import pathlib, sys
from callbacks.jobs import Jobs
from tests.app.sample_jobs import linger

print(Jobs(pathlib.Path(sys.argv[1])).start(linger), flush=True)
sys.stdin.read()
"""

posix = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals and limits")


def is_gone(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    return True


@pytest.fixture
def jobs(tmp_path):
    return Jobs(tmp_path)


def test_a_job_does_not_inherit_the_locks_that_a_reload_holds(jobs):
    source = Source()
    with source._lock:
        job = jobs.start(partial(count_cases, source))
    assert eventually(lambda: jobs.state(job).result) == count_cases(source, None) > 0
    eventually(lambda: not any(jobs.scratch.iterdir()))
    assert jobs.state(job).result, "a result outlasts its process, and an answer that was lost"


@posix
@pytest.mark.parametrize("end", ["cancelled", "job killed", "server killed"])
def test_a_job_that_is_stopped_says_so_and_leaves_no_process_and_no_file(jobs, tmp_path, end):
    command = [sys.executable, "-c", START_A_JOB, tmp_path]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=ROOT, text=True, **pipes) as server:
        job = server.stdout.readline().strip()
        eventually(lambda: jobs.state(job).share)
        child, temporary = jobs.state(job).message.split(" ", 1)
        process = psutil.Process(int(child)).ppid()
        assert temporary.startswith(str(jobs.scratch))
        if end == "cancelled":
            jobs.end(job)  # as by another worker
        else:
            os.kill(process if end == "job killed" else server.pid, signal.SIGKILL)
        eventually(lambda: is_gone(process) and is_gone(int(child)))
        eventually(lambda: not any(jobs.scratch.iterdir()))
    with pytest.raises(LadarError, match="stopped before it was done"):
        jobs.state(job)


@posix
def test_a_result_for_which_there_is_no_room_becomes_an_error(jobs):
    job = jobs.start(outgrow_the_disk)
    assert "disk may be full" in eventually(lambda: jobs.state(job).result)["error"]


def test_a_start_clears_the_folders_of_servers_that_are_gone(jobs):
    with subprocess.Popen([sys.executable, "-c", ""]) as gone:
        pass
    for server in (gone.pid, os.getpid()):
        (jobs.scratch / f"{server}-job").mkdir(parents=True)
    Jobs(jobs.folder)
    assert [folder.name for folder in jobs.scratch.iterdir()] == [f"{os.getpid()}-job"]


def test_a_stranger_that_has_an_old_jobs_number_is_never_ended(jobs):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as stranger:
        with diskcache.Cache(jobs.folder) as store:
            store.set("old process", (stranger.pid, str(jobs.scratch / "gone")))
        jobs.end("old")
        stranger.communicate(b"\n")
    assert stranger.returncode == 0
