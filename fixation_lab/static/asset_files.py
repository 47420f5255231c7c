"""The files in assets/, served under a folder that is named after their content.

A module's imports carry no version stamp of their own. With the stamp in the folder, they inherit
it, so a browser can keep every file for good and never mixes two releases.
"""

import hashlib
from pathlib import Path, PurePosixPath

from dash import Dash
from flask import Response
from rcssmin import cssmin
from werkzeug.exceptions import NotFound

from fixation_lab.components.dash_adapter import serve_assets
from fixation_lab.static.bundling import MAIN, bundle

# Not from the mimetypes module: on Windows that reads the registry, which may call scripts text.
MEDIA_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".svg": "image/svg+xml",
}
# A later sheet overrides an earlier one. A page's own come between these two lists.
_FIRST_STYLES = ("base", "controls", "layout", "game")
_LAST_STYLES = (
    *("prerender", "modes", "populations", "undo-and-pins", "hiding"),
    *("phone", "bottom-sheet", "print"),
)
FOR_A_YEAR = f"public, max-age={365 * 24 * 3600}, immutable"


class AssetFiles:
    def __init__(self, folder: Path, prefix: str) -> None:
        self._sources = {
            path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8")
            for path in sorted(folder.rglob("*"))
            if path.suffix in MEDIA_TYPES
        }
        content = repr(self._sources) + bundle(MAIN, self._sources)
        self._version = hashlib.sha256(content.encode()).hexdigest()[:12]
        self._prefix = prefix

    def url(self, name: str) -> str:
        return f"{self._prefix}assets/{self._version}/{name}"

    def stylesheet(self, *names: str) -> str:
        """The address of these sheets as one, because the first paint waits for all of them."""
        joined = "".join(self._sources[f"styles/{name}.css"] for name in names)
        name = f"styles.{hashlib.sha256(joined.encode()).hexdigest()[:8]}.css"
        self._sources[name] = joined
        return self.url(name)

    def page_stylesheet(self, *own: str) -> str:
        return self.stylesheet(*_FIRST_STYLES, *own, *_LAST_STYLES)

    def response(self, filename: str) -> Response:
        name = filename.removeprefix(f"{self._version}/")
        if name not in self._sources:
            raise NotFound
        suffix, text = PurePosixPath(name).suffix, self._sources[name]
        if suffix != ".svg":
            text = cssmin(text) if suffix == ".css" else bundle(name, self._sources)
        headers = {"Cache-Control": "no-cache" if name == filename else FOR_A_YEAR}
        return Response(text, headers=headers, mimetype=MEDIA_TYPES[suffix])


def install(app: Dash) -> AssetFiles:
    files = AssetFiles(Path(app.config.assets_folder), app.config.requests_pathname_prefix)
    serve_assets(app, files.response)
    return files
