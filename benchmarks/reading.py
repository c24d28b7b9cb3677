"""Loading the record in LADAR_DATA, a full-size SHIPS archive, one too large, and ten records.

Each figure comes from a fresh process. Time is CPU time without the imports, the least of a few
tries, and memory is that process's peak, imports included, as Linux reports it.
"""

import gzip
import os
import tempfile
from pathlib import Path

from benchmarks.fresh_process import cost_of
from benchmarks.measurement import Measurement
from ladar.forecast.cases import build_cases
from ladar.storms.loading import find_data, load_record
from ladar.storms.readers.disk import read_file
from ladar.storms.simulation import write_archive
from ladar.storms.simulation.archive import SHIPPED_SEED, lsdiag_lines, simulate_seasons

FILE_BYTES = 360_000_000
TOO_MANY_BYTES = 3_000_000_000
OTHER_LINES = 163  # which makes 183 lines a record, as in the fullest edition
REPEATS = 3


def measure() -> list[Measurement]:
    with tempfile.TemporaryDirectory() as scratch:
        parts = (_real_record, _full_archive, _too_large, _ten_records)
        return [line for part in parts for line in part(Path(scratch))]


def _real_record(scratch: Path) -> list[Measurement]:
    if not os.environ.get("LADAR_DATA"):
        return []
    folder, caches = find_data(None), [scratch / f"real-{n}" for n in range(REPEATS)]
    cold, warm = (
        min((cost_of(_load, folder, cache=each) for each in caches), key=lambda cost: cost.seconds)
        for _ in range(2)
    )
    return [
        Measurement(
            f"Loading the real record, {state} ({cost.count:,} SHIPS records)",
            f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB",
            "",
            f"under {limit} s",
            cost.seconds < limit,
        )
        for state, cost, limit in (("not yet cached", cold, 12), ("cached", warm, 1))
    ]


def _full_archive(scratch: Path) -> list[Measurement]:
    folder, seasons = scratch / "archive", range(1982, 2024)
    write_archive(folder, seasons=seasons, basins=["AL"], storms=8, decks=False)
    (folder / "simulated-lsdiag-AL.txt.gz").unlink()
    path = folder / "lsdiag.txt"
    with path.open("w") as file:
        for storm in simulate_seasons("AL", seasons, storms=8, seed=SHIPPED_SEED):
            if file.tell() < FILE_BYTES:
                lines = lsdiag_lines([storm], days=7, other_lines=OTHER_LINES)
                file.writelines(f"{line}\n" for line in lines)

    pairs = [(cost_of(_loop, path), cost_of(_read, path)) for _ in range(REPEATS)]
    bare, ours = (min(costs, key=lambda cost: cost.seconds) for costs in zip(*pairs, strict=True))
    first, again = (cost_of(_load, folder, cache=scratch / "cache") for _ in range(2))
    what = f"Reading a {path.stat().st_size / 1e6:.0f} MB, 7-day lsdiag file"
    return [
        Measurement(
            f"{what} ({ours.count:,} records)",
            f"{ours.seconds:.2f} s, {ours.seconds / bare.seconds:.1f} times the baseline",
            f"{bare.seconds:.2f} s for a bare loop over its lines",
            "at most 5 times",
            ours.seconds <= 5 * bare.seconds,
        ),
        Measurement(
            "Memory to load it, with its errors and tracks",
            f"{first.megabytes:.0f} MB",
            f"{bare.megabytes:.0f} MB for the imports",
            "under 300 MB",
            first.megabytes < 300,
        ),
        Measurement(
            "Loading it again, in a new process",
            f"{again.seconds:.2f} s",
            f"{first.seconds:.2f} s the first time",
            "not parsed again: quicker than the bare loop",
            again.seconds < bare.seconds,
        ),
    ]


def _too_large(scratch: Path) -> list[Measurement]:
    # lsdiag has the highest limit, and so takes the longest to refuse.
    storms = list(simulate_seasons("AL", range(2098, 2099), storms=8, seed=SHIPPED_SEED))
    lines = lsdiag_lines(storms, days=7, other_lines=OTHER_LINES)
    records = "".join(f"{line}\n" for line in lines).encode()
    path = scratch / "too-large.gz"
    path.write_bytes(gzip.compress(records) * (TOO_MANY_BYTES // len(records)))
    cost = cost_of(_refuse, path)
    return [
        Measurement(
            f"Refusing a gzip of valid SHIPS records that unpacks to {TOO_MANY_BYTES / 1e9:g} GB",
            f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB",
            "",
            "refused, in under 5 s",
            cost.count == 1 and cost.seconds < 5,
        )
    ]


def _ten_records(scratch: Path) -> list[Measurement]:
    # Twelve seasons of these storms have about as many SHIPS records as the reference record.
    costs = []
    for times in (1, 10):
        folder = scratch / f"times-{times}"
        write_archive(folder, seasons=range(2099 - 12 * times, 2099), storms=17, decks=False)
        tries = [cost_of(_load_cases, folder, cache=scratch / f"{times}-{n}") for n in range(2)]
        costs.append(min(tries, key=lambda cost: cost.seconds))
    one, ten = costs
    growth = ten.count / one.count
    return [
        Measurement(
            f"From files to cases at ten times the record ({ten.count:,} SHIPS records)",
            f"{ten.seconds:.1f} s, {ten.megabytes:.0f} MB",
            f"{one.seconds:.1f} s, {one.megabytes:.0f} MB for {one.count:,}",
            f"grows no more than the data, {growth:.1f}-fold",
            max(ten.seconds / one.seconds, ten.megabytes / one.megabytes) <= growth,
        )
    ]


def _loop(path: Path) -> int:
    with path.open() as file:
        for _ in file:
            pass
    return 0


def _read(path: Path) -> int:
    (contents,) = read_file(path, path.name)
    (table,) = contents.tables.values()
    return len(table)


def _refuse(path: Path) -> int:
    return sum("limit" in contents.refusal for contents in read_file(path, path.name))


def _load(folder: Path) -> int:
    return len(load_record(folder).environment)


def _load_cases(folder: Path) -> int:
    record = load_record(folder)
    build_cases(record, lead=24)
    return len(record.environment)
