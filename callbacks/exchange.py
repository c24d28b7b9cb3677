"""Exchanges: the page posts its view to "ask/NAME", and hears back.

They are plain Flask routes, as Dash's own round trip would take half of the time that a draft has,
and tells the page nothing of a failure. `assets/modules/exchange.mjs` is the other end. The server
keeps nothing about a visitor between requests, so any worker can answer any of them.
"""

import gzip
import logging
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from typing import Any
from urllib.parse import urlsplit

import flask
from dash import Dash
from plotly.io.json import to_json_plotly

from callbacks.jobs import Jobs, Progress
from callbacks.request import Request, read_request
from callbacks.source import Source
from components.shell.packing import Json
from ladar.errors import LadarError

Reply = dict[str, Any]

FAILED = "Something went wrong on the server, whose log says what."
WORTH_COMPRESSING = 2000  # bytes
LOOPBACK = ("127.0.0.1", "::1", "localhost")

log = logging.getLogger(__name__)


class Exchanges:
    """Registers an app's exchanges. `job_names` lists those that run in the background."""

    def __init__(self, app: Dash, source: Source, jobs: Jobs) -> None:
        self.app, self.source, self.jobs = app, source, jobs
        self.job_names: list[str] = []
        self._route("job/<job>/state", lambda _, job: asdict(jobs.state(job)))
        self._route("job/<job>/end", lambda _, job: self._end(job))

    def answer(self, name: str, respond: Callable[[Request], Any]) -> None:
        """Answer each request with `respond`. A `LadarError` becomes a notice in the page."""
        self._route(f"ask/{name}", partial(_reply, self.source, respond))

    def run_job(self, name: str, work: Callable[[Request, Progress], Any]) -> None:
        """Answer with `work` in a process of its own, which the page follows, and can cancel.

        The layout needs `components.shell.job.job_status(name)`.
        """

        def start(sent: object) -> Reply:
            read_request(sent, self.source)  # what is refused needs no process
            return {"job": self.jobs.start(partial(_job_reply, self.source, work, sent))}

        self.job_names.append(name)
        self._route(f"ask/{name}", start)

    def _end(self, job: str) -> Reply:
        self.jobs.end(job)
        return {}

    def _route(self, path: str, reply: Callable[..., Reply]) -> None:
        @self.app.server.post(f"/{path}", endpoint=path)
        def respond(**parts: str) -> flask.Response:
            # Only JSON is read, which a page of another site cannot send.
            made = _guarded(partial(reply, flask.request.get_json(silent=True), **parts))
            return _response(made)


def _response(reply: Reply) -> flask.Response:
    if isinstance(answer := reply.get("answer"), Json):
        rest = {key: value for key, value in reply.items() if key != "answer"}
        text = f'{to_json_plotly(rest)[:-1]},"answer":{answer}}}'
    else:
        text = to_json_plotly(reply)
    response = flask.Response(text, mimetype="application/json")
    if len(text) > WORTH_COMPRESSING and flask.request.accept_encodings["gzip"] and _is_remote():
        response.data = gzip.compress(response.data, compresslevel=1)
        response.content_encoding = "gzip"
    return response


def _is_remote() -> bool:
    """Whether the reply may cross a network. Within one machine, compressing only takes time."""
    return urlsplit(flask.request.host_url).hostname not in LOOPBACK


def _reply(source: Source, respond: Callable[[Request], Any], sent: object) -> Reply:
    request = read_request(sent, source)
    return {
        "edition": request.edition,
        "faults": request.faults,
        "notices": request.notices,
        "corrections": request.corrections,
        "missing": request.missing,
        **_guarded(lambda: {"answer": respond(request)}),
    }


def _job_reply(
    source: Source, work: Callable[[Request, Progress], Any], sent: object, progress: Progress
) -> Reply:
    return _guarded(lambda: _reply(source, lambda request: work(request, progress), sent))


def _guarded(reply: Callable[[], Reply]) -> Reply:
    try:
        return reply()
    except LadarError as error:
        return {"error": str(error)}
    except Exception as error:
        log.exception("A request failed")
        if isinstance(error, OSError) and error.strerror:
            return {"error": f"The server could not do that: {error.strerror}."}
        return {"error": FAILED}
