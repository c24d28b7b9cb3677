"""A loopback stand-in for NHC's and CIRA's servers, which misbehaves on request.

with Mirror() as mirror:            # then set LADAR_MIRROR to mirror.url
    mirror.publish_archive("AL")
    mirror.misbehave("lsdiag", "cut", "stall")   # its next two downloads; then it behaves
"""

import gzip
import hashlib
import json
import re
import socket
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from ladar.storms.fetch.transfer import Patience
from ladar.storms.simulation.live import PRODUCTS
from tests.simulated import (
    LIVE,
    archive_decks,
    archive_files,
    central_pacific_files,
    files_of,
    storm_files,
    storm_of_today,
)

BRIEF = Patience(timeout=0.5, attempts=2, pause=0)

SHIPS_INDEX = "/research/tropical-cyclones/ships/development_data/"
ERRORS_INDEX = "/verification/verify7.shtml"
HURDAT_INDEX = "/data/hurdat/"
ACTIVE = "/CurrentStorms.json"

WEB_PAGE = (
    b"<!DOCTYPE html>\n<html><body><div class='textproduct'><pre>%b</pre></div></body></html>"
)
ERROR_PAGE = b"<!DOCTYPE html>\n<html><body><h1>Down for maintenance</h1></body></html>\n"


@contextmanager
def refusing():
    """A loopback address that is ours, and that refuses every connection."""
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{ours.getsockname()[1]}"


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    start: int  # the first byte that was asked for
    agent: str


