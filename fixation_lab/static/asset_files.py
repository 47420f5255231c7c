"""The files in assets/, served under a folder that is named after their content.

A module's imports carry no version stamp of their own. With the stamp in the folder, they inherit
it, so a browser can keep every file for good and never mixes two releases.
"""

import hashlib
import re
from pathlib import Path, PurePosixPath

from dash import Dash
from flask import Response
from rcssmin import cssmin
from rjsmin import jsmin
from werkzeug.exceptions import NotFound

from fixation_lab.components.dash_adapter import serve_assets

# Not from the mimetypes module: on Windows that reads the registry, which may call scripts text.
MEDIA_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".svg": "image/svg+xml",
}
# A later sheet overrides an earlier one.
STYLES = (
    "base",
    "controls",
    "layout",
    "game",
    "dynamics",
    "figure-1",
    "lessons",
    "prerender",
    "modes",
    "populations",
    "invasions",
    "undo-and-pins",
    "hiding",
    "phone",
    "bottom-sheet",
    "print",
)
_YEAR = 365 * 24 * 3600


def _minified(path: Path) -> str:
    """Types and comments are a third of the bytes."""
    source = path.read_text(encoding="utf-8")
    if path.suffix == ".svg":
        return source
    return str(cssmin(source) if path.suffix == ".css" else jsmin(source))


class AssetFiles:
    def __init__(self, folder: Path, prefix: str) -> None:
        self._files = {
            path.relative_to(folder).as_posix(): _minified(path)
            for path in sorted(folder.rglob("*"))
            if path.suffix in MEDIA_TYPES
        }
        # One sheet, because the first paint waits for all of them.
        self._files["styles.css"] = "".join(
            self._files.get(f"styles/{name}.css", "") for name in STYLES
        )
        self._version = hashlib.sha256(repr(self._files).encode()).hexdigest()[:12]
        self._prefix = prefix

    def url(self, name: str) -> str:
        return f"{self._prefix}assets/{self._version}/{name}"

    def modules(self) -> list[str]:
        """What every page runs. A feature with a folder of its own is imported where needed."""
        names = [name for name in self._files if re.fullmatch(r"(\w+/)?\w+\.mjs", name)]
        return [self.url(name) for name in names if name != "core/protocol.mjs"]  # only types

    def response(self, filename: str) -> Response:
        name = filename.removeprefix(f"{self._version}/")
        if name not in self._files:
            raise NotFound
        response = Response(self._files[name], mimetype=MEDIA_TYPES[PurePosixPath(name).suffix])
        lasting = f"public, max-age={_YEAR}, immutable"
        response.headers["Cache-Control"] = "no-cache" if name == filename else lasting
        return response


def install(app: Dash) -> AssetFiles:
    files = AssetFiles(Path(app.config.assets_folder), app.config.requests_pathname_prefix)
    serve_assets(app, files.response)
    return files
