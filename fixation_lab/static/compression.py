"""Compresses each reply as it leaves, and gives a static file its media type."""

import re
from pathlib import PurePosixPath

import deflate
from dash import Dash
from flask import Flask, Response, request

from fixation_lab.components.dash_adapter import SCRIPTS_PATH
from fixation_lab.static.asset_files import MEDIA_TYPES
from fixation_lab.static.cache import StaticCache

_SMALLEST_COMPRESSED = 1400
_PREFIXES = "FIXATION_LAB_PREFIXES"


def install(app: Dash) -> None:
    server, prefix = app.server, app.config.routes_pathname_prefix
    server.config[_PREFIXES] = prefix, app.config.requests_pathname_prefix  # for warm
    static = (f"{prefix}{SCRIPTS_PATH}", f"{prefix}assets/")

    def compress(response: Response) -> Response:
        response.headers["Vary"] = "Accept-Encoding"
        if request.path.startswith(static) and response.status_code == 200:
            # Dash asks the system for the type, and a Windows registry may call a script text.
            response.mimetype = MEDIA_TYPES.get(PurePosixPath(request.path).suffix, "text/plain")
            return response
        body = b"" if response.direct_passthrough else response.get_data()
        if len(body) >= _SMALLEST_COMPRESSED and request.accept_encodings["gzip"]:
            response.set_data(bytes(deflate.gzip_compress(body, 1)))
            response.content_encoding = "gzip"
        return response

    server.after_request(compress)
    server.wsgi_app = StaticCache(server.wsgi_app, static)  # as Flask's manual has it


def warm(server: Flask) -> None:
    """Open each page and compress what it needs, so that no visitor waits for either."""
    client = server.test_client()
    routes_prefix, requests_prefix = server.config.get(_PREFIXES, ("/", "/"))
    first = client.get(routes_prefix).text
    pages = set(re.findall(r'<a [^>]*href="\./([\w-]+)"', first))
    documents = first + "".join(client.get(routes_prefix + page).text for page in pages)
    for link in set(re.findall(r'(?:src|href)="(/[^"]+)"', documents)):
        path = routes_prefix + link.removeprefix(requests_prefix)
        for encoding in ("br", "gzip"):
            client.get(path, headers={"Accept-Encoding": encoding})
