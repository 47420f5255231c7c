"""Scripts and styles, compressed once and then served from memory, ahead of Flask."""

import hashlib
import threading
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import brotli
import deflate
from cachetools import LRUCache
from werkzeug.http import parse_accept_header
from werkzeug.wrappers import Response

from fixation_lab.components.dash_adapter import without_stamp
from fixation_lab.static.asset_files import FOR_A_YEAR

MOST_BYTES = 16_000_000
# Chromium then compiles plotly.js on another thread while it arrives, and not when it runs.
_COMPILE_EARLY = b"//# allFunctionsCalledOnLoad\n"


class _File(NamedTuple):
    body: bytes
    headers: list[tuple[str, str]]
    etag: str
    is_immutable: bool


class StaticCache:
    """WSGI middleware for the files in these folders."""

    def __init__(self, application: WSGIApplication, folders: tuple[str, ...]) -> None:
        self._application, self._folders = application, folders
        self._files = LRUCache[tuple[str, str], _File](MOST_BYTES, lambda file: len(file.body))
        self._reading, self._compressing = threading.Lock(), threading.Lock()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if not self._is_static(environ):
            return self._application(environ, start_response)
        # The key leaves out the version stamp, or made-up stamps could force endless compression.
        path, is_stamped = without_stamp(environ["PATH_INFO"])
        key = path, _best_encoding(environ.get("HTTP_ACCEPT_ENCODING", ""))
        if not (file := self._cached(key) or self._fetched(key, environ)):
            return self._application(environ, start_response)
        lifetime = FOR_A_YEAR if is_stamped or file.is_immutable else "no-cache"
        headers = [("Cache-Control", lifetime), ("ETag", f'"{file.etag}"')]
        if file.etag in environ.get("HTTP_IF_NONE_MATCH", ""):  # a proxy may have made it weak
            start_response("304 Not Modified", headers)
            return []
        start_response("200 OK", headers + file.headers)
        return [file.body] if environ["REQUEST_METHOD"] == "GET" else []

    def _is_static(self, environ: WSGIEnvironment) -> bool:
        path: str = environ.get("PATH_INFO", "")
        return (
            environ["REQUEST_METHOD"] in ("GET", "HEAD")
            and path.startswith(self._folders)
            and path.endswith((".js", ".mjs", ".css"))
            and not ("/." in path or "//" in path)
        )

    def _cached(self, key: tuple[str, str]) -> _File | None:
        with self._reading:
            return self._files.get(key)

    def _fetched(self, key: tuple[str, str], environ: WSGIEnvironment) -> _File | None:
        """None if the application has no such file."""
        # With this visitor's headers the file could come back as a 304 or in part, and be kept so.
        plain = {name: value for name, value in environ.items() if not name.startswith("HTTP_")}
        plain |= {"REQUEST_METHOD": "GET", "PATH_INFO": key[0], "QUERY_STRING": ""}
        with self._compressing:
            if file := self._cached(key):
                return file
            response = Response.from_app(self._application, plain, buffered=True)
            if response.status_code != 200:
                return None
            file = _compressed(response, *key)
            with self._reading, suppress(ValueError):  # it is larger than the whole cache
                self._files[key] = file
        return file


@lru_cache(maxsize=64)
def _best_encoding(header: str) -> str:
    accepted = parse_accept_header(header)
    return next((name for name in ("br", "gzip") if accepted[name]), "")


def _compressed(response: Response, path: str, encoding: str) -> _File:
    body = (_COMPILE_EARLY if "/plotly." in path and encoding else b"") + response.get_data()
    etag = hashlib.sha256(body + encoding.encode()).hexdigest()[:20]
    if encoding == "br":
        # A host that names a smaller plotly.js will spend a second more on it at the start.
        body = brotli.compress(body, quality=10 if "/assets/plotly." in path else 9)
    elif encoding == "gzip":
        body = bytes(deflate.gzip_compress(body, 10))
    response.set_data(body)
    if encoding:
        response.content_encoding = encoding
    headers = [each for each in response.headers if each[0] not in ("Cache-Control", "ETag")]
    return _File(body, headers, etag, bool(response.cache_control.immutable))
