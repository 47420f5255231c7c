"""Refuses a request that is too large or malformed, before any work is done on it."""

import orjson
from dash import Dash
from flask import request
from werkzeug.exceptions import (
    BadRequest,
    RequestEntityTooLarge,
    RequestURITooLarge,
    UnsupportedMediaType,
)

from fixation_lab.components.dash_adapter import CALLBACK_PATH, is_known_callback
from fixation_lab.components.types import Json

MOST_BODY_BYTES = 32_768
MOST_BODY_BYTES_WITH_A_FILE = 1_000_000
MOST_QUERY_BYTES = 8_000
_TAKE_A_FILE = ("read-lesson", "class-start", "class-ask", "read-edges")  # by endpoint
_CHANNELS_WITH_A_LESSON = ("view-reply.data", "share-reply.data", "draft-reply.data")


def install(app: Dash) -> None:
    server = app.server
    server.config["MAX_CONTENT_LENGTH"] = MOST_BODY_BYTES
    callback_path = f"{app.config.routes_pathname_prefix}{CALLBACK_PATH}"

    def refuse_early() -> None:
        if len(request.query_string) > MOST_QUERY_BYTES:
            raise RequestURITooLarge(f"The address may hold at most {MOST_QUERY_BYTES:,} bytes.")
        is_callback = request.method == "POST" and request.path == callback_path
        if is_callback or request.endpoint in _TAKE_A_FILE:
            request.max_content_length = MOST_BODY_BYTES_WITH_A_FILE
        if is_callback:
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
    is_known, size = is_known_callback(app, body), len(request.get_data())
    if size > MOST_BODY_BYTES and (not is_known or size - _lesson_size(body) > MOST_BODY_BYTES):
        raise RequestEntityTooLarge
    if not is_known:
        raise BadRequest("This is not a callback request that the page sends.")


def _lesson_size(body: Json) -> int:
    value = body["inputs"][0]["value"]
    has_lesson = body["output"] in _CHANNELS_WITH_A_LESSON and isinstance(value, dict)
    return len(orjson.dumps(value.get("lesson"))) if has_lesson else 0
