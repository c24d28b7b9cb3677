"""The Desk's storm. The page asks for the frame in view, paints it, and then asks for them all."""

from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import replace
from pathlib import Path
from threading import Lock
from time import time as clock

from callbacks.exchange import Exchanges
from callbacks.pick_storm import to_fetch
from callbacks.request import Request, read_request
from callbacks.source import Source
from components.shell import offers
from components.shell.frame_data import storm_data
from components.shell.packing import Json, Written
from ladar.cache import Recent, code_version
from ladar.desk import wording
from ladar.desk.framing import storm_frames
from ladar.desk.scene import Stage, pinned_frame, set_stage
from ladar.errors import LadarError
from ladar.storms.times import stamp
lazy from ladar.storms.simulation.archive import SHIPPED_SEASON

type Told = tuple[list[str], dict[str, str], dict[str, str]]  # notices, corrections and missing

_SOURCE = [Path(__file__).parents[1] / name for name in ("callbacks", "components")]

# A whole shift looks at the same few storms.
_replies = Recent(48)
# Threads that compute at once only slow each other, and every quick request with them. So storms
# take turns, in two queues: a frame that someone waits for never stands behind a whole storm.
_turns = {True: Lock(), False: Lock()}


def register(exchanges: Exchanges) -> None:
    exchanges.answer("storm", _storm)


def prepare(source: Source) -> None:
    """Do the work of a first visit ahead of it."""
    _storm(read_request({"first": True}, source))


def _storm(request: Request) -> Json:
    catalog, view = request.catalog, request.view
    one_frame = request.get("first", bool)
    minute = clock() // 60 if catalog.alerts else None  # a live storm's advisory goes stale
    key = (request.edition, view, one_frame, minute)

    def answer() -> tuple[Written, Told]:
        own = Request(request.source, catalog, view, {}, request.edition)
        return _written(own, one_frame=one_frame), (own.notices, own.corrections, own.missing)

    def stored() -> tuple[Written, Told]:
        # The opening frame is kept on disk, so that a start shows it without running the maps.
        if not one_frame or view.storm or minute:
            return answer()
        return catalog.memo.store((request.edition, code_version(*_SOURCE), view), answer)

    is_shared = catalog.uploaded is None and not (view.draft or view.scenario)
    with nullcontext() if is_shared and key in _replies else _turns[one_frame]:
        written, (notices, corrections, missing) = (
            _replies.get(key, stored) if is_shared else answer()
        )
    request.notices.extend(notices)
    request.corrections.update(corrections)
    request.missing.update(missing)
    return written.without(request.get("held", list))


def _written(request: Request, *, one_frame: bool) -> Written:
    stage = _stage(request, one_frame=one_frame)
    storm, frame = stage.storm, stage.storm.frames[stage.index]
    if request.view.time is None and storm.storm.role == "live" and frame is not storm.frames[-1]:
        request.notices.append(wording.opened_earlier(frame, storm.frames[-1]))
    request.corrections.update(storm=storm.storm.id, time=stamp(frame.time))
    uploaded = request.catalog.is_uploaded(storm.storm.id)
    shown = storm_data(stage, uploaded=uploaded)
    shown["slots"] |= offers.storm_slots(request.catalog, storm.storm.id)
    return Written.of(shown)


def _stage(request: Request, *, one_frame: bool) -> Stage:
    """The view's stage. A storm, time, draft or pin that cannot be had gets a notice, and goes."""
    catalog, view = request.catalog, request.view

    def refused(attempt: Callable[[], object], *keys: str) -> bool:
        try:
            attempt()
        except LadarError as error:
            request.notices.append(str(error))
            request.corrections.update(dict.fromkeys(keys, ""))
            return True
        return False

    if refused(lambda: pinned_frame(catalog, view), "pin"):
        view = replace(view, pin=None)
    with suppress(LadarError):
        return set_stage(catalog, view, one_frame=one_frame)
    plain = replace(view, draft=None)
    if refused(lambda: catalog.storm(view.storm), "draft"):
        if not catalog.record.simulated and str(view.storm).endswith(str(SHIPPED_SEASON)):
            request.notices[-1] = "The simulated season has given way to real storms."
        elif absent := to_fetch(view.storm or ""):
            time = stamp(view.time) if view.time else ""
            request.missing.update(notice=request.notices[-1], storm=absent, time=time)
        view = replace(plain, storm=None, time=None)
    elif refused(lambda: storm_frames(catalog, plain).index(view.time), "draft"):
        view = replace(plain, time=None)
    elif view.draft and refused(lambda: storm_frames(catalog, view), "draft"):
        view = plain
    return set_stage(catalog, view, one_frame=one_frame)
