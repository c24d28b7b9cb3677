"""HTTP with time-outs, retries and resumption.

requests is imported on first use, since the dashboard starts without a download.
"""

import re
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from functools import partial
from pathlib import Path
from typing import Self
from urllib.parse import urlsplit

lazy import requests
lazy import urllib3
lazy from requests import Response

import ladar
from ladar.errors import LadarError
from ladar.storms.fetch.publishers import file_name, route
from ladar.storms.readers import limits

_LARGEST_PAGE = 5 * limits.MEGABYTE
_TRICKLE = 1024  # bytes; less than this within the time-out is a stall
_WORTH_RETRYING = (408, 425, 429)
_LONGEST_HOLD = 3600  # seconds; a storm cannot wait on a server that asks for a day
_VERSION = re.compile(r"[!-~][ -~]*")  # fit to send back in a header


@dataclass(frozen=True)
class Patience:
    """How long to bear with a server.

    Attributes:
        timeout: Seconds to wait for a connection, or for data.
        attempts: Tries in a row that may bring nothing.
        pause: Seconds before the second try; it doubles each time.
        longest_wait: Seconds of a server's `Retry-After` that are sat out. A longer one fails.
    """

    timeout: float = 15
    attempts: int = 3
    pause: float = 1
    longest_wait: float = 30


@dataclass(frozen=True)
class Remote:
    """What a server says of a file: its size in bytes, and a mark that changes when it does."""

    size: int | None = None
    version: str = ""


class TransferError(LadarError):
    """A file could not be had. The message is the start of a sentence, with no full stop."""


class NotFoundError(TransferError):
    """The server has no such file."""


class UnchangedError(Exception):
    """The server's file is still the version that is here."""


class _HiccupError(Exception):
    """A failure that another try may get past."""


class Client:
    """Asks the publishers, or their mirror, for files.

    Attributes:
        holds: By host, the time (s since 1970) before which it has said not to ask again.
    """

    def __init__(self, patience: Patience) -> None:
        self._session, self._patience = requests.Session(), patience
        self.holds: dict[str, float] = {}
        # Sizes and ranges must count the bytes that are stored.
        self._session.headers["Accept-Encoding"] = "identity"
        self._session.headers["User-Agent"] = f"LADaR/{ladar.__version__} (ladar-dashboard)"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._session.close()

    def describe(self, address: str) -> Remote:
        """Ask about a file without downloading it."""

        def attempt() -> Remote:
            with self._request("HEAD", address, accept=(403, 405, 501)) as response:
                # Some servers refuse HEAD alone, which only leaves the size unknown.
                return _remote(response) if response.ok else Remote()

        return self._persist(address, attempt)

    def page(self, address: str) -> str:
        """Download a page of text."""
        return self.read(address)[0].decode("utf-8", "replace")

    def read(self, address: str, *, unless: str = "") -> tuple[bytes, Remote]:
        """Download a small file, `unless` it is still that version: then `UnchangedError`."""

        def attempt() -> tuple[bytes, Remote]:
            with self._request("GET", address, _condition(unless)) as response:
                chunks = self._chunks(address, response, _LARGEST_PAGE, decode=True)
                return b"".join(chunks), _remote(response)

        return self._persist(address, attempt)

    def download(
        self, address: str, part: Path, on_bytes: Callable[[int], None], *, unless: str = ""
    ) -> Remote:
        """Download a file into `part`, going on from what an earlier call left there.

        Raises `UnchangedError` if the file is still the version `unless`.
        """
        attempt = partial(self._continue, address, part, on_bytes, unless)
        return self._persist(address, attempt, gained=partial(_size, part))

    def _continue(
        self, address: str, part: Path, on_bytes: Callable[[int], None], unless: str
    ) -> Remote:
        # Without the version that it began with, a part could be joined to another release.
        mark = version_mark(part)
        version = mark.read_text(errors="replace") if mark.exists() else ""
        # Asking again for the last byte keeps the range valid when the part is already whole.
        start = max(_size(part) - 1, 0) if _VERSION.fullmatch(version) else 0
        headers = {"Range": f"bytes={start}-", "If-Range": version} if start else {}
        with self._request("GET", address, headers | _condition(unless), accept=(416,)) as response:
            remote = _remote(response)
            if response.status_code == 200:
                start = 0
            else:
                span = re.fullmatch(
                    r"bytes (\d+)-\d+/(\d+)", response.headers.get("Content-Range", "")
                )
                if not span or int(span[1]) != start or remote.version not in ("", version):
                    part.unlink(missing_ok=True)
                    raise _HiccupError("the server sent the wrong part of it")
                remote = Remote(int(span[2]), version)
            with part.open("ab") as file:
                file.truncate(start)
                mark.write_text(remote.version, errors="replace")
                for chunk in self._chunks(address, response, limits.MAX_UNPACKED_BYTES - start):
                    file.write(chunk)
                    file.flush()
                    start += len(chunk)
                    on_bytes(start)
        if remote.size is not None and start != remote.size:
            raise _HiccupError("the connection was cut")
        return remote

    def _request(
        self,
        method: str,
        address: str,
        headers: dict[str, str] | None = None,
        *,
        accept: tuple[int, ...] = (),
    ) -> Response:
        self._bide(address)
        response = self._session.request(
            method, route(address), headers=headers, timeout=self._patience.timeout, stream=True
        )
        status = response.status_code
        if status in (200, 206, *accept):
            return response
        response.close()
        if status == 304 and {"If-None-Match", "If-Modified-Since"} & {*(headers or ())}:
            raise UnchangedError
        cause = f"the server answered {status}"
        if wait := _retry_after(response):
            self.holds[_host(address)] = time.time() + min(wait, _LONGEST_HOLD)
        if status >= 500 or status in _WORTH_RETRYING:
            raise _HiccupError(cause)
        raise (NotFoundError if status in (404, 410) else TransferError)(_failure(address, cause))

    def _bide(self, address: str) -> None:
        """Sit out a short hold, and fail during a long one without asking."""
        until = self.holds.get(_host(address), 0)
        # One that is further off than any is allowed to be was set by a clock that was wrong.
        if not 0 < (left := until - time.time()) <= _LONGEST_HOLD:
            return
        if left > self._patience.longest_wait:
            when = datetime.fromtimestamp(until + 59, UTC)
            cause = f"the server asks not to be tried again before {when:%H:%M} UTC"
            raise TransferError(_failure(address, cause))
        time.sleep(left)

    def _chunks(
        self, address: str, response: Response, most: int, *, decode: bool = False
    ) -> Iterator[bytes]:
        """Yield the body as it arrives, so that a trickle is noticed and a cut loses nothing."""
        too_large = TransferError(_failure(address, "it is larger than the limit"))
        if (_remote(response).size or 0) > most:
            raise too_large
        total, checked, since = 0, 0, time.monotonic()
        while chunk := response.raw.read1(limits.MEGABYTE, decode_content=decode):
            total += len(chunk)
            if total > most:
                raise too_large
            yield chunk
            if total - checked >= _TRICKLE:
                checked, since = total, time.monotonic()
            elif time.monotonic() - since > self._patience.timeout:
                raise _HiccupError("the server stalled")

    def _persist[T](
        self, address: str, attempt: Callable[[], T], *, gained: Callable[[], int] = lambda: 0
    ) -> T:
        """Try until it works. A try that gets further than any before does not count as failed."""
        failures, furthest = 0, gained()
        while True:
            try:
                return attempt()
            except (_HiccupError, requests.RequestException, urllib3.exceptions.HTTPError) as error:
                if gained() >= furthest + _TRICKLE:
                    failures, furthest = 0, gained()
                    continue
                failures += 1
                if failures >= self._patience.attempts:
                    raise TransferError(_failure(address, _cause(error))) from error
            time.sleep(self._patience.pause * 2 ** (failures - 1))


