"""What the server refuses, how it says so, and the headers on every answer."""

from typing import Any
from urllib.parse import quote

import orjson
from dash import Dash
from dash.exceptions import DependencyException
from flask import Response, current_app, jsonify, request
from werkzeug.exceptions import (
    BadRequest,
    HTTPException,
    NotFound,
    RequestURITooLarge,
    UnsupportedMediaType,
)

from fixation_lab.components.dash_adapter import CALLBACK_PATH, is_known_callback
from fixation_lab.model import SettingError

MOST_BODY_BYTES = 32_768
MOST_QUERY_BYTES = 8_000
_LONGEST_REASON = 300  # a proxy has little room for headers
_PREFLIGHT = {
    "Access-Control-Allow-Headers": "*, Authorization",  # the star leaves that one out
    "Access-Control-Allow-Methods": "*",
    "Access-Control-Max-Age": "7200",
}
_READABLE = {
    "Access-Control-Expose-Headers": "Content-Disposition, ETag, Retry-After, X-Notes, X-Refusal"
}


def install(app: Dash) -> None:
    server = app.server
    server.config["MAX_CONTENT_LENGTH"] = MOST_BODY_BYTES
    callback_path = f"{app.config.routes_pathname_prefix}{CALLBACK_PATH}"
    # There is no frame-ancestors rule, so that any course page can embed the site.
    policy = (
        "default-src 'self'; script-src 'self'; "
        "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
        "object-src 'none'; base-uri 'none'; form-action 'none'"
    )

    def refuse_early() -> None:
        if len(request.query_string) > MOST_QUERY_BYTES:
            raise RequestURITooLarge(f"The address may hold at most {MOST_QUERY_BYTES:,} bytes.")
        if request.method == "POST" and request.path == callback_path:
            _check_callback(app)

    def add_headers(response: Response) -> Response:
        # These policies mean nothing on a script or a style sheet, and a first visit loads sixty.
        if not request.path.endswith((".js", ".mjs", ".css")) or response.mimetype == "text/html":
            response.headers["Content-Security-Policy"] = policy
            response.headers["Referrer-Policy"] = "no-referrer"
        response.headers["X-Content-Type-Options"] = "nosniff"
        # A sandboxed frame is of no origin, so even its own server is a stranger to it.
        if not request.path.endswith((".js", ".css")):
            response.headers["Access-Control-Allow-Origin"] = "*"
        if "Origin" in request.headers and not request.path.endswith(".mjs"):
            response.headers.update(_PREFLIGHT if request.method == "OPTIONS" else _READABLE)
        return response

    server.before_request(refuse_early)
    server.after_request(add_headers)
    server.register_error_handler(SettingError, _bad_setting)
    server.register_error_handler(HTTPException, _refusal)
    # Dash raises these for a script that it does not have.
    for missing in (DependencyException, FileNotFoundError):
        server.register_error_handler(
            missing, lambda _: current_app.handle_http_exception(NotFound())
        )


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


def _bad_setting(error: SettingError) -> tuple[Response, int, Any]:
    return jsonify(error=str(error), setting=error.setting), 400, [_reason(str(error))]


def _refusal(error: HTTPException) -> tuple[Response, int, Any]:
    headers = [header for header in error.get_headers() if header[0] != "Content-Type"]
    reason = _reason(error.description or "")
    return jsonify(error=error.description), error.code or 500, [*headers, reason]


def _reason(message: str) -> tuple[str, str]:
    """For the page: Dash has used up the body of a refused callback before the page sees it."""
    return "X-Refusal", quote(message[:_LONGEST_REASON], safe=" ,:", errors="replace")
