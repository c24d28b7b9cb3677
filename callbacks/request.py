"""A request from the page, checked. Nothing in one is trusted, and none names a path."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from callbacks.source import Source
from callbacks.tab_files import read_tab_files
from ladar.desk.address import DEFAULTS, read_shift, read_view
from ladar.desk.framing import storm_frames
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.storms.names import is_id
from ladar.storms.times import stamp

GARBLED = "The page sent something that the server does not understand; reload it."


@dataclass(frozen=True)
class Request:
    """`catalog` includes the tab's uploads. A callback may add `notices` for the user, and
    `corrections` for the page to make to its view. `faults` are those of the files, which hold
    whatever is asked. `missing` has the storm and time that a notice says are not loaded.
    """

    source: Source
    catalog: Catalog
    view: View
    sent: dict[str, Any]
    edition: str
    notices: list[str] = field(default_factory=list)
    corrections: dict[str, str] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    missing: dict[str, str] = field(default_factory=dict)

    def cached[T](self, storm: str, key: tuple[object, ...], compute: Callable[[], T]) -> T:
        """An answer about a storm, through the disk cache, which a visitor's own never reach."""
        if self.catalog.is_uploaded(storm):
            return compute()
        return self.catalog.memo.store((storm, *key), compute)

    def get[T](self, name: str, kind: type[T]) -> T:
        """Something else that the page sent, or an empty one."""
        return _part(self.sent, name, kind)

    def query(self, key: str) -> str:
        """A key of the address that is not part of a `View`."""
        return _part(self.get("query", dict), key, str)


def read_request(sent: object, source: Source) -> Request:
    if not isinstance(sent, dict):
        raise LadarError(GARBLED)
    files = files_in(sent, "uploads")  # these are joined to the newest edition
    edition = source.read("" if files else _part(sent, "edition", str))
    catalog, faults, notices = edition.catalog, [edition.fault] if edition.fault else [], []
    if files:
        try:
            read = read_tab_files(files, source)
            if read.record is None:
                raise LadarError(read.lack)
            catalog = catalog.with_uploads(read.record)
        except LadarError as error:
            faults.append(str(error))
    query = _part(sent, "query", dict)
    view, refused = read_view(query, catalog.maps)
    if view.storm and not is_id(view.storm):
        with suppress(LadarError):  # whoever needs the storm will say that there is none
            view = replace(view, storm=catalog.storm(view.storm).id)
    corrections = {key: DEFAULTS[key] for key in refused}
    corrections |= {"lead": str(view.lead), "outcome": view.outcome.name, "official": "0"}
    if view.threshold is not None:
        corrections["threshold"] = f"{view.threshold:g}"
    try:
        if (amount := read_shift(query)) and not view.draft:
            view, keys = _shifted(catalog, view, amount)
            corrections |= keys
    except LadarError as error:
        notices.append(str(error))
    notices += refused.values()
    return Request(source, catalog, view, sent, edition.name, notices, corrections, faults)


def _shifted(catalog: Catalog, view: View, amount: float) -> tuple[View, dict[str, str]]:
    """The view with its official forecast moved, as a draft, and the keys that say so."""
    storm = storm_frames(catalog, View(storm=view.storm, lead=view.lead, outcome=view.outcome))
    frame = storm.frames[storm.index(view.time)]
    if "advisory" not in frame.starts:
        raise LadarError("There is no official forecast at this time to change.")
    draft = frame.starts["advisory"].moved(amount, view.lead)
    keys = {"storm": storm.storm.id, "time": stamp(frame.time), "draft": str(draft)}
    return replace(view, storm=storm.storm.id, time=frame.time, draft=draft), keys


def files_in(sent: dict[str, Any], name: str) -> dict[str, str]:
    """A part of a request that maps the names of files to their content, in base64."""
    files = _part(sent, name, dict)
    if not all(isinstance(content, str) for content in files.values()):
        raise LadarError(GARBLED)
    return files


def _part[T](sent: dict[str, Any], name: str, kind: type[T]) -> T:
    value = sent.get(name, kind())
    if not isinstance(value, kind):
        raise LadarError(GARBLED)
    return value
