"""Exchanges: the page sends its view under a name, and hears back.

Most are a plain POST to "ask/NAME", as Dash's own round trip would take half of the time that a
draft has. Those that need Dash, to deliver a component or a file or to run in the background, are
callbacks from the store "NAME-request" to "NAME-reply". `assets/modules/exchange.mjs` is the other
end. The server keeps nothing between requests, so any worker can answer any of them.
"""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import flask
from dash import ClientsideFunction, Dash, Input, Output, no_update
from plotly.io.json import to_json_plotly

from callbacks.request import Request, read_request
from ladar.desk.source import Source
from ladar.errors import LadarError

Progress = Callable[[float, str], None]

FAILED = "Something went wrong on the server, whose log says what. The view is unchanged."

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Delivery:
    """An answer, with a `value` for the property that the exchange `delivers` to."""

    answer: Any
    value: Any


class Exchanges:
    """Registers an app's exchanges, and lists in `names` those that need stores in the layout."""

    def __init__(self, app: Dash, source: Source) -> None:
        self.app, self.source = app, source
        self.names: list[str] = []

    def answer(self, name: str, respond: Callable[[Request], Any]) -> None:
        """Answer each request with `respond`. A `LadarError` becomes a notice in the page."""

        @self.app.server.post(f"{self.app.config.url_base_pathname}ask/{name}", endpoint=name)
        def reply() -> flask.Response:
            # Only JSON is read, which a page of another site cannot send.
            sent = flask.request.get_json(silent=True)
            (made,) = _reply(name, sent, self.source, respond, delivers=False)
            return flask.Response(to_json_plotly(made), mimetype="application/json")

    def deliver(self, name: str, respond: Callable[[Request], Delivery], to: Output) -> None:
        """Answer likewise, and set a property of the layout."""

        @self.app.callback(*self._wire(name, to), prevent_initial_call=True)
        def reply(sent: object) -> tuple[Any, ...]:
            return _reply(name, sent, self.source, respond, delivers=True)

    def run_job(
        self, name: str, work: Callable[..., Any], *, delivers: Output | None = None
    ) -> None:
        """Answer with `work(request, progress)` in a process of its own, which can be cancelled.

        The layout needs `components.shell.job.job_status(name)`.
        """
        source = self.source

        @self.app.callback(
            *self._wire(name, delivers),
            background=True,
            interval=300,
            progress=[Output(f"{name}-progress", "value"), Output(f"{name}-message", "children")],
            progress_default=["0", "Starting…"],
            running=[(Output(f"{name}-job", "hidden"), False, True)],
            cancel=[Input(f"{name}-cancel", "n_clicks")],
            prevent_initial_call=True,
        )
        def reply(show: Callable[[tuple[str, str]], None], sent: object) -> tuple[Any, ...]:
            respond = partial(work, progress=lambda share, text: show((f"{share:.3f}", text)))
            return _reply(name, sent, source, respond, delivers=delivers is not None)

    def _wire(self, name: str, delivers: Output | None) -> tuple[list[Output], Input]:
        self.names.append(name)
        self.app.clientside_callback(
            ClientsideFunction("ladar", "receive"),
            Input(f"{name}-reply", "data"),
            prevent_initial_call=True,
        )
        outputs = [Output(f"{name}-reply", "data"), *([delivers] if delivers else [])]
        return outputs, Input(f"{name}-request", "data")


def _reply(
    name: str, sent: object, source: Source, respond: Callable[[Request], Any], *, delivers: bool
) -> tuple[Any, ...]:
    number = sent.get("number") if isinstance(sent, dict) else None
    reply: dict[str, Any] = {"name": name, "number": number, "notices": []}
    value = no_update
    try:
        request = read_request(sent, source)
        reply |= {"notices": request.notices, "corrections": request.corrections}
        reply["edition"] = source.edition
        answer = respond(request)
        if isinstance(answer, Delivery):
            answer, value = answer.answer, answer.value
        reply["answer"] = answer
    except LadarError as error:
        reply["error"] = str(error)
    except Exception:
        # The page waits for each reply before it asks again, so there must always be one.
        log.exception("The %s request failed", name)
        reply["error"] = FAILED
    return (reply, value) if delivers else (reply,)
