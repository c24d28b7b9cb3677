"""The release that the working tree is measured against, and the lines that compare the two.

Absolute times vary twofold from day to day, so both builds run in turn, on the same record and
with the same packages.
"""

import io
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import numpy as np

from benchmarks.measurement import Measurement
from tests.serving import ROOT, Server

RELEASE = "0bff204"


@dataclass(frozen=True)
class Build:
    """One version of the source, with a home of its own for its cache and its downloads."""

    source: Path
    home: Path

    @property
    def is_release(self) -> bool:
        return self.source != ROOT

    @property
    def env(self) -> dict[str, object]:
        # Python's compiled files are kept, as they are after an install.
        folders = {"LADAR_CACHE": self.home / "cache", "XDG_DATA_HOME": self.home / "data"}
        return folders | {"PYTHONDONTWRITEBYTECODE": ""}

    def server(self, *arguments: object, command: list[str] | None = None, **env: object) -> Server:
        command = command or [sys.executable, str(self.source / "app.py"), "--port", "0"]
        return Server(*arguments, command=command, env=self.env | env, cwd=self.source, wait=900)


@contextmanager
def builds() -> Iterator[tuple[Build, Build]]:
    """The working tree and the release, each with an empty cache."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        sys.exit(f"The benchmarks need commit {RELEASE}, so run them in a full clone.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder / "source")
        both = Build(ROOT, folder / "ours"), Build(folder / "source", folder / "release")
        for build in both:
            packages = ["callbacks", "components", "ladar"]
            compiler = [sys.executable, "-m", "compileall", "-q", *packages]
            subprocess.run(compiler, cwd=build.source, check=True)
        yield both


def spread(times: Sequence[float], unit: str = "ms") -> str:
    """The median, and of enough times, the 95th percentile."""
    digits = {"ms": 0, "s": 2 if median(times) < 1 else 1}[unit]
    tail = f" (95th percentile {np.quantile(times, 0.95):.{digits}f})" if len(times) >= 10 else ""
    return f"{median(times):.{digits}f} {unit}{tail}"


def compared(
    what: str,
    times: Sequence[Sequence[float]],
    share: float | None,
    *,
    unit: str = "ms",
    enough: float = 0,
    also: Sequence[str] = ("", ""),
    holds: bool = True,
) -> Measurement:
    """A line for our times and the release's, whose target is a `share` of the release's median.

    A median of `enough` or less meets it anyway. `also` is said after each build's time, and
    `holds` is whether the rest of the target is met.
    """
    ours, release = (spread(each, unit) + more for each, more in zip(times, also, strict=True))
    measured = median(times[0]) / median(times[1])
    is_met = holds and (share is None or measured <= share or median(times[0]) <= enough)
    target = "" if share is None else f"{share:g}" + f", or {enough:g} {unit}" * bool(enough)
    return Measurement(what, ours, f"`{RELEASE}`: {release}", target, is_met, measured)
