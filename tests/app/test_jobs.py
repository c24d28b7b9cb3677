"""Background jobs: they share nothing with the server, and leave nothing behind."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import diskcache
import psutil
import pytest

from callbacks.jobs import JobManager
from ladar.desk.source import Source
from tests.serving import ROOT, eventually

# A job that has a temporary file and a child, as a replay has, and says where they are.
START_A_JOB = """
import sys
import diskcache
from callbacks.jobs import JobManager

def work(show):
    import subprocess, sys, tempfile, threading
    child = subprocess.Popen([sys.executable, "-c", "import threading; threading.Event().wait()"])
    show((child.pid, tempfile.mkdtemp()))
    threading.Event().wait()

manager = JobManager(diskcache.Cache(sys.argv[1]))
print(manager.call_job_fn("key", manager.make_job_fn(work, True), [], {}), flush=True)
sys.stdin.read()
"""


def is_gone(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    return True


@pytest.fixture
def manager(tmp_path):
    with diskcache.Cache(tmp_path) as store:
        yield JobManager(store)


def test_a_job_does_not_inherit_the_locks_that_a_reload_holds(manager):
    source = Source()

    def work():
        return len(source.catalog().cases(24))

    with source._lock, source._catalog._lock:
        job = manager.call_job_fn("key", manager.make_job_fn(work, False), [], {})
    try:
        eventually(lambda: manager.result_ready("key"))
        assert manager.get_result("key", job) == work() > 0
    finally:
        manager.terminate_job(job)
    eventually(lambda: is_gone(job) and not any(manager.scratch.iterdir()))


@pytest.mark.skipif(sys.platform == "win32", reason="kills by POSIX signals")
@pytest.mark.parametrize("end", ["cancelled", "job killed", "server killed"])
def test_a_job_leaves_no_process_and_no_file(manager, tmp_path, end):
    command = [sys.executable, "-c", START_A_JOB, tmp_path]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=ROOT, **pipes) as server:
        job = int(server.stdout.readline())
        child, temporary = eventually(lambda: manager.get_progress("key"))
        assert temporary.startswith(str(manager.scratch))
        if end == "cancelled":
            manager.terminate_job(job)  # as by another worker
        else:
            os.kill(job if end == "job killed" else server.pid, signal.SIGKILL)
        eventually(lambda: is_gone(job) and is_gone(child) and not any(manager.scratch.iterdir()))


def test_a_start_clears_the_folders_of_servers_that_are_gone(manager):
    with subprocess.Popen([sys.executable, "-c", ""]) as gone:
        pass
    for server in (gone.pid, os.getpid()):
        (manager.scratch / f"{server}-job").mkdir(parents=True)
    JobManager(manager.handle)
    assert [folder.name for folder in manager.scratch.iterdir()] == [f"{os.getpid()}-job"]


def test_a_process_that_is_no_job_is_never_ended(manager):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as stranger:
        manager.terminate_job(stranger.pid)
        stranger.communicate(b"\n")
    assert stranger.returncode == 0
