"""One cycle's odds of landfall, and `ladar landfall` on the record in LADAR_DATA. Times are CPU's.

The cycles are those of a storm that nears many coasts and islands: Irma (2017), where the data
hold it. The command runs in a fresh process with an empty cache, and so reads the files too.
numpy has one thread, as it has in the server and the commands.
"""

import tempfile
import time
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path
from statistics import median

from threadpoolctl import threadpool_limits

from benchmarks.fresh_process import cost_of
from benchmarks.measurement import Measurement
from ladar.cli.landfall import landfall
from ladar.forecast.catalog import Catalog
from ladar.storms.loading import find_data

IRMA = "AL112017"
CYCLE_TARGET = 20  # ms
RECORD_TARGET, MEMORY_TARGET = 120, 1500  # seconds and MB


def measure() -> list[Measurement]:
    with threadpool_limits(1, "blas"):
        return [_cycle(Catalog.open()), _record()]


def _cycle(catalog: Catalog) -> Measurement:
    storm = catalog.storm(IRMA if IRMA in catalog.storms.index else None)
    whole = catalog.forecast(storm.id)
    rows = [row for row in range(len(whole.cycles)) if whole.landfalls[row]]
    fresh, times = whole.of(whole.cycles[:]), []
    for row in rows:
        start = time.process_time()
        odds = fresh.landfalls[row]
        assert odds is not None
        odds.by(120)
        times.append(1000 * (time.process_time() - start))
    # The first cycle pays for the error curves of them all, so the mean has a share of those.
    mean = sum(times) / len(times)
    return Measurement(
        f"One cycle's landfall ({storm.title}, {len(rows)} cycles)",
        f"{median(times):.1f} ms (slowest {max(times[1:]):.1f}); {mean:.1f} with its error curves",
        "",
        f"within {CYCLE_TARGET} ms",
        max(mean, *times[1:]) <= CYCLE_TARGET,
    )


def _record() -> Measurement:
    with tempfile.TemporaryDirectory() as cache:
        cost = cost_of(_run_command, find_data(None), cache=Path(cache))
    return Measurement(
        f"`ladar landfall` on the whole record, not yet cached ({cost.count:,} rows)",
        f"{cost.seconds:.0f} s, {cost.megabytes:.0f} MB",
        "",
        f"within {RECORD_TARGET} s and {MEMORY_TARGET} MB",
        cost.seconds <= RECORD_TARGET and cost.megabytes <= MEMORY_TARGET,
    )


def _run_command(folder: Path) -> int:
    with tempfile.TemporaryFile("w+", encoding="utf-8") as csv:
        with threadpool_limits(1, "blas"), redirect_stdout(csv), redirect_stderr(StringIO()):
            landfall(folder)
        csv.seek(0)
        return sum(1 for _ in csv) - 1
