"""Turns a refusal into a response that gives its reason."""

from typing import Any
from urllib.parse import quote

from dash.exceptions import DependencyException
from flask import Flask, Response, current_app, jsonify
from werkzeug.exceptions import HTTPException, NotFound

from fixation_lab.model import SettingError

_LONGEST_REASON = 300  # a proxy has little room for headers


def install(server: Flask) -> None:
    server.register_error_handler(SettingError, _bad_setting)
    server.register_error_handler(HTTPException, _refusal)
    # Dash raises these for a script that it does not have.
    for missing in (DependencyException, FileNotFoundError):
        server.register_error_handler(
            missing, lambda _: current_app.handle_http_exception(NotFound())
        )


def _bad_setting(error: SettingError) -> tuple[Response, int, Any]:
    return jsonify(error=str(error), setting=error.setting), 400, [_reason(str(error))]


def _refusal(error: HTTPException) -> tuple[Response, int, Any]:
    headers = [header for header in error.get_headers() if header[0] != "Content-Type"]
    reason = _reason(error.description or "")
    return jsonify(error=error.description), error.code or 500, [*headers, reason]


def _reason(message: str) -> tuple[str, str]:
    """For the page: Dash has used up the body of a refused callback before the page sees it."""
    return "X-Refusal", quote(message[:_LONGEST_REASON], safe=" ,:", errors="replace")
