"""Downloads every storm that NHC lists now."""

import os
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

from ladar.errors import LadarError
from ladar.storms.fetch.listing import THE_LIST, Check, Listed, read_list
from ladar.storms.fetch.publishers import ACTIVE_STORMS, file_name
from ladar.storms.fetch.staging import Progress, StagingFolder, storm_staging
from ladar.storms.fetch.storm import StormDownload
from ladar.storms.fetch.transfer import Patience, UnchangedError

NO_STORMS = "NHC lists no active storms."
_NOT_FETCHED = "was not fetched."


def fetch_active(
    folder: Path, *, progress: Progress, patience: Patience | None = None, unless_within: float = 0
) -> tuple[str, ...]:
    """Bring each listed storm up to date in the subfolder of its id, and say what was done.

    A storm that fails gets a sentence, and the rest go on. `Check.read(folder)` then has the list
    and those sentences. Nothing is asked if any process did so `unless_within` seconds ago.

    Raises `LadarError` if the list cannot be had.
    """
    with storm_staging(folder, patience or Patience()) as stage:
        last, now = Check.read(folder), time.time()
        if 0 <= now - last.tried < unless_within:
            return ()
        # Noted first, so that a check that dies is not tried again at once.
        replace(last, tried=now, process=os.getpid()).write(folder)
        progress(0, "Asking NHC for its list of storms")
        try:
            check = replace(_look(stage, last), tried=now, reached=now, fault="", failures=0)
        except LadarError as error:
            fault = f"{str(error).rstrip('.')}.".replace(file_name(ACTIVE_STORMS), THE_LIST)
            last.write_failure(folder, fault)
            raise LadarError(fault) from error
        notes: list[str] = []
        faults: dict[str, str] = {}
        misses: dict[str, int] = {}
        for done, storm in enumerate(check.storms):
            share = partial(_share, progress, done, len(check.storms))
            download = StormDownload(storm.id, folder, stage, share)
            said, fault = _fetch(storm, download)
            notes += said
            faults |= {storm.id: fault} if fault else {}
            if download.lacks_forecast:
                misses[storm.id] = last.misses.get(storm.id, 0) + 1
        replace(check, process=0, faults=faults, misses=misses).write(folder)
    progress(1, "Done")
    return tuple(notes) or (NO_STORMS,)


def got_any(check: Check) -> bool:
    """Whether a check brought any listed storm up to date, or found it so."""
    return any(_NOT_FETCHED not in check.faults.get(each.id, "") for each in check.storms)


def _look(stage: StagingFolder, last: Check) -> Check:
    try:
        content, remote = stage.client.read(ACTIVE_STORMS, unless=last.version)
    except UnchangedError:
        return last
    return Check(storms=read_list(content), version=remote.version)


def _fetch(storm: Listed, download: StormDownload) -> tuple[tuple[str, ...], str]:
    """Say what was done, and apart from that, what went wrong."""
    try:
        download.active(storm.advisory)
        return download.install(), " ".join(download.faults)
    except LadarError as error:
        fault = f"{storm.name} ({storm.id}) {_NOT_FETCHED} {str(error).rstrip('.')}."
        return (fault,), fault


def _share(progress: Progress, done: int, count: int, fraction: float, message: str) -> None:
    progress((done + fraction) / count, message)
