"""Refuses a request that is too large or malformed, before any work is done on it."""

import orjson
from dash import Dash
from flask import request
from werkzeug.exceptions import BadRequest, RequestURITooLarge, UnsupportedMediaType

from fixation_lab.components.dash_adapter import CALLBACK_PATH, is_known_callback

MOST_BODY_BYTES = 32_768
MOST_QUERY_BYTES = 8_000


def install(app: Dash) -> None:
    server = app.server
    server.config["MAX_CONTENT_LENGTH"] = MOST_BODY_BYTES
    callback_path = f"{app.config.routes_pathname_prefix}{CALLBACK_PATH}"

    def refuse_early() -> None:
        if len(request.query_string) > MOST_QUERY_BYTES:
            raise RequestURITooLarge(f"The address may hold at most {MOST_QUERY_BYTES:,} bytes.")
        if request.method == "POST" and request.path == callback_path:
            _check_callback(app)

    server.before_request(refuse_early)


def _check_callback(app: Dash) -> None:
    if request.content_encoding or not request.is_json:
        raise UnsupportedMediaType("A callback takes uncompressed JSON.")
    try:
        # Stricter than Flask's parser: no NaN, no lone surrogates, and a limit on nesting.
        body = orjson.loads(request.get_data())
        orjson.dumps(body)
    except (ValueError, TypeError):
        body = None
    if not is_known_callback(app, body):
        raise BadRequest("This is not a callback request that the page sends.")
