"""Builds the application."""

import os
from pathlib import Path

from dash import Dash
from flask import Flask

from fixation_lab import live
from fixation_lab.api import lessons as lesson_route
from fixation_lab.api import routes
from fixation_lab.components import shell
from fixation_lab.components.lessons import load_library, own_folder
from fixation_lab.components.lessons.own import OwnLessons
from fixation_lab.components.pages import all_pages
from fixation_lab.components.settings.readers import flag
from fixation_lab.load import LoadController
from fixation_lab.load.clients import proxy_networks
from fixation_lab.model import SettingError
from fixation_lab.static import asset_files, compression
from fixation_lab.store import open_store
from fixation_lab.web import documents, errors, headers, prefixes, request_checks


def create_app(
    lessons: str | Path | None = None, prefix: str | None = None, classes: str | Path | None = None
) -> Dash:
    """The defaults are $FIXATION_LAB_LESSONS, $DASH_URL_BASE_PATHNAME and $FIXATION_LAB_CLASSES."""
    store = open_store(classes)
    proxy_networks()  # a misspelt one stops the start, and not a request
    server = Flask(__name__, static_folder=None)
    load = server.extensions["load"] = LoadController()  # hosting.py starts its second process
    own = OwnLessons(load.heavy_work.admit) if _takes_own_text() else None
    library = load_library(own_folder(lessons))._replace(own=own)
    for problem in library.problems:
        server.logger.warning(problem)
    app = _dash_on(server, prefix)
    pages = all_pages(library, has_classes=store is not None)
    shell.install(app, pages, load)
    request_checks.install(app)
    errors.install(server)
    server.after_request(headers.add_headers)
    routes.install(server, app.config.routes_pathname_prefix, load)
    lesson_route.install(server, app.config.routes_pathname_prefix, library)
    files = asset_files.install(app)
    documents.install(app, pages, files, load)
    live.install(app, store, library, files, load)
    compression.install(app)
    return app


def _takes_own_text() -> bool:
    try:
        return flag(
            "FIXATION_LAB_OWN_TEXT", os.environ.get("FIXATION_LAB_OWN_TEXT", "").strip() or "on"
        )
    except SettingError:
        raise SystemExit("FIXATION_LAB_OWN_TEXT must be on or off.") from None


def _dash_on(server: Flask, prefix: str | None) -> Dash:
    routes_prefix, requests_prefix = prefixes.routes_prefix(prefix), prefixes.requests_prefix()
    with prefixes.hidden_from_dash():
        app = Dash(
            __name__,
            server=server,  # type: ignore[arg-type]  # documented, but missing from the annotation
            # Beside components, which holds for a wheel and for a checkout with or without links.
            assets_folder=str(Path(shell.__file__).parents[1] / "assets"),
            routes_pathname_prefix=routes_prefix,
            requests_pathname_prefix=requests_prefix,
            title="Fixation Lab",
            update_title=None,
            include_assets_files=False,  # documents.py lists them
            include_pages_meta=False,
            suppress_callback_exceptions=True,  # each page has only some of the controls
            # Environment variables could otherwise switch these on.
            compress=False,
            enable_mcp=False,
            shared_storage=None,
        )
    app.enable_dev_tools(
        debug=False,
        dev_tools_ui=False,
        dev_tools_props_check=False,
        dev_tools_serve_dev_bundles=False,
        dev_tools_hot_reload=False,
    )
    return app


def create_server() -> Flask:
    """The WSGI application."""
    server: Flask = create_app().server
    return server
