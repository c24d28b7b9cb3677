"""Downloading the archive, or today's storm. Registered only where the operator allows it."""

import base64
import gzip
import tempfile
from pathlib import Path
from typing import Any

from callbacks.exchange import Exchanges, Progress
from callbacks.request import Request
from ladar.desk.address import parse_storm
from ladar.errors import LadarError
from ladar.resources import archive_folder
from ladar.storms.fetch import Plan, fetch_archive, fetch_storm, plan_archive


def register(exchanges: Exchanges) -> None:
    exchanges.answer("plan", _sizes)
    exchanges.run_job("download", _download)


def _plan(request: Request) -> Plan:
    if request.source.is_named:
        raise LadarError(
            "This server shows the folder that it was started with, so a download would not "
            "appear. Start it without --data and LADAR_DATA, or run ladar fetch --data FOLDER."
        )
    return plan_archive(map(str, request.get("basins", list)), folder=archive_folder())


def _sizes(request: Request) -> dict[str, str]:
    plan = _plan(request)
    files = (f"{file.name} ({file.size})" for file in plan.files)
    return {"sizes": "\n".join([f"{plan.summary}:", *files, *plan.notes])}


def _download(request: Request, progress: Progress) -> dict[str, Any]:
    if "storm" not in request.sent:
        notes = fetch_archive(_plan(request), archive_folder(), progress=progress)
        return {"storm": "", "notes": notes}
    storm = parse_storm(request.get("storm", str))
    if not request.source.is_named and request.catalog.holder(storm) is request.catalog:
        return {"storm": storm, "notes": fetch_storm(storm, archive_folder(), progress=progress)}
    # A folder that the operator named is never written to, and a tab's own files would hide what
    # the server stores. In both cases the storm goes to the tab, as if dropped on it.
    with tempfile.TemporaryDirectory() as folder:
        notes = fetch_storm(storm, Path(folder), progress=progress)
        files = {path.name: _encode(path) for path in (Path(folder) / storm).glob("[!.]*")}
    return {"files": files, "notes": notes}


def _encode(path: Path) -> str:
    return base64.b64encode(gzip.compress(path.read_bytes(), mtime=0)).decode()
