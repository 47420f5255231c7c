"""JSON in and out, for the routes that take a body."""

from collections.abc import Mapping

import orjson
from flask import Response, request

from fixation_lab.components.types import Json
from fixation_lab.model import SettingError

UNCACHED = {"Cache-Control": "no-store"}


def body() -> Json | None:
    """None unless the request holds a JSON object."""
    try:
        sent = orjson.loads(request.get_data())
    except orjson.JSONDecodeError:
        return None
    return sent if isinstance(sent, dict) else None


def is_given(name: str) -> bool:
    return (body() or {}).get(name) is not None


def given(name: str, default: str | None = None) -> str:
    """A text in the request's JSON. A number counts as its text."""
    if (sent := body()) is None:
        raise SettingError(name, f'The request must be JSON, like {{"{name}": "…"}}.')
    value = default if sent.get(name) is None else sent[name]
    if type(value) not in (str, int, float):
        raise SettingError(name, f"{name} must be given, as text.")
    return str(value)


def json_response(content: Mapping[str, object], status: int = 200) -> Response:
    text = orjson.dumps(content, option=orjson.OPT_SERIALIZE_NUMPY)
    return Response(text, status, UNCACHED, "application/json")
