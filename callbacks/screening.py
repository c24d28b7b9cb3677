"""Turning away, on every route, a request that is too large or too deeply nested to be read."""

import flask
from werkzeug.exceptions import BadRequest, HTTPException, RequestEntityTooLarge

from ladar.storms.readers.limits import MAX_UPLOAD_BYTES

LARGEST_REQUEST = MAX_UPLOAD_BYTES * 3 // 2  # base64 adds a third
DEEPEST = 32  # lists and objects within each other; the page's requests have under ten

TOO_DEEP = f"The request's JSON is nested more than {DEEPEST} deep."


def screen_requests(server: flask.Flask) -> None:
    server.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    server.before_request(_check_body)
    for refusal in (BadRequest, RequestEntityTooLarge):
        server.register_error_handler(refusal, _explain)


def _check_body() -> None:
    # Dash would unpack and parse such a body itself. The page sends none.
    if "gzip" in flask.request.headers.get("Content-Encoding", ""):
        raise BadRequest("The request is compressed; send plain JSON.")
    try:
        # Flask keeps what it parses, so the route does not do so again.
        level = [flask.request.get_json(silent=True)]
    except RecursionError:
        raise BadRequest(TOO_DEEP) from None
    for _ in range(DEEPEST + 1):
        nests = [each for each in level if isinstance(each, dict | list)]
        if not nests:
            return
        level = [
            inner for nest in nests for inner in (nest.values() if isinstance(nest, dict) else nest)
        ]
    raise BadRequest(TOO_DEEP)


def _explain(refusal: HTTPException) -> tuple[flask.Response, int]:
    return flask.jsonify(error=refusal.description), refusal.code or 400