def version_mark(part: Path) -> Path:
    """Give the file that says which version of the server's file `part` is the start of."""
    return part.with_name(f"{part.name}.version")


def _condition(version: str) -> dict[str, str]:
    if not _VERSION.fullmatch(version):
        return {}
    return {"If-None-Match" if version.startswith('"') else "If-Modified-Since": version}


def _remote(response: Response) -> Remote:
    length, tag = (response.headers.get(name, "") for name in ("Content-Length", "ETag"))
    # A weak tag does not promise the same bytes, so it cannot be resumed from.
    version = tag if tag.startswith('"') else response.headers.get("Last-Modified", "")
    return Remote(int(length) if re.fullmatch(r"[0-9]{1,15}", length) else None, version)


def _retry_after(response: Response) -> float:
    """Give the seconds that a server asks for, as a number or as a date, or else 0."""
    asked = response.headers.get("Retry-After", "").strip()
    if re.fullmatch(r"[0-9]+", asked):
        return float(asked)
    # A date counts from the server's clock, as ours may be wrong.
    return max(_seconds(asked) - (_seconds(response.headers.get("Date", "")) or time.time()), 0)


def _seconds(date: str) -> float:
    with suppress(ValueError, OverflowError):
        parsed = parsedate_to_datetime(date)
        return parsed.replace(tzinfo=parsed.tzinfo or UTC).timestamp()
    return 0


def _host(address: str) -> str:
    return urlsplit(route(address)).hostname or ""


def _size(part: Path) -> int:
    with suppress(FileNotFoundError):
        return part.stat().st_size
    return 0


def _cause(error: Exception) -> str:
    causes: dict[type[Exception], str] = {
        _HiccupError: str(error),
        requests.TooManyRedirects: "the server redirects in a circle",
        requests.exceptions.SSLError: "the secure connection failed",
        requests.exceptions.ProxyError: "the proxy could not be reached",
        requests.Timeout: "the server did not answer in time",
        urllib3.exceptions.TimeoutError: "the server stalled",
        urllib3.exceptions.HTTPError: "the connection was cut",
    }
    known = (words for kind, words in causes.items() if isinstance(error, kind))
    return next(known, "the server could not be reached")


def _failure(address: str, cause: str) -> str:
    what = file_name(address) or "the index page"
    return f"Could not get {what} from {_host(address)}: {cause}"
