"""Downloading the archive, decks or a storm. Registered only where the operator allows it."""

import base64
import gzip
import tempfile
from pathlib import Path
from typing import Any

from callbacks.exchange import Exchanges, Progress
from callbacks.request import Request
from components.shell.slots import Slots
from components.tools.data import plan_slots
from ladar.desk.address import parse_storm
from ladar.errors import LadarError
from ladar.storms.fetch.archive import Plan, fetch_archive, plan_archive
from ladar.storms.fetch.decks import DeckPlan, fetch_decks, parse_seasons, plan_decks
from ladar.storms.fetch.storm import fetch_storm


def register(exchanges: Exchanges) -> None:
    exchanges.answer("plan", _sizes)
    exchanges.run_job("download", _download)


def _plan(request: Request) -> Plan | DeckPlan:
    if request.source.is_named:
        raise LadarError(
            "This server never writes to the folder that it was started with. Start it without "
            "--data and LADAR_DATA, or run ladar fetch --data FOLDER."
        )
    basins, folder = map(str, request.get("basins", list)), request.source.downloads
    if "seasons" in request.sent:
        return plan_decks(parse_seasons(request.get("seasons", str)), basins, folder)
    return plan_archive(basins, folder=folder)


def _sizes(request: Request) -> Slots:
    plan = _plan(request)
    return plan_slots(plan.lines, can_start=isinstance(plan, Plan) or bool(plan.decks))


def _download(request: Request, progress: Progress) -> dict[str, Any]:
    folder = request.source.downloads
    if "storm" not in request.sent:
        plan = _plan(request)
        if isinstance(plan, DeckPlan):
            return {"slots": plan_slots(fetch_decks(plan, folder, progress=progress))}
        return {"storm": "", "slots": plan_slots(fetch_archive(plan, folder, progress=progress))}
    storm = parse_storm(request.get("storm", str))
    if not request.catalog.is_uploaded(storm):
        return {"storm": storm, "slots": plan_slots(fetch_storm(storm, folder, progress=progress))}
    # A tab's own files would overrule newer ones on the server, so the storm goes to the tab.
    with tempfile.TemporaryDirectory() as scratch:
        notes = fetch_storm(storm, Path(scratch), progress=progress)
        files = {path.name: _encode(path) for path in (Path(scratch) / storm).glob("[!.]*")}
    return {"files": files, "slots": plan_slots(notes)}


def _encode(path: Path) -> str:
    return base64.b64encode(gzip.compress(path.read_bytes(), mtime=0)).decode()
