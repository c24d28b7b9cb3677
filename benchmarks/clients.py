"""Twenty clients at once, while the server's watch brings new cycles and reads them."""

import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path
from statistics import median
from threading import Event

import numpy as np

from benchmarks.measurement import Measurement
from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.storms.loading import find_data
from tests.app.client import ask, latest_time
from tests.mirror import Mirror
from tests.serving import HASTY, Server, eventually
from tests.simulated import archive_files, write_files

CLIENTS = 20
CYCLES = range(5, 9)
PAUSE = 1  # seconds between an answer and a client's next question


def measure() -> list[Measurement]:
    with tempfile.TemporaryDirectory() as home, Mirror() as mirror:
        data = find_data(None)
        if Catalog.open().record.simulated:
            # Real storms would put the simulated ones out of the catalog.
            data = write_files(Path(home, "data"), archive_files(storms=10))
        past = list(diagnosed_cases(Catalog.open(data), 24)["storm"].unique())
        live, _ = mirror.publish_active(AL=CYCLES[0] - 1, EP=CYCLES[0] - 1)
        env = {"LADAR_MIRROR": mirror.url, "LADAR_CACHE": Path(home, "cache")}
        server = Server("--watch", "--data", data, command=HASTY, env=env)
        done = Event()
        with server, ThreadPoolExecutor(CLIENTS) as pool:
            eventually(lambda: latest_time(server.url, live))
            visits = [pool.submit(_browse, server.url, i, live, past, done) for i in range(CLIENTS)]
            try:
                for cycles in CYCLES:
                    shown = latest_time(server.url, live)
                    mirror.publish_active(AL=cycles, EP=cycles)
                    eventually(lambda shown=shown: latest_time(server.url, live) > shown)
            finally:
                done.set()
            answers = [answer for visit in visits for answer in visit.result()]
            errors = sum(not is_right for _, is_right in answers) + server.log.count("Traceback")
    seconds = [each for each, _ in answers]
    return [
        Measurement(
            f"{CLIENTS} clients during {len(CYCLES)} refreshes of two storms",
            f"{errors} errors in {len(answers)} requests; "
            f"{median(seconds):.1f} s (95th percentile {np.quantile(seconds, 0.95):.1f})",
            "",
            "no error",
            errors == 0,
        )
    ]


def _browse(
    url: str, client: int, live: str, past: list[str], done: Event
) -> list[tuple[float, bool]]:
    """The seconds that each answer took, and whether it was of what was asked, with no notice."""
    answers = []
    for turn in count(client):
        other = past[(client + 7 * turn) % len(past)]
        name, storm = [("today", ""), ("storm", live), ("catalog", ""), ("storm", other)][turn % 4]
        began = time.perf_counter()
        try:
            reply = ask(url, name, {"query": {"storm": storm}})
            is_right = "answer" in reply and not reply["notices"]
            is_right &= not storm or reply["corrections"]["storm"] == storm
        except (OSError, KeyError):
            is_right = False
        answers.append((time.perf_counter() - began, is_right))
        if done.wait(PAUSE):
            break
    return answers
