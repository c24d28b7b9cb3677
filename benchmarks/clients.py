"""Twenty clients at once, while the server's watch brings new cycles and reads them."""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from threading import Event

import requests

from benchmarks.measurement import Measurement
from benchmarks.release import Build, builds, compared
from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.storms.loading import find_data
from tests.app.client import ask, latest_time
from tests.mirror import Mirror
from tests.serving import HASTY, eventually
from tests.simulated import archive_files, write_files

CLIENTS = 20
CYCLES = range(5, 9)
CYCLE_TIME = 15  # seconds from one cycle to the next, unless the server takes longer to show it
PAUSE = 1  # seconds between an answer and a client's next question
LONGEST_FOR_INDEX = 1  # second


@dataclass
class Waits:
    """Seconds until what was asked for could be shown, and until all of it had come."""

    shown: list[float] = field(default_factory=list)
    whole: list[float] = field(default_factory=list)
    index: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


def measure() -> Iterator[Measurement]:
    with builds() as both:
        data = find_data(None)
        if Catalog.open().record.simulated:
            # Real storms would put the simulated ones out of the catalog.
            data = write_files(both[0].home / "archive", archive_files(storms=10))
        past = list(diagnosed_cases(Catalog.open(data), 24)["storm"].unique())
        runs = [_run(build, data, past) for build in both]
    counts = [f", {len(run.errors)} errors in {len(run.shown)} answers" for run in runs]
    what = f"{CLIENTS} clients, during {len(CYCLES)} refreshes of two storms"
    shown = [run.shown for run in runs]
    yield compared(what, shown, 0.4, unit="s", also=counts, holds=not runs[0].errors)
    whole, index = [run.whole for run in runs], [run.index for run in runs]
    yield compared("The same, until all of a storm's frames have come", whole, None, unit="s")
    slowest = [f", slowest {max(each):.2f} s" for each in index]
    is_quick = max(index[0]) <= LONGEST_FOR_INDEX
    yield compared("The index page meanwhile", index, None, unit="s", also=slowest, holds=is_quick)


def _run(build: Build, data: Path, past: list[str]) -> Waits:
    waits, done = Waits(), Event()
    with Mirror() as mirror, ThreadPoolExecutor(CLIENTS + 1) as pool:
        live, _ = mirror.publish_active(AL=CYCLES[0] - 1, EP=CYCLES[0] - 1)
        server = build.server("--watch", "--data", data, command=HASTY, LADAR_MIRROR=mirror.url)
        with server:
            url = server.url
            eventually(lambda: latest_time(url, live))
            visits = [pool.submit(_browse, url, i, live, past, waits, done) for i in range(CLIENTS)]
            visits.append(pool.submit(_open_index, url, waits, done))
            try:
                for cycles in CYCLES:
                    shown, due = latest_time(url, live), time.monotonic() + CYCLE_TIME
                    mirror.publish_active(AL=cycles, EP=cycles)
                    while latest_time(url, live) == shown and time.monotonic() < due + 120:
                        time.sleep(PAUSE)
                    waits.errors += ["no new cycle"] * (time.monotonic() > due + 120)
                    time.sleep(max(due - time.monotonic(), 0))
            finally:
                done.set()
            for visit in visits:
                visit.result()
            waits.errors += ["traceback"] * server.log.count("Traceback")
    return waits


def _browse(url: str, client: int, live: str, past: list[str], waits: Waits, done: Event) -> None:
    """Ask as the page does: for a storm's frame in view, and then for any that did not come."""
    edition = ""
    for turn in count(client):
        other = past[(31 * client + 7 * turn) % len(past)]
        name, storm = [("today", ""), ("storm", live), ("catalog", ""), ("storm", other)][turn % 4]
        began, sent = time.perf_counter(), {"query": {"storm": storm}, "edition": edition}
        try:
            reply = ask(url, name, sent | {"first": True})
            waits.shown.append(time.perf_counter() - began)
            # The release sends every frame at once, and names no grounds apart.
            if storm and "grounds" in reply["answer"]:
                reply = ask(url, name, sent | {"held": list(reply["answer"]["grounds"])})
            waits.whole.append(time.perf_counter() - began)
            edition = reply["edition"]
            is_right = "answer" in reply and not reply["notices"]
            is_right &= not storm or reply["corrections"]["storm"] == storm
        except OSError, KeyError:
            is_right = False
        if not is_right:
            waits.errors.append(f"{name} {storm}")
        if done.wait(PAUSE):
            return


def _open_index(url: str, waits: Waits, done: Event) -> None:
    while not done.wait(PAUSE):
        began = time.perf_counter()
        requests.get(url, timeout=120).raise_for_status()
        waits.index.append(time.perf_counter() - began)
