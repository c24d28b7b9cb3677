"""From the command to the first frame, with an empty cache and with a warm one."""

import shutil
from collections.abc import Iterator, Sequence

from benchmarks.measurement import Measurement
from benchmarks.release import builds, compared
from benchmarks.stopwatch import Start, chromium, time_start
from ladar.storms.loading import find_data

COLD, WARM = 3, 5  # starts of each build


def measure() -> Iterator[Measurement]:
    cold: list[list[Start]] = [[], []]
    warm: list[list[Start]] = [[], []]
    with builds() as both, chromium() as browser:
        for starts in [cold] * COLD + [warm] * WARM:
            for own, build in zip(starts, both, strict=True):
                if starts is cold:
                    shutil.rmtree(build.home, ignore_errors=True)
                own.append(time_start(browser, build.server("--data", find_data(None))))
    yield compared_starts("Command to first frame, warm cache", warm, 0.7)
    yield compared_starts("Command to first frame, empty cache", cold, 0.5)


def compared_starts(
    what: str, starts: Sequence[Sequence[Start]], share: float, megabytes: float = float("inf")
) -> Measurement:
    """The line of our starts and the release's. Ours may take up to `megabytes`."""
    seconds = [[start.seconds for start in own] for own in starts]
    peaks = [max(start.megabytes for start in own) for own in starts]
    also = [f", {peak:,.0f} MB" for peak in peaks]
    return compared(what, seconds, share, unit="s", also=also, holds=peaks[0] <= megabytes)
