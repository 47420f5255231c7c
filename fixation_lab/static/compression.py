"""Compression and caching. A static file is compressed once; a reply quickly, as it leaves."""

import hashlib
import re
import threading
from pathlib import PurePosixPath
from typing import NamedTuple

import brotli
import deflate
from cachetools import LRUCache
from dash import Dash
from flask import Flask, Response, request

from fixation_lab.components.dash_adapter import SCRIPTS_PATH, without_stamp
from fixation_lab.static.asset_files import MEDIA_TYPES
from fixation_lab.static.cache import repeating

CACHE_BYTES = 16_000_000
_SMALLEST_COMPRESSED = 1400
_PREFIXES = "FIXATION_LAB_PREFIXES"
_YEAR = 365 * 24 * 3600
# Chromium then compiles plotly.js on another thread while it arrives, and not when it runs.
_COMPILE_EARLY = b"//# allFunctionsCalledOnLoad\n"


class _Packed(NamedTuple):
    body: bytes
    content_type: str | None
    etag: str
    lasting: bool


def _best_encoding() -> str:
    return next((name for name in ("br", "gzip") if request.accept_encodings[name]), "identity")


def _gzip(body: bytes, level: int) -> bytes:
    return bytes(deflate.gzip_compress(body, level))


def install(app: Dash) -> None:
    server, prefix = app.server, app.config.routes_pathname_prefix
    server.config[_PREFIXES] = prefix, app.config.requests_pathname_prefix  # for warm
    static = (f"{prefix}{SCRIPTS_PATH}", f"{prefix}assets/")
    cache: LRUCache[tuple[str, str], _Packed] = LRUCache(
        CACHE_BYTES, lambda packed: len(packed.body)
    )
    reading, packing = threading.Lock(), threading.Lock()

    def pack(encoding: str) -> _Packed:
        original = server.make_response(server.dispatch_request())
        original.direct_passthrough = False
        body = original.get_data()
        original.close()
        if "/plotly." in request.path:
            body = _COMPILE_EARLY + body
        etag = f"{hashlib.sha256(body).hexdigest()[:20]}-{encoding}"
        # A host that names a smaller plotly.js will spend a second more on it at the start.
        effort = 10 if "/assets/plotly." in request.path else 9
        body = brotli.compress(body, quality=effort) if encoding == "br" else _gzip(body, 10)
        return _Packed(body, original.content_type, etag, bool(original.cache_control.immutable))

    def cached(key: tuple[str, str]) -> _Packed | None:
        with reading:
            return cache.get(key)

    def serve_static() -> Response | None:
        if not request.path.startswith(static) or request.method not in ("GET", "HEAD"):
            return None
        encoding = _best_encoding()
        # The key leaves out the version stamp, or made-up stamps could force endless compression.
        path, stamped = without_stamp(request.path)
        if (
            encoding == "identity"
            or not path.endswith((".js", ".mjs", ".css"))
            or "/." in path
            or "//" in path
        ):
            return None
        if (packed := cached((path, encoding))) is None:
            # Without these the original could come back as a 304 or in part, and be kept so.
            conditions = {
                name: request.environ.pop(name)
                for name in list(request.environ)
                if name.startswith(("HTTP_IF_", "HTTP_RANGE"))
            }
            with packing:
                packed = cached((path, encoding)) or pack(encoding)
                with reading:
                    cache[path, encoding] = packed
            request.environ.update(conditions)
        response = Response(packed.body, content_type=packed.content_type)
        response.content_encoding = encoding
        if not packed.lasting:
            response.set_etag(packed.etag)
        lasting = stamped or packed.lasting
        response.headers["Cache-Control"] = f"public, max-age={_YEAR}" if lasting else "no-cache"
        response.make_conditional(request)
        return response

    def compress_reply(response: Response) -> Response:
        response.headers["Vary"] = "Accept-Encoding"
        # Dash asks the system for the type, and a Windows registry may call a script plain text.
        if request.path.startswith(static) and response.status_code == 200:
            response.mimetype = MEDIA_TYPES.get(PurePosixPath(request.path).suffix, "text/plain")
            # Dash compares its tags letter by letter, and so misses one that a proxy made weak.
            if "ETag" in response.headers:
                response.make_conditional(request)
        if (
            response.content_encoding
            or response.direct_passthrough
            or request.path.startswith(static)
        ):
            return response
        body = response.get_data()
        if len(body) >= _SMALLEST_COMPRESSED and request.accept_encodings["gzip"]:
            response.set_data(_gzip(body, 1))
            response.content_encoding = "gzip"
        return response

    server.before_request(serve_static)
    server.after_request(compress_reply)
    quick = repeating(server.wsgi_app, static, CACHE_BYTES // 2)
    server.wsgi_app = quick  # as Flask's manual has it


def warm(server: Flask) -> None:
    """Open each page and compress what it needs, so that no visitor waits for either."""
    client = server.test_client()
    routes_prefix, requests_prefix = server.config.get(_PREFIXES, ("/", "/"))
    first = client.get(routes_prefix).text
    for page in set(re.findall(r'<a [^>]*href="\./([\w-]+)"', first)):
        client.get(routes_prefix + page)
    for link in re.findall(r'(?:src|href)="(/[^"]+)"', first):
        path = routes_prefix + link.removeprefix(requests_prefix)
        for encoding in ("br", "gzip"):
            client.get(path, headers={"Accept-Encoding": encoding})
