"""Answers a static file as it was answered before, without Flask. A first visit loads seventy."""

import threading
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from cachetools import LRUCache
from werkzeug.wrappers import Response

# A request with any of these may get another answer.
_UNUSUAL = (
    "QUERY_STRING",
    "HTTP_IF_NONE_MATCH",
    "HTTP_IF_MODIFIED_SINCE",
    "HTTP_IF_MATCH",
    "HTTP_RANGE",
)


class _Answer(NamedTuple):
    headers: list[tuple[str, str]]
    body: bytes


def repeating(app: WSGIApplication, folders: tuple[str, ...], most_bytes: int) -> WSGIApplication:
    """Only compressed answers are kept, since they are small."""
    kept: LRUCache[tuple[str, str, bool], _Answer] = LRUCache(most_bytes, _size)
    lock = threading.Lock()

    def answer(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        is_plain = environ["REQUEST_METHOD"] == "GET" and not any(map(environ.get, _UNUSUAL))
        if not (is_plain and path.startswith(folders)):
            return app(environ, start_response)
        key = path, environ.get("HTTP_ACCEPT_ENCODING", ""), "HTTP_ORIGIN" in environ
        with lock:
            known = kept.get(key)
        if known is None:
            response = Response.from_app(app, environ)
            if response.status_code != 200 or not response.content_encoding:
                return response(environ, start_response)
            known = _Answer(response.headers.to_wsgi_list(), response.get_data())
            with lock, suppress(ValueError):  # larger than the whole cache
                kept[key] = known
        start_response("200 OK", list(known.headers))
        return [known.body]

    return answer


def _size(answer: _Answer) -> int:
    return len(answer.body) + 1000  # with its key and headers
