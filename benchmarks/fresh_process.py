"""The CPU time of a job in a process of its own, and that process's peak memory on Linux."""

import os
import re
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    count: int


def cost_of(job: Callable[[Path], int], path: Path, *, cache: Path | None = None) -> Cost:
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as process:
        return process.submit(_run, job, path, cache).result()


def _run(job: Callable[[Path], int], path: Path, cache: Path | None) -> Cost:
    if cache:
        os.environ["LADAR_CACHE"] = str(cache)
    start = _cpu_seconds()
    count = job(path)
    seconds = _cpu_seconds() - start
    # getrusage would include the peak of the parent, from which this process was forked.
    (kibibytes,) = re.findall(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())
    return Cost(seconds, int(kibibytes) * 1024 / 1e6, count)


def _cpu_seconds() -> float:
    """Of this process, and of the workers that have read files for it."""
    used = os.times()
    return used.user + used.system + used.children_user + used.children_system
