"""Builds the dashboard, and serves it."""

# ruff: noqa: E402
import gc
import os

gc.disable()  # imports leave next to no garbage, and looking for it would slow the start
# A storm's matrices are small, and numpy's idle threads would keep every other core spinning.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import ctypes
import errno
import ipaddress
import logging
import mimetypes
import platform
import socket
import sys
from pathlib import Path
from threading import Thread
from typing import Annotated

import typer
from dash import Dash
from flask import Flask, Response, jsonify, send_file
from waitress.server import create_server as waitress_server
from werkzeug.middleware.dispatcher import DispatcherMiddleware

from callbacks import (
    ask_why,
    compare,
    download,
    export,
    method,
    open_page,
    pick_place,
    pick_storm,
    show_storm,
    today,
    upload,
)
from callbacks.exchange import Exchanges
from callbacks.jobs import open_jobs
from callbacks.screening import LARGEST_REQUEST, screen_requests
from callbacks.source import Source
from components.shell import page
from ladar.cli.options import Data, Model, report
from ladar.cli.running import run
from ladar.errors import LadarError
from ladar.resources import shipped
from ladar.storms.fetch.watch import Watch

gc.freeze()
gc.enable()

__all__ = ["create_server", "main"]

GESTURES = (
    pick_place,
    pick_storm,
    show_storm,
    ask_why,
    compare,
    export,
    upload,
    method,
    open_page,
)
# A browser refuses a module or a style sheet of another type, and a system's own list may be wrong.
FILE_TYPES = {".mjs": "text/javascript", ".js": "text/javascript", ".css": "text/css"}
THREADS = 48  # most only wait for their turn, and a page's files must not wait with them


def create_server(
    data: str | Path | None = None,
    model: str | Path | None = None,
    *,
    prefix: str = "/",
    allow_downloads: bool = False,
    watch: bool = False,
) -> Flask:
    """The dashboard as a WSGI app, under the path `prefix`. It has no log-in.

    With `allow_downloads`, any visitor can make the server download from NHC and CIRA. With
    `watch`, the server checks NHC's active storms every ten minutes, from its first request on.
    """
    source = Source(Path(data) if data else None, Path(model) if model else None)
    lookout = Watch(source.downloads, always=watch)
    return _build(source, lookout, prefix=prefix, allow_downloads=allow_downloads)


def _build(source: Source, watch: Watch, *, prefix: str, allow_downloads: bool) -> Flask:
    report(*source.catalog().record.notes)
    prefix = f"/{prefix.strip('/')}/".replace("//", "/")
    for extension, file_type in FILE_TYPES.items():
        mimetypes.add_type(file_type, extension)
    _release_large_blocks()
    jobs = open_jobs()
    if fault := jobs.fault():
        report(fault)
    app = Dash(
        __name__,
        title="LADaR",
        update_title="",
        index_string=page.document(prefix),
        routes_pathname_prefix="/",
        requests_pathname_prefix=prefix,
        assets_folder=str(shipped("assets")),
        assets_path_ignore=["^modules$"],  # main.mjs imports them
        suppress_callback_exceptions=True,  # the Method page's controls come on demand
    )
    exchanges = Exchanges(app, source, jobs)
    for gesture in GESTURES:
        gesture.register(exchanges)
    today.register(exchanges, watch, downloads=allow_downloads)
    if allow_downloads:
        download.register(exchanges)
    app.layout = page.layout(exchanges.job_names, prefix=prefix, downloads=allow_downloads)

    server: Flask = app.server
    screen_requests(server)
    if prefix != "/":
        # One proxy passes the prefix on and another strips it, so both paths are served.
        routes = server.wsgi_app
        server.wsgi_app = DispatcherMiddleware(routes, {prefix[:-1]: routes})  # type: ignore[method-assign]
    # Not at once: a WSGI server may fork its workers from this process, and no thread goes along.
    server.before_request(watch.resume)

    @server.get("/plotly.js")
    def plotly_js() -> Response:
        # The pages with Plotly figures load this, which is a quarter the size of Dash's own.
        response = send_file(shipped("data") / "plotly/plotly-basic.min.js.gz", "text/javascript")
        response.content_encoding = "gzip"
        return response

    @server.get("/edition")
    def edition() -> Response:
        return jsonify(edition=source.latest_edition())

    return server


def serve(
    data: Data = None,
    model: Model = None,
    host: Annotated[str, typer.Option(help="Address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8050,
    prefix: Annotated[str, typer.Option(help="Path to serve under, such as /ladar/.")] = "/",
    allow_downloads: Annotated[
        bool | None,
        typer.Option(
            "--allow-downloads/--no-downloads",
            help="Let visitors start downloads. Default: only when listening on loopback.",
        ),
    ] = None,
    watch: Annotated[
        bool, typer.Option("--watch", help="Check NHC's active storms every ten minutes.")
    ] = False,
) -> None:
    """Serve the LADaR dashboard."""
    with _listen(host, port) as listener:
        address, port = listener.getsockname()[:2]
        if allow_downloads is None:
            allow_downloads = ipaddress.ip_address(address).is_loopback
        source = Source(data, model)
        lookout = Watch(source.downloads, always=watch)
        server = _build(source, lookout, prefix=prefix, allow_downloads=allow_downloads)
        lookout.resume()
        # What is loaded by now stays, and searching it for garbage would stall requests.
        gc.freeze()
        gc.set_threshold(50_000)  # nor need a storm's marks be searched as they are made
        # The seconds that a quick request waits, each time, for a slow one.
        sys.setswitchinterval(0.001)
        # Loading the first frame now overlaps with the browser's loading of its scripts.
        Thread(target=show_storm.prepare, args=[source], daemon=True).start()
        place = f"[{host}]" if ":" in host else host
        report(f"LADaR is at http://{place}:{port}/{prefix.strip('/')} (Ctrl+C stops it)")
        # A page's first load queues more requests than there are threads, which is no fault.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        waitress_server(
            server,
            sockets=[listener],
            threads=THREADS,
            connection_limit=500,  # a browser keeps six open
            max_request_body_size=LARGEST_REQUEST,
            # Beyond these sizes waitress would need a disk, which may be full.
            inbuf_overflow=LARGEST_REQUEST,
            outbuf_overflow=LARGEST_REQUEST,
        ).run()


def main() -> None:
    """Entry point of `ladar-dashboard`."""
    program = typer.Typer(add_completion=False, rich_markup_mode=None)
    program.command()(serve)
    run(program, "ladar-dashboard")


def _release_large_blocks() -> None:
    """Left alone, glibc lets each thread keep up to 64 MB once it has read one large upload."""
    if platform.libc_ver()[0] == "glibc":
        libc, large = ctypes.CDLL(None), 2_000_000  # bytes
        trim_threshold, mmap_threshold = -1, -3  # see mallopt(3)
        libc.mallopt(mmap_threshold, large)
        libc.mallopt(trim_threshold, 2 * large)
        libc.malloc_trim(0)  # and what reading the archive has left


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise LadarError(f"Port {port} is in use; choose another with --port.") from None
        raise LadarError(f"Cannot listen on {host}, port {port}: {error.strerror}.") from None


if __name__ == "__main__":
    main()
