"""Live classes: their rules, their routes, and the page on a student's phone."""

from dash import Dash

from fixation_lab.components.lessons import Library
from fixation_lab.live import expiry, join, routes
from fixation_lab.load import LoadController
from fixation_lab.static.asset_files import AssetFiles
from fixation_lab.store import Store


def install(
    app: Dash, store: Store | None, library: Library, files: AssetFiles, load: LoadController
) -> None:
    """Without a store, the routes say that classes are switched off."""
    prefix = app.config.routes_pathname_prefix
    routes.install(app.server, prefix, store, library, load)
    join.install(app.server, prefix, app.config.requests_pathname_prefix, files)
    if store:
        expiry.install(app.server, store)
