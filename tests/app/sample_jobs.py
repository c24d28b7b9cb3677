"""Work for the tests of jobs, in a module that a job's process can import."""

import subprocess
import sys
import tempfile
import threading

from ladar.forecast.diagnoses import diagnosed_cases


def count_cases(source, progress):
    return len(diagnosed_cases(source.catalog(), 24))


def linger(progress):
    """Has a child and a temporary file, as a replay has, and says where they are."""
    child = subprocess.Popen([sys.executable, "-c", "import threading; threading.Event().wait()"])
    progress(0.5, f"{child.pid} {tempfile.mkdtemp()}")
    threading.Event().wait()


def outgrow_the_disk(progress):
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (1_000_000, 1_000_000))
    return "x" * 5_000_000
