"""Downloading the archive, decks or a storm. Registered only where the operator allows it."""

import base64
import gzip
import tempfile
from collections.abc import Collection
from pathlib import Path
from typing import Any

from callbacks.exchange import Exchanges, Progress
from callbacks.request import Request
from components.shell.slots import Slots
from components.tools.data import plan_slots
from ladar.errors import LadarError
from ladar.resources import command
from ladar.storms.fetch.archive import (
    RECORDS,
    SHIPS,
    Plan,
    fetch_archive,
    lacking_basins,
    plan_archive,
)
from ladar.storms.fetch.decks import DeckPlan, fetch_decks, parse_seasons, plan_decks
from ladar.storms.fetch.lookup import identify
from ladar.storms.fetch.storm import fetch_storm
from ladar.storms.readers.contents import Kind


def register(exchanges: Exchanges) -> None:
    exchanges.answer("plan", _sizes)
    exchanges.run_job("download", _download)
    # A job of its own, since it takes long, and a storm must not wait behind it.
    exchanges.run_job("ships", _ships)


def _archive_folder(request: Request) -> Path:
    if request.source.is_named:
        raise LadarError(
            "This server never writes to the folder that it was started with. Start it without "
            f"--data and LADAR_DATA, or run {command('fetch --data FOLDER')}."
        )
    return request.source.downloads


def _plan(request: Request) -> Plan | DeckPlan:
    basins, folder = map(str, request.get("basins", list)), _archive_folder(request)
    if "seasons" in request.sent:
        return plan_decks(parse_seasons(request.get("seasons", str)), basins, folder)
    return plan_archive(basins, folder=folder)


def _sizes(request: Request) -> Slots:
    plan = _plan(request)
    return plan_slots(plan.lines, can_start=isinstance(plan, Plan) or bool(plan.decks))


def _part(request: Request, kinds: Collection[Kind], progress: Progress) -> Slots:
    """Get a part of the archive where it is lacking, and read it, to save the server the wait."""
    folder, (records, ships) = _archive_folder(request), lacking_basins(request.catalog.record)
    if not (basins := ships if kinds == SHIPS else records):
        return {}  # as when another tab has got it
    progress(0, "Asking the publishers for their newest files")
    notes = fetch_archive(plan_archive(basins, kinds, folder=folder), folder, progress=progress)
    progress(1, "Reading the storms")
    request.source.catalog()
    return plan_slots(notes)


def _ships(request: Request, progress: Progress) -> dict[str, Any]:
    return {"slots": _part(request, SHIPS, progress)}


def _download(request: Request, progress: Progress) -> dict[str, Any]:
    """The answer has `slots`, and either `files` for the tab, or any `storm` and `time` to open."""
    folder = request.source.downloads
    if request.get("records", bool):
        return {"storm": "", "slots": _part(request, RECORDS, progress)}
    if "storm" not in request.sent:
        plan = _plan(request)
        if isinstance(plan, DeckPlan):
            return {"slots": plan_slots(fetch_decks(plan, folder, progress=progress))}
        return {"storm": "", "slots": plan_slots(fetch_archive(plan, folder, progress=progress))}
    storm, taken = identify(request.get("storm", str), folder, progress=progress)
    if not request.catalog.is_uploaded(storm):
        slots = plan_slots([*taken, *fetch_storm(storm, folder, progress=progress)])
        opened = {"storm": storm, "time": request.get("time", str)}
        return {"slots": slots} | ({} if request.get("stay", bool) else opened)
    # A tab's own files would overrule newer ones on the server, so the storm goes to the tab.
    with tempfile.TemporaryDirectory() as scratch:
        notes = fetch_storm(storm, Path(scratch), progress=progress)
        files = {path.name: _encode(path) for path in (Path(scratch) / storm).glob("[!.]*")}
    return {"files": files, "slots": plan_slots(notes)}


def _encode(path: Path) -> str:
    return base64.b64encode(gzip.compress(path.read_bytes(), mtime=0)).decode()
