"""Dropping files on the page. They are read and judged here, and kept by the tab alone."""

from typing import Any

from callbacks.exchange import Exchanges
from callbacks.request import Request, files_in
from callbacks.tab_files import read_tab_files
from ladar.storms.record import Record


def register(exchanges: Exchanges) -> None:
    exchanges.answer("upload", _upload)


def _upload(request: Request) -> dict[str, Any]:
    """Judge the files `offered`, with the tab's `earlier` ones. The `usable` are worth keeping."""
    earlier, offered = files_in(request.sent, "earlier"), files_in(request.sent, "offered")
    read = read_tab_files(earlier | offered, request.source)
    usable = [name for name in offered if read.storms[name]]
    if read.record is None:
        request.notices.append(read.lack)
        return {"usable": usable, "lacking": read.lack}
    before = read_tab_files(earlier, request.source).record if earlier else None
    told = before.notes if before else ()
    request.notices.extend(note for note in read.record.notes if note not in told)
    storms = {storm for name in usable for storm in read.storms[name]}
    return {"usable": usable, "storm": _storm_to_open(request, read.record, storms)}


def _storm_to_open(request: Request, record: Record, offered: set[str]) -> str:
    """One of the storms just dropped, if any can be shown."""
    if (usual := request.catalog.with_uploads(record).storm(None).id) in offered:
        return usual
    track = record.track[record.track["storm"].isin(offered)]
    return track.loc[track["time"].idxmax(), "storm"] if len(track) else ""