class Mirror:
    """Serves `files`, a dict of path to bytes, and logs `requests`, and the paths that it `sent`.

    Faults: "cut" and "stall" (half way through what is left), "silent" (no answer), "trickle",
    "slow" (whole, in about three seconds), "short" (half, passed off as whole), "html" (an error
    page with status 200), "redirect", "loop", "no-ranges", "wrong-range", or a status, as "404",
    which may be followed by a Retry-After, as "503 120".
    """

    def __init__(self):
        self.files, self.requests, self.sent = {}, [], []
        self.versions = "tags"  # how it tells versions apart: by "tags", by "dates", or not
        self.stalled = threading.Event()
        self.closing = threading.Event()
        self._faults, self._active = {}, {}
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.mirror = self
        self.url = f"http://127.0.0.1:{self._server.server_port}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closing.set()
        self._server.shutdown()
        self._server.server_close()

    def publish_archive(self, basin="AL", *, seasons=(2014, 2015, 2016), storms=2):
        """Add a release that ends with the last of `seasons`, and give its paths by kind."""
        last = seasons[-1]
        letter, ocean, tracks = {"AL": ("a", "ATL", "1851"), "EP": ("e", "EPAC", "nepac-1949")}[
            basin
        ]
        paths = {
            "lsdiag": f"/ships/data/{basin}/lsdiag{letter}_1982_{last}_sat_ts_7day.txt",
            "errors": f"/verification/errors/1989-present_OFCL_v_BCD5_ind_{ocean}_TI_errors.txt",
            "hurdat": f"{HURDAT_INDEX}hurdat2-{tracks}-{last}-0401{last % 100 + 1}.txt",
        }
        for kind, content in archive_files(basin, tuple(seasons), storms).items():
            self.files[paths[kind]] = content
        self.link(SHIPS_INDEX, f"https://rammb-data.cira.colostate.edu{paths['lsdiag']}")
        self.link(ERRORS_INDEX, paths["errors"].removeprefix("/verification/"))
        self.link(HURDAT_INDEX, paths["hurdat"].removeprefix(HURDAT_INDEX))
        if basin == "EP":
            central = central_pacific_files(last)
            paths["central"] = paths["lsdiag"].replace("EP/lsdiage", "CP/lsdiagc")
            self.files[paths["central"]] = central["lsdiag"]
            self.link(SHIPS_INDEX, f"https://rammb-data.cira.colostate.edu{paths['central']}")
            self.files[paths["hurdat"]] += central["hurdat"]
        return paths

    def publish_storm(self, *, cycles=6):
        """Add the first cycles of a current storm, and give its id."""
        self._publish(storm_files(cycles=cycles, products=("bulletins", "a-deck", "b-deck")))
        return LIVE

    def publish_past_storm(self, *, cycles=6, season=2019, bulletins=None):
        """Add a past storm's decks, with its `bulletins` in that folder or NHC's; give its id."""
        products = ("bulletins", "a-deck", "b-deck")
        for name, content in storm_files(season=season, cycles=cycles, products=products).items():
            if name.endswith(".dat"):
                self.files[f"/atcf/archive/{season}/{name}.gz"] = gzip.compress(content, mtime=0)
            else:
                folder = bulletins or f"/atcf/archive/MESSAGES/{season}/stext/"
                self.files[folder + name] = content
        return f"AL79{season}"

    def publish_active(self, *, products=PRODUCTS, hours_ago=0, **cycles):
        """List a storm for each basin, as in `AL=4`, with that many cycles; give their ids.

        At a storm's first call its last cycle is the clock's, or `hours_ago`. Later calls go on.
        """
        entries = []
        for basin, count in cycles.items():
            if basin not in self._active:
                self._active[basin] = storm_of_today(basin, cycles=count, hours_ago=hours_ago)
            storm, page = self._active[basin], f"/text/MIATCM{basin}1.shtml"
            self._publish(files_of(storm, cycles=count, products=products), page)
            advisory = {"advNum": f"{count:03d}", "url": f"https://www.nhc.noaa.gov{page}"}
            name = storm.name.replace("SIM", "TST").title()
            entries.append({"id": storm.id.lower(), "name": name, "forecastAdvisory": advisory})
        if "advisories" in products:
            self.files[ACTIVE] = json.dumps({"activeStorms": entries}).encode()
        return [entry["id"].upper() for entry in entries]

    def publish_decks(self, basin="AL", *, seasons=(2014, 2015)):
        """Add past seasons' a-decks, listed as Apache does, and give their paths."""
        paths = []
        for name, content in archive_decks(basin, tuple(seasons)).items():
            index, packed = f"/atcf/archive/{name[5:9]}/", gzip.compress(content, 1, mtime=0)
            paths.append(f"{index}{name}.gz")
            self.files[paths[-1]] = packed
            self.link(index, f"{name}.gz", f"  2020-03-09 18:17  {len(packed) / 1024:.0f}K")
        return paths

    def _publish(self, files, advisory_page=None):
        for name, content in files.items():
            if "fstadv" in name:
                self.files[advisory_page] = WEB_PAGE % content
            elif name.startswith("a"):
                self.files[f"/atcf/aid_public/{name}.gz"] = gzip.compress(content, mtime=0)
            else:
                self.files[f"/atcf/{'btk' if name.startswith('b') else 'stext'}/{name}"] = content

    def link(self, index, target, rest=""):
        row = f'<a href="{target}">file</a>{rest}\n'
        self.files[index] = self.files.get(index, b"") + row.encode()

    def misbehave(self, part_of_path, *faults, method="GET"):
        """Answer the next requests for matching paths with these faults, one each."""
        self._faults[method, part_of_path] = list(faults)

    def downloads(self, part_of_path=""):
        return [r for r in self.requests if r.method == "GET" and part_of_path in r.path]

    def next_fault(self, method, path):
        for (wanted, part), faults in self._faults.items():
            if wanted == method and part in path and faults:
                return faults.pop(0)
        return ""


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        with suppress(ConnectionError):
            self._answer(self.server.mirror)

    def do_HEAD(self):
        self.do_GET()

    def log_message(self, *_):
        pass

    def _answer(self, mirror):
        path = self.path.removeprefix("/moved")
        asked = re.fullmatch(r"bytes=(\d+)-", self.headers.get("Range", ""))
        start = int(asked[1]) if asked else 0
        mirror.requests.append(Request(self.command, path, start, self.headers["User-Agent"]))
        fault = mirror.next_fault(self.command, path)
        body = ERROR_PAGE if fault == "html" else mirror.files.get(path)
        if fault == "silent":
            mirror.closing.wait()
        elif fault in ("redirect", "loop") or self.path.endswith("?loop"):
            target = f"/moved{path}" if fault == "redirect" else "/?loop"
            self._head(302, 0, {"Location": target})
        elif fault[:3].isdigit():
            self._head(int(fault[:3]), 0, {"Retry-After": fault[4:]} if fault[4:] else {})
        elif body is None:
            self._head(404, 0, {})
        else:
            self._send(
                mirror, body[: len(body) // 2 + 9] if fault == "short" else body, start, fault
            )

    def _send(self, mirror, body, start, fault):
        digest = hashlib.sha256(body).hexdigest()[:7]
        header, condition, tag = {
            "tags": ("ETag", "If-None-Match", f'"{digest}"'),
            "dates": (
                "Last-Modified",
                "If-Modified-Since",
                formatdate(int(digest, 16), usegmt=True),
            ),
        }[mirror.versions or "tags"]
        headers = {header: tag} if mirror.versions else {}
        if self.headers.get(condition) == tag:
            self._head(304, 0, headers)
            return
        mirror.sent.append(self.path)
        if fault == "no-ranges" or self.headers.get("If-Range", tag) != tag:
            start = 0
        if start:
            start -= 100 * (fault == "wrong-range")
            headers["Content-Range"] = f"bytes {start}-{len(body) - 1}/{len(body)}"
        body = body[start:]
        self._head(206 if start else 200, len(body), headers)
        if self.command == "HEAD":
            return
        if fault in ("cut", "stall"):
            self.wfile.write(body[: len(body) // 2])
            if fault == "stall":
                mirror.stalled.set()
                mirror.closing.wait()
        elif fault in ("trickle", "slow"):
            step, pause = (1, 0.02) if fault == "trickle" else (len(body) // 30 + 1, 0.1)
            for at in range(0, len(body), step):
                self.wfile.write(body[at : at + step])
                if mirror.closing.wait(pause):
                    return
        else:
            self.wfile.write(body)

    def _head(self, status, length, headers):
        self.send_response(status)
        for name, value in {"Content-Length": length, **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
